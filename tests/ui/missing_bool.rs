mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input bool;
        output u8;
        start Locked;
        Locked { true => Open / 1 }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = bool, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(true => Open / 1)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, true => u8);
    exercise!(Turnstile::Locked, true => u8);
}
