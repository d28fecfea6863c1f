mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { Data(n) if n + 1 => self / 1, _ => self / 0 }
        Idle { Close => Busy / 1 }
        Busy {}
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(Data(n) if n + 1 => self / 1, _ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Close => Busy / 1)]
    Idle,
    Busy,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
