//! A monitor's search for the first violation, beside a loop over a handwritten table.
//!
//! The violation is the last step of each stream.

use std::fmt::Debug;
use std::hint::black_box;

use minfsm::Monitor;
use minfsm::monitor::{Response, Restrictive, Specification};

use super::bulk::{SHORT_CONTENDERS, SHORT_RIVALS, target};
use crate::drive::KINDS;
use crate::harness::{Entry, Result, timed};
use crate::machines::{Contender, Model, for_each_family, for_each_further};
use crate::sheet::Sheet;

/// The position of a violation, and the state before it.
type Found<S> = Option<(u64, S)>;

pub fn suite() -> Result {
    let sheet = Sheet::new("scan_inputs", &["sink", "reject", "table"], &["table"]);
    for_each_family!(measure_inputs(&sheet));
    for_each_further!(measure_inputs(&sheet));
    let sheet = Sheet::new("scan", &["minfsm", "table"], &["table"]);
    for_each_family!(measure_pairs(&sheet));
    for_each_further!(measure_pairs(&sheet));
    let sheet = Sheet::new("scan, short slices", &SHORT_CONTENDERS, &SHORT_RIVALS);
    for_each_family!(measure_short(&sheet));
    for_each_further!(measure_short(&sheet));
    Ok(())
}

fn measure_inputs<F: Model>(sheet: &Sheet) -> Result
where
    Response<F::Sinking>: Clone,
    Response<F::Rejecting>: Clone,
{
    KINDS.iter().zip(F::SCANS).try_for_each(|(kind, stream)| {
        let inputs: Vec<_> = stream
            .iter()
            .map(|&n| F::Table::EVENTS[usize::from(n)])
            .collect();
        let entries = [
            entry("sink", &inputs, scan_inputs::<F::Sinking>),
            entry("reject", &inputs, scan_inputs::<F::Rejecting>),
            entry("handwritten table", &inputs, table_inputs::<F>),
        ];
        let label = format!("{}, {kind}", F::TITLE);
        sheet.race(&label, inputs.len(), entries, |[sink, reject, table]| {
            [(sink.slower(reject), table, target::<F>())]
        })
    })
}

fn measure_pairs<F: Model<Output = Response<<F as Model>::Monitored>>>(sheet: &Sheet) -> Result
where
    Response<F::Monitored>: Copy + PartialEq,
{
    KINDS.iter().zip(F::STREAMS).try_for_each(|(kind, stream)| {
        let steps: Vec<(F::Input, F::Output)> = pairs::<F>(stream);
        let entries = [
            entry("minfsm", &steps, scan::<F::Monitored, { usize::MAX }>),
            entry("handwritten table", &steps, table_pairs::<F>),
        ];
        let label = format!("{}, {kind}", F::TITLE);
        sheet.race(&label, steps.len(), entries, |[ours, table]| {
            [(ours, table, F::MERGES.then_some(2.0))]
        })
    })
}

fn measure_short<F: Model<Output = Response<<F as Model>::Monitored>>>(sheet: &Sheet) -> Result
where
    Response<F::Monitored>: Copy + PartialEq,
{
    let steps: Vec<(F::Input, F::Output)> = pairs::<F>(F::STREAMS[0]);
    let entries = [
        entry("minfsm", &steps, scan::<F::Monitored, 16>),
        entry("minfsm", &steps, scan::<F::Monitored, 256>),
        entry("minfsm", &steps, scan::<F::Monitored, 4096>),
        entry("handwritten table", &steps, table_pairs::<F>),
    ];
    sheet.race(F::TITLE, steps.len(), entries, |[ours @ .., table]| {
        ours.map(|ours| (ours, table, None))
    })
}

/// Each input with its output, and then a pair that is wrong.
fn pairs<F: Model>(stream: &[u8]) -> Vec<(F::Input, F::Output)> {
    let (mut state, mut steps) = (F::START, Vec::new());
    for input in stream.iter().map(|&n| F::Table::EVENTS[usize::from(n)]) {
        let (next, output) = F::transition(state, input);
        steps.push((input, output));
        state = next;
    }
    let is_wrong = |&(input, output): &(_, _)| F::transition(state, input).1 != output;
    steps.extend(steps.iter().copied().find(is_wrong));
    steps
}

fn entry<'a, T, S: Debug + 'a>(
    name: &'static str,
    steps: &'a [T],
    scan: fn(&[T]) -> Found<S>,
) -> Entry<'a, String> {
    Entry::new(name, move || {
        let (found, time) = timed(|| scan(black_box(steps)));
        (format!("{found:?}"), time)
    })
}

#[inline(never)]
fn scan_inputs<M: Restrictive<Input: Clone> + Copy>(inputs: &[M::Input]) -> Found<M>
where
    Response<M>: Clone,
{
    let mut monitor = Monitor::<M>::new();
    monitor.scan_inputs(inputs).err()?;
    Some((monitor.position() - 1, *monitor.state()))
}

/// Scans slices of `LEN` pairs.
fn scan<M, const LEN: usize>(steps: &[(M::Input, Response<M>)]) -> Found<M>
where
    M: Specification<Input: Clone> + Copy,
    Response<M>: Clone + PartialEq,
{
    let mut monitor = Monitor::<M>::new();
    (steps.chunks(black_box(LEN))).find(|slice| is_violated(&mut monitor, slice))?;
    Some((monitor.position() - 1, *monitor.state()))
}

#[inline(never)]
fn is_violated<M>(monitor: &mut Monitor<M>, steps: &[(M::Input, Response<M>)]) -> bool
where
    M: Specification<Input: Clone> + Copy,
    Response<M>: Clone + PartialEq,
{
    monitor.scan(steps).is_err()
}

#[inline(never)]
fn table_inputs<F: Model>(inputs: &[F::Input]) -> Found<F::State> {
    let mut state = F::START;
    for (position, &input) in inputs.iter().enumerate() {
        match F::allowed(state, input) {
            Some(next) => state = next,
            None => return Some((position as u64, state)),
        }
    }
    None
}

#[inline(never)]
fn table_pairs<F: Model>(steps: &[(F::Input, F::Output)]) -> Found<F::State> {
    let mut state = F::START;
    for (position, &(input, output)) in steps.iter().enumerate() {
        match F::transition(state, input) {
            (next, expected) if expected == output => state = next,
            _ => return Some((position as u64, state)),
        }
    }
    None
}
