//! Decides where it matters that a pattern matches all that it seems to.
//!
//! The macro takes a lower-case name in a pattern for a variable, but it may be a constant. The
//! machine's `match` does the right thing with it even so, as long as every other row is there to
//! fall back on. Merges and proofs rest on more than that, and confirm all patterns themselves.

use crate::automaton::Automaton;
use crate::automaton::graph::Graph;
use crate::lists::Listing;
use crate::meaning::code;
use crate::meaning::patterns::Case;
use crate::report::Report;
use quote::quote;
use std::collections::HashSet;

pub(crate) fn confirm(graph: &Graph, live: &[bool], report: &mut Report) {
    let (automaton, cells) = (&graph.automaton, &graph.cells);
    let Automaton {
        header,
        signature,
        chart,
        ..
    } = automaton;
    let is_variant = |state: usize| live[state] || !header.declares_enum;
    let (emitted, is_plain) = (cells.emitted(chart, is_variant), automaton.is_plain());
    let fields: HashSet<_> = chart
        .states
        .iter()
        .flat_map(|state| &state.decl.bindings)
        .collect();
    // A shared row that uses fields is emitted only for the states that seem to take it.
    let uses_fields = |case: usize| {
        let (guard, effects) = (&chart.row_of(case).guard, chart.effects_of(case));
        let code = quote!(#guard; #effects);
        fields.iter().any(|field| code::may_use(&code, field))
    };
    let is_partial: Vec<bool> = (0..chart.cases.len())
        .map(|case| !fields.is_empty() && uses_fields(case))
        .list();
    let is_wildcard: Vec<bool> = chart.cases.iter().map(Case::is_wildcard).list();
    let falls_back = |state: usize| {
        let (named, rest) = cells.precedence(chart, state);
        let is_there = |&case: &usize| {
            emitted[case] && (!is_partial[case] || cells.fires(state, case, automaton))
        };
        let last = rest.iter().position(|&case| is_wildcard[case]);
        last.is_some_and(|last| named.iter().chain(&rest[..=last]).all(is_there))
    };
    let matters = cells.firing(chart, |state| {
        is_plain || is_variant(state) && !falls_back(state)
    });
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
