mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        group Active { Idle { _ => Busy / 0 } }
        group Active { Busy { _ => Idle / 1 } }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[fsm(group(Active), group(Active))]
enum Turnstile {
    #[fsm(start, group = Active)]
    #[on(_ => Idle / 0)]
    Idle,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
