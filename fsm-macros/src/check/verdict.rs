//! Which states of an acceptor settle the outcome.

use super::Plan;
use crate::model::Model;
use crate::report::Report;

/// For each state, whether every continuation is accepted, or every one is refused.
pub(crate) fn verdicts(model: &Model, plan: &Plan) -> Vec<Option<bool>> {
    let accepting: Vec<bool> = model.states.iter().map(|s| s.is_accepting()).collect();
    let refusing = accepting.iter().map(|accepts| !accepts).collect();
    let may_refuse = plan.reaching(model, refusing);
    let may_accept = plan.reaching(model, accepting);
    let verdict = |(accept, refuse): (bool, bool)| (accept != refuse).then_some(accept);
    may_accept
        .into_iter()
        .zip(may_refuse)
        .map(verdict)
        .collect()
}

/// Returns whether the machine is an acceptor that accepts nothing.
pub(super) fn warn_if_empty(model: &Model, plan: &Plan, report: &mut Report) -> bool {
    let (Some(start), true) = (&model.start, model.header.kind.is_acceptor()) else {
        return false;
    };
    let is_empty = verdicts(model, plan)[start.state] == Some(false);
    if is_empty {
        let name = &model.header.name;
        let message = format!("`{name}` accepts nothing: no input leads to an accepting state");
        report.warn(name.span(), "empty_language", message);
    }
    is_empty
}
