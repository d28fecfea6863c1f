// `examples/session.rs` without its marked row. A test in `tests/it/system` keeps the two in step.

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Open,
    Close,
    Hello,
    Welcome,
    Bye,
    /// The answer to `Bye`.
    Done,
}

minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Client {
        input Event;
        output Option<Event>;
        start Idle;

        Idle    { Open => Calling / Some(Event::Hello) }
        Calling { Welcome => Online / None }
        Online  { Close => Closing / Some(Event::Bye), Bye => Idle / Some(Event::Done) }
        Closing { Done => Idle / None, Bye => Idle / None }
    }

    #[fsm(missing = reject)]
    mealy Server {
        input Event;
        output Option<Event>;
        start Idle;

        Idle   { Hello => Online / Some(Event::Welcome) }
        Online { Close => Closing / Some(Event::Bye), Bye => Idle / Some(Event::Done) }
        Closing {
            Done => Idle / None,
        }
    }

    /// One client and one server, over a connection that keeps messages in order.
    system Session {
        client: Client;
        server: Server;
        channel client -> server [Hello, Bye, Done], capacity = 2;
        channel server -> client [Welcome, Bye, Done], capacity = 2;

        never one_sided = { client: Online, server: Idle };
        always_reaches { client: Idle, server: Idle };
    }
}

fn main() {}
