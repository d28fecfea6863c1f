//! Every form of the bulk loops agrees with `step`, on machines at the edges of that form.

mod lanes;
mod plan;

use crate::scratch::Scratch;
use fastrand::Rng;

/// The part of each program that compares.
const CHECKS: &str = include_str!("checks.rs");

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Total,
    /// Total, with classes that differ in their outputs but make only three kinds of move.
    Alike,
    /// Its scan has a state more than the machine, for rejections to lead to.
    Reject,
    Sink,
    Acceptor,
}
use Kind::{Acceptor, Alike, Reject, Sink, Total};

/// A random machine over bytes with just so many states, any sink included, and input classes.
fn machine(kind: Kind, states: usize, classes: usize) -> String {
    let mut rng = Rng::with_seed((states * 1000 + classes) as u64);
    let live = states - usize::from(matches!(kind, Sink | Acceptor));
    let block = |state: usize| {
        let rows = (0..classes).filter_map(|class| {
            // Class 0 goes round all states. The others each get a gap, where the kind has gaps.
            let is_gap =
                !matches!(kind, Total | Alike) && class > 0 && (state + class) % live.min(5) == 0;
            let (target, output) = match class {
                0 => ((state + 1) % live, 0),
                _ => (
                    rng.usize(..live),
                    if state == 0 { class } else { rng.usize(..4) },
                ),
            };
            let target = if kind == Alike {
                (state * (1 + class % 3) + 1) % live
            } else {
                target
            };
            let last = if class + 1 == classes { 255 } else { class };
            (!is_gap).then(|| match kind {
                Acceptor => format!("{class}..={last} => S{target}, "),
                _ => format!("{class}..={last} => S{target} / {output}, "),
            })
        });
        format!("S{state} {{ {} }}\n", rows.collect::<String>())
    };
    let blocks: String = (0..live).map(block).collect();
    let accepting: Vec<_> = (0..live).step_by(2).map(|s| format!("S{s}")).collect();
    let head = match kind {
        Total | Alike => "#[fsm(keep)] mealy M { output u8;".to_owned(),
        Reject => "#[fsm(keep, missing = reject)] mealy M { output u8;".to_owned(),
        Sink => "#[fsm(keep, missing = sink(Dead / 9))] mealy M { output u8;".to_owned(),
        Acceptor => format!(
            "#[fsm(keep, missing = sink(Dead))] dfa M {{ accept {};",
            accepting.join(", ")
        ),
    };
    format!("minfsm::machine! {{ {head} input u8; start S0;\n{blocks} }} }}")
}

fn agree(name: &str, cases: &[(Kind, usize, usize)]) {
    let block = |&(kind, states, classes): &(Kind, usize, usize)| {
        let checks = match kind {
            Total | Alike => "case.pairs(Some, |o| !o);",
            Reject => "case.pairs(Result::ok, |o| !o); case.inputs();",
            Sink => "case.pairs(Some, |o| !o); case.inputs();",
            Acceptor => "case.inputs(); case.accepts(M::accepts, |m| m.is_accepting());",
        };
        let allows = match kind {
            Total | Alike => "|_, _| true",
            Reject => "|m, i| m.transition(i).1.is_ok()",
            Sink | Acceptor => "|m, i| m.transition(i).0 != M::Dead",
        };
        format!(
            "{{ {}
            assert_eq!(M::STATES.len(), {states});
            let case = Case::<M>::new({classes}, {allows});
            case.feed_and_run(); {checks}
            println!(\"agrees\"); }}\n",
            machine(kind, states, classes)
        )
    };
    let blocks: String = cases.iter().map(block).collect();
    let printed = Scratch::new(name).run(&format!("{CHECKS}\nfn main() {{\n{blocks}}}"));
    assert_eq!(printed, "agrees\n".repeat(cases.len()));
}

#[test]
fn shifts_agree_with_step() {
    let cases = [
        (Total, 1, 1),
        (Total, 2, 3),
        (Total, 4, 32),
        (Total, 8, 8),
        (Total, 10, 1),
        (Total, 10, 200),
        (Reject, 9, 4),
        (Sink, 10, 4),
        (Acceptor, 10, 7),
    ];
    agree("walk-shifts", &cases);
}

/// Strides of 4, 3, 2 and 1 end at 5, 10, 32 and any number of classes.
#[test]
fn nibbles_agree_with_step() {
    let cases = [
        (Total, 11, 1),
        (Total, 16, 5),
        (Total, 16, 10),
        (Total, 11, 32),
        (Total, 16, 33),
        (Reject, 10, 5),
        (Reject, 15, 6),
        (Reject, 15, 11),
        (Reject, 10, 33),
        (Sink, 16, 6),
        (Acceptor, 11, 3),
        (Acceptor, 16, 11),
    ];
    agree("walk-nibbles", &cases);
}

/// At 17 states, strides of 4, 3 and 2 end at 6, 12 and 42 classes; at 256, at 3, 4 and 10.
#[test]
fn bytes_agree_with_step() {
    let cases = [
        (Total, 17, 1),
        (Total, 17, 12),
        (Total, 17, 42),
        (Total, 255, 3),
        (Total, 256, 10),
        (Reject, 16, 6),
        (Reject, 16, 13),
        (Reject, 255, 4),
        (Sink, 256, 4),
        (Acceptor, 17, 7),
        (Acceptor, 256, 3),
    ];
    agree("walk-bytes", &cases);
}

#[test]
fn bytes_with_each_distinct_row_once_agree_with_step() {
    agree(
        "walk-distinct",
        &[(Alike, 17, 64), (Alike, 57, 12), (Alike, 256, 16)],
    );
}

#[test]
fn the_shared_table_agrees_with_step() {
    let cases = [
        (Total, 17, 43),
        (Total, 257, 1),
        (Reject, 16, 43),
        (Reject, 256, 2),
        (Sink, 257, 3),
        (Acceptor, 257, 2),
    ];
    agree("walk-shared", &cases);
}
