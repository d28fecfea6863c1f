minfsm::machine! {
    pub mealy Handshake {
        input enum Segment { Syn, Ack, Rst, Fin }
        output enum Verdict { Ok, Idle }
        start Init;

        Init    { Syn => SynRcvd / Ok, _ => self / Idle }
        SynRcvd { Ack => Est / Ok, Syn => self / Idle, Rst | Fin => Init / Idle }
        Est     { Rst | Fin => Init / Ok, _ => self / Idle }
    }
}
