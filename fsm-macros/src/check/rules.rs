//! Rules about single rows and states, which need no automaton.

use crate::meaning::code;
use crate::report::{Place, Report};
use crate::spec::chart::{Chart, Target};

pub(crate) fn check(chart: &Chart, report: &mut Report) {
    sink_is_a_trap(chart, report);
    data_stays_in_sight(chart, report);
    only_outputs_return(chart, report);
}

/// A `return` elsewhere would end the step with a state and an output that no check has seen.
fn only_outputs_return(chart: &Chart, report: &mut Report) {
    let parts = chart
        .rows
        .iter()
        .flat_map(|row| row.guard.iter().chain(row.data()));
    for part in parts.filter(code::returns) {
        let message = "a guard or a state's data cannot `return`; move the code into a function";
        report.error(Place::of(part), message);
    }
}

/// A sink is entered for good, so none of its own rows may leave it.
fn sink_is_a_trap(chart: &Chart, report: &mut Report) {
    let Some(sink) = &chart.sink else { return };
    let state = &chart.states[sink.state];
    let mut rows: Vec<usize> = chart.case_rows[state.block.cases.clone()].to_vec();
    rows.dedup();
    for row in rows.into_iter().map(|row| &chart.rows[row]) {
        if row.entry().is_some_and(|entry| entry.state != sink.state) {
            let name = state.name();
            let message = format!(
                "`{name}` is the sink, which no run leaves\n\
                 remove this row; or, to let runs recover, replace `missing = sink(..)` with the \
                 any-state row `_ => {name}`"
            );
            report.error(row.place, message);
        }
    }
}

/// A row's binding may hide a field of the state, unless the field is needed after the row: to
/// stay in the state, or by its exit hook.
fn data_stays_in_sight(chart: &Chart, report: &mut Report) {
    for (index, state) in chart
        .states
        .iter()
        .enumerate()
        .filter(|(_, s)| s.has_data())
    {
        let blocks = chart.blocks_of(index).into_iter();
        for case in blocks.flat_map(|block| chart.block(block).cases.clone()) {
            let stays = matches!(chart.row_of(case).target, Target::Stay);
            let in_guard = chart.row_of(case).guard.as_ref().map(code::let_bindings);
            let bindings = chart.cases[case]
                .bindings
                .iter()
                .chain(in_guard.iter().flatten())
                .map(|binding| &binding.name);
            for binding in bindings.filter(|binding| state.decl.bindings.contains(binding)) {
                if stays || state.decl.hooks.exit.is_some() {
                    let message = format!(
                        "`{binding}` hides a field of state `{}`, which is still needed\n\
                         bind the input's value under another name",
                        state.name()
                    );
                    report.error(binding.span(), message);
                }
            }
        }
    }
}
