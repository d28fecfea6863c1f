//! Files that are refused, and what is said of them.

use std::fmt::Debug;

use fsm_core::Error;
use fsm_core::dot::Graph;

use super::{graph, wrap};

#[track_caller]
fn check(result: Result<impl Debug, Error>, place: (usize, usize), part: &str) {
    match result {
        Err(Error::Dot {
            line,
            column,
            message,
        }) => {
            assert!(
                (line, column) == place && message.contains(part),
                "{line}:{column}: {message}"
            );
        }
        other => panic!("{other:?}"),
    }
}

fn names(prefix: &str, count: usize, separator: &str) -> String {
    (0..count)
        .map(|n| format!("{prefix}{n}"))
        .collect::<Vec<_>>()
        .join(separator)
}

#[test]
fn syntax() {
    check(Graph::parse(b""), (1, 1), "expected `digraph`");
    check(Graph::parse(b"graph { a }"), (1, 1), "found `graph`");
    for (body, place, part) in [
        ("é -> ;", (2, 6), "expected a node"),
        ("a -- b", (2, 3), "write `->`"),
        ("a [label=\"x]", (2, 10), "no closing `\"`"),
        ("a [label=<<b>x]", (2, 10), "no closing `>`"),
        ("a /* b", (2, 3), "no closing `*/`"),
        ("a [label=i/o]", (2, 11), "needs double quotes"),
        ("a [label=“x”]", (2, 10), "U+201C"),
        ("a\u{A0}-> b", (2, 2), "U+00A0"),
        ("a [bold]", (2, 8), "expected `=`"),
        ("node -> a", (2, 6), "needs quotes"),
        ("{ a", (3, 2), "the `{` of line 1"),
        ("} digraph {", (2, 3), "its one graph"),
        ("a -> __start0", (2, 3), "not a state"),
        (
            "subgraph s {a} subgraph s {} -> b",
            (2, 30),
            "opened before",
        ),
    ] {
        check(Graph::parse(wrap(body).as_bytes()), place, part);
    }
}

#[test]
fn encodings() {
    check(
        Graph::parse(b"digraph {\r\n caf\xE9 }"),
        (2, 5),
        "legacy code page",
    );
    check(Graph::parse(b"\xFF\xFE\0\0d\0\0\0"), (1, 1), "UTF-32");
    check(
        Graph::parse(b"\xFF\xFEd\0i"),
        (1, 2),
        "ends within a character",
    );
    check(Graph::parse(b"d\0\0\xD8i\0"), (1, 2), "surrogate");
    check(Graph::parse(b"digraph\0"), (1, 8), "NUL");
}

#[test]
fn machines() {
    let twice = "a -> b [label=\"i/o\"]\na -> b [label=\"i / o\"]\n";
    assert_eq!(graph(twice).to_mealy().unwrap().state_count(), 2);
    for other in ["a -> a [label=\"i/o\"]", "a -> b [label=\"i/p\"]"] {
        let part = "state `a` has two transitions on `i`: this one, and the one on line 2";
        check(graph(&format!("{twice}{other}")).to_mealy(), (4, 3), part);
    }
    check(
        graph(&format!("{twice}b -> a [label=j]")).to_mealy(),
        (4, 3),
        "`j` is not of the form",
    );
    check(
        graph("init -> a").to_dfa(),
        (2, 6),
        "rename `init` to `__start0`",
    );
    check(graph("").to_nfa(), (1, 1), "no states");
    check(graph(" a").to_mealy(), (2, 2), "no state is the start");
    check(
        graph("__start0 -> a\n__start0 -> b").to_dfa(),
        (3, 10),
        "both `a` and `b`",
    );
}

#[test]
fn the_wrong_kind_names_the_likely_one() {
    let mealy = graph(r#"a -> b [label="i/o"]"#);
    check(
        mealy.to_moore(),
        (2, 3),
        "looks like a Mealy machine, not a Moore machine",
    );
    check(mealy.to_dfa(), (2, 3), "looks like a Mealy machine");
    check(mealy.to_nfa(), (2, 3), "looks like a Mealy machine");
    let moore = graph(r#"a -> a [label=i] a [label="a|o"]"#);
    check(moore.to_mealy(), (2, 3), "looks like a Moore machine");
    check(moore.to_dfa(), (2, 1), "looks like a Moore machine");
    let dfa = graph("a -> b [label=i]");
    check(dfa.to_mealy(), (2, 3), "looks like a DFA");
    check(dfa.to_moore(), (2, 1), "looks like a DFA");
    check(
        graph("a -> {a b} [label=i]").to_dfa(),
        (2, 3),
        "looks like an NFA",
    );
    check(
        graph("a -> b [label=ε]").to_dfa(),
        (2, 3),
        "looks like an NFA",
    );
}

#[test]
fn limits() {
    let nested =
        |depth| Graph::parse(wrap(&("{".repeat(depth) + "a" + &"}".repeat(depth))).as_bytes());
    assert_eq!(
        nested(64).unwrap().position(fsm_core::StateId::new(0)),
        Some((2, 65))
    );
    check(nested(100_000), (2, 65), "limit of 64 levels");

    let many = names("s", 4097, " ");
    let product = wrap(&format!("{{{many}}}\n-> {{{many}}}"));
    check(
        Graph::parse(product.as_bytes()),
        (3, 1),
        "limit of 4194304 transitions",
    );
    let label = names("i", 4097, "\\n");
    let lines = graph(&format!("a\n-> {{{many}}} [label=\"{label}\"]"));
    check(lines.to_nfa(), (3, 1), "limit of 4194304 transitions");
    let sparse = graph(&format!(
        "{}\ns0 -> s0 [label=\"{label}\"]",
        names("s", 4097, "\n")
    ));
    check(sparse.to_dfa(), (4097, 1), "4097 states times 4097 inputs");
}

#[test]
fn files_that_are_missing_or_too_large() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join(format!("{}.dot", std::process::id()));
    std::fs::File::create(&path)
        .unwrap()
        .set_len((64 << 20) + 1)
        .unwrap();
    let large = Graph::read(&path);
    std::fs::remove_file(&path).unwrap();
    assert!(large.unwrap_err().to_string().contains("limit of 64 MB"));
    assert!(matches!(Graph::read(&path), Err(Error::Unreadable(_))));
}
