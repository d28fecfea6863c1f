mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        Idle { Data(0) => self / 1, Close => self / 0 }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
enum Turnstile {
    #[fsm(start)]
    #[on(Data(0) => self / 1, Close => self / 0)]
    Idle,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
