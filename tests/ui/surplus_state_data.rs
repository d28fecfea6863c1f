mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { _ => self / 0 }
        Idle { Close => Idle(1) / 1 }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(_ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Close => Idle(1) / 1)]
    Idle,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
