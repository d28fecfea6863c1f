//! `on_transition`.

twins! {
    it_runs_between_the_hooks_of_each_transition: {
        #[fsm(missing = stay, on_transition = |t| ctx.push(format!("{} {} {}", t.from, t.to, Self::ROWS[t.row])))]
        mealy M {
            input u8;
            context ctx: Vec<String>;
            start A;
            _ { 9 => A }
            #[fsm(exit = ctx.push("exit".into()))] A { 0 => self, n @ 1..=2 => if n == 1 { B } else { C } }
            #[fsm(entry = ctx.push("entry".into()))] B {}
            C { => B }
        }
    }
    #[fsm(input = u8, context = Vec<String>, missing = stay)]
    #[fsm(on_transition = |t| ctx.push(format!("{} {} {}", t.from, t.to, Self::ROWS[t.row])))]
    #[on(9 => A)]
    enum M {
        #[fsm(start, exit = ctx.push("exit".into()))] #[on(0 => self, n @ 1..=2 => if n == 1 { B } else { C })] A,
        #[fsm(entry = ctx.push("entry".into()))] B,
        #[on(=> B)] C,
    }
    => {
        let (mut m, mut log) = (M::START, Vec::new());
        m.feed(&[0, 2, 5, 9], &mut log);
        let expected = [
            "A A A: 0 => self",
            "exit",
            "A C A: n @ 1..=2 [not n == 1] => C",
            "C B C: => B",
            "entry",
            "B B missing = stay",
            "B A _: 9 => A",
        ];
        assert_eq!(log, expected);
        assert_eq!(M::ROWS.len(), 6);
    }
}

#[test]
fn observed_states_never_merge() {
    minfsm::machine! {
        #[fsm(merge, on_transition = drop)]
        mealy M { input bool; output bool; start A; A { true => B / true, false => B / false } B { true => A / true, false => A / false } }
    }
    assert_eq!(M::STATES, [M::A, M::B]);
}
