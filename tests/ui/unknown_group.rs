mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        group Active { _ { _ => self / 0 } }
        #[fsm(group = Active)]
        Idle {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[fsm(group(Active, on(_ => self / 0)))]
enum Turnstile {
    #[fsm(start, group = Actve)]
    #[on(Close => Busy / 1)]
    Idle,
    #[fsm(group = Other)]
    Busy,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
