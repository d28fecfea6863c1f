//! `always_reaches`: from every state that a run can get to, some input leads to the goal.

use super::runs::Runs;
use super::search;
use crate::model::Model;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::Ident;

pub(super) fn prove(runs: &Runs, goal: &Ident, report: &mut Report) {
    let (model, plan, name) = (runs.model, runs.plan, tokens::name(goal));
    let names: Vec<String> = model.states.iter().map(|state| state.name()).collect();
    let Some(target) = resolve(model, goal, report) else {
        return;
    };
    // States that are merged are one at run time.
    let merges = model.header.owned || model.header.merge.is_some();
    let is_target =
        |state: usize| state == target || merges && plan.canonical[state] == plan.canonical[target];
    let targets: Vec<bool> = (0..names.len()).map(is_target).collect();
    let reaches = surely_reaching(runs, targets.clone());
    let found = search::shortest(
        runs.start,
        |state| !reaches[state],
        |state, edges| edges.extend(runs.steps(state).map(|step| (step, step.to))),
    );
    let stuck = found
        .as_ref()
        .ok()
        .and_then(|run| Some(run.as_ref()?.last().map_or(runs.start, |step| step.to)));
    let mut message = match found {
        Ok(None) => return,
        Ok(Some(run)) => match run.last() {
            None => format!("no input leads from the start to `{name}`"),
            Some(last) => format!(
                "no input leads from `{}` to `{name}`; the shortest run that gets there:{}",
                names[last.to],
                runs.show(&run)
            ),
        },
        Err(exhausted) => exhausted.to_string(),
    };
    if stuck.is_some_and(|state| plan.reaching(model, targets)[state]) {
        message += "\nthe only way needs an input that no row names, which may not exist: name it in a row";
    }
    report.error(goal.span(), message);
}

/// For each state, whether inputs that are known to exist lead from it to one that is `marked`.
fn surely_reaching(runs: &Runs, mut marked: Vec<bool>) -> Vec<bool> {
    let names_any = (0..runs.atoms.len()).any(|atom| runs.atoms.is_named(atom));
    let mut sources = vec![Vec::new(); marked.len()];
    for step in (0..marked.len()).flat_map(|state| runs.steps(state)) {
        let exists = !names_any || runs.atoms.is_named(step.atom);
        if exists && sources[step.to].last() != Some(&step.from) {
            sources[step.to].push(step.from);
        }
    }
    let mut pending: Vec<usize> = (0..marked.len()).filter(|&state| marked[state]).collect();
    while let Some(state) = pending.pop() {
        let new = |&source: &usize| !std::mem::replace(&mut marked[source], true);
        pending.extend(sources[state].iter().copied().filter(new));
    }
    marked
}

/// The state that a goal names.
pub(super) fn resolve(model: &Model, goal: &Ident, report: &mut Report) -> Option<usize> {
    let (name, names): (_, Vec<String>) = (
        tokens::name(goal),
        model.states.iter().map(|s| s.name()).collect(),
    );
    let state = names.iter().position(|known| *known == name);
    if state.is_none() {
        report.error(goal.span(), wording::unknown("state", &name, &names));
    }
    state
}
