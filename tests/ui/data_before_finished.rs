minfsm::machine! {
    #[fsm(missing = sink(Failed / Alert))]
    mealy Server {
        input enum Message { Hello, Resume, KeyShare, ChangeCipher, Finished, Data, Close }
        output enum Reply { Certificate, Resumed, Silence, Done, Accept, Bye, Alert }
        start Idle;

        Idle          { Hello => AwaitKey / Certificate, Resume => AwaitCipher / Resumed }
        AwaitKey      { KeyShare => AwaitCipher / Silence }
        AwaitCipher   { ChangeCipher => AwaitFinished / Silence }
        AwaitFinished { Finished => Open / Done, Data => self / Accept }
        Open          { Data => self / Accept, Close => Idle / Bye }

        // From the start, and again after each closed session.
        never data_before_finished = (.. [Close])? ![Finished / Done]* [_ / Accept];
        never cipher_before_keys = .. [Hello] ![KeyShare]* [ChangeCipher / Silence];
        never data_after_alert = .. [_ / Alert] .. [_ / Accept];
    }
}

fn main() {}
