//! Mistakes in the channels that show only beside the machines at both ends.

use super::ast::{Channel, System};
use crate::automaton::Automaton;
use crate::earlier::Earlier;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::meaning::messages::Messages;
use crate::meaning::types::KnownType;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::Ident;

/// A part's free input that another part gives as an output, and sends nowhere.
pub(super) struct LooseEnd {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) name: String,
}

/// Reports a channel that points the wrong way, or a message that neither end has. Either would
/// otherwise be an error at each end. Returns whether there was none.
pub(super) fn fits(
    channel: &Channel,
    [sender, receiver]: [&Automaton; 2],
    earlier: &Earlier,
    report: &mut Report,
) -> bool {
    let carrier =
        |it: &Automaton| Messages::carrier(&it.signature.output, |name| earlier.declaration(name));
    let common = |from: &Automaton, to: &Automaton| {
        Some((variants(&carrier(from))?, variants(&to.type_of_names())?))
    };
    let names: Vec<String> = channel.messages.iter().map(tokens::name).list();
    let has_all = |(outputs, inputs): &(Vec<String>, Vec<String>)| {
        (names.iter()).all(|it| outputs.contains(it) && inputs.contains(it))
    };
    let Some((outputs, inputs)) = common(sender, receiver).filter(|it| !has_all(it)) else {
        return true;
    };
    let Channel { from, to, .. } = channel;
    if common(receiver, sender).is_some_and(|it| has_all(&it)) {
        let message = format!(
            "this channel points the wrong way: its messages are outputs of `{to}` and inputs of `{from}`\n\
             write `channel {to} -> {from}`"
        );
        report.error(channel.place(), message);
        return false;
    }
    let known: Vec<&String> = outputs.iter().filter(|it| inputs.contains(it)).list();
    let mut fits: bool = true;
    for (ident, name) in channel.messages.iter().zip(&names) {
        if !known.is_empty() && !outputs.contains(name) && !inputs.contains(name) {
            report.error(ident.span(), wording::unknown("message", name, &known));
            fits = false;
        }
    }
    fits
}

/// `None` unless this call declares the type.
fn variants(ty: &KnownType) -> Option<Vec<String>> {
    let variants = ty.declared.as_ref()?.variants.iter();
    Some(variants.map(|it| tokens::name(&it.ident)).list())
}

/// Each is likely a message that was left off its channel. Then the receiver may take it at any time,
/// and never waits for it.
pub(super) fn loose_ends(system: &System, earlier: &Earlier) -> Vec<LooseEnd> {
    let parts = system.parts.iter();
    let machines: Option<Vec<&Automaton>> =
        parts.map(|it| earlier.automaton(&it.machine)).collect();
    let machines: Vec<&Automaton> = machines.unwrap_or_default();
    let is_listed = |part: usize, name: &Ident, end: fn(&Channel) -> &Ident| {
        let (part, name) = (tokens::name(&system.parts[part].name), tokens::name(name));
        let own = system.channels.iter();
        own.filter(|it| tokens::name(end(it)) == part)
            .any(|it| it.lists(&name))
    };
    let mut found: Vec<LooseEnd> = Vec::new();
    for (to, receiver) in machines.iter().enumerate() {
        for input in named_inputs(receiver).filter(|name| !is_listed(to, name, |it| &it.to)) {
            // A machine that passes an input on is not waiting for its like.
            let is_sender = |&from: &usize| {
                system.parts[from].machine != system.parts[to].machine
                    && gives(machines[from], input, earlier)
                    && !is_listed(from, input, |it| &it.from)
            };
            found.extend((0..machines.len()).find(is_sender).map(|from| LooseEnd {
                from,
                to,
                name: tokens::name(input),
            }));
        }
    }
    found
}

/// The inputs that some row names.
fn named_inputs(machine: &Automaton) -> impl Iterator<Item = &Ident> {
    let is_named = |key: u128| {
        let mut cases = machine.chart.cases.iter();
        cases
            .any(|it| matches!(it.reach, Reach::Keys(first, last) if (first..=last).contains(&key)))
    };
    let names = machine.domain.names().iter().zip(0..);
    names.filter_map(move |(name, key)| is_named(key).then_some(&name.ident))
}

/// Whether some output is surely the variant of this name.
fn gives(machine: &Automaton, name: &Ident, earlier: &Earlier) -> bool {
    let (signature, outputs) = (&machine.signature, &machine.chart.outputs);
    let mut written = (outputs.iter())
        .filter(|it| tokens::mentions(&it.code, &name.to_string()))
        .peekable();
    if written.peek().is_none() {
        return false;
    }
    // This is only a guess, so nothing is reported or confirmed.
    let (names, unheard) = ([name], &mut Report::default());
    let output = (&machine.header.name, &signature.output);
    let reader = Messages::new(output, &names, |it| earlier.declaration(it), unheard);
    written.any(|it| reader.of(it, signature.error.is_some(), unheard) == [Some(0)])
}

impl LooseEnd {
    pub(super) fn describe(&self, system: &System) -> String {
        let (from, to) = (&system.parts[self.from].name, &system.parts[self.to].name);
        format!(
            "no channel carries `{}` from `{from}` to `{to}`, so `{to}` may take it at any time; \
             if it is a message, list it in `channel {from} -> {to}`",
            self.name
        )
    }
}
