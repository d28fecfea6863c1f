minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Peer {
        input Event;
        output Option<Event>;
        start Idle;
        Idle    { Call => Calling / Some(Event::Ping), Ping => self / Some(Event::Pong) }
        Calling { Pong => Idle / None, Ping => self / Some(Event::Pong) }
    }

    /// Either side may call the other.
    pub system Pair {
        a: Peer;
        b: Peer;
        channel a -> b [Ping, Pong], capacity = 2;
        channel b -> a [Ping, Pong], capacity = 2, unordered;

        always_reaches { a: Idle, b: Idle };
    }
}
