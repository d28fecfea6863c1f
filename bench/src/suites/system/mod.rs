//! The search of a system, beside SPIN's compiled verifier and Stateright on one thread.
//!
//! Each search is a process of its own, and all must count the same configurations. They look for
//! deadlocks alone, and find none.

mod in_macro;
mod spin;
mod stateright;

// The tests' systems, of which the benchmarks use only some.
#[allow(dead_code)]
#[path = "../../../../fsm-core/tests/it/system/classics.rs"]
mod classics;
#[path = "../../../../fsm-core/tests/spin/rules.rs"]
mod rules;
#[path = "../../../../fsm-core/tests/it/system/spec.rs"]
mod spec;

use std::env;
use std::process::Command;

use super::build::judge;
use crate::harness::{Result, note_race};
use crate::usage::{Usage, compare_memory};
pub use in_macro::suite as build_suite;
use spec::Spec;

const TARGET: f64 = 2.0;

/// A system to search.
struct Case {
    name: &'static str,
    make: fn() -> Spec,
    configurations: usize,
    /// Just enough for the stack of SPIN's depth-first search.
    depth: usize,
}

const CASES: [Case; 3] = [
    Case {
        name: "seven philosophers",
        make: || classics::philosophers(7, true),
        configurations: 1_058_740,
        depth: 800_000,
    },
    Case {
        name: "a lossy pipeline",
        make: lossy_pipeline,
        configurations: 31 * 31 * 31 * 7 * 7,
        depth: 710_000,
    },
    Case {
        name: "two-phase commit of seven",
        make: || classics::two_phase_commit(7, false),
        configurations: 4_037_679,
        depth: 100,
    },
];

type Checker = (&'static str, fn(&Spec) -> Option<usize>);
const CHECKERS: [Checker; 2] = [("fsm-core", count), ("Stateright", stateright::count)];

/// Names a checker and a case, for a process that is to run that search and do nothing else.
const ALONE: &str = "MINFSM_BENCH_SYSTEM_ALONE";

pub fn suite() -> Result {
    match env::var(ALONE) {
        Ok(job) => serve_as_child(&job),
        Err(_) => CASES.iter().try_for_each(race),
    }
}

fn lossy_pipeline() -> Spec {
    let mut spec: Spec = classics::pipeline(&[4, 4, 4, 2, 2]);
    spec.links.iter_mut().for_each(|it| it.is_lossy = true);
    spec
}

fn without_properties(mut spec: Spec) -> Spec {
    spec.nevers.clear();
    spec.goals.clear();
    spec
}

/// The configurations, unless there is a fault.
fn count(spec: &Spec) -> Option<usize> {
    let outcome = spec.system().check(usize::MAX);
    outcome
        .faults()
        .is_empty()
        .then(|| outcome.configurations())
}

fn serve_as_child(job: &str) -> Result {
    let (checker, case) = job.split_once(": ").unwrap_or_default();
    let checker: Option<&Checker> = CHECKERS.iter().find(|it| it.0 == checker);
    let case: Option<&Case> = CASES.iter().find(|it| it.name == case);
    let ((_, search), case) = checker.zip(case).ok_or(format!("no job `{job}`"))?;
    match search(&without_properties((case.make)())) {
        Some(found) if found == case.configurations => Ok(()),
        found => Err(format!("{job}: {found:?}, not {}", case.configurations)),
    }
}

/// Processor time, if that is known.
fn seconds(usage: Usage) -> f64 {
    usage.cpu.unwrap_or(usage.wall.as_secs_f64())
}

fn race(case: &Case) -> Result {
    let (name, configurations) = (case.name, case.configurations);
    let title: String = format!("search {name}, {configurations} configurations");
    note_race(&title);
    println!("\n{title}");
    let this = env::current_exe().map_err(|error| error.to_string())?;
    let alone = |(checker, _): Checker| -> Result<Usage> {
        let job: String = format!("{checker}: {name}");
        let usage = Usage::of(Command::new(&this).arg("system").env(ALONE, job))?;
        println!("  {checker:<20}{usage}");
        Ok(usage)
    };
    let (ours, stateright) = (alone(CHECKERS[0])?, alone(CHECKERS[1])?);
    let spin: Vec<Usage> = spin::usages(case)?;
    for (rival, usages) in [("Stateright", &[stateright][..]), ("SPIN", &spin)] {
        // A rival with several settings has the time of its fastest, and the memory of its leanest.
        let Some(time) = usages.iter().copied().map(seconds).reduce(f64::min) else {
            continue;
        };
        let peak: Option<f64> = usages.iter().filter_map(|it| it.peak).reduce(f64::min);
        let ratio: f64 = time / seconds(ours);
        judge(
            &format!("fsm-core vs {rival}"),
            ratio,
            "target",
            TARGET,
            ratio >= TARGET,
        );
        compare_memory(&format!("fsm-core's peak vs {rival}'s"), ours.peak, peak);
    }
    Ok(())
}
