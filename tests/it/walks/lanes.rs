//! The loops that run a long slice in lanes agree with `step`, whether or not their guesses are good.

use super::Kind::{self, Acceptor, Alike, Reject, Sink, Total};
use crate::scratch::Scratch;
use fastrand::Rng;

/// The part of each program that compares.
const CHECKS: &str = include_str!("long.rs");

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Random,
    /// Each class turns a ring, so runs never merge.
    Permutation,
    /// The same but for one cell, so they merge slowly.
    Leaky,
    /// Three random components in a row. The last class leads on to the next.
    Chain,
}
use Shape::{Chain, Leaky, Permutation, Random};

/// For each state, its rows. Class 0 goes round a component, and has no gaps.
fn rows(kind: Kind, shape: Shape, states: usize, classes: usize) -> Vec<String> {
    let mut rng: Rng = Rng::with_seed((states * 1000 + classes) as u64);
    let part: usize = if shape == Chain { states / 3 } else { states };
    let mut row = |state: usize, class: usize| {
        let first: usize = state - state % part;
        let is_last: bool = class + 1 == classes;
        let target: usize = match shape {
            _ if class == 0 => first + (state + 1) % part,
            Leaky if (state, class) == (1, 1) => 3,
            Permutation | Leaky => (state + class * class + 1) % states,
            Chain if is_last && state + part < states => state + part,
            _ if kind == Alike => (state * (1 + class % 3) + 1) % states,
            Random | Chain => first + rng.usize(..part),
        };
        let has_gaps: bool = !matches!(kind, Total | Alike) && class > 0 && !is_last;
        let output: usize = if state == 0 { class } else { rng.usize(..4) };
        let last: usize = if is_last { 255 } else { class };
        match kind {
            _ if has_gaps && (state + class) % 3 == 0 => String::new(),
            Acceptor => format!("{class}..={last} => S{target}, "),
            _ => format!("{class}..={last} => S{target} / {output}, "),
        }
    };
    let block = |state: usize| (0..classes).map(|class| row(state, class)).collect();
    (0..states).map(block).collect()
}

fn declared(kind: Kind, rows: &[String]) -> String {
    let accepting: String = (2..rows.len())
        .step_by(2)
        .map(|s| format!(", S{s}"))
        .collect();
    let head: String = match kind {
        Total | Alike => "#[fsm(keep)] mealy M { output u8;".to_owned(),
        Reject => "#[fsm(keep, missing = reject)] mealy M { output u8;".to_owned(),
        Sink => "#[fsm(keep, missing = sink(Dead / 9))] mealy M { output u8;".to_owned(),
        Acceptor => format!("#[fsm(keep, missing = sink(Dead))] dfa M {{ accept S0{accepting};"),
    };
    let block = |(state, rows): (usize, &String)| format!("S{state} {{ {rows} }}\n");
    let blocks: String = rows.iter().enumerate().map(block).collect();
    format!("minfsm::machine! {{ {head} input u8; start S0;\n{blocks} }} }}")
}

