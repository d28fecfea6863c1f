mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Event;
        output Action;
        start Locked;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Psuh => Locked / Lock, Coin => self / Lock }
        Spare { Push => Locked / Unlock, Coin => self / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Psuh => Locked / Lock, Coin => self / Lock)]
    Open,
    #[on(Push => Locked / Unlock, Coin => self / Lock)]
    Spare,
}

fn main() {
    exercise!(Gate::Locked, Event::Coin => Action);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
