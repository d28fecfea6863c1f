minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Link {
        input enum Event { Dial(u16), Data(u8), Hangup }
        output usize;
        context log: Vec<u8>;
        start Idle;

        Idle { Dial(port) if port > 0 => Ready / 0 }
        #[fsm(entry = log.clear())]
        group Up {
            _ { Hangup => Idle / log.len() }
            Ready { Data(byte) => Busy(byte) / 1 }
            #[fsm(exit = log.push(*last))]
            Busy(last: u8) { Data(byte) => self / { last = byte; 2 } }
        }
    }
}
