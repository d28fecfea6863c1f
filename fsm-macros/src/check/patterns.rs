//! Decides where it matters that a pattern matches all that it seems to.
//!
//! The macro takes a lower-case name in a pattern for a variable, but it may be a constant. The
//! machine's `match` does the right thing with it even so, as long as every other row is there to
//! fall back on. Merges and proofs rest on more than that, and confirm all patterns themselves.

use crate::automaton::Automaton;
use crate::automaton::graph::Graph;
use crate::meaning::patterns::Case;
use crate::report::Report;

/// `fires` says of each case whether some state can take it.
pub(crate) fn confirm(graph: &Graph, fires: &[bool], report: &mut Report) {
    let Automaton {
        signature, chart, ..
    } = &graph.automaton;
    let has_dead_rows = chart
        .blocks()
        .flat_map(|block| block.cases.clone())
        .any(|case| !fires[case]);
    let has_catch_all: Vec<bool> = chart
        .blocks()
        .map(|block| {
            chart.cases[block.cases.clone()]
                .iter()
                .any(Case::is_wildcard)
        })
        .collect();
    let lacks_fallback = |state: usize| {
        chart.fallback.is_none()
            && !chart
                .blocks_of(state)
                .iter()
                .any(|&block| has_catch_all[block])
    };
    let matters: Vec<bool> = match has_dead_rows || graph.automaton.is_plain() {
        true => fires.to_vec(),
        false => graph.cells.firing(chart, lacks_fallback),
    };
    let cases = chart
        .cases
        .iter()
        .zip(&matters)
        .filter(|(_, matters)| **matters);
    report.confirm(Case::confirm_irrefutable(
        cases.map(|(case, _)| case),
        &signature.input,
    ));
}
