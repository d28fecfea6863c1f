mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input u8;
        output u8;
        start Locked;
        Locked {
            b'a'..=b'm' => Open / 1,
            b'k'..=b'z' => self / 2,
            _ => self / 0,
        }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = u8, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(b'a'..=b'm' => Open / 1)]
    #[on(b'k'..=b'z' => self / 2)]
    #[on(_ => self / 0)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, 1 => u8);
    exercise!(Turnstile::Locked, 1 => u8);
}
