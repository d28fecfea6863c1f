mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input u8;
        output u8;
        start Locked;
        Locked { 0 => Open / "one", _ => self / 2 }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = u8, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(0 => Open / "one", _ => self / 2)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, 1 => u8);
    exercise!(Turnstile::Locked, 1 => u8);
}
