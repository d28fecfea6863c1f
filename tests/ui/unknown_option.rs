mod support;
use support::*;

minfsm::machine! {
    #[fsm(mising = reject)]
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        #[fsm(allow(unreachble))]
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
#[fsm(mising = reject)]
enum Turnstile {
    #[fsm(start)]
    #[fsm(allow(unreachble))]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
