mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked {
            Coin => / Unlock,
            Push => self /,
            => Open / Lock,
            Coin / Unlock => Open,
            Coin => Open: Unlock,
            Coin => Self::Open / Unlock,
        }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => / Unlock)]
    #[on(Push => self /)]
    #[on(=> Open / Lock)]
    #[on(Coin / Unlock => Open)]
    #[on(Coin => Open: Unlock)]
    #[on(Coin => Self::Open / Unlock)]
    Locked,
    #[on(Push => Locked / Lock, Coin => self / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
