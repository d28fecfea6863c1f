//! The names of states and groups, and the start state.

use crate::ast::{GroupRef, Kind, Machine, Policy, State, StateRef};
use crate::model::Entry;
use crate::report::Report;
use crate::{limits, tokens, wording};
use proc_macro2::Ident;
use std::collections::{HashMap, HashSet};
use syn::Fields;

/// Leaves the machine with states and groups of distinct names, the sink among them.
pub(super) fn prepare(machine: &mut Machine, report: &mut Report) {
    drop_repeated_states(machine, report);
    refuse_repeated_groups(machine, report);
    let name = &machine.header.name;
    if machine.states.is_empty() && !machine.damaged && !machine.is_defined && !machine.is_monitor {
        let remedy = match machine.header.owned {
            true if machine.header.kind.is_acceptor() => {
                "add a block for each state: `Name { Input => Target }`"
            }
            true if machine.header.kind == Kind::Moore => {
                "add a block for each state: `Name / Output { Input => Target }`"
            }
            true => "add a block for each state: `Name { Input => Target / Output }`",
            false => "add a variant for each state",
        };
        report.error(name.span(), format!("`{name}` has no states\n{remedy}"));
        machine.damaged = true;
    }
    add_sink(machine, report);
    if let Some(state) = machine.states.get(limits::STATES) {
        let (count, limit) = (machine.states.len(), limits::STATES);
        let name = &machine.header.name;
        let message = format!("`{name}` has {count} states; the limit is {limit}");
        report.error(state.decl.name.span(), message);
        machine.damaged = true;
        // Keep the refusal quick: nothing more is checked, and only the start is emitted.
        let start = machine.starts.first().map(|start| start.name.clone());
        machine
            .states
            .retain(|s| Some(&s.decl.name) == start.as_ref());
        let own = machine.states.iter_mut().map(|state| &mut state.block);
        own.chain(machine.groups.iter_mut().map(|group| &mut group.block))
            .for_each(|block| block.rows.clear());
        machine.missing = None;
    }
}

fn drop_repeated_states(machine: &mut Machine, report: &mut Report) {
    let mut first: HashMap<String, usize> = HashMap::new();
    let mut distinct: Vec<State> = Vec::new();
    for state in std::mem::take(&mut machine.states) {
        let name = tokens::name(&state.decl.name);
        let index = *first.entry(name.clone()).or_insert(distinct.len());
        let Some(original) = distinct.get_mut(index) else {
            distinct.push(state);
            continue;
        };
        original.block.damaged = true;
        let remedy = match machine.header.owned {
            true => "put its rows in one block",
            false => "put all its `#[on(..)]` attributes on one variant",
        };
        let message = format!("state `{name}` is declared twice\n{remedy}");
        report.error(state.decl.name.span(), message);
        // rustc refuses the user's own enum, and so whatever names the variant.
        machine.damaged |= !machine.header.owned;
    }
    machine.states = distinct;
}

fn refuse_repeated_groups(machine: &Machine, report: &mut Report) {
    let mut seen = HashSet::new();
    for group in &machine.groups[1..] {
        let name = &group.decl.name;
        if !seen.insert(tokens::name(name)) {
            report.error(name.span(), format!("group `{name}` is declared twice\ndeclare it once, with all its rows and states, or rename one"));
        }
    }
}

fn add_sink(machine: &mut Machine, report: &mut Report) {
    let Some(Policy::Sink(sink)) = machine.missing.as_ref().map(|m| &m.policy) else {
        return;
    };
    let name = tokens::name(&sink.name);
    let mut states = machine.states.iter();
    if states.any(|state| tokens::name(&state.decl.name) == name) {
        return;
    }
    if machine.header.owned {
        let state = State::new(sink.name.clone(), Fields::Unit, 0);
        machine.states.push(state);
    } else if !machine.states.is_empty() {
        let decls = machine.states.iter().map(|state| &state.decl);
        let known: Vec<String> = decls.map(|decl| tokens::name(&decl.name)).collect();
        let unknown = wording::unknown("state", &name, &known);
        let message = format!("{unknown}\na derive cannot add the sink: declare it as a variant");
        report.error(sink.name.span(), message);
        (machine.missing, machine.damaged) = (None, true);
    }
}

/// In a Moore machine, the output in `sink(State / OUTPUT)` is the state's. Returns the sink's name.
pub(super) fn give_sink_its_output(machine: &mut Machine, report: &mut Report) -> Option<Ident> {
    let missing = machine.missing.as_mut()?;
    let Policy::Sink(sink) = &missing.policy else {
        if let Some(output) = missing
            .output
            .take_if(|_| machine.header.kind == Kind::Moore)
        {
            let message = "a Moore machine that stays gives the output of its state\n\
                           write `missing = stay`";
            report.error(crate::report::Place::of(&output), message);
        }
        return None;
    };
    let state = machine
        .states
        .iter_mut()
        .find(|s| s.decl.name == sink.name)?;
    if let Some(output) = missing
        .output
        .take_if(|_| machine.header.kind == Kind::Moore)
    {
        let own = state.output.get_or_insert_with(|| output.clone());
        if tokens::text(own) != tokens::text(&output) {
            let message = format!(
                "state `{}` has the output `{}` already",
                sink.name,
                tokens::text(own)
            );
            report.error(crate::report::Place::of(&output), message);
        }
    }
    Some(sink.name.clone())
}

