//! Proves what a machine claims of itself, or shows the shortest run that breaks the claim.

mod alphabet;
mod equivalent;
mod never;
mod reaches;
mod runs;
mod search;

pub(crate) use equivalent::equivalent;

use crate::check::Plan;
use crate::model::Model;
use crate::report::Report;
use runs::Runs;

/// Proves the properties that speak of this machine alone.
pub(crate) fn properties(model: &Model, plan: &Plan, report: &mut Report) {
    for property in &model.nevers {
        never::prove(model, plan, property, report);
    }
    for goal in &model.goals {
        reaches::prove(&Runs::new(model, plan), goal, report);
    }
}

/// For a machine with errors, about which nothing can be proved: checks the states that proofs name.
pub(crate) fn names(model: &Model, report: &mut Report) {
    for goal in model.goals.iter().filter(|_| !model.damaged) {
        reaches::resolve(model, goal, report);
    }
}
