mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { Close => Busy { tries: "none" } / 1, _ => self / 0 }
        Idle {}
        Busy { tries: u8 } {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(Close => Busy { tries: "none" } / 1, _ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    Idle,
    Busy { tries: u8 },
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
