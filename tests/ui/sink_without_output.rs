mod support;
use support::*;

minfsm::machine! {
    #[fsm(missing = sink(Broken))]
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock }
        Broken {}
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
#[fsm(missing = sink(Broken))]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock)]
    Open,
    Broken,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
