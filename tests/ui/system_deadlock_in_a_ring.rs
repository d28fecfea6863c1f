minfsm::machine! {
    #[fsm(missing = reject)]
    mealy Fork {
        input enum Request { TakeLeft, TakeRight, PutBack }
        output enum Grant { GotLeft, GotRight, Nothing }
        start Free;
        Free { TakeLeft => Held / GotLeft, TakeRight => Held / GotRight }
        Held { PutBack => Free / Nothing }
    }

    #[fsm(missing = reject)]
    mealy Philosopher {
        input enum Event { Hungry, Full, GotLeft, GotRight }
        output Option<Request>;
        start Thinking;
        Thinking { Hungry => First / Some(Request::TakeLeft) }
        First    { GotLeft => Second / Some(Request::TakeRight) }
        Second   { GotRight => Eating / None }
        Eating   { Full => Thinking / Some(Request::PutBack) }
    }

    system Table {
        p0: Philosopher;
        p1: Philosopher;
        p2: Philosopher;
        f0: Fork;
        f1: Fork;
        f2: Fork;
        channel p0 -> f0 [TakeLeft, PutBack], deferred;
        channel p1 -> f1 [TakeLeft, PutBack], deferred;
        channel p2 -> f2 [TakeLeft, PutBack], deferred;
        channel p0 -> f1 [TakeRight, PutBack], deferred;
        channel p1 -> f2 [TakeRight, PutBack], deferred;
        channel p2 -> f0 [TakeRight, PutBack], deferred;
        channel f0 -> p0 [GotLeft];
        channel f1 -> p1 [GotLeft];
        channel f2 -> p2 [GotLeft];
        channel f1 -> p0 [GotRight];
        channel f2 -> p1 [GotRight];
        channel f0 -> p2 [GotRight];
    }
}

fn main() {}
