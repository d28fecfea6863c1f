//! Machines whose transitions are computed rather than written. `fsm-core` computes a table, which
//! goes back into the [`Model`] as rows and takes the same pipeline as any other.

mod algebra;
mod inputs;
mod language;
mod nfa;
mod pushing;
mod tabulate;

pub(crate) use pushing::push_outputs;

use crate::ast::{Definition, Kind};
use crate::check::Plan;
use crate::limits;
use crate::model::Model;
use crate::report::Report;
use proc_macro2::Span;

/// A machine that later ones in the same call can name. It has no plan if it has errors.
pub(crate) struct Compiled {
    pub(crate) model: Model,
    pub(crate) plan: Option<Plan>,
    pub(crate) first_error: Option<syn::Error>,
}

/// Gives a machine its deterministic rows, if it is an `nfa` or has a definition after `=`.
pub(crate) fn determinize(
    model: &mut Model,
    definition: Option<&Definition>,
    earlier: &[Compiled],
    report: &mut Report,
) {
    let language = match definition {
        Some(definition) => algebra::evaluate(definition, model, earlier, report),
        None if model.computed => None,
        None if model.header.kind == Kind::Nfa => nfa::determinize(model, report),
        None => return,
    };
    let is_installed = language.is_some_and(|language| language.install(model, report));
    if !is_installed {
        tabulate::abandon(model);
    }
}

/// Reports why `fsm-core` refused a construction.
fn refuse(error: &fsm_core::Error, span: Span, model: &Model, report: &mut Report) {
    let limit = state_limit(model);
    let message = match error {
        fsm_core::Error::LimitExceeded { .. } => format!(
            "`{}` takes too much to build: the limit is {limit} states before minimization\n\
             simplify it, or raise the limit with `#[fsm(state_limit = {})]`",
            model.header.name,
            limit.saturating_mul(4),
        ),
        other => other.to_string(),
    };
    report.error(span, message);
}

fn state_limit(model: &Model) -> usize {
    model.header.state_limit.unwrap_or(limits::COMPUTED_STATES)
}
