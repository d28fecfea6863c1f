minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Sender {
        input enum Wire { Send, Data, Ack }
        output Option<Wire>;
        start Ready;
        Ready   { Send => Waiting / Some(Wire::Data) }
        Waiting { Ack => Done / None, after core::time::Duration::from_secs(1) => self / Some(Wire::Data) }
        Done    { Ack => self / None }
    }

    #[fsm(missing = reject)]
    mealy Receiver { input Wire; output Wire; start Up; Up { Data => self / Ack } }

    system Transfer {
        sender: Sender;
        receiver: Receiver;
        channel sender -> receiver [Data], lossy;
        channel receiver -> sender [Ack];
        end { sender: Done };
    }
}

fn main() {}
