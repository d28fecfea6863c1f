minfsm::machine! {
    #[fsm(encoding = one_hot)]
    dfa Phase = regex("a{200}");
}

fn main() {
    let _ = Phase::from_bits(Phase::START.to_bits());
    let _ = Phase::BITS;
}
