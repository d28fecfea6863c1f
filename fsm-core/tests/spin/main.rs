//! Systems in SPIN, with its reductions off: it counts the same configurations and deadlocks.
//!
//! `.ci/spin` installs the tools and runs this.

#[path = "../it/system/classics.rs"]
mod classics;
mod promela;
#[path = "../it/system/random.rs"]
mod random;
mod rules;
#[path = "../it/system/spec.rs"]
mod spec;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use classics::{alternating_bit, philosophers, pipeline, two_phase_commit};
use fsm_core::system::Outcome;
use spec::Spec;

const SEEDS: u64 = 160;
/// The most configurations of a system that is compared.
const LIMIT: usize = 100_000;
/// The channels of one model, of which SPIN allows 255 kinds.
const MOST_CHANNELS: usize = 200;

#[test]
fn random_systems() {
    let named = (0..SEEDS).map(|seed| (format!("seed {seed}"), random::system(seed)));
    let fits = |(_, spec): &(String, Spec)| spec.system().check(LIMIT).configurations() <= LIMIT;
    let cases: Vec<(String, Spec)> = named.filter(fits).collect();
    assert!(cases.len() as u64 > SEEDS * 9 / 10);
    compare("random", &cases);
}

#[test]
fn textbook_systems() {
    let mut cases: Vec<(String, Spec)> = vec![("pipeline".into(), pipeline(&[1, 2, 4]))];
    for size in 2..=4 {
        for flag in [false, true] {
            let name = |function: &str| format!("{function}({size}, {flag})");
            cases.push((name("alternating_bit"), alternating_bit(size, flag)));
            cases.push((name("philosophers"), philosophers(size, flag)));
            cases.push((name("two_phase_commit"), two_phase_commit(size, flag)));
        }
    }
    compare("textbook", &cases);
}

/// If a system differs, its model stays in the folder that the message names.
fn compare(title: &str, cases: &[(String, Spec)]) {
    let folder: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("spin-{title}"));
    fs::create_dir_all(&folder).unwrap();
    let mut rest: &[(String, Spec)] = cases;
    while !rest.is_empty() {
        let mut channels: usize = 0;
        let fitting = rest.iter().take_while(|(_, spec)| {
            channels += spec.links.len();
            channels <= MOST_CHANNELS
        });
        let specs: Vec<&Spec> = fitting.map(|(_, spec)| spec).collect();
        fs::write(folder.join("model.pml"), promela::model(&specs)).unwrap();
        // No optimization may drop or reset a variable, or merge statements.
        run(
            &folder,
            Command::new("spin").args(["-a", "-o1", "-o2", "-o3", "model.pml"]),
        );
        let flags = ["-O0", "-w", "-DNOREDUCE", "-DSAFETY", "-o", "pan", "pan.c"];
        run(&folder, Command::new("gcc").args(flags));
        for (number, (name, spec)) in rest[..specs.len()].iter().enumerate() {
            let outcome: Outcome = spec.system().check(LIMIT);
            let ours: [usize; 2] = [outcome.configurations(), outcome.deadlocks()];
            assert_eq!(
                ours,
                verify(&folder, number),
                "{name}, system{number} in {folder:?}"
            );
        }
        rest = &rest[specs.len()..];
    }
    fs::remove_dir_all(&folder).unwrap();
}

/// SPIN's count of one system's configurations, and of its deadlocks.
fn verify(folder: &Path, number: usize) -> [usize; 2] {
    let mut pan = Command::new(folder.join("pan"));
    // It goes on past errors, and leaves proper ends to the model.
    pan.args(["-c0", "-E", "-n", "-w17", &format!("-m{}", LIMIT + 10)]);
    let report: String = run(folder, pan.env("SYSTEM", number.to_string()));
    assert!(
        !report.contains("too small") && !report.contains("not completed"),
        "{report}"
    );
    let stored = report
        .split_once(" states, stored")
        .and_then(|it| it.0.split_whitespace().last());
    let errors = report
        .split_once("errors: ")
        .and_then(|it| it.1.split_whitespace().next());
    let [stored, errors]: [usize; 2] =
        [stored, errors].map(|it| it.and_then(|it| it.parse().ok()).expect(&report));
    [stored - 1, errors]
}

/// What a command prints. It must succeed.
fn run(folder: &Path, command: &mut Command) -> String {
    let output = command.current_dir(folder).output();
    let output: Output = output.unwrap_or_else(|it| panic!("{command:?}: {it}; run .ci/spin"));
    let text: String = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into();
    assert!(output.status.success(), "{command:?} failed:\n{text}");
    text
}
