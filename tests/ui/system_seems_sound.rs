// In each, the machines can get stuck, though their spelling suggests that they cannot.

pub enum Message {
    Data(u8),
}

mod proto {
    pub enum In {
        Data(u8),
        Tick,
    }
    pub use In::*;
}

minfsm::machine! {
    // The `?` gives `None` as the state's output, and cancels nothing.
    moore Sensor {
        input enum Reading { Taken(Option<u8>) }
        output Option<Message>;
        error ();
        start Idle;
        Idle / None { Taken(value) => Ready(value) }
        Ready(value: Option<u8>) / Some(Message::Data(value.clone()?)) { _ => Done }
        Done / None {}
        _ { _ => self }
    }

    #[fsm(missing = reject)]
    mealy Logger {
        input Message;
        start Waiting;
        Waiting { Data(_) => Done }
        Done {}
    }

    system Logging {
        sensor: Sensor;
        logger: Logger;
        channel sensor -> logger [Data];
    }

    #[fsm(missing = reject)]
    mealy Source {
        input enum Order { Go }
        output enum Sent { Data }
        start Idle;
        Idle { Go => Done / Data }
        Done {}
    }

    // The first row is for the message, so no `Tick` takes it.
    #[fsm(missing = stay)]
    mealy Sink {
        input proto::In;
        start Waiting;
        Waiting { proto::Data(_) => Done, Tick => self }
        Done {}
    }

    system Losing {
        source: Source;
        sink: Sink;
        channel source -> sink [Data], lossy;
    }
}

fn main() {}
