minfsm::machine! {
    #[fsm(encoding = grey)]
    mealy Phase {
        input ();
        start A;
        A { _ => B }
        B { _ => A }
    }
}

fn main() {
    let _ = Phase::from_bits(Phase::START.to_bits());
    let _ = Phase::BITS;
}
