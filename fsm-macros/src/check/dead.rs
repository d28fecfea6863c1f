//! Warns of states and rows that no run uses.

use super::Cells;
use crate::model::{Model, Reach};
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
