//! Times minfsm beside other state machine crates and handwritten code.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml [SUITE..]
//! ```
//!
//! If `MINFSM_CORPUS` is set, learned models from there join the random machines.
//!
//! With no argument, every suite runs. A missed target is only printed; contenders that disagree
//! on a result fail the run.

mod drive;
mod harness;
mod lexers;
mod machines;
mod scratch;
mod sheet;
mod suites;
mod usage;

use std::process::ExitCode;

use harness::Result;
use suites::{SUITES, Suite};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let mut chosen = std::env::args_os()
        .skip(1)
        .map(|name| find(&name.to_string_lossy()))
        .collect::<Result<Vec<_>>>()?;
    if chosen.is_empty() {
        chosen.extend(SUITES);
    }
    if cfg!(debug_assertions) {
        eprintln!("warning: these times mean nothing without --release");
    }
    chosen.iter().try_for_each(|(_, suite)| suite())?;
    harness::print_misses();
    Ok(())
}

fn find(name: &str) -> Result<Suite> {
    let found = SUITES.iter().find(|(known, _)| *known == name);
    found.copied().ok_or_else(|| {
        let names: Vec<_> = SUITES.iter().map(|(known, _)| *known).collect();
        format!("no suite `{name}`; the suites are: {}", names.join(", "))
    })
}
