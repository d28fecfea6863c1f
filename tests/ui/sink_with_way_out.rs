mod support;
use support::*;

minfsm::machine! {
    #[fsm(missing = sink(Broken / Lock))]
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock }
        Broken { Coin => Locked / Lock }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Event, output = Action)]
#[fsm(missing = sink(Broken / Lock))]
enum Turnstile {
    #[fsm(start)]
    #[on(Coin => Open / Unlock, Push => self / Lock)]
    Locked,
    #[on(Push => Locked / Lock)]
    Open,
    #[on(Coin => Locked / Lock)]
    Broken,
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
    exercise!(Turnstile::Locked, Event::Coin => Action);
}
