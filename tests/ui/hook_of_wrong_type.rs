mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { _ => self / 0 }
        Idle { Close => Busy / 1, Data(_) => Busy / 2 }
        #[fsm(entry = ctx.cents = "none")]
        Busy {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(_ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Close => Busy / 1, Data(_) => Busy / 2)]
    Idle,
    #[fsm(entry = ctx.cents = "none")]
    Busy,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
