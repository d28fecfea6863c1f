minfsm::machine! {
    #[fsm(encoding = binary)]
    mealy Phase {
        input u8;
        start A;
        A { n => B(n) }
        B(u8) { _ => A }
    }
}

fn main() {
    let _ = Phase::from_bits(Phase::START.to_bits());
    let _ = Phase::BITS;
}
