//! `run` and `feed`, beside a loop over a handwritten `[input][state]` table.

use crate::drive::{KINDS, Trace, entry, feed, run, step, step_without_outputs};
use crate::harness::{Entry, Result};
use crate::machines::{Bulk, Family, Model, for_each_family, for_each_further};
use crate::sheet::Sheet;

const CONTENDERS: [&str; 3] = ["machine!", "derive", "table"];
/// The headings of a sheet of short slices. The stream is cut into slices of each length.
pub const SHORT_CONTENDERS: [&str; 4] = ["16", "256", "4,096", "table"];
pub const SHORT_RIVALS: [&str; 3] = ["table, 16", "table, 256", "table, 4,096"];

pub fn suite() -> Result {
    let sheet = Sheet::new("run", &CONTENDERS, &["table"]);
    for_each_family!(measure_run(&sheet));
    let sheet = Sheet::new("feed", &CONTENDERS, &["table"]);
    for_each_family!(measure_feed(&sheet));
    let sheet = Sheet::new("feed, further machines", &["machine!", "table"], &["table"]);
    for_each_further!(measure_further(&sheet));
    let sheet = Sheet::new("feed, short slices", &SHORT_CONTENDERS, &SHORT_RIVALS);
    for_each_family!(measure_short(&sheet));
    for_each_further!(measure_short(&sheet));
    Ok(())
}

/// The target of `feed` and of `scan_inputs`.
pub fn target<M: Model>() -> Option<f64> {
    match M::STATES {
        ..=16 => Some(3.5),
        _ => M::MERGES.then_some(3.0),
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
    measure::<F>(sheet, target::<F>(), |stream| {
        [
            entry(stream, feed::<F::Declared>),
            entry(stream, feed::<F::Derived>),
            entry(stream, step_without_outputs::<F::Table>),
        ]
    })
}

fn measure_further<M: Model>(sheet: &Sheet) -> Result {
    KINDS.iter().zip(M::STREAMS).try_for_each(|(kind, stream)| {
        let entries = [
            entry(stream, feed::<M::Declared>),
            entry(stream, step_without_outputs::<M::Table>),
        ];
        let label: String = format!("{}, {kind}", M::TITLE);
        sheet.race(&label, stream.len(), entries, |[ours, table]| {
            [(ours, table, target::<M>())]
        })
    })
}

fn measure_short<M: Model>(sheet: &Sheet) -> Result {
    let stream: &[u8] = M::STREAMS[0];
    let entries = [
        entry(stream, in_slices::<M::Declared, 16>),
        entry(stream, in_slices::<M::Declared, 256>),
        entry(stream, in_slices::<M::Declared, 4096>),
        entry(stream, step_without_outputs::<M::Table>),
    ];
    sheet.race(M::TITLE, stream.len(), entries, |[ours @ .., table]| {
        ours.map(|ours| (ours, table, None))
    })
}

/// Calls `feed` on each slice of `LEN` events.
fn in_slices<C: Bulk, const LEN: usize>(machine: C, events: &[C::Event], _: &mut [u8]) -> C {
    let slices = events.chunks(std::hint::black_box(LEN));
    slices.fold(machine, |machine, slice| feed(machine, slice, &mut []))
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
