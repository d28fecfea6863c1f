mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked {
            Coin => Opne / Unlock,
            Coin => self / Unlock,
            Push => self,
        }
        Open { Coin => Locked / Lokc }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Opne / Unlock)]
    #[on(Coin => self / Unlock)]
    #[on(Push => self)]
    Locked,
    #[on(Coin => Locked / Lokc)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
