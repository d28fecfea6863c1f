mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { _ => self / 0 }
        Idle { Data(n) if n > 0 => Busy / 1, Data(n) if n > 0 => self / 2 }
        Busy {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(_ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Data(n) if n > 0 => Busy / 1, Data(n) if n > 0 => self / 2)]
    Idle,
    Busy,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
