mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input char;
        output u8;
        start Locked;
        Locked { 'a'..='z' => Open / 1 }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = char, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on('a'..='z' => Open / 1)]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
    exercise!(Gate::Locked, 'a' => u8);
    exercise!(Turnstile::Locked, 'a' => u8);
}