/// Only for machines that are total, or that reject.
fn derived(kind: Kind, rows: &[String]) -> String {
    let missing: &str = if kind == Reject {
        ", missing = reject"
    } else {
        ""
    };
    let variant = |(state, rows): (usize, &String)| format!("#[on({rows})] S{state},\n");
    let variants: String = rows.iter().enumerate().map(variant).collect();
    format!(
        "#[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
        #[fsm(input = u8, output = u8{missing})]
        enum M {{ #[fsm(start)] {variants} }}"
    )
}

fn agree(name: &str, write: fn(Kind, &[String]) -> String, cases: &[(Kind, Shape, usize, usize)]) {
    let block = |&(kind, shape, states, classes): &(Kind, Shape, usize, usize)| {
        let checks: &str = match kind {
            Total | Alike => "case.pairs(Some, |o| !o);",
            Reject => "case.pairs(Result::ok, |o| !o); case.inputs();",
            Sink => "case.pairs(Some, |o| !o); case.inputs();",
            Acceptor => "case.inputs(); case.accepts(M::accepts, |m| m.is_accepting());",
        };
        let allows: &str = match kind {
            Total | Alike => "|_, _| true",
            Reject => "|m, i| m.transition(i).1.is_ok()",
            Sink | Acceptor => "|m, i| m.transition(i).0 != M::Dead",
        };
        // The second stream repeats itself, so that runs may stay apart on it.
        format!(
            "{{ {}
            let random = draws({classes} - 1, LONGEST);
            let cycle = random[..7].iter().copied().cycle().take(LONGEST).collect();
            for (inputs, turns) in [(random, [1000, 12_000]), (cycle, [7000, 50_000])] {{
                let case = Case::<M>::new({classes}, {allows}, inputs, &turns);
                case.feed(); {checks}
            }}
            println!(\"agrees\"); }}\n",
            write(kind, &rows(kind, shape, states, classes))
        )
    };
    let blocks: String = cases.iter().map(block).collect();
    let printed: String = Scratch::new(name).run(&format!("{CHECKS}\nfn main() {{\n{blocks}}}"));
    assert_eq!(printed, "agrees\n".repeat(cases.len()));
}

/// Strides, strides with each distinct row once, the table of `step`, and that table as numbers.
#[test]
#[ignore = "slow"]
fn lanes_of_each_form_agree_with_step() {
    let cases = [
        (Total, Random, 12, 5),
        (Total, Random, 17, 5),
        (Alike, Random, 57, 12),
        (Total, Random, 257, 4),
        (Total, Random, 300, 56),
        (Reject, Random, 23, 5),
        (Reject, Random, 23, 8),
        (Reject, Random, 129, 128),
        (Sink, Random, 127, 5),
        (Acceptor, Random, 128, 5),
    ];
    agree("lanes-forms", declared, &cases);
}

#[test]
#[ignore = "slow"]
fn lanes_agree_with_step_however_runs_merge() {
    let cases = [
        (Total, Permutation, 23, 4),
        (Total, Leaky, 19, 4),
        (Total, Chain, 60, 8),
        (Reject, Chain, 60, 8),
        (Sink, Chain, 300, 5),
        (Acceptor, Chain, 30, 9),
        (Acceptor, Permutation, 23, 9),
    ];
    agree("lanes-shapes", declared, &cases);
}

#[test]
#[ignore = "slow"]
fn lanes_of_a_derive_agree_with_step() {
    let cases = [(Total, Random, 300, 56), (Reject, Chain, 30, 9)];
    agree("lanes-derived", derived, &cases);
}

#[test]
fn lanes_take_any_kind_of_input_and_run_in_a_const() {
    let blocks = |patterns: [&str; 3]| -> String {
        let mut rng: Rng = Rng::with_seed(1);
        let block = |state: usize| {
            let (next, one, other) = ((state + 1) % 23, rng.usize(..23), rng.usize(..23));
            let (first, second) = (patterns[state % 2], patterns[1 - state % 2]);
            format!(
                "S{state} {{ {first} => S{next} / 0, {second} => S{one} / 1, {} => S{other} / 2 }}\n",
                patterns[2]
            )
        };
        (0..23).map(block).collect()
    };
    let check = |head: &str, patterns: [&str; 3], values: &str| {
        format!(
            "{{ minfsm::machine! {{ #[fsm(keep)] mealy {head} output u8; start S0; {} }} }}
            let values = {values};
            let inputs: Vec<_> = draws(3, FAULTY).iter().map(|&it| values[it as usize]).collect();
            for len in FAULTY - 8..FAULTY {{
                let (mut fed, mut stepped) = (M::START, M::START);
                fed.feed(&inputs[..len]);
                inputs[..len].iter().for_each(|&input| {{ stepped.step(input); }});
                assert_eq!(fed, stepped);
            }} }}\n",
            blocks(patterns)
        )
    };
    let checks: [String; 3] = [
        check(
            "M { input &Event<u8>;",
            ["One", "Two", "_"],
            "[&Event::One, &Event::Two, &Event::Other(1_u8)]",
        ),
        check(
            "M<T> { input Event<T>;",
            ["One", "Two", "_"],
            "[Event::One, Event::Two, Event::Other('x')]",
        ),
        check(
            "M { input Plain;",
            ["One", "ALIAS", "_"],
            "[Plain::One, Plain::Two, Plain::Other]",
        ),
    ];
    let main: String = format!(
        r#"{CHECKS}
        #[derive(Clone, Copy, PartialEq)]
        enum Event<T> {{ One, Two, Other(T) }}
        #[derive(Clone, Copy, PartialEq)]
        enum Plain {{ One, Two, Other }}
        impl Plain {{ const ALIAS: Self = Self::One; }}
        minfsm::machine! {{ dfa Times = regex("(?:[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}T[0-2][0-9]:[0-5][0-9]:[0-5][0-9];)*"); }}
        const TEXT: [u8; 900_000] = {{
            let (mut text, mut at) = ([0; 900_000], 0);
            while at < 900_000 {{ text[at] = b"2024-01-31T23:59:00;"[at % 20]; at += 1; }}
            text
        }};
        const _: () = assert!(Times::accepts(&TEXT));
        const _: () = assert!(!Times::accepts(&{{ let mut text = TEXT; text[7000] = b'x'; text }}));
        fn main() {{ {} }}"#,
        checks.concat()
    );
    Scratch::new("lanes-inputs").run(&main);
}
