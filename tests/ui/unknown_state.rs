mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked {
            Coin => Opne / Unlock,
            Push => Elsewhere / Lock,
        }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Opne / Unlock)]
    #[on(Push => Elsewhere / Lock)]
    Locked,
    #[on(Push => Locked / Lock, Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
