//! Random machines that mix every feature behave, in both macros, as an interpreter of their rows
//! does: in the order of all their code, in failures, in virtual time, and when a step is dropped.

mod chart;
mod generate;
mod interpreter;
mod source;
mod world;

use crate::scratch::Scratch;
use chart::{Chart, Features};

/// Each machine's number of states, how many in two have data, and a letter for each feature.
/// Past 32 and past 64 states, machines are emitted in other forms.
const MACHINES: [(usize, usize, &str); 16] = [
    (7, 0, "o"),
    (7, 1, "morn"),
    (7, 2, "e"),
    (7, 1, "ur"),
    (7, 0, "mt"),
    (7, 2, "an"),
    (8, 1, "aeoturn"),
    (8, 2, "maeotu"),
    (8, 1, "eotu"),
    (8, 2, "mturn"),
    (8, 0, "aotur"),
    (8, 1, "maeurn"),
    (8, 2, "atun"),
    (33, 1, "aeotu"),
    (65, 1, "maotun"),
    (65, 0, "r"),
];

fn features((size, data, letters): (usize, usize, &str)) -> Features {
    Features {
        size,
        data,
        is_moore: letters.contains('m'),
        is_async: letters.contains('a'),
        has_error: letters.contains('e'),
        has_observer: letters.contains('o'),
        has_timeouts: letters.contains('t'),
        has_automatic_rows: letters.contains('u'),
        rejects: letters.contains('r'),
        is_entered: letters.contains('n'),
    }
}

#[test]
#[ignore = "slow"]
fn machines_with_every_feature_agree_with_the_interpreter() {
    // Random rows often cannot fire, and the warning of that is a `deprecated` one.
    let mut program = String::from(
        r#"#![deny(warnings)] #![allow(deprecated)] #[path = "../world.rs"] mod world;"#,
    );
    let (mut main, mut expected) = (String::new(), Vec::<(String, String)>::new());
    for (seed, machine) in (0_u64..).zip(MACHINES) {
        let chart: Chart = generate::chart(seed, features(machine));
        let (driver, lines) = (
            source::driver(&chart, seed),
            interpreter::lines(&chart, seed),
        );
        for (front, machine) in source::machines(&chart).into_iter().enumerate() {
            let name: String = format!("m{seed}_{front}");
            program += &format!("mod {name} {{ use crate::world::*; {machine}\n{driver} }}\n");
            main += &format!("{name}::run();");
            expected.extend(lines.iter().map(|line| (name.clone(), line.clone())));
        }
    }
    let scratch = Scratch::new("applications-random");
    scratch.write("world.rs", include_str!("world.rs"));
    let printed: String = scratch.run(&format!("{program}fn main() {{ {main} }}"));
    assert_eq!(printed.lines().count(), expected.len());
    for (index, (line, (name, expected))) in printed.lines().zip(&expected).enumerate() {
        assert_eq!(line, expected, "line {index}, in {name}");
    }
    for outcome in [
        "None",
        "Some(None)",
        "Some(Some(Err(Failed",
        "Some(Some(Err(Rejected",
    ] {
        let count: usize = printed
            .lines()
            .filter(|line| line.starts_with(outcome))
            .count();
        assert!(count > 100, "only {count} calls end in {outcome}");
    }
}
