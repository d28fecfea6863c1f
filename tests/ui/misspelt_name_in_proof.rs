mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input enum Key { Coin, Push }
        output enum Beep { Unlock, Lock }
        start Locked;
        Locked { Coin => self / Lock, Push => self / Lock }
        never free = .. [Psuh / Unlokc];
    }

    mealy Door {
        input bool;
        output &'static str;
        start Shut;
        Shut { true => self / "open", false => self / "shut" }
        never forced = .. [false / "opne"];
        always_reaches Shutt;
        equivalent Gaet;
    }

    mealy Table {
        input Event;
        output Action;
        start Locked;
        Locked { _ => self / Lock }
        never free = .. [Psuh / Unlokc];
    }

    mealy Guarded {
        input Event;
        output Action;
        start Locked;
        Locked { Coin if true => self / Lock, _ => self / Lock }
        never free = .. [Psuh / Unlokc];
    }

    dfa Patterns {
        input Event;
        never twice = .. [Coin] [Cion];
    }
}

fn main() {}
