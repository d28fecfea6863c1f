mod support;
use support::*;

minfsm::machine! {
    mealy Gate {
        input Packet;
        output u8;
        context ctx: Till;
        start Idle;
        Idle { Data(_) => Busy / 1, Close => self / 0 }
        Busy { Data(_) => Full / 2 }
        Full { Data(_) => Done / 3 }
        Done { Data(_) => Idle / 4 }
    }
}

#[derive(minfsm::Mealy)]
#[fsm(input = Packet, output = u8, context = Till)]
enum Turnstile {
    #[fsm(start)]
    #[on(Data(_) => Busy / 1, Close => self / 0)]
    Idle,
    #[on(Data(_) => Full / 2)]
    Busy,
    #[on(Data(_) => Done / 3)]
    Full,
    #[on(Data(_) => Idle / 4)]
    Done,
}

fn main() {
    drive!(Gate::Idle);
    drive!(Turnstile::Idle);
}
