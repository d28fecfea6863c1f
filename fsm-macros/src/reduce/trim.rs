//! Finds the states that matter.

use crate::automaton::graph::Graph;
use crate::lists::Listing;
use fsm_core::StateId;

/// For each state, whether a run can reach it from the start or from a kept state.
pub(crate) fn trim(graph: &Graph) -> Vec<bool> {
    let chart = &graph.automaton.chart;
    let roots = (0..chart.states.len()).filter(|&state| chart.is_root(state));
    graph.mealy.reachable_from(&roots.map(StateId::new).list())
}
