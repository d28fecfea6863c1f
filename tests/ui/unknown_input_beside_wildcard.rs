mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Event;
        output Action;
        start Locked;
        Locked { Cion => Open / Unlock, _ => self / Lock }
        Open { _ => Locked / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Cion => Open / Unlock, _ => self / Lock)]
    Locked,
    #[on(_ => Locked / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Event::Coin => Action);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
