//! Each way in which machines are written.

use fsm_core::dot::{Graph, Kind};
use fsm_core::{Error, InputId, Mealy, StateId};

use super::graph;

const SYNTAX: &str = include_str!("syntax.dot");

/// Checks the inputs and outputs of one edge with this label.
#[track_caller]
fn edge(label: &str, expected: &[(&str, &str)]) {
    let graph = graph(&format!("p -> p [label={label}]"));
    assert_eq!(graph.kind(), Kind::Mealy);
    let build = |builder: fsm_core::MealyBuilder, &(input, output)| {
        builder.transition("p", input, "p", output)
    };
    assert_eq!(
        graph.to_mealy(),
        expected.iter().fold(Mealy::builder("p"), build).build()
    );
}

#[test]
fn syntax() {
    let expected = Mealy::builder("shut")
        .transition("shut", "pull", "1", "créak")
        .transition("1", "pull", "wide open", "créak")
        .transition("1", "push", "shut", "bang")
        .transition("wide open", "push", "shut", "bang")
        .transition("shut", "knock", "ajar", "a & b / c")
        .transition("shut", "ring", "ajar", "a & b / c")
        .transition("ajar", "knock", "ajar", "a & b / c")
        .transition("ajar", "ring", "ajar", "a & b / c")
        .transition("ajar", "say \"hi\"", "shut", "x")
        .transition("ajar", "wait", "shut", "");
    let graph = Graph::parse(SYNTAX.trim_end().as_bytes()).unwrap();
    assert_eq!(graph.to_mealy(), expected.build());
}

#[test]
fn encodings_and_line_ends_read_the_same() {
    let expected = Graph::parse(SYNTAX.as_bytes()).unwrap().to_mealy().unwrap();
    for mark in ["", "\u{FEFF}"] {
        for end in ["\n", "\r\n", "\r"] {
            let text = mark.to_owned() + &SYNTAX.lines().collect::<Vec<_>>().join(end);
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
            for bytes in [
                text.clone().into_bytes(),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
            ] {
                let graph = Graph::parse(&bytes).unwrap();
                assert_eq!(graph.to_mealy().unwrap(), expected);
                let positions = [0, 1, 2, 3, 4].map(|state| graph.position(StateId::new(state)));
                assert_eq!(
                    positions,
                    [
                        Some((8, 5)),
                        Some((10, 15)),
                        Some((10, 24)),
                        Some((16, 11)),
                        None
                    ]
                );
            }
        }
    }
}

#[test]
fn the_start_is_the_first_rule_that_applies() {
    let edges = r#"z; a -> b -> c -> d [label="i/o"]"#;
    for (marks, expected) in [
        ("b [peripheries=2] c [color=red] __start0 -> d", "d"),
        ("b [peripheries=2] c [color=red]", "c"),
        ("b [peripheries=2] c [color=red] d [color=red]", "b"),
        ("b [peripheries=2]", "b"),
        ("c [color=red] c [color=blue]", "a"),
        ("", "a"),
    ] {
        let graph = graph(&format!("{edges} {marks}"));
        let machine = graph.to_mealy().unwrap();
        assert_eq!(Ok(machine.start()), machine.state(expected), "{marks}");
        assert_eq!(
            graph.with_start("z").unwrap().to_mealy().unwrap().start(),
            StateId::new(0)
        );
    }
    let dfa = graph("a -> b [label=i] b [peripheries=2]")
        .to_dfa()
        .unwrap();
    assert_eq!(dfa.shortest_accepted(), Some(vec![InputId::new(0)]));
    let unknown = graph("__start0 -> a").with_start("__start0").unwrap_err();
    assert_eq!(unknown, Error::UnknownState("__start0".into()));
}

