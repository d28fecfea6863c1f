mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Evnt;
        output Action;
        start Locked;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Actoin)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock, Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Event::Coin => Action);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
