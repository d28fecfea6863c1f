mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        #[fsm(start)]
        Locked { Coin => Open / Unlock, Push => self / Lock }
        #[on(Push => Locked / Lock)]
        Open { Coin => self / Lock }
    }
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
}
