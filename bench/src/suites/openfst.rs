//! Minimizing a million states, beside OpenFst's `fstminimize`. Part of the `minimize` suite.
//!
//! The machines are plain acceptors, which OpenFst minimizes without pushing or encoding. Reading
//! and writing are set aside by subtracting the time of `fstconvert`, which only copies the file.
//! Memory is the peak of a whole process that holds the machine and minimizes it.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use fastrand::Rng;
use fsm_core::{Alphabet, Dfa, InputId, StateId};

use crate::harness::{Entry, Result, race_with, timed};
use crate::scratch::output_of;
use crate::usage::{Usage, compare_memory};

const STATES: usize = 1_000_000;
const INPUTS: usize = 2;
const REPETITIONS: usize = 3;

type Shape = (&'static str, fn() -> Dfa);
const SHAPES: [Shape; 3] = [
    ("random, each state 4 times over", || redundant(4)),
    ("random, each state 100 times over", || redundant(100)),
    ("a chain", chain),
];

/// Names a shape, for a process that is to minimize it and do nothing else.
const ALONE: &str = "MINFSM_BENCH_MINIMIZE_ALONE";

/// If this process was started to have its memory measured, does that work and returns true.
pub fn serve_as_child() -> bool {
    let name = env::var(ALONE).unwrap_or_default();
    let shape = SHAPES.iter().find(|(known, _)| *known == name);
    shape.map(|(_, make)| timed(|| make().minimize())).is_some()
}

pub fn compare() -> Result {
    if Command::new("fstminimize").arg("--help").output().is_err() {
        println!(
            "\nminimize beside OpenFst: skipped, as fstminimize (libfst-tools) is not installed"
        );
        return Ok(());
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/openfst");
    let complain = |error| format!("{}: {error}", folder.display());
    fs::create_dir_all(&folder).map_err(complain)?;
    for (name, make) in SHAPES {
        let dfa = make();
        fs::write(folder.join("in.txt"), listing(&dfa)).map_err(complain)?;
        race(name, &dfa, &folder)?;
    }
    fs::remove_dir_all(&folder).map_err(complain)
}

fn race(name: &str, dfa: &Dfa, folder: &Path) -> Result {
    let tool = |program: &str, arguments: &[&str]| {
        let mut command = Command::new(program);
        command.current_dir(folder).args(arguments);
        command
    };
    let transform = |program| Usage::of(&mut tool(program, &["in.fst", "out.fst"]));
    let states_written = || {
        let info = output_of(&mut tool("fstinfo", &["out.fst"])).ok()?;
        let count = info
            .lines()
            .find_map(|line| line.strip_prefix("# of states"));
        count?.trim().parse::<usize>().ok()
    };
    let compile = ["--acceptor", "--keep_state_numbering", "in.txt", "in.fst"];
    output_of(&mut tool("fstcompile", &compile))?;
    let mut copying = transform("fstconvert")?;
    for _ in 1..REPETITIONS {
        copying = copying.best(transform("fstconvert")?);
    }
    let their_peak = transform("fstminimize")?.peak;

    let minimal = dfa.minimize().0.state_count();
    let [ours, theirs] = race_with(
        &format!("minimize {STATES} states to {minimal}: {name}"),
        (STATES, "state"),
        REPETITIONS,
        [
            Entry::new("fsm-core", || {
                timed(|| Some(dfa.minimize().0.state_count()))
            }),
            Entry::new("OpenFst", || {
                let usage = transform("fstminimize").expect("it has run before");
                (states_written(), usage.wall.saturating_sub(copying.wall))
            }),
        ],
    )?;
    ours.compare(theirs, Some(2.0));

    let this = env::current_exe().map_err(|error| error.to_string())?;
    let alone = Usage::of(Command::new(this).arg("minimize").env(ALONE, name))?;
    compare_memory("fsm-core's peak vs OpenFst's", alone.peak, their_peak);
    Ok(())
}

/// OpenFst's text format, in which the first line's state is the start and label 0 is epsilon.
fn listing(dfa: &Dfa) -> String {
    let mut text = String::new();
    for state in 0..STATES {
        let id = StateId::new(state);
        for input in 0..INPUTS {
            if let Some(target) = dfa.transition(id, InputId::new(input)) {
                let _ = writeln!(text, "{state} {} {}", target.index(), input + 1);
            }
        }
        if dfa.is_accepting(id) {
            let _ = writeln!(text, "{state}");
        }
    }
    text
}

/// Copies of a random machine, wired across at random and shuffled. The first input leads round
/// all the states, so that none is unreachable.
fn redundant(copies: usize) -> Dfa {
    let mut rng = Rng::with_seed(copies as u64);
    let size = STATES / copies;
    let original: Vec<_> = (0..size).map(|_| (rng.bool(), rng.usize(..size))).collect();
    let mut place_of: Vec<u32> = (0..STATES as u32).collect();
    rng.shuffle(&mut place_of);
    let mut state_at = vec![0; STATES];
    for (state, &place) in place_of.iter().enumerate() {
        state_at[place as usize] = state as u32;
    }
    acceptor(
        |state| original[place_of[state] as usize % size].0,
        |state, input| {
            let place = place_of[state] as usize;
            let target = match input {
                0 => (place + 1) % STATES,
                _ => original[place % size].1 + size * rng.usize(..copies),
            };
            state_at[target] as usize
        },
    )
}

/// One input advances and the other stays, and only the last state accepts.
fn chain() -> Dfa {
    let last = STATES - 1;
    acceptor(
        |state| state == last,
        |state, input| last.min(state + input),
    )
}

fn acceptor(accepts: impl Fn(usize) -> bool, mut next: impl FnMut(usize, usize) -> usize) -> Dfa {
    Dfa::from_fn(
        STATES,
        StateId::new(0),
        Alphabet::numbered(INPUTS),
        |state| accepts(state.index()),
        |state, input| Some(StateId::new(next(state.index(), input.index()))),
    )
    .expect("targets are in range")
}
