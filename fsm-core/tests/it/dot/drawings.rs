//! Start arrows, lists and other things that people draw in several ways.

use fsm_core::dot::Graph;

use super::graph;

const REST: &str = "q [shape=doublecircle] p -> q [label=a]";

#[test]
fn a_start_arrow_however_drawn() {
    let expected = graph(&format!("__start0 -> p {REST}")).to_dfa().unwrap();
    for look in [
        "shape=point",
        "style=invis",
        r#"style="filled, invisible""#,
        r#"label="""#,
        r#"label=" ""#,
        "shape=plaintext",
        "shape=none label=begin",
        "peripheries=0",
    ] {
        for arrow in [
            "i -> p",
            r#"i -> p [label=""]"#,
            "i -> p [label=go]",
            "p -> i [dir=back]",
        ] {
            let body: String = format!("i [{look}] p {REST} {arrow}");
            assert_eq!(graph(&body).to_dfa().as_ref(), Ok(&expected), "{body}");
        }
    }
    for start in [
        r#""" -> p"#,
        "i [style=filled fillcolor=black] i -> p",
        "title [shape=plain] __start0 -> p",
        "node [shape=plain] i -> p",
    ] {
        assert_eq!(
            graph(&format!("{start} {REST}")).to_dfa().as_ref(),
            Ok(&expected),
            "{start}"
        );
    }
}

#[test]
fn a_state_is_not_taken_for_the_source_of_a_start_arrow() {
    for body in [
        "node [shape=plaintext] i -> p -> q [label=a]",
        r#"node [label=""] i -> p -> q [label=a]"#,
        "i [shape=point] i -> p [label=a] i -> q [label=b]",
        "i [shape=point] i -> p -> q -> i [label=a]",
        "i [style=filled fillcolor=black] i -> p -> q [label=a]",
        r#"i [label="" shape=doublecircle] i -> p -> q [label=a]"#,
    ] {
        let dfa = graph(body).to_dfa().unwrap();
        assert_eq!(
            (dfa.state_count(), dfa.state("i")),
            (3, Ok(dfa.start())),
            "{body}"
        );
    }
    let mealy = graph(r#"i [shape=point] i -> p [label="a/x"]"#)
        .to_mealy()
        .unwrap();
    assert_eq!(mealy.state("i"), Ok(mealy.start()));
    let named: Graph = graph(r#"i [shape=point] i -> p [label="a,b"]"#).with_separator(",");
    let dfa = named.with_start("i").unwrap().to_dfa().unwrap();
    assert_eq!((dfa.state_count(), dfa.inputs().len()), (2, 2));
}

#[test]
fn xlabels_and_invisible_edges() {
    let expected = graph("p -> q [label=a]").to_dfa().unwrap();
    for body in [
        "p -> q [xlabel=a]",
        r#"p -> q [label="" xlabel=a]"#,
        "p -> q [label=a xlabel=note]",
        "p q -> p [style=invis] p -> q [label=a]",
        r#"p -> q [label=a] edge [style=invis] q -> p [label=""] gap [style=invis] q -> gap"#,
    ] {
        assert_eq!(graph(body).to_dfa().as_ref(), Ok(&expected), "{body}");
    }
}

#[test]
fn mealy_labels_with_lists_or_a_second_line() {
    let read = |label: &str, separator: &str| {
        let graph: Graph = graph(&format!("p -> p [label={label}]"));
        graph.with_separator(separator).to_mealy().unwrap()
    };
    for (label, separator, plain) in [
        (r#""a\n/ x""#, "", r#""a/x""#),
        (r#""a /\nx""#, "", r#""a/x""#),
        (r#""a\n/\nx\nb/\nc\n/y""#, "", r#""a/x\nb/\nc/y""#),
        ("<a<br/>/ x>", "", r#""a/x""#),
        (r#""a/x, b/y""#, ",", r#""a/x\nb/y""#),
        ("<a/x; b/y>", ";", r#""a/x\nb/y""#),
        (
            r#""a, b / x, c, d / y, z""#,
            ",",
            r#""a/x\nb/x\nc/y, z\nd/y, z""#,
        ),
        (r#""f(1,2), a&#44;b / x""#, ",", r#""f(1,2)/x\na,b/x""#),
        (r#""a b / x""#, " ", r#""a/x\nb/x""#),
    ] {
        assert_eq!(read(label, separator), read(plain, ""), "{label}");
    }
}

#[test]
fn lists_of_inputs() {
    for (label, expected) in [
        ("a, b,\\nc", &["a", "b", "c"][..]),
        (",", &[","]),
        ("(, )", &["(", ")"]),
        ("',', [0,1]", &["','", "[0,1]"]),
    ] {
        let graph: Graph = graph(&format!("p -> p [label=\"{label}\"]"));
        let dfa = graph.with_separator(",").to_dfa().unwrap();
        assert_eq!(dfa.inputs().names().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn only_an_nfa_has_the_label_for_the_empty_word() {
    let acceptor: Graph = graph("p -> q [label=eps] q [shape=doublecircle]").with_epsilon("eps");
    assert_eq!(acceptor.to_nfa().unwrap().accepts([]), Ok(true));
    assert!(
        acceptor
            .to_dfa()
            .unwrap_err()
            .to_string()
            .contains("looks like an NFA")
    );
    let mealy: Graph = graph(r#"p -> q [label="eps/x"]"#).with_epsilon("eps");
    assert!(
        mealy
            .to_mealy()
            .unwrap_err()
            .to_string()
            .contains("reads no input")
    );
}
