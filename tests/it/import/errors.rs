//! Each fault of an import gets one error. trybuild's crates have no stable path to a file.

use super::{messages, with_models};

/// Machines, each with the message that it must get.
const CASES: &[(&str, &str)] = &[
    (
        r#"pub mealy Absent = dot("absent.dot") { never p = ["a" / X]; equivalent dot("door.dot"); }
        mealy After { input AbsentInput; output AbsentOutput; start A; A { Go => A / Went } }"#,
        "there is no file `absent.dot`\n\
         the path is relative to the folder of this crate's Cargo.toml",
    ),
    (
        r#"mealy Syntax = dot("syntax.dot");"#,
        "syntax.dot:2:8: expected a node after `->`, found `[`",
    ),
    (
        r#"mealy Twice = dot("twice.dot");"#,
        "twice.dot:3:5: state `a` has two transitions on `x`: this one, and the one on line 2",
    ),
    (
        r#"dfa NotDfa = dot("ends_ab.dot");"#,
        "ends_ab.dot:6:9: state `any` has two transitions on `a`: this one, and the one on line 4; \
         the file looks like an NFA, not a DFA",
    ),
    (
        r#"mealy NotMealy = dot("even.dot");"#,
        "even.dot:4:10: the label `0` is not of the form `input / output`; \
         the file looks like a DFA, not a Mealy machine",
    ),
    (
        r#"moore NotMoore = dot("door.dot");"#,
        "door.dot:3:10: the edges have outputs; \
         the file looks like a Mealy machine, not a Moore machine",
    ),
    (
        r#"nfa NotNfa = dot("door.dot");"#,
        "door.dot:3:10: the edges have outputs and no node is a `doublecircle`; \
         the file looks like a Mealy machine, not an NFA",
    ),
    (
        r#"transducer Words = dot("door.dot");"#,
        "a file holds a `mealy`, `moore`, `dfa` or `nfa` machine, not a `transducer`",
    ),
    (
        r#"mealy NoStart = dot("door.dot", start = "opne");"#,
        "door.dot: the machine has no state `opne`",
    ),
    (
        r#"mealy Gaps = dot("partial.dot");"#,
        "partial.dot:2:5: state `S0` has no transition on `B`\n\
         it is the start state\n\
         3 states have gaps: add edges to the file, or `#[fsm(missing = ..)]`",
    ),
    (
        r#"dfa Gap = dot("even.dot");"#,
        "even.dot:4:13: state `Odd` has no transition on `I1`\n\
         it is reached by: I0\n\
         add edges to the file, or `#[fsm(missing = sink(Dead))]` to refuse such input",
    ),
    (
        r#"mealy NoSpec = dot("door.dot") { equivalent dot("spec.dot"); }"#,
        "there is no file `spec.dot`\n\
         the path is relative to the folder of this crate's Cargo.toml",
    ),
    (
        r#"mealy Deaf { input enum Move { Pull } output enum Sound { Creak, Minus } start A;
            A { Pull => B / Creak } B { Pull => B / Minus } equivalent dot("door.dot"); }"#,
        "`Deaf` is not equivalent to `door.dot`\n\
         the shortest input that tells them apart: Push\n\
         `Deaf` has no transition\n\
         `door.dot` gives `Minus`",
    ),
    (
        r#"mealy Wide { input u8; output u8; start Low; Low { 1 => High / 10, _ => self / 0 }
            High { 0 => Low / 7, _ => self / 0 } equivalent dot("counter.dot"); }"#,
        "`Wide` is not equivalent to `counter.dot`\n\
         the shortest input that tells them apart: 2\n\
         `Wide` gives `0`\n\
         `counter.dot` has no transition",
    ),
    (
        r#"#[fsm(missing = reject)] mealy Code { input u8; output u8; start Low;
            Low { 0 => self / 48, 1 => High / 10 } High { 0 => Low / 7, 1 => self / 0 }
            equivalent dot("counter.dot"); }"#,
        "`Code` is not equivalent to `counter.dot`\n\
         the shortest input that tells them apart: 0\n\
         `Code` gives `48`\n\
         `counter.dot` gives `O0`",
    ),
    (
        r#"mealy Twins { input enum One { X } output enum Two { AB } start A;
            A { X => A / AB } equivalent dot("twins.dot"); }"#,
        "`Twins` is not equivalent to `twins.dot`\n\
         the shortest input that tells them apart: X, X\n\
         `Twins` gives `AB`\n\
         `twins.dot` gives `Ab`",
    ),
];

const USES: &str = r#"
    fn rest(absent: &mut Absent) -> AbsentOutput { absent.step(AbsentInput::Rest) }
    fn generic<M: minfsm::Machine>(_: M) {}
    fn main() {
        let mut absent = Absent::START;
        let input: AbsentInput = "a".parse().unwrap();
        println!("{} {input} {:?}", absent.step(input), absent == Absent::S0);
        match rest(&mut absent) { AbsentOutput::X => generic(absent), _ => {} }
        let _ = NotDfa::accepts(&[NotDfaInput::A]);
        let _: GapsOutput = Gaps::S0.transition(GapsInput::A).1;
    }"#;

#[test]
fn each_fault_gets_its_message_and_no_other() {
    let scratch = with_models("import-errors");
    scratch.write("syntax.dot", "digraph {\n  a -> [label=\"x/y\"]\n}");
    scratch.write(
        "twice.dot",
        "digraph {\n  a -> a [label=\"x/y\"]\n  a -> b [label=\"x/y\"]\n}",
    );
    scratch.write(
        "twins.dot",
        r#"digraph { a -> b [label="x/A b"] b -> a [label="x/AB"] }"#,
    );
    let call = |(source, _): &(&str, &str)| format!("minfsm::machine! {{ {source} }}\n");
    let main = CASES.iter().map(call).collect::<String>() + USES;
    let mut found = messages(&scratch, &main);
    let mut expected: Vec<&str> = CASES.iter().map(|&(_, message)| message).collect();
    found.sort();
    expected.sort_unstable();
    assert_eq!(found, expected);
}
