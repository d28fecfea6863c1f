use crate::scratch::Scratch;
use minfsm::analysis::conformance::{Implementation, Method, Suite};
use minfsm::analysis::{Alphabet, Mealy, Moore, OutputId};
use minfsm::machine;

fn names(alphabet: &Alphabet) -> Vec<String> {
    alphabet.names().map(String::from).collect()
}

/// The next state and the output, as `Next/Output`.
fn cell(model: &Mealy, state: &str, input: &str) -> Option<String> {
    let (to, output) =
        model.transition(model.state(state).unwrap(), model.input(input).unwrap())?;
    let to = model.states().name(to.index())?;
    Some(format!("{to}/{}", model.outputs().name(output.index())?))
}

machine! {
    #[fsm(merge, allow(unreachable), missing = reject)]
    mealy Door {
        input enum Act { Open, Close, Lock, Unlock }
        output enum Sound { Creak, Slam, Click }
        start Closed;
        Lost   { Open => Ajar / Creak }
        Ajar   { Close => Shut / Sound::Slam }
        Shut   { Open => Ajar / Creak, Lock => Locked / Click }
        Closed { Open => Ajar / Creak, Lock => Locked / Click }
        Locked { Unlock => Closed / Click }
    }
}

#[test]
fn a_model_steps_as_the_emitted_machine_does() {
    let model = Door::model();
    assert_eq!(names(model.states()), ["Ajar", "Shut", "Locked"]);
    assert_eq!(model.start(), model.state("Shut").unwrap());
    for &state in Door::STATES {
        for input in [Act::Open, Act::Close, Act::Lock, Act::Unlock] {
            let (to, output) = state.transition(input);
            let expected = output.ok().map(|output| format!("{to:?}/{output:?}"));
            let (state, input) = (format!("{state:?}"), format!("{input:?}"));
            assert_eq!(cell(&model, &state, &input), expected);
        }
    }
}

#[derive(Default)]
struct Latch {
    ajar: bool,
    locked: bool,
    /// The fault: unlocking lets the door swing open.
    sprung: bool,
}

impl Implementation for Latch {
    type Output = &'static str;

    fn reset(&mut self) {
        (self.ajar, self.locked) = (false, false);
    }

    fn step(&mut self, input: &str) -> Option<&'static str> {
        let sound;
        (self.ajar, self.locked, sound) = match (input, self.ajar, self.locked) {
            ("Open", false, false) => (true, false, "Creak"),
            ("Close", true, _) => (false, false, "Slam"),
            ("Lock", false, false) => (false, true, "Click"),
            ("Unlock", _, true) => (self.sprung, false, "Click"),
            _ => return None,
        };
        Some(sound)
    }
}

#[test]
fn a_suite_from_a_model_tells_a_right_implementation_from_a_wrong_one() {
    for method in [Method::W, Method::Wp, Method::Hsi] {
        let suite = Suite::mealy(&Door::model(), method, 1);
        assert!(suite.run(&mut Latch::default()).is_ok());
        let mut wrong = Latch {
            sprung: true,
            ..Latch::default()
        };
        let failure = suite.run(&mut wrong).unwrap_err().to_string();
        assert!(failure.contains("inputs: Lock, Unlock, "), "{failure}");
    }
}

#[test]
fn a_guard_is_an_input_of_its_own() {
    machine! {
        mealy Meter {
            input enum Event { Coin(u8), Tick }
            output u8;
            context open: bool;
            start Idle;
            Idle { Coin(n) if n > 9 => Paid / n, _ => self / 0 }
            Paid { Coin(m) if m > 9 => self / 1, _ if *open => Idle / 2, _ => self / 3 }
        }
    }
    let model = Meter::model();
    let inputs = [
        "Coin",
        "Tick",
        "Coin(n) if n > 9",
        "Coin if *open",
        "Tick if *open",
    ];
    assert_eq!(names(model.inputs()), inputs);
    let row = |state| inputs.map(|input| cell(&model, state, input).unwrap());
    assert_eq!(
        row("Idle"),
        ["Idle/0", "Idle/0", "Paid/n", "Idle/0", "Idle/0"]
    );
    assert_eq!(
        row("Paid"),
        ["Paid/3", "Paid/3", "Paid/1", "Idle/2", "Idle/2"]
    );
}

#[test]
fn derives_have_models() {
    #[derive(Clone, Copy, minfsm::Moore)]
    #[fsm(input = bool, output = u8)]
    enum Pump {
        #[fsm(output = 100)]
        #[on(false => Stopped, true => self)]
        Running,
        #[fsm(start, output = 0)]
        #[on(true => Running, false => self)]
        Stopped,
    }
    let expected = Moore::builder("Stopped")
        .state_output("Stopped", "0")
        .state_output("Running", "100")
        .transition("Stopped", "false", "Stopped")
        .transition("Stopped", "true", "Running")
        .transition("Running", "false", "Stopped")
        .transition("Running", "true", "Running");
    let difference = Pump::model().counterexample(&expected.build().unwrap());
    assert_eq!(difference, Ok(None));

    #[derive(Clone, Copy, minfsm::Mealy)]
    #[fsm(input = Act)]
    enum Silent {
        #[fsm(start)]
        #[on(Open => Done, _ => self)]
        Waiting,
        #[on(_ => self)]
        Done,
    }
    let model = Silent::model();
    assert_eq!(names(model.inputs()), ["Open", "_"]);
    assert_eq!(cell(&model, "Waiting", "Open").unwrap(), "Done/()");
    assert_eq!(cell(&model, "Waiting", "_").unwrap(), "Waiting/()");
}