#[test]
fn every_kind_numbers_states_alike() {
    let graph = graph(
        r#"node [label="n|o"] 7 [shape=doublecircle] "b" -> "7" [label="i/o"] __start0 -> 07 b"#,
    );
    let expected = fsm_core::Alphabet::new(["7", "b", "07"]).unwrap();
    assert_eq!(graph.to_mealy().unwrap().states(), &expected);
    assert_eq!(graph.to_moore().unwrap().states(), &expected);
    assert_eq!(graph.to_dfa().unwrap().states(), &expected);
    assert_eq!(graph.to_nfa().unwrap().states(), &expected);
}

#[test]
fn quoted_mealy_labels() {
    edge(r#""a/x""#, &[("a", "x")]);
    edge(r#""  a b   /x / y/z ""#, &[("a b", "x / y/z")]);
    edge(r#""a | b / x|y""#, &[("a | b", "x|y")]);
    edge(
        "\"a/x\\nb/y\\lc/z\n d/w\\n\"",
        &[("a", "x"), ("b", "y"), ("c", "z"), ("d", "w")],
    );
    edge(
        r#""HELLO/-\nHELLO+/\n3.2/A & B\n32/f(1,[2])\n/x""#,
        &[
            ("HELLO", "-"),
            ("HELLO+", ""),
            ("3.2", "A & B"),
            ("32", "f(1,[2])"),
            ("", "x"),
        ],
    );
    edge(
        r#""a&#47;b\/c / &lt;&#x41;&what;\\n\t""#,
        &[("a/b/c", r"<A&what;\n\t")],
    );
}

#[test]
fn html_mealy_labels() {
    edge("<a | b/c<br />x / y>", &[("a", "x / y"), ("b/c", "x / y")]);
    edge("<<b>a&#124;b</b><br/>>", &[("a|b", "")]);
    edge("<<i>a</i> / x>", &[("a", "x")]);
    edge(
        "<<TABLE BORDER=\"0\">\n<TR><TD>a/b</TD> <TD>/</TD> <TD>x &gt; y</TD></TR><!-- <td> -->
         <tr><td>c</td><td>&nbsp;/&nbsp;</td><td></td></tr></TABLE>>",
        &[("a/b", "x > y"), ("c", "")],
    );
}

#[test]
fn moore_nodes() {
    for (attributes, expected, guess) in [
        (r#"label="p|x""#, "x", Kind::Moore),
        (r#"label="{ p | x/y }""#, "x/y", Kind::Moore),
        (r#"label="p/q|x" shape=record"#, "x", Kind::Moore),
        (r#"label="p / x|y""#, "x|y", Kind::Moore),
        ("label=<p<br/>x>", "x", Kind::Moore),
        ("label=x", "x", Kind::Dfa),
        (r#"label="{x\|y}""#, "{x|y}", Kind::Dfa),
    ] {
        let graph = graph(&format!("p [{attributes}] p -> p [label=a]"));
        let outputs = graph.to_moore().unwrap().outputs().clone();
        assert_eq!(
            (outputs.name(0).unwrap(), graph.kind()),
            (expected.into(), guess)
        );
    }
}

#[test]
fn defaults_reach_later_nodes_of_their_own_subgraph() {
    let graph =
        graph("a { node [shape=doublecircle] a b { c } d [shape=box] } e  a -> e [label=0]");
    let dfa = graph.to_dfa().unwrap();
    let accepting = [0, 1, 2, 3, 4].map(|state| dfa.is_accepting(StateId::new(state)));
    assert_eq!(accepting, [false, true, true, false, false]);
}

#[test]
fn nfas_have_choices_epsilons_and_several_starts() {
    let graph = graph(
        r#"__start0 -> a __start1 -> b  a -> c [label="ε"] b -> {b c} [label="x\ny"] c [shape=doublecircle]"#,
    );
    assert_eq!(graph.kind(), Kind::Nfa);
    let nfa = graph.to_nfa().unwrap();
    assert_eq!(
        (
            nfa.starts().len(),
            nfa.inputs().len(),
            nfa.transitions().count()
        ),
        (2, 2, 5)
    );
    assert_eq!(nfa.accepts([]), Ok(true));
    assert_eq!(
        graph.with_start("b").unwrap().to_nfa().unwrap().accepts([]),
        Ok(false)
    );
}
