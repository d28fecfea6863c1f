mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { _ => self / 0 }
        Idle { Close => Busy / 1 }
        Busy { tries: u8, limit: u8 } {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(_ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Close => Busy / 1)]
    Idle,
    Busy { tries: u8, limit: u8 },
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
