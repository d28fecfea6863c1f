//! Warns of states and rows that no run uses, or fewer than it seems.

use super::Cells;
use crate::model::{Block, Model, Reach};
use crate::report::Report;

pub(crate) fn warn_of_unreachable(model: &Model, live: &[bool], report: &mut Report) {
    if model.header.flags.allow_unreachable {
        return;
    }
    for (index, state) in model.states.iter().enumerate() {
        if !live[index] && !state.decl.flags.allow_unreachable {
            let name = state.name();
            let (cause, remedy) = match model.is_sink(index) {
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

pub(super) fn warn_of_rows(model: &Model, cells: &Cells, repeats: &[usize], report: &mut Report) {
    let mut fires = vec![false; model.cases.len()];
    for state in 0..model.states.len() {
        for case in cells.cases_of(model, state) {
            fires[case] = true;
        }
    }
    for &case in repeats {
        fires[case] = true;
        let message = "this repeats another row of the same block; remove it";
        report.warn(model.cases[case].place.first, "repeated_row", message);
    }
    for (index, block) in model.blocks().enumerate() {
        warn_of_late_guards(model, block, &fires, report);
        for case in block.cases.clone().filter(|&case| !fires[case]) {
            let case = &model.cases[case];
            let cause = match (index < model.states.len(), case.reach) {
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
fn warn_of_late_guards(model: &Model, block: &Block, fires: &[bool], report: &mut Report) {
    let is_rest = |case: usize| model.cases[case].reach == Reach::Rest;
    let Some(last_named) = block.cases.clone().rfind(|&case| !is_rest(case)) else {
        return;
    };
    for case in (block.cases.start..last_named).filter(|&case| is_rest(case) && fires[case]) {
        if model.cases[case].condition.is_some()
            && model.cases[case].row != model.cases[last_named].row
        {
            let message = "this row matches any input, so its guard is tried only after the rows below that name one\n\
                           move it below them, or name the inputs on which it should come first";
            report.warn(model.cases[case].place.first, "late_guard", message);
        }
    }
}
