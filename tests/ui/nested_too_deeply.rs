minfsm::machine! {
    mealy Gate {
        input u8;
        output u8;
        start Locked;
        Locked { _ => Open / (((((((((((((((((((((((((((((((((((((((((((((((((((((((1))))))))))))))))))))))))))))))))))))))))))))))))))))))) }
        Open { _ => Locked / 9 }
    }
}

#[derive(Clone, Copy, minfsm::Mealy)]
#[fsm(input = u8, output = u8)]
enum Turnstile {
    #[fsm(start)]
    #[on(_ => Open / (((((((((((((((((((((((((((((((((((((((((((((((((((((((1))))))))))))))))))))))))))))))))))))))))))))))))))))))))]
    Locked,
    #[on(_ => Locked / 9)]
    Open,
}

fn main() {
}
