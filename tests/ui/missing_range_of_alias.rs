mod support;
use support::*;

type Code = u8;

minfsm::machine! {
    mealy Gate {
        input Code;
        output u8;
        start Locked;
        Locked { 0..=9 => Open / 1, 20..=255 => self / 2 }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = Code, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(0..=9 => Open / 1, 20..=255 => self / 2)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, 1 => u8);
    exercise!(Turnstile::Locked, 1 => u8);
}
