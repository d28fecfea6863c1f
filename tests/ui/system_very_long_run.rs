minfsm::machine! {
    mealy Source {
        input ();
        output enum Sent { Item }
        start Up;
        Up { _ => self / Item }
    }

    #[fsm(missing = reject)]
    mealy Closed {
        input Sent;
        start Shut;
        Shut {}
    }

    system Flood {
        source: Source;
        closed: Closed;
        channel source -> closed [Item], capacity = 50000, deferred;
    }
}

fn main() {}
