//! `always_reaches`: from every state that a run can get to, some input leads to the goal.

use super::runs::Runs;
use super::search;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::Ident;

pub(super) fn prove(runs: &Runs, goal: &Ident, report: &mut Report) {
    let (model, plan, name) = (runs.model, runs.plan, tokens::name(goal));
    let names: Vec<String> = model.states.iter().map(|state| state.name()).collect();
    let Some(target) = names.iter().position(|known| *known == name) else {
        return report.error(goal.span(), wording::unknown("state", &name, &names));
    };
    // States that are merged are one at run time.
    let merges = model.header.owned || model.header.merge.is_some();
    let is_target =
        |state: usize| state == target || merges && plan.canonical[state] == plan.canonical[target];
    let reaches = plan.reaching(model, (0..names.len()).map(is_target).collect());
    let found = search::shortest(
        runs.start,
        |state| !reaches[state],
        |state, edges| edges.extend(runs.steps(state).map(|step| (step, step.to))),
    );
    let message = match found {
        Ok(None) => return,
        Ok(Some(run)) => match run.last() {
            None => format!("no input leads from the start to `{name}`"),
            Some(last) => format!(
                "no input leads from `{}` to `{name}`; the shortest run that gets stuck so:{}",
                names[last.to],
                runs.show(&run)
            ),
        },
        Err(exhausted) => exhausted.to_string(),
    };
    report.error(goal.span(), message);
}
