minfsm::machine! {
    mealy Source {
        input enum Wish { WantA, WantB }
        output enum Letter { A, B }
        start Ready;
        Ready { WantA => self / A, WantB => self / B }
    }

    mealy Drain { input Letter; start Ready; Ready { _ => self } }

    #[fsm(state_limit = 1000)]
    system Flood {
        source: Source;
        near: Drain;
        far: Drain;
        channel source -> near [A];
        channel source -> far [A, B], capacity = 30;
    }
}

fn main() {}
