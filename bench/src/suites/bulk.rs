//! `run` and `feed`, beside a loop over a handwritten `[input][state]` table.

use crate::drive::{KINDS, Trace, entry, feed, run, step, step_without_outputs};
use crate::harness::{Entry, Result};
use crate::machines::{Family, for_each_family};
use crate::sheet::Sheet;

const CONTENDERS: [&str; 3] = ["machine!", "derive", "table"];

pub fn suite() -> Result {
    let sheet = Sheet::new("run", &CONTENDERS, &["table"]);
    for_each_family!(measure_run(&sheet));
    let sheet = Sheet::new("feed", &CONTENDERS, &["table"]);
    for_each_family!(measure_feed(&sheet));
    Ok(())
}

/// The target of `feed` and of the scans.
pub fn target(states: usize) -> Option<f64> {
    match states {
        ..=16 => Some(3.5),
        17..=64 => Some(2.0),
        _ => None,
    }
}

fn measure_run<F: Family>(sheet: &Sheet) -> Result {
    measure::<F>(sheet, (F::STATES <= 10).then_some(1.7), |stream| {
        [
            entry(stream, run::<F::Declared>),
            entry(stream, run::<F::Derived>),
            entry(stream, step::<F::Table>),
        ]
    })
}

fn measure_feed<F: Family>(sheet: &Sheet) -> Result {
    measure::<F>(sheet, target(F::STATES), |stream| {
        [
            entry(stream, feed::<F::Declared>),
            entry(stream, feed::<F::Derived>),
            entry(stream, step_without_outputs::<F::Table>),
        ]
    })
}

fn measure<F: Family>(
    sheet: &Sheet,
    target: Option<f64>,
    entries: impl Fn(&'static [u8]) -> [Entry<'static, Trace>; 3],
) -> Result {
    KINDS.iter().zip(F::STREAMS).try_for_each(|(kind, stream)| {
        let label = format!("{}, {kind}", F::TITLE);
        sheet.race(
            &label,
            stream.len(),
            entries(stream),
            |[declared, derived, table]| [(declared.slower(derived), table, target)],
        )
    })
}
