mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        _ { _ => self / 0 }
        Idle { Close => Busy { tries: 0 } / 1 }
        Busy { tries: u8 } { Data(tries) => self / tries }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
#[on(_ => self / 0)]
enum Turnstile {
    #[fsm(start)]
    #[on(Close => Busy { tries: 0 } / 1)]
    Idle,
    #[on(Data(tries) => self / tries)]
    Busy { tries: u8 },
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
