mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        Idle { _ => Active / 0 }
        group Active { Busy { _ => Idle / 1 } }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[fsm(group(Active))]
enum Turnstile {
    #[fsm(start)]
    #[on(_ => Active / 0)]
    Idle,
    #[fsm(group = Active)]
    #[on(_ => Idle / 1)]
    Busy,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
