//! Machines whose transitions are computed rather than written. `fsm-core` computes a table, which
//! goes back into the [`Model`] as rows and takes the same pipeline as any other.

mod algebra;
mod inputs;
mod language;
mod monitor;
mod nfa;
mod pushing;
mod tabulate;

pub(crate) use pushing::push_outputs;
pub(crate) use tabulate::add_edges;

use crate::ast::{Definition, Kind};
use crate::check::Plan;
use crate::limits;
use crate::model::Model;
use crate::report::Report;
use crate::wording;
use proc_macro2::{Ident, Span};

/// A machine that later ones in the same call can name. It has no plan if it has errors.
pub(crate) struct Compiled {
    pub(crate) model: Model,
    pub(crate) plan: Option<Plan>,
    pub(crate) first_error: Option<syn::Error>,
}

/// Gives a machine its deterministic rows, if it is an `nfa`, is only `never` patterns, or has a
/// definition after `=`.
pub(crate) fn determinize(
    model: &mut Model,
    definition: Option<&Definition>,
    earlier: &[Compiled],
    report: &mut Report,
) {
    let language = match definition {
        Some(definition) => algebra::evaluate(definition, model, earlier, report),
        None if model.computed => monitor::determinize(model, report),
        None if model.header.kind == Kind::Nfa => nfa::determinize(model, report),
        None => return,
    };
    let is_installed = language.is_some_and(|language| language.install(model, report));
    if !is_installed {
        tabulate::abandon(model);
    }
}

/// The earlier machine of this name, or else an error that says why it cannot be used.
pub(crate) fn earlier<'a>(
    name: &Ident,
    earlier: &'a [Compiled],
    report: &mut Report,
) -> Option<(&'a Model, &'a Plan)> {
    let Some(found) = find(name, earlier) else {
        let names: Vec<String> = earlier
            .iter()
            .map(|e| e.model.header.name.to_string())
            .collect();
        let unknown = wording::unknown("machine", &name.to_string(), &names);
        let message = format!("{unknown}\nit must come earlier in the same `machine!` call");
        report.error(name.span(), message);
        return None;
    };
    match (&found.plan, &found.first_error) {
        _ if found.model.header.is_conditional() => {
            let message =
                format!("`{name}` is under a `#[cfg]`, whose value the macro does not know");
            report.error(name.span(), message);
        }
        (Some(plan), _) => return Some((&found.model, plan)),
        // This machine must fail too. rustc prints identical errors once.
        (None, Some(error)) => report.push(error.clone()),
        (None, None) => report.error(name.span(), format!("`{name}` has errors")),
    }
    None
}

fn find<'a>(name: &Ident, earlier: &'a [Compiled]) -> Option<&'a Compiled> {
    earlier
        .iter()
        .rfind(|other| other.model.header.name == *name)
}

/// Reports why `fsm-core` refused a construction.
fn refuse(error: &fsm_core::Error, span: Span, model: &Model, report: &mut Report) {
    let message = wording::refusal(error, &model.header.name, state_limit(model));
    report.error(span, message);
}

fn state_limit(model: &Model) -> usize {
    model.header.state_limit.unwrap_or(limits::COMPUTED_STATES)
}