pub(super) fn start(machine: &Machine, names: &Names, report: &mut Report) -> Option<Entry> {
    let name = &machine.header.name;
    let Some((first, others)) = machine.starts.split_first() else {
        if let (Some(state), false) = (machine.states.first(), machine.damaged) {
            let state = &state.decl.name;
            let remedy = match machine.header.owned {
                true => format!("name one, as in `start {state};`"),
                false => format!("put `#[fsm(start)]` on a variant, such as `{state}`"),
            };
            report.error(
                name.span(),
                format!("`{name}` has no start state\n{remedy}"),
            );
        }
        return None;
    };
    for other in others.iter().filter(|_| machine.header.kind != Kind::Nfa) {
        let (first, second) = (&first.name, &other.name);
        let message = format!("`{name}` has two start states: `{first}` and `{second}`");
        report.error(second.span(), message);
    }
    // A start state with data need not have a value: the program may build it.
    match first.data {
        Some(_) => names.entry(first, report),
        None => {
            let state = names.state(&first.name, report)?;
            Some(Entry { state, data: None })
        }
    }
}

pub(super) struct Names {
    states: Vec<String>,
    /// For each state, a sketch of its data such as ` { tries }`, if it has any.
    data: Vec<Option<String>>,
    index: HashMap<String, usize>,
    groups: Vec<String>,
    /// Whether a state may have been lost to a syntax error.
    incomplete: bool,
}

impl Names {
    pub(super) fn new(machine: &Machine) -> Self {
        let decls = machine.states.iter().map(|state| &state.decl);
        let states: Vec<String> = decls.clone().map(|d| tokens::name(&d.name)).collect();
        let data = decls.map(|decl| {
            let names: Vec<String> = decl.bindings.iter().map(Ident::to_string).collect();
            match decl.fields {
                _ if names.is_empty() => None,
                Fields::Named(_) => Some(format!(" {{ {}: .. }}", names.join(": .., "))),
                _ => Some("(..)".to_owned()),
            }
        });
        let groups = machine.groups[1..].iter();
        Self {
            index: states.iter().cloned().zip(0..).collect(),
            data: data.collect(),
            groups: groups.map(|group| tokens::name(&group.decl.name)).collect(),
            incomplete: machine.damaged && (machine.header.owned || states.is_empty()),
            states,
        }
    }

    /// The state of this name. For a misspelling, the likely one, so that checks can go on.
    pub(super) fn state(&self, ident: &Ident, report: &mut Report) -> Option<usize> {
        let name = tokens::name(ident);
        if let Some(&state) = self.index.get(&name) {
            return Some(state);
        }
        if self.groups.contains(&name) {
            let message = format!("`{name}` is a group; name one of its states");
            report.error(ident.span(), message);
            return None;
        }
        let likely = (!report.is_full()).then(|| wording::nearest(&name, &self.states));
        if !self.incomplete || likely.flatten().is_some() {
            let message = || wording::unknown("state", &name, &self.states);
            report.error_with(ident.span(), message);
        }
        likely.flatten()
    }

    /// A state to go to, with values for its data if and only if it has any.
    pub(super) fn entry(&self, target: &StateRef, report: &mut Report) -> Option<Entry> {
        let state = self.state(&target.name, report)?;
        let name = &self.states[state];
        match (&self.data[state], &target.data) {
            (Some(sketch), None) => report.error(
                target.name.span(),
                format!("state `{name}` holds data: write `{name}{sketch}`, or `self` to stay"),
            ),
            (None, Some(data)) if tokens::text(data).chars().any(char::is_alphanumeric) => {
                let message = format!("state `{name}` holds no data; an output comes after `/`");
                report.error(crate::report::Place::of(data), message);
            }
            _ => {}
        }
        let data = target.data.clone().filter(|_| self.data[state].is_some());
        Some(Entry { state, data })
    }

    /// The group's index. For a misspelling, the likely one, if there is one.
    pub(super) fn group(&self, group: &GroupRef, report: &mut Report) -> Option<usize> {
        let ident = match group {
            GroupRef::Index(index) => return Some(*index),
            GroupRef::Named(ident) => ident,
        };
        let name = tokens::name(ident);
        let found = self.groups.iter().position(|group| *group == name);
        if found.is_none() {
            report.error_with(ident.span(), || {
                wording::unknown("group", &name, &self.groups)
            });
        }
        let likely = found.or_else(|| wording::nearest(&name, &self.groups));
        likely.map(|index| index + 1)
    }
}
