//! A monitor's search for the first violation, beside a loop over a handwritten table.
//!
//! The violation is the last step of each stream.

use std::fmt::Debug;
use std::hint::black_box;

use minfsm::Monitor;
use minfsm::monitor::{Response, Restrictive, Specification};

use super::bulk::target;
use crate::drive::KINDS;
use crate::harness::{Entry, Result, timed};
use crate::machines::{Contender, Family, for_each_family};
use crate::sheet::Sheet;

/// The position of a violation, and the state before it.
type Found<S> = Option<(u64, S)>;

pub fn suite() -> Result {
    let sheet = Sheet::new("scan_inputs", &["sink", "reject", "table"], &["table"]);
    for_each_family!(measure_inputs(&sheet));
    let sheet = Sheet::new("scan", &["minfsm", "table"], &["table"]);
    for_each_family!(measure_pairs(&sheet));
    Ok(())
}

fn measure_inputs<F: Family>(sheet: &Sheet) -> Result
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
            [(sink.slower(reject), table, target(F::STATES))]
        })
    })
}

fn measure_pairs<F: Family<Output = Response<<F as Family>::Monitored>>>(sheet: &Sheet) -> Result
where
    Response<F::Monitored>: Copy + PartialEq,
{
    KINDS.iter().zip(F::STREAMS).try_for_each(|(kind, stream)| {
        let (mut state, mut steps) = (F::START, Vec::new());
        for input in stream.iter().map(|&n| F::Table::EVENTS[usize::from(n)]) {
            let (next, output) = F::transition(state, input);
            steps.push((input, output));
            state = next;
        }
        let is_wrong = |&(input, output): &(_, _)| F::transition(state, input).1 != output;
        steps.extend(steps.iter().copied().find(is_wrong));
        let entries = [
            entry("minfsm", &steps, scan::<F::Monitored>),
            entry("handwritten table", &steps, table_pairs::<F>),
        ];
        let label = format!("{}, {kind}", F::TITLE);
        sheet.race(&label, steps.len(), entries, |[ours, table]| {
            [(ours, table, target(F::STATES))]
        })
    })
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

#[inline(never)]
fn scan<M: Specification<Input: Clone> + Copy>(steps: &[(M::Input, Response<M>)]) -> Found<M>
where
    Response<M>: Clone + PartialEq,
{
    let mut monitor = Monitor::<M>::new();
    monitor.scan(steps).err()?;
    Some((monitor.position() - 1, *monitor.state()))
}

#[inline(never)]
fn table_inputs<F: Family>(inputs: &[F::Input]) -> Found<F::State> {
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
fn table_pairs<F: Family>(steps: &[(F::Input, F::Output)]) -> Found<F::State> {
    let mut state = F::START;
    for (position, &(input, output)) in steps.iter().enumerate() {
        match F::transition(state, input) {
            (next, expected) if expected == output => state = next,
            _ => return Some((position as u64, state)),
        }
    }
    None
}
