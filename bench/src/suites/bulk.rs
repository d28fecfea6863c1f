//! `run` and `feed`, beside a loop over a handwritten `[input][state]` table.

use crate::drive::{Trace, entry, feed, random_stream, run, step, step_without_outputs};
use crate::harness::{Entry, Result, race};
use crate::machines::{Family, for_each_family};

pub fn suite() -> Result {
    let stream = random_stream();
    for_each_family!(measure(&stream));
    Ok(())
}

fn measure<F: Family>(stream: &[u8]) -> Result {
    let against_table = |call: &str, target, entries: [Entry<Trace>; 3]| {
        let title = format!("{call}, {} states, random events", F::STATES);
        let [declared, derived, table] = race(&title, stream.len(), entries)?;
        declared.compare(table, target);
        derived.compare(table, target);
        Ok(())
    };
    against_table(
        "run",
        (F::STATES <= 10).then_some(1.7),
        [
            entry(stream, run::<F::Declared>),
            entry(stream, run::<F::Derived>),
            entry(stream, step::<F::Table>),
        ],
    )?;
    against_table(
        "feed",
        match F::STATES {
            ..=16 => Some(3.5),
            17..=64 => Some(2.0),
            _ => None,
        },
        [
            entry(stream, feed::<F::Declared>),
            entry(stream, feed::<F::Derived>),
            entry(stream, step_without_outputs::<F::Table>),
        ],
    )
}