#[test]
fn an_acceptor_of_hundreds_of_states_has_its_language() {
    machine! { dfa Eighth = regex("[ab]*a[ab]{7}"); }
    let model = Eighth::model();
    assert_eq!(model.state_count(), Eighth::STATES.len());
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let word: Vec<u8> = (0..rng.usize(..20)).map(|_| rng.u8(b'a'..=b'b')).collect();
        let input = |&byte: &u8| model.input(&format!("b'{}'", byte as char)).unwrap();
        let accepted = model.accepts(word.iter().map(input));
        assert_eq!(accepted, Ok(Eighth::accepts(&word)));
    }
}

#[test]
fn an_nfa_has_its_dfa_as_its_model() {
    machine! {
        nfa EndsTrue { input bool; start Any; accept End; Any { _ => Any, true => End } End {} }
    }
    let model = EndsTrue::model();
    let [no, yes] = ["false", "true"].map(|name| model.input(name).unwrap());
    assert_eq!(model.accepts([no, yes]), Ok(true));
    assert_eq!(model.accepts([yes, no]), Ok(false));
}

#[test]
fn a_transducer_has_its_sequences_and_final_outputs() {
    machine! {
        transducer Pairs {
            input bool;
            output enum Mark { One, Two, Gap }
            start Even;
            Even      { true => Odd, false => self / Gap }
            Odd / One { true => Even / Two, false => Even / [One, Gap] }
        }
    }
    let model = Pairs::model();
    for bits in 0..32 {
        let word = [0, 1, 2, 3, 4].map(|bit| bits >> bit & 1 == 1);
        let mut machine = Pairs::START;
        let mut marks: Vec<Mark> = machine.run(word).flatten().copied().collect();
        marks.extend(machine.finish());
        let id = |mark: &Mark| model.output(&format!("{mark:?}")).unwrap();
        let expected: Vec<OutputId> = marks.iter().map(id).collect();
        let word = word.map(|bit| model.input(&bit.to_string()).unwrap());
        assert_eq!(model.translate(word), Ok(Some(expected)));
    }
}

#[test]
fn an_imported_machine_has_the_labels_of_its_file() {
    machine! { mealy Odd = dot("tests/it/view/labels.dot", separator = ""); }
    let model = Odd::model();
    assert_eq!(names(model.inputs()), ["x | y", "[Link] & [x](y)"]);
    assert_eq!(names(model.outputs()), ["`tick`", "<script>", "``` *é*"]);
}

#[test]
fn a_state_may_be_named_model() {
    machine! {
        #[fsm(merge)]
        #[allow(non_camel_case_types)]
        mealy Named { input (); output u8; start A; A { _ => model / 0 } model { _ => A / 0 } }
    }
    assert_eq!(Named::STATES, [Named::A, Named::model]);
}

#[test]
fn the_feature_of_a_build_dependency_does_not_reach_the_target() {
    let minfsm = env!("CARGO_MANIFEST_DIR");
    let scratch = Scratch {
        tables: &format!("[build-dependencies.minfsm]\npath = {minfsm:?}\nfeatures = ['analysis']"),
        ..Scratch::new("analysis_in_build")
    };
    let main = "minfsm::machine! { mealy M { input (); start A; A { _ => A } } }
        impl M { fn model() -> u8 { 7 } }
        fn main() { print!(\"{}\", M::model()); }";
    scratch.write(
        "build.rs",
        "fn main() { let _ = minfsm::analysis::Alphabet::numbered(1); }",
    );
    assert_eq!(scratch.run(main), "7");
}

#[test]
fn a_move_without_an_input_is_an_input_of_the_model() {
    const SOON: std::time::Duration = std::time::Duration::ZERO;
    machine! {
        mealy M {
            input ();
            output u8;
            context ready: bool;
            start A;
            A { _ => if *ready { B / 1 } else { self / 2 } }
            B { _ => self / 3, if *ready => C, after SOON => A / 4 }
            C { => A }
        }
    }
    let model = M::model();
    let inputs = ["_", "_ [*ready]", "(if *ready)", "after SOON", "(no input)"];
    assert_eq!(names(model.inputs()), inputs);
    let cells = |state: &str| inputs.map(|input| cell(&model, state, input).unwrap_or_default());
    assert_eq!(cells("A"), ["A/2", "B/1", "", "", ""]);
    assert_eq!(cells("B"), ["B/3", "B/3", "C/()", "A/4", ""]);
    assert_eq!(cells("C"), ["", "", "", "", "A/()"]);
}
