mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock, Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
