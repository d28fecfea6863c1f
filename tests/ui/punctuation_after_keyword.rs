mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input: Event;
        output = Action;
        start: Locked;
        Locked { Coin => Open / Unlock, Push => self / Lock }
        Open { Push => Locked / Lock, Coin => self / Lock }
    }
}

fn main() {
    exercise!(Gate::Locked, Event::Coin => Action);
}
