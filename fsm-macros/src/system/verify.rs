//! Runs the search, and again if a fault needs an input that may not exist.
//!
//! As in [proofs](crate::prove), such an input is then ruled out, and rustc is asked to confirm that.

use super::ast::System;
use super::explain::{self, Explained};
use super::resolve::Resolved;
use crate::editor::Host;
use crate::report::Report;
use crate::{limits, tokens};
use fsm_core::system::{FaultKind, Outcome};

/// An editor expands at each key, so it searches no further than this. A build leaves off here once it
/// has a fault.
const BRIEF: usize = 1 << 14;
/// After this many searches, every such input is ruled out.
const SEARCHES: usize = 4;

/// The number of configurations, if the system is proved.
pub(super) fn verify(
    system: &System,
    resolved: Resolved,
    host: Host,
    report: &mut Report,
) -> Option<usize> {
    let Resolved { mut parts, builder } = resolved;
    let stated: usize = system.state_limit.unwrap_or(limits::CONFIGURATIONS);
    let limit: usize = match host {
        Host::Compiler => stated,
        Host::Editor => stated.min(BRIEF),
    };
    let mut round: usize = 0;
    let (outcome, faults): (Outcome, Vec<Explained>) = loop {
        let (mut whole, mut room) = (builder.clone(), limits::PART_TRANSITIONS);
        for (part, written) in parts.iter_mut().zip(&system.parts) {
            let Some(chart) = part.chart(&mut room) else {
                let message = format!(
                    "the parts are too large: the limit is {} transitions in all\n\
                     an output that the macro cannot evaluate counts once for each message",
                    limits::PART_TRANSITIONS
                );
                report.error(written.name.span(), message);
                return None;
            };
            whole = whole.part(&tokens::name(&written.name), &chart.into());
        }
        let whole = whole
            .build()
            .map_err(|it| report.error(system.name.span(), it));
        let outcome: Outcome = whole.ok()?.check_briefly(limit, BRIEF);
        let mut faults: Vec<Explained> = explain::faults(system, &parts, &outcome, limit);
        faults.retain(|it| limit == stated || !matches!(it.fault.kind, FaultKind::TooLarge { .. }));
        let mut again: bool = false;
        for Explained { fault, message, .. } in &faults {
            for step in &fault.run.steps {
                again |= parts[step.part].rule_out(step, message);
            }
        }
        round += 1;
        match faults.first() {
            Some(first) if again && round == SEARCHES => {
                parts
                    .iter_mut()
                    .for_each(|it| it.rule_out_all(&first.message));
            }
            _ if again => {}
            _ => break (outcome, faults),
        }
    };
    for Explained { place, message, .. } in faults {
        report.error(place, message);
    }
    if !outcome.faults().is_empty() {
        return None;
    }
    for (part, written) in parts.iter().zip(&system.parts) {
        part.confirm(written.name.span().into(), report);
    }
    explain::warn_of_idle_messages(system, &outcome, report);
    Some(outcome.configurations())
}
