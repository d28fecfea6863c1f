mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input u8;
        output u8;
        start Locked;
        Locked {
            256 => Open / 1,
            9..=1 => Open / 2,
            'a' => Open / 3,
            -1 => Open / 4,
        }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = u8, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(256 => Open / 1)]
    #[on(9..=1 => Open / 2)]
    #[on('a' => Open / 3)]
    #[on(-1 => Open / 4)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, 1 => u8);
    exercise!(Turnstile::Locked, 1 => u8);
}
