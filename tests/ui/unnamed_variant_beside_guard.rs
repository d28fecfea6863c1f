mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        Idle { Data(n) if n > 0 => self / n, Data(_) => self / 0 }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
enum Turnstile {
    #[fsm(start)]
    #[on(Data(n) if n > 0 => self / n, Data(_) => self / 0)]
    Idle,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
