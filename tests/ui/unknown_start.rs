mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Lockd;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

fn main() {
    exercise!(Gate::Locked, Key::Coin => Beep);
}
