//! What the reader guesses, and what it says of its guesses.

use fsm_core::dot::{Concern, Graph, Kind};
use fsm_core::{Mealy, StateId};

use super::graph;

fn concerns(graph: &Graph, kind: Kind) -> Vec<Concern> {
    graph
        .warnings(kind)
        .into_iter()
        .map(|warning| warning.concern)
        .collect()
}

#[test]
fn the_kind_comes_from_all_the_evidence() {
    let records: &str = r#"node [shape=record] p [label="p|0"] q [label="q|1"]"#;
    for (nodes, label, kind, is_doubtful) in [
        ("", "a/x", Kind::Mealy, false),
        ("p [peripheries=2]", "a / x", Kind::Mealy, false),
        ("", "GET /a", Kind::Mealy, true),
        ("q [shape=doublecircle]", "GET /a", Kind::Dfa, false),
        ("q [shape=doublecircle]", "a/x", Kind::Mealy, true),
        (records, "GET /a", Kind::Moore, false),
        (records, "text/html", Kind::Moore, true),
        (
            r#"node [label="n|0"] q [shape=doublecircle] p"#,
            "a",
            Kind::Moore,
            true,
        ),
        (
            "__start0 -> p p [label=off] q [label=on]",
            "a",
            Kind::Dfa,
            true,
        ),
        (
            "__start0 -> p p [label=p] q [label=q]",
            "a",
            Kind::Dfa,
            false,
        ),
        ("__start0 -> p p [label=p]", "a", Kind::Dfa, true),
        (
            "__start0 -> p p [xlabel=off] q [xlabel=on]",
            "a",
            Kind::Dfa,
            true,
        ),
        ("__start0 -> p", "coin:unlock", Kind::Dfa, true),
        (
            "__start0 -> p q [peripheries=2]",
            "text/html",
            Kind::Mealy,
            true,
        ),
        ("", "a", Kind::Dfa, true),
    ] {
        let graph: Graph = graph(&format!("{nodes} p -> q [label=\"{label}\"]"));
        assert_eq!(
            (graph.kind(), graph.kind_doubt().is_some()),
            (kind, is_doubtful),
            "{nodes} {label}"
        );
    }
}

#[test]
fn a_guessed_start_that_strands_states() {
    let guessed: Graph = graph(r#"a -> b -> c [label="i/o"] c [color=red]"#);
    let stranded: Vec<StateId> = vec![StateId::new(0), StateId::new(1)];
    assert_eq!(concerns(&guessed, Kind::Mealy), [Concern::Start(stranded)]);
    assert_eq!(concerns(&guessed.with_start("c").unwrap(), Kind::Mealy), []);
    assert_eq!(concerns(&graph(r#"a -> b [label="i/o"]"#), Kind::Mealy), []);
}

#[test]
fn labels_that_may_mean_more() {
    for (attributes, kind, expected) in [
        (r#"label="0,1""#, Kind::Dfa, Some(Concern::Separator)),
        (r#"label="a | b""#, Kind::Moore, Some(Concern::Separator)),
        (r#"label="0/0; 1/1""#, Kind::Mealy, Some(Concern::Separator)),
        (r#"label="a,b / x""#, Kind::Mealy, Some(Concern::Separator)),
        (r#"label="f(1,2) / x, y""#, Kind::Mealy, None),
        (r#"label=",""#, Kind::Dfa, None),
        ("label=λ", Kind::Nfa, Some(Concern::Epsilon)),
        (r#"label="&#949;""#, Kind::Dfa, Some(Concern::Epsilon)),
        ("label=ε", Kind::Nfa, None),
        (r#"label="go [ready]""#, Kind::Dfa, Some(Concern::Drawing)),
        ("label=a dir=back", Kind::Dfa, Some(Concern::Drawing)),
        ("label=a style=invis", Kind::Dfa, Some(Concern::Drawing)),
    ] {
        let graph: Graph = graph(&format!("p -> q [{attributes}]"));
        assert_eq!(
            concerns(&graph, kind),
            Vec::from_iter(expected.clone()),
            "{attributes}"
        );
        let settled: Graph = graph.with_separator("").with_epsilon("ε");
        let remaining = expected.filter(|concern| *concern == Concern::Drawing);
        assert_eq!(concerns(&settled, kind), Vec::from_iter(remaining));
    }
}

#[test]
fn a_start_arrow_whose_label_is_an_input() {
    let graph: Graph = graph("i [shape=point] i -> p -> q [label=a]");
    assert_eq!(concerns(&graph, Kind::Dfa), [Concern::Drawing]);
    for start in ["i", "p"] {
        assert_eq!(
            concerns(&graph.clone().with_start(start).unwrap(), Kind::Dfa),
            []
        );
    }
}

#[test]
fn an_export_gets_no_warning() {
    let mealy = Mealy::builder("p")
        .transition("p", "0,1", "", "x, a/y")
        .build()
        .unwrap();
    let exported: Graph = Graph::parse(mealy.to_dot().as_bytes()).unwrap();
    assert_eq!(concerns(&exported, Kind::Mealy), []);
    let dfa = graph(r#"p -> q [label="λ\n0,1\ngo [x]"]"#)
        .to_dfa()
        .unwrap();
    let exported: Graph = Graph::parse(dfa.to_dot().as_bytes()).unwrap();
    assert_eq!(concerns(&exported, Kind::Dfa), []);
}

#[test]
fn a_blank_state_and_a_note_are_no_start_markers() {
    let blank = r#"node [label=""] q [shape=doublecircle] p -> q [label=a] q -> q [label=b]"#;
    let dfa = graph(blank).to_dfa().unwrap();
    assert_eq!(
        (dfa.state_count(), dfa.start()),
        (2, dfa.state("p").unwrap())
    );
    for line in ["arrowhead=none", "dir=none"] {
        let noted = format!(
            "i [shape=point] i -> p q [shape=doublecircle] p -> q [label=a]
             n [shape=plaintext, label=done] n -> q [{line}]"
        );
        let dfa = graph(&noted).to_dfa().unwrap();
        assert_eq!(
            (dfa.state_count(), dfa.start()),
            (2, dfa.state("p").unwrap())
        );
    }
}

#[test]
fn less_usual_spellings_get_a_warning() {
    for (text, kind, concern, advice) in [
        (
            r#"__start0 -> p p -> p [label="$\\epsilon$"]"#,
            Kind::Nfa,
            Concern::Epsilon,
            "`epsilon`",
        ),
        (
            r#"__start0 -> p p -> p [label="&#949;"]"#,
            Kind::Nfa,
            Concern::Epsilon,
            "no numeric escape",
        ),
        (
            r#"p [peripheries=2] q [color=red] p -> q -> p [label="a/x"]"#,
            Kind::Mealy,
            Concern::Drawing,
            "`p` stands out",
        ),
    ] {
        let warnings = graph(text).warnings(kind);
        assert_eq!(concerns(&graph(text), kind), [concern], "{text}");
        assert!(warnings[0].message.contains(advice), "{warnings:?}");
    }
}

#[test]
fn accepting_states_may_have_two_peripheries_but_no_exit_arrow() {
    let rings = r#"__start0 -> p p [peripheries=2] q [peripheries=2] p -> q [label="GET /a"]"#;
    assert_eq!(graph(rings).to_dfa().unwrap().state_count(), 2);
    let exit = "i [shape=point] f [shape=point] i -> p p -> q [label=a] q -> f";
    let error: String = graph(exit).to_dfa().unwrap_err().to_string();
    assert!(error.contains("give `q` `shape=doublecircle`"), "{error}");
}
