//! Warns of states and rows that no run uses, or fewer than it seems.

use crate::automaton::cells::Cells;
use crate::meaning::domain::Reach;
use crate::report::Report;
use crate::spec::chart::{Block, Chart};
use crate::tokens;
use std::collections::HashSet;

pub(crate) fn warn_of_unreachable(chart: &Chart, live: &[bool], report: &mut Report) {
    for (index, state) in chart.states.iter().enumerate() {
        if !live[index] && !state.decl.flags.allow_unreachable {
            let name = state.name();
            let (cause, remedy) = match chart.is_sink(index) {
                true => ("no transition is missing", "remove the `missing` option"),
                false => (
                    "no input leads there from the start",
                    "add a row that leads to it",
                ),
            };
            let message = format!(
                "state `{name}` is unreachable: {cause}\n\
                 {remedy}, or use `#[fsm(keep)]` or `#[fsm(allow(unreachable))]`"
            );
            report.warn(state.decl.name.span(), "unreachable_state", message);
        }
    }
}

/// `fires` says of each case whether some state can take it.
pub(crate) fn warn_of_rows(
    chart: &Chart,
    cells: &Cells,
    fires: &[bool],
    repeats: &[usize],
    report: &mut Report,
) {
    let mut fires = fires.to_vec();
    for &case in repeats {
        fires[case] = true;
        let message = "this repeats another row of the same block; remove it";
        report.warn(chart.cases[case].place.first, "repeated_row", message);
    }
    // A row of an `A | B` block is dead only if each of its copies is.
    let copy = |case: usize| {
        let joint = chart.row_of(case).extras.as_ref()?.joint?;
        Some((joint, tokens::text(&chart.cases[case].pattern)))
    };
    let mut alive: HashSet<_> = (0..fires.len())
        .filter(|&case| fires[case])
        .filter_map(copy)
        .collect();
    for (index, block) in chart.blocks().enumerate() {
        warn_of_late_guards(chart, block, &fires, report);
        let cases = block
            .cases
            .clone()
            .chain(block.automatic.iter().chain(&block.timeouts).copied());
        for case in
            cases.filter(|&case| !fires[case] && copy(case).is_none_or(|copy| alive.insert(copy)))
        {
            let case = &chart.cases[case];
            let cause = match (index < chart.states.len(), case.reach) {
                (true, _) if cells.is_transient(index) => {
                    "a row with no pattern and no guard leaves the state at once"
                }
                (false, Reach::Epsilon | Reach::Timeout) => "it applies in no state",
                (true, Reach::Rest) => "other rows name every input",
                (true, _) => "other rows take all its inputs",
                (false, _) => "in every state, another row wins on all its inputs",
            };
            let message = format!("this row can never fire: {cause}");
            report.warn(case.place.first, "dead_row", message);
        }
    }
}

/// A guarded `_` row above a row that names an input reads as if it came first, as in `match`.
fn warn_of_late_guards(chart: &Chart, block: &Block, fires: &[bool], report: &mut Report) {
    let is_rest = |case: usize| chart.cases[case].reach == Reach::Rest;
    let Some(last_named) = block.cases.clone().rfind(|&case| !is_rest(case)) else {
        return;
    };
    for case in (block.cases.start..last_named).filter(|&case| is_rest(case) && fires[case]) {
        if chart.cases[case].condition.is_some()
            && chart.case_rows[case] != chart.case_rows[last_named]
        {
            let message = "this row matches any input, so its guard is tried only after the rows below that name one\n\
                           move it below them, or name the inputs on which it should come first";
            report.warn(chart.cases[case].place.first, "late_guard", message);
        }
    }
}
