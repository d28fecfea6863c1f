mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin => Open / Unlock }
        Open { Coin => self / Lock }
        _ {
            Push => Locked / Lock,
            Push => Open / Lock,
        }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
#[on(Push => Locked / Lock)]
#[on(Push => Open / Lock)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock)]
    Locked,
    #[on(Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
