//! `error Type;`: a failure cancels the transition.

#[derive(Debug, PartialEq)]
enum Fault {
    Number,
    Early,
    Rejected,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Number
    }
}

impl<I> From<minfsm::Rejected<I>> for Fault {
    fn from(_: minfsm::Rejected<I>) -> Self {
        Self::Rejected
    }
}

#[derive(Debug, PartialEq)]
enum Out {
    Nothing,
    Sent(String, u8),
}

#[derive(Clone, Copy)]
enum In<'a> {
    Guard(&'a str),
    Data(&'a str),
    Output(&'a str),
    Choice(&'a str),
    Shared(&'a str),
    Early,
    Other,
}

twins! {
    a_failure_keeps_the_state_and_runs_no_hook: {
        #[fsm(missing = reject)]
        mealy M {
            input In<'_>;
            output Out;
            error Fault;
            context ctx: Vec<&'static str>;
            start Idle;
            Idle { Other => Held { text: "held".into(), tries: 0 } / Nothing }
            group Busy {
                _ { Shared(s) => Held { text, tries: s.parse()? } / Nothing }
                #[fsm(entry = ctx.push("in"), exit = { ctx.push("out"); text.push('!') })]
                Held { text: String, tries: u8 } {
                    Guard(s) if s.parse::<u8>()? > 0 => Idle / Nothing,
                    Data(s) => Held { text, tries: { ctx.push("data"); s.parse()? } } / Nothing,
                    Output(s) => Idle / Sent(text, { tries += 1; s.parse()? }),
                    Choice(s) => match s.parse::<u8>()? { 0 => self / Nothing, _ => Idle / Nothing },
                    Early => self / { return Err(Fault::Early) },
                }
            }
        }
    }
    #[fsm(input = In<'_>, output = Out, error = Fault, context = Vec<&'static str>, missing = reject)]
    #[fsm(group(Busy, on(Shared(s) => Held { text, tries: s.parse()? } / Nothing)))]
    enum M {
        #[fsm(start)]
        #[on(Other => Held { text: "held".into(), tries: 0 } / Nothing)]
        Idle,
        #[fsm(group = Busy, entry = ctx.push("in"), exit = { ctx.push("out"); text.push('!') })]
        #[on(Guard(s) if s.parse::<u8>()? > 0 => Idle / Nothing)]
        #[on(Data(s) => Held { text, tries: { ctx.push("data"); s.parse()? } } / Nothing)]
        #[on(Output(s) => Idle / Sent(text, { tries += 1; s.parse()? }))]
        #[on(Choice(s) => match s.parse::<u8>()? { 0 => self / Nothing, _ => Idle / Nothing })]
        #[on(Early => self / { return Err(Fault::Early) })]
        Held { text: String, tries: u8 },
    }
    => {
        let (mut m, mut log) = (M::Idle, Vec::new());
        assert_eq!(m.step(In::Other, &mut log), Ok(Out::Nothing));
        for input in [In::Guard, In::Data, In::Output, In::Choice, In::Shared] {
            assert_eq!(m.step(input("x"), &mut log), Err(Fault::Number));
        }
        assert_eq!(m.step(In::Early, &mut log), Err(Fault::Early));
        assert_eq!(m.step(In::Guard("0"), &mut log), Err(Fault::Rejected));
        assert!(matches!(&m, M::Held { text, tries: 1 } if text == "held"));
        assert_eq!(log, ["in", "data"]);

        log.clear();
        assert_eq!(m.step(In::Data("4"), &mut log), Ok(Out::Nothing));
        assert_eq!(m.step(In::Shared("5"), &mut log), Ok(Out::Nothing));
        assert_eq!(m.step(In::Output("7"), &mut log), Ok(Out::Sent("held!!!".into(), 7)));
        assert_eq!(log, ["data", "out", "in", "out", "in", "out"]);
    }
}

#[test]
fn a_moore_machine_reads_its_state_only_on_success() {
    minfsm::machine! {
        moore M { input &str; output u8; error Fault; start A; A / 0 { s => B(s.parse()?) } B(n: u8) / *n { _ => A } }
    }
    let mut m = M::START;
    assert_eq!(
        ["x", "3", "x"].map(|s| m.step(s)),
        [Err(Fault::Number), Ok(3), Ok(0)]
    );
}

#[test]
fn a_question_mark_in_a_closure_needs_no_error_type() {
    fn holds(_: u8, test: impl Fn() -> Option<bool>) -> bool {
        test() == Some(true)
    }
    minfsm::machine! {
        mealy M {
            input u8;
            output u8;
            start A;
            #[fsm(exit = holds(0, || Some(1_u8.checked_sub(2)? == 0)))]
            A {
                n if holds(0, || Some(n.checked_sub(1)? == 0)) => A / 1,
                n if { let less = || Some(n.checked_sub(2)? == 0); holds(0, less) } => A / 2,
                _ => A / 0,
            }
        }
    }
    assert!(M::A.run([0, 1, 2]).eq([0, 1, 2]));
}
