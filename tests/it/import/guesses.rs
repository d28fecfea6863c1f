//! Files that leave something open: the warnings, the options, and proofs on a guessed start.

use super::messages;
use crate::scratch::Scratch;

fn with_files(name: &str) -> Scratch<'_> {
    let scratch = Scratch::new(name);
    for (file, body) in [
        // The guess is `End`. `Top` and `Pit` are stranded.
        (
            "red.dot",
            r#"End [color=red] End -> End [label="go/ok"] Top -> Pit [label="go/fail"] Pit -> Pit [label="go/ok"]"#,
        ),
        (
            "twin.dot",
            r#"End [color=red] Top -> End -> End [label="go/ok"]"#,
        ),
        (
            "all.dot",
            "p -> p [label=a] q -> p [label=a] p [shape=doublecircle]",
        ),
        (
            "list.dot",
            r#"i [shape=point] i -> p p -> q [label="a, λ"] q [shape=doublecircle]"#,
        ),
    ] {
        scratch.write(file, format!("digraph {{ {body} }}"));
    }
    scratch
}

fn program(machines: &[&str]) -> String {
    let call = |source: &&str| format!("minfsm::machine! {{ {source} }}\n");
    machines.iter().map(call).collect::<String>() + "fn main() {}"
}

#[test]
fn a_proof_that_rests_on_the_guess_asks_for_the_start() {
    let scratch: Scratch = with_files("import-guess-refused");
    for source in [
        r#"mealy M = dot("red.dot") { never fails = .. [_ / "fail"]; }"#,
        r#"mealy M = dot("red.dot") { always_reaches End; }"#,
        r#"mealy M = dot("red.dot") { equivalent dot("twin.dot", start = "End"); }"#,
        r#"mealy M = dot("twin.dot", start = "End") { equivalent dot("red.dot"); }"#,
        r#"mealy E = dot("red.dot"); mealy M = dot("red.dot", start = "End") { equivalent E; }"#,
        r#"nfa M = dot("all.dot") { equivalent dot("all.dot", start = "p"); }"#,
        r#"dfa E = dot("all.dot"); dfa F = !E; dfa M = !F { equivalent dot("all.dot", start = "p"); }"#,
        r#"dfa E = dot("all.dot"); dfa M = dot("all.dot", start = "p") { equivalent E & E; }"#,
    ] {
        let found: Vec<String> = messages(
            &scratch,
            &format!("#![allow(deprecated)]\n{}", program(&[source])),
        );
        let asks = |message: &String| {
            message.starts_with("this proof rests on a guess") && message.contains("start = ")
        };
        assert!(found.iter().any(asks), "{source}: {found:?}");
    }
}

#[test]
fn warnings_reach_the_user_and_options_settle_them() {
    let scratch: Scratch = with_files("import-guess-warned");
    let open: String = program(&[
        r#"pub mealy A = dot("twin.dot") { never p = .. ![_ / "ok"]; always_reaches End; }"#,
        r#"pub mealy B = dot("twin.dot", start = "Top") { equivalent dot("twin.dot"); }"#,
        r#"pub nfa C = dot("list.dot");"#,
        r#"pub nfa D = dot("list.dot", separator = ",");"#,
        r#"pub nfa E = dot("list.dot", epsilon = "λ", separator = ",");"#,
    ])
    .replace(
        "fn main() {}",
        "fn main() { assert!(E::accepts(&[]) && E::accepts(&[EInput::A]) && !D::accepts(&[])); }",
    );
    let output = scratch.cargo(&["run", "--message-format=short"], &open);
    let text: String = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{text}");
    let counts: [usize; 3] = ["guessed_start", "label_like_list", "label_like_epsilon"]
        .map(|name| text.matches(name).count());
    assert_eq!(counts, [2, 1, 1], "{text}");
}

#[test]
fn mistakes_in_the_options_and_errors_that_a_warning_explains() {
    let scratch: Scratch = with_files("import-guess-mistakes");
    for (options, expected) in [
        (r#", seperator = ",""#, "`separator`"),
        (", separator = ','", "expected a string literal"),
        (r#", start = "p", start = "q""#, "`start` is given twice"),
        (r#", separator = ",", epsilon = "λ""#, "looks like an NFA"),
    ] {
        let source: String = format!("dfa M = dot(\"list.dot\"{options});");
        let found: Vec<String> = messages(&scratch, &program(&[&source]));
        assert!(
            found.iter().any(|message| message.contains(expected)),
            "{source}: {found:?}"
        );
    }
    let gap: String = program(&[r#"dfa M = dot("list.dot");"#]);
    let text: String = String::from_utf8(scratch.cargo(&["check"], &gap).stderr).unwrap();
    assert!(
        text.contains("has no transition") && text.contains("label_like_list"),
        "{text}"
    );
}
