minfsm::machine! {
    #[fsm(on_transition = drop)]
    async dfa Word {
        input u8;
        error ();
        start Empty;
        accept Full;
        Empty { _ => if true { Full } else { self } }
        Full { _ => self, after std::time::Duration::ZERO => Empty }
    }
}

minfsm::machine! {
    nfa Choice { input u8; start Empty; accept Full; Empty { => Full } Full { _ => self } }
}

fn main() {}
