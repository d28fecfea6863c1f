//! What is written, and that DOT reads back.

use fastrand::Rng;
use fsm_core::dot::Graph;
use fsm_core::{Alphabet, Dfa, DfaBuilder, InputId, Mealy, Moore, Nfa, OutputId, StateId};

const PIECES: &str = "a~n~N~0~/~|~\"~\\~\n~\r~\t~\0~ ~\u{A0}~\u{FEFF}~{~}~<~>~<br/>~&~;~#~&amp;~&#47;~&#~47~ε~&epsilon;~é~😀~__start0~node~->~//~/*~-~+~`~*~%%~\x7F~7~²~label~doublecircle~label=";

fn alphabet(rng: &mut Rng, len: usize) -> Alphabet {
    let pieces: Vec<_> = PIECES.split('~').collect();
    let mut names = Vec::new();
    while names.len() < len {
        let name: String = (0..rng.usize(..4))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        if !names.contains(&name) {
            names.push(name);
        }
    }
    Alphabet::new(names).unwrap()
}

/// Reads the DOT back, and checks that no label breaks out of its quotes in the Mermaid.
fn read(dot: String, mermaid: String) -> Graph {
    for line in mermaid
        .lines()
        .skip(1)
        .filter(|line| !line.contains("start"))
    {
        let parts: Vec<_> = line.split('"').collect();
        assert_eq!(parts.len(), 3, "{line}");
        assert!(
            !parts[1].is_empty()
                && !parts[1].contains(['<', '>', '&', '`', '*', '\\', '|', '%', '\r']),
            "{line}"
        );
    }
    Graph::parse(dot.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{dot}"))
}

#[test]
fn any_machine_reads_back_equivalent() {
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let (n, k) = (rng.usize(1..4), rng.usize(..4));
        let [states, inputs, outputs] = [n, k, 3].map(|len| alphabet(rng, len));
        let start = StateId::new(rng.usize(..n));
        let cells: Vec<_> = (0..n * k)
            .map(|_| rng.bool().then(|| StateId::new(rng.usize(..n))))
            .collect();
        let next = |state: StateId, input: InputId| cells[state.index() * k + input.index()];
        macro_rules! round_trip {
            ($machine:expr, $read:ident) => {{
                let machine = $machine.unwrap().with_state_names(states.clone()).unwrap();
                let again = read(machine.to_dot(), machine.to_mermaid()).$read();
                let again = again.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
                assert_eq!(again.states(), &states, "seed {seed}");
                let found = machine.counterexample(&again);
                assert_eq!(found, Ok(None), "seed {seed}\n{}", machine.to_dot());
            }};
        }
        let step = |state, input| Some((next(state, input)?, OutputId::new(rng.usize(..3))));
        round_trip!(
            Mealy::from_fn(n, start, inputs.clone(), outputs.clone(), step),
            to_mealy
        );
        let output = |_| OutputId::new(rng.usize(..3));
        round_trip!(
            Moore::from_fn(n, start, inputs.clone(), outputs, output, next),
            to_moore
        );
        round_trip!(
            Dfa::from_fn(n, start, inputs.clone(), |_| rng.bool(), next),
            to_dfa
        );

        let mut nfa = Nfa::new(n, inputs)
            .unwrap()
            .with_state_names(states)
            .unwrap();
        for _ in 0..rng.usize(..6) {
            let [from, to, start, end] = [(); 4].map(|()| StateId::new(rng.usize(..n + 1) % n));
            let input = Some(rng.usize(..=k)).filter(|&input| input < k);
            nfa.add_transition(from, input.map(InputId::new), to)
                .unwrap();
            if rng.bool() {
                nfa.add_start(start).unwrap();
            }
            if rng.bool() {
                nfa.add_accepting(end).unwrap();
            }
        }
        let again = read(nfa.to_dot(), nfa.to_mermaid()).to_nfa().unwrap();
        let [left, right] = [&nfa, &again].map(|nfa| nfa.determinize(100).unwrap().0);
        assert_eq!(
            left.counterexample(&right),
            Ok(None),
            "seed {seed}\n{}",
            nfa.to_dot()
        );
    }
}

#[test]
fn the_forms_are_plain() {
    let door = Mealy::builder("Shut")
        .transition("Shut", "pull", "Wide open", "A & B/C")
        .transition("Wide open", "a/b", "Shut", "<b>")
        .inputs(["kick"])
        .build()
        .unwrap();
    let dot = r#"digraph {
    rankdir=LR;
    unused_input="kick";
    s0 [shape=circle, label="Shut", state_name="Shut"];
    s1 [shape=circle, label="Wide open", state_name="Wide open"];
    __start0 [shape=none, label=""];
    __start0 -> s0;
    s0 -> s1 [label="pull/A & B/C"];
    s1 -> s0 [label="a&#47;b/<b>"];
}
"#;
    assert_eq!(door.to_dot(), dot);
    assert_eq!(
        Graph::parse(dot.as_bytes()).unwrap().to_mealy().unwrap(),
        door
    );
    let mermaid = r##"flowchart LR
    s0(("Shut"))
    s1(("Wide open"))
    start0[" "] --> s0
    style start0 fill:none,stroke:none
    s0 -->|"pull / A #38; B/C"| s1
    s1 -->|"a/b / #60;b#62;"| s0
"##;
    assert_eq!(door.to_mermaid(), mermaid);
    let done = Dfa::builder("Done").accepting(["Done"]).build().unwrap();
    assert!(done.to_mermaid().contains("s0(((\"Done\")))"));
}

#[test]
fn a_moore_state_is_a_record_unless_its_output_would_break_one() {
    let lamp = Moore::builder("Off")
        .state_output("Off", "dark")
        .state_output("On", "Lit { level: 1 }")
        .transition("Off", "GET /on", "On")
        .build()
        .unwrap();
    let dot = r#"digraph {
    rankdir=LR;
    Off [shape=record, style=rounded, label="Off|dark"];
    On [shape=box, style=rounded, label="On|Lit { level: 1 }"];
    __start0 [shape=none, label=""];
    __start0 -> Off;
    Off -> On [label="GET /on"];
}
"#;
    assert_eq!(lamp.to_dot(), dot);
    assert_eq!(Graph::parse(dot.as_bytes()).unwrap().to_moore(), Ok(lamp));
}

#[test]
fn a_padded_number_is_escaped_only_beside_another_of_its_value() {
    let labels = |inputs: &[&str]| {
        let add = |dfa: DfaBuilder, input: &&str| dfa.transition("A", input, "A");
        let dfa = inputs.iter().fold(Dfa::builder("A"), add);
        let dot = dfa.build().unwrap().to_dot();
        let arrows = dot.lines().filter(|line| line.contains("A -> A"));
        let labels = arrows.map(|line| line.split('"').nth(1).unwrap());
        labels.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels(&["00", "01", "10"]), "00 01 10");
    assert_eq!(labels(&["0", "00", "7", "07"]), "0 &#48;0 7 &#48;7");
}

#[test]
fn two_states_cannot_have_one_name() {
    let dot = super::wrap("a -> b [label=x]\nc [state_name=b]");
    let error = Graph::parse(dot.as_bytes()).unwrap_err().to_string();
    assert!(error.contains("two states are named `b`"), "{error}");
}
