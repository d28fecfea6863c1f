mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Event;
        output Action;
        start Locked;
        Locked { Coin => Open / Unlock }
        Open { Coin => Locked / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock)]
    Locked,
    #[on(Coin => Locked / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Event::Coin => Action);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
