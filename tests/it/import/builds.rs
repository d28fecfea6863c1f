//! What shows only in a whole build: lints, encodings and rebuilding.

use super::{messages, with_models};
use crate::scratch::Scratch;

const LABELS: &[&str] = &[
    "",
    "-",
    "+",
    "_",
    "`",
    "[x]",
    "<b>",
    "3.2",
    "32",
    "fn",
    "self",
    "Self",
    "START",
    "S T A R T",
    "STATES",
    "Err",
    "Input",
    "Output",
    "Empty",
    "HELLO",
    "HELLO+",
    "A b",
    "a b",
    "AB",
    "{}",
    "\u{e9}",
    "e\u{301}",
    "\u{c5}",
    "\u{212b}",
    "\u{3b1}",
    "\u{b5}s",
    "a\u{202e}b",
    "\u{1f980}",
];

const STRICT: &str = r#"//! A crate.
#![forbid(unsafe_code, missing_docs, dead_code, non_ascii_idents)]
#![deny(warnings, unused_qualifications, unused_results, unreachable_pub, trivial_casts)]
#![deny(clippy::pedantic, clippy::nursery)]

/// Exported machines.
#[no_implicit_prelude]
pub mod public {
    ::minfsm::machine! {
        #[fsm(missing = reject)]
        pub mealy Odd = dot("odd.dot");
        #[fsm(missing = sink(Blown / Smoke))]
        pub moore Lamp = dot("lamp.dot");
        pub nfa EndsAb = dot("ends_ab.dot");
    }
}

minfsm::machine! {
    #[fsm(missing = stay(Idle))]
    mealy Unused = dot("odd.dot");
    #[fsm(missing = sink(Dead))]
    dfa Even = dot("even.dot");
}

fn main() {
    let mut odd = public::Odd::START;
    assert_eq!(public::Odd::STATES.len(), LABELS.len());
    for label in LABELS {
        let input: public::OddInput = label.parse().unwrap();
        let output = odd.step(input).unwrap();
        assert_eq!(input.to_string(), *label);
        assert_eq!(label.parse(), Ok(output));
        print!("{output};");
    }
}
"#;

#[test]
fn odd_labels_survive_and_draw_no_lint() {
    let scratch = with_models("import-strict");
    let edge = |(from, to)| format!("\"{from}\" -> \"{to}\" [label=\"{from}/{from}\"]\n");
    let edges: String = LABELS
        .iter()
        .zip(LABELS.iter().cycle().skip(1))
        .map(edge)
        .collect();
    scratch.write("odd.dot", format!("digraph {{\n{edges}}}"));
    let escaped = LABELS
        .iter()
        .map(|label| format!("\"{}\",", label.escape_default()));
    let main = format!(
        "{STRICT}const LABELS: &[&str] = &[{}];",
        String::from_iter(escaped)
    );
    assert_eq!(scratch.run(&main), LABELS.join(";") + ";");
    let output = scratch.cargo(&["clippy"], &main);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

#[test]
fn every_encoding_reads_the_same() {
    let scratch = Scratch::new("import-encodings");
    let text =
        "\u{feff}digraph {\r\n a -> b [label=\"x/\u{e9}\"]\r\n b -> a [label=\"x/y\"]\r\n}\r\n";
    let units = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    scratch.write("Marked.dot", text);
    scratch.write("Little.dot", units(u16::to_le_bytes));
    scratch.write("Big.dot", units(u16::to_be_bytes));
    let show = |name| {
        format!(
            "minfsm::machine! {{ mealy {name} = dot(\"{name}.dot\"); }}
             for output in {{ {name}::START }}.run([{name}Input::X; 2]) {{ print!(\"{{output}}\") }}"
        )
    };
    let main = format!(
        "fn main() {{ {} }}",
        ["Marked", "Little", "Big"].map(show).concat()
    );
    assert_eq!(scratch.run(&main), "\u{e9}y".repeat(3));
}

#[test]
fn editing_a_file_rebuilds_the_crate() {
    const MAIN: &str = r#"
        minfsm::machine! { mealy M = dot("own.dot") { equivalent dot("spec.dot"); } }
        fn main() { print!("{}", M::START.transition(MInput::X).1) }"#;
    let scratch = Scratch::new("import-edits");
    let model = |output: &str| format!("digraph {{ a -> a [label=\"x/{output}\"] }}");
    scratch.write("own.dot", model("one"));
    scratch.write("spec.dot", model("one"));
    assert_eq!(scratch.run(MAIN), "one");
    for (file, output, errors) in [
        ("spec.dot", "two", 1),
        ("own.dot", "two", 0),
        ("own.dot", "three", 1),
    ] {
        // Each edit is the only change since a build of the same sort.
        messages(&scratch, MAIN);
        scratch.write(file, model(output));
        assert_eq!(
            messages(&scratch, MAIN).len(),
            errors,
            "{file} gives {output}"
        );
    }
    scratch.write("spec.dot", model("three"));
    assert_eq!(scratch.run(MAIN), "three");
}

#[test]
#[ignore = "slow"]
fn without_the_feature_the_error_names_it() {
    const MAIN: &str = r#"
        minfsm::machine! { mealy Door = dot("door.dot"); }
        fn main() { print!("{}", Door::START.transition(DoorInput::Pull).1) }"#;
    let scratch = Scratch {
        default_features: false,
        ..with_models("import-off")
    };
    assert_eq!(
        messages(&scratch, MAIN),
        ["`dot(..)` needs the `dot` feature of minfsm"]
    );
}
