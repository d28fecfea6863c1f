//! Files as other tools write them. `tools/generate.py` makes them.

use fsm_core::Nfa;
use fsm_core::dot::{Concern, Graph};

use super::graph;

fn sample(name: &str) -> Graph {
    Graph::read(format!(
        "{}/tests/it/dot/tools/{name}.dot",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// The starts, accepting states and transitions, by name.
fn facts(nfa: &Nfa) -> Vec<String> {
    let name = |state: fsm_core::StateId| nfa.states().name(state.index()).unwrap();
    let mut facts: Vec<String> = (0..nfa.state_count())
        .map(fsm_core::StateId::new)
        .map(|s| {
            format!(
                "{} {} {}",
                name(s),
                nfa.starts().contains(&s),
                nfa.is_accepting(s)
            )
        })
        .collect();
    facts.extend(nfa.transitions().map(|(from, input, to)| {
        let input = input.map(|input| nfa.inputs().name(input.index()));
        format!("{} {input:?} {}", name(from), name(to))
    }));
    facts.sort();
    facts
}

#[test]
fn each_is_read_right_with_the_option_that_its_warning_names() {
    use Concern::{Drawing, Epsilon, Separator};
    for (name, separator, concerns, expected) in [
        (
            "ragel",
            ",",
            &[Separator][..],
            r#"1 -> 2 [label="'a'"] 2 -> 2 [label="'b'\n'x'"] 2 -> 3 [label="'c'"] 3"#,
        ),
        (
            "openfst",
            "",
            &[Epsilon],
            "1 -> 0 [label=a] 0 -> 2 [label=ε] 2 -> 2 [label=b] 2",
        ),
        (
            "pytransitions",
            "|",
            &[Separator, Drawing],
            r#"shut -> ajar [label=pull] ajar -> shut [label="push\nslam"] shut"#,
        ),
        (
            "statemachine",
            "",
            &[],
            "shut -> ajar [label=Pull] ajar -> shut [label=Push] ajar -> gone [label=Kick] gone",
        ),
        (
            "statemachine_events",
            " ",
            &[Separator],
            r#"shut -> gone [label="Kick\nRam"] gone"#,
        ),
        (
            "automata_dfa",
            ",",
            &[Separator],
            r#"p -> p [label=0] p -> q [label=1] q -> q [label="0\n1"] q"#,
        ),
        (
            "automata_nfa",
            ",",
            &[Separator],
            r#"p -> q [label="0\nε"] q -> q [label=1] q"#,
        ),
    ] {
        let file: Graph = sample(name);
        let found: Vec<Concern> = file
            .warnings(file.kind())
            .into_iter()
            .map(|w| w.concern)
            .collect();
        assert_eq!(found, concerns, "{name}");
        assert_eq!(
            file.kind_doubt().is_some(),
            name == "pytransitions",
            "{name}"
        );
        let read: Nfa = file
            .with_separator(separator)
            .with_epsilon("<eps>")
            .to_nfa()
            .unwrap();
        let expected: Nfa = graph(&format!("{expected} [shape=doublecircle]"))
            .to_nfa()
            .unwrap();
        assert_eq!(facts(&read), facts(&expected), "{name}");
    }
}

#[test]
fn what_a_machine_cannot_hold_is_refused() {
    for (name, part) in [
        ("ragel_range", "a range of characters"),
        ("ragel_action", "Ragel's actions"),
        ("openfst_weighted", "OpenFst's weights"),
        ("openfst_transducer", "`fstdraw --acceptor`"),
        ("statemachine_guard", "has a guard"),
    ] {
        let message: String = sample(name).to_nfa().unwrap_err().to_string();
        assert!(message.contains(part), "{name}: {message}");
    }
}
