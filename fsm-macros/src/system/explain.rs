//! Words the faults of a system, and finds the row or the channel at which each stands.

use super::ast::System;
use super::wiring::LooseEnd;
use crate::lists::Listing;
use crate::prove::part::{Caveats, Part};
use crate::report::{Place, Report};
use crate::tokens;
use fsm_core::system::{Fault, FaultKind, Outcome, Run};

/// Unexpected messages tend to have one cause, so only the first few are shown.
const MOST_UNEXPECTED: usize = 3;

pub(super) struct Explained {
    pub(super) fault: Fault,
    pub(super) place: Place,
    pub(super) message: String,
}

/// The faults that are worth showing. A goal is out of reach after any deadlock, and the size does not
/// matter while there is another fault.
pub(super) fn faults(
    system: &System,
    parts: (&[Part], &[LooseEnd]),
    outcome: &Outcome,
    limit: usize,
) -> Vec<Explained> {
    let (mut shown, mut unexpected, mut is_stuck) = (Vec::<Explained>::new(), 0, false);
    for fault in outcome.faults() {
        let is_shown: bool = match fault.kind {
            FaultKind::Unexpected { .. } => {
                unexpected += 1;
                unexpected <= MOST_UNEXPECTED
            }
            FaultKind::Stranded { .. } => !is_stuck && unexpected == 0,
            FaultKind::TooLarge { .. } => shown.is_empty(),
            _ => true,
        };
        is_stuck |= fault.kind == FaultKind::Deadlock;
        shown.extend(is_shown.then(|| explain(system, parts, fault.clone(), limit)));
    }
    shown
}

fn explain(
    system: &System,
    (parts, loose_ends): (&[Part], &[LooseEnd]),
    mut fault: Fault,
    limit: usize,
) -> Explained {
    let mut caveats = Caveats::default();
    for step in &mut fault.run.steps {
        parts[step.part].describe(step, &mut caveats);
    }
    let (run, whole) = (&fault.run, Place::from(system.name.span()));
    let is_taken = |it: &&LooseEnd| {
        let mut own = run.steps.iter().filter(|step| step.part == it.to);
        own.any(|step| step.input.split(['(', ' ']).next() == Some(&it.name))
    };
    let taken = loose_ends.iter().filter(is_taken);
    let mut notes: Vec<String> = taken.map(|it| it.describe(system)).list();
    let place: Place = match fault.kind {
        FaultKind::Unexpected { channel, message } => {
            let (channel, name) = (
                &system.channels[channel],
                tokens::name(&system.channels[channel].to),
            );
            let (message, mut names) = (&channel.messages[message], system.parts.iter());
            let part: usize = names
                .position(|it| tokens::name(&it.name) == name)
                .unwrap_or(0);
            let refusal = parts[part].refusal(&run.states[part], &tokens::name(message));
            let (row, is_guarded) = refusal.unwrap_or_default();
            caveats.guards |= is_guarded;
            let row_kind: &str = if is_guarded {
                "a row that takes every"
            } else {
                "a row for"
            };
            notes.push(format!(
                "give `{}` {row_kind} `{message}`, or make the channel `deferred` to let it wait",
                run.states[part]
            ));
            row.unwrap_or(message.span().into())
        }
        FaultKind::Deadlock => {
            notes.extend(unsure_ways(system, parts, run));
            let mut sent = run.steps.iter().flat_map(|step| &step.sent);
            if notes.is_empty() && sent.any(|it| it.is_lost) {
                notes.push(
                    "a part can recover from a loss by a timeout that sends again".to_owned(),
                );
            }
            if run.full.is_none() && run.contents.iter().all(Vec::is_empty) {
                notes.push("if the system may stop there, say so with `end { .. };`".to_owned());
            }
            let waiting = run.contents.iter().position(|held| !held.is_empty());
            let channel = run.full.or(waiting).map(|it| system.channels[it].place());
            let row = || run.steps.last().map(|step| parts[step.part].place(step));
            channel.or_else(row).unwrap_or(whole)
        }
        FaultKind::Never { property } => system.nevers[property].0.span().into(),
        FaultKind::Stranded { property } => {
            notes.extend(unsure_ways(system, parts, run));
            system.goals[property].place
        }
        FaultKind::TooLarge { channel } => {
            let remedy: &str = channel.map_or(
                "check fewer parts",
                |_| "lower its `capacity`, bound what is sent on it",
            );
            notes.push(format!(
                "the limit is {limit} configurations, and fewer if they are very wide or have very many moves\n\
                 {remedy}, or raise the limit with `#[fsm(state_limit = {})]`",
                limit.saturating_mul(4)
            ));
            channel.map_or(whole, |it| system.channels[it].place())
        }
        _ => whole,
    };
    let rests_on = [
        (caveats.guards, "guards count as able to go either way"),
        (
            caveats.outputs,
            "computed outputs count as able to be any message, or none",
        ),
        (
            caveats.failures,
            "a row with `?` or `return` counts as able to fail, which drops its input",
        ),
    ];
    let mut lines: Vec<String> = vec![fault.to_string()];
    lines.extend(rests_on.iter().filter(|it| it.0).map(|it| it.1.to_owned()));
    lines.extend(notes);
    if system.draws && !run.steps.is_empty() {
        lines.push(run.to_mermaid().trim_end().to_owned());
    }
    Explained {
        fault,
        place,
        message: lines.join("\n"),
    }
}

/// A line for each part that seems to have a way on from the end of a run, but cannot count on it.
fn unsure_ways(system: &System, parts: &[Part], run: &Run) -> Vec<String> {
    let all = parts.iter().zip(&system.parts).zip(&run.states);
    let notes = all.filter_map(|((part, written), state)| {
        Some(format!(
            "`{}` cannot count on {}",
            written.name,
            part.unsure_in(state)?
        ))
    });
    notes.take(MOST_UNEXPECTED).list()
}

pub(super) fn warn_of_idle_messages(system: &System, outcome: &Outcome, report: &mut Report) {
    for (number, channel) in system.channels.iter().enumerate() {
        for (index, message) in channel.messages.iter().enumerate() {
            if !outcome.is_sent(number, index) {
                let text = format!("`{}` never sends `{message}`, in any run", channel.from);
                report.warn(message.span(), "never_sent", text);
            } else if !outcome.is_received(number, index) {
                let text = format!(
                    "`{}` never receives `{message}` from this channel, in any run",
                    channel.to
                );
                report.warn(message.span(), "never_received", text);
            }
        }
    }
}

/// Leaves out a name that is a message elsewhere, as at the two ends of a pipeline.
pub(super) fn warn_of_loose_ends(system: &System, loose_ends: &[LooseEnd], report: &mut Report) {
    for end in loose_ends {
        if !system.channels.iter().any(|it| it.lists(&end.name)) {
            let span = system.parts[end.to].name.span();
            report.warn(span, "unlisted_message", end.describe(system));
        }
    }
}
