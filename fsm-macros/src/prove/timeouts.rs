//! Which timeouts a machine can count on, as a way back.

use super::runs::Taken;
use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::{code, durations};

/// Why a timeout may never come, though the machine is in its state.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Flaw {
    /// Its row may fail, or may not leave the state or the group whose timer it is.
    Spent,
    /// A shorter one, whose timer starts no later, always stops it.
    Overtaken,
}

pub(super) fn flaw(automaton: &Automaton, step: Taken) -> Option<Flaw> {
    let chart = &automaton.chart;
    // The timers that run, each with its block, in the order in which they win a tie.
    let timers: Vec<(usize, usize)> = chart
        .blocks_of(step.from)
        .into_iter()
        .flat_map(|block| {
            chart
                .block(block)
                .timeouts
                .iter()
                .map(move |&case| (block, case))
        })
        .list();
    let is_own =
        |&(_, case): &(usize, usize)| chart.with_leaves(case).any(|leaf| leaf == step.case);
    let own: usize = timers.iter().position(is_own)?;
    if !recurs(automaton, timers[own]) {
        return Some(Flaw::Spent);
    }
    let rank = |index: usize| -> Option<(u128, usize)> {
        let delay = chart.row_of(timers[index].1).delay()?;
        Some((durations::apparent_nanos(delay)?, index))
    };
    let length: (u128, usize) = rank(own)?;
    (0..timers.len())
        .filter(|&other| other > own || timers[other].0 == timers[own].0)
        .any(|other| {
            rank(other).is_some_and(|other| other < length) && recurs(automaton, timers[other])
        })
        .then_some(Flaw::Overtaken)
}

/// Whether a block's timer runs whenever the machine is in that block.
fn recurs(
    Automaton {
        chart, signature, ..
    }: &Automaton,
    (block, case): (usize, usize),
) -> bool {
    let group: Option<usize> = block.checked_sub(chart.states.len());
    let leaves = |leaf: usize| {
        let entry = chart.row_of(leaf).entry();
        entry.is_some_and(|entry| {
            chart
                .ancestors(entry.state)
                .all(|around| Some(around) != group)
        })
    };
    chart.with_leaves(case).all(leaves)
        && !(signature.error.is_some() && code::may_exit_early(&chart.effects_of(case)))
}
