//! The names of states and groups, and the start state.

use crate::ast::{GroupRef, Machine, Missing, Policy, State, StateDecl, StateRef};
use crate::kind::{Answer, Kind};
use crate::lists::Listing;
use crate::report::{Place, Report};
use crate::spec::chart::{Chart, Entry};
use crate::{limits, tokens, wording};
use proc_macro2::Ident;
use std::collections::{HashMap, HashSet};
use syn::Fields;

/// What a handler returns in statig, where a row here has its target.
const STATIG_OUTCOMES: [&str; 3] = ["Transition", "Handled", "Super"];

/// The sink, if it has no block and so the macro must add it.
pub(super) fn added_sink(
    machine: &Machine,
    missing: Option<&Missing>,
    report: &mut Report,
) -> Option<State> {
    let Policy::Sink(sink) = &missing?.policy else {
        return None;
    };
    let name = tokens::name(&sink.name);
    let known: Vec<String> = machine
        .states
        .iter()
        .map(|state| tokens::name(&state.decl.name))
        .list();
    if known.contains(&name) {
        return None;
    }
    if !machine.header.declares_enum && !known.is_empty() {
        let unknown = wording::unknown("state", &name, &known);
        report.error(
            sink.name.span(),
            format!("{unknown}\na derive cannot add the sink: declare it as a variant"),
        );
        report.lose_tokens();
    }
    machine
        .header
        .declares_enum
        .then(|| State::new(sink.name.clone(), Fields::Unit, 0))
}

/// Whether the policy needs no state that the machine will lack.
pub(super) fn has_target(machine: &Machine, missing: &Missing) -> bool {
    let Policy::Sink(sink) = &missing.policy else {
        return true;
    };
    let is_sink = |state: &State| tokens::name(&state.decl.name) == tokens::name(&sink.name);
    machine.header.declares_enum || machine.states.iter().any(is_sink)
}

/// The first state of each name, with whether another has that name too.
pub(super) fn distinct<'a>(
    machine: &'a Machine,
    sink: Option<&'a State>,
    report: &mut Report,
) -> Vec<(&'a State, bool)> {
    let (header, name) = (&machine.header, &machine.header.name);
    let mut first: HashMap<String, usize> = HashMap::new();
    let mut distinct: Vec<(&State, bool)> = Vec::new();
    for state in machine.states.iter().chain(sink) {
        let name = tokens::name(&state.decl.name);
        let index = *first.entry(name.clone()).or_insert(distinct.len());
        let Some((_, is_repeated)) = distinct.get_mut(index) else {
            distinct.push((state, false));
            continue;
        };
        *is_repeated = true;
        let mut remedy = "put its rows in one block";
        if !header.declares_enum {
            remedy = "put all its `#[on(..)]` attributes on one variant";
            // rustc refuses the user's own enum, and so whatever names the variant.
            report.lose_tokens();
        }
        report.error(
            state.decl.name.span(),
            format!("state `{name}` is declared twice\n{remedy}"),
        );
    }
    refuse_repeated_groups(machine, report);
    if machine.states.is_empty() && !report.has_lost_tokens() && !machine.is_monitor() {
        let remedy = match (header.declares_enum, header.kind.answer()) {
            (true, Answer::Acceptance) => "add a block for each state: `Name { Input => Target }`",
            (true, Answer::OfState) => {
                "add a block for each state: `Name / Output { Input => Target }`"
            }
            (true, _) => "add a block for each state: `Name { Input => Target / Output }`",
            (false, _) => "add a variant for each state",
        };
        report.error(name.span(), format!("`{name}` has no states\n{remedy}"));
        report.lose_tokens();
    }
    if let Some((state, _)) = distinct.get(limits::STATES) {
        let (count, limit) = (distinct.len(), limits::STATES);
        report.error(
            state.decl.name.span(),
            format!("`{name}` has {count} states; the limit is {limit}"),
        );
        report.lose_tokens();
        // Only the start is emitted.
        distinct.retain(|(state, _)| {
            machine
                .starts
                .first()
                .is_some_and(|start| start.name == state.decl.name)
        });
    }
    distinct
}

fn refuse_repeated_groups(machine: &Machine, report: &mut Report) {
    let mut seen: HashSet<String> = HashSet::new();
    for name in machine.groups[1..].iter().map(|group| &group.decl.name) {
        if !seen.insert(tokens::name(name)) {
            let remedy = "declare it once, with all its rows and states, or rename one";
            report.error(
                name.span(),
                format!("group `{name}` is declared twice\n{remedy}"),
            );
        }
    }
}

pub(super) fn starts(machine: &Machine, names: &Names, report: &mut Report) -> Vec<Entry> {
    let name = &machine.header.name;
    let Some((first, others)) = machine.starts.split_first() else {
        if let (Some(state), false) = (machine.states.first(), report.has_lost_tokens()) {
            let state = &state.decl.name;
            let remedy = match machine.header.declares_enum {
                true => format!("name one, as in `start {state};`"),
                false => format!("put `#[fsm(start)]` on a variant, such as `{state}`"),
            };
            report.error(
                name.span(),
                format!("`{name}` has no start state\n{remedy}"),
            );
        }
        return Vec::new();
    };
    let count = if machine.header.kind == Kind::Nfa {
        machine.starts.len()
    } else {
        1
    };
    for other in &others[count - 1..] {
        let (first, second) = (&first.name, &other.name);
        let message = format!("`{name}` has two start states: `{first}` and `{second}`");
        report.error(second.span(), message);
    }
    // A start state with data need not have a value: the program may build it.
    let entry = |start: &StateRef| match start.data {
        Some(_) => names.entry(start, report),
        None if names.group_named(&start.name).is_some() => names.entry(start, report),
        None => names.state(&start.name, report).map(Entry::from),
    };
    machine.starts[..count].iter().filter_map(entry).list()
}

pub(super) struct Names {
    states: Vec<String>,
    /// For each state, a sketch of its data such as ` { tries }`, if it has any.
    data: Vec<Option<String>>,
    index: HashMap<String, usize>,
    groups: Vec<String>,
    /// For each of `groups`, its `start`.
    starts: Vec<Option<StateRef>>,
    /// Whether a state may have been lost to a syntax error.
    incomplete: bool,
    declares_enum: bool,
}

impl Names {
    pub(super) fn new<'a>(
        machine: &Machine,
        decls: impl Iterator<Item = &'a StateDecl> + Clone,
        report: &Report,
    ) -> Self {
        let states: Vec<String> = decls.clone().map(|d| tokens::name(&d.name)).list();
        let data = decls.map(|decl| {
            let names: Vec<String> = decl.bindings.iter().map(Ident::to_string).list();
            match decl.fields {
                _ if names.is_empty() => None,
                Fields::Named(_) => Some(format!(" {{ {}: .. }}", names.join(": .., "))),
                _ => Some("(..)".to_owned()),
            }
        });
        let groups = machine.groups[1..].iter();
        Self {
            index: states.iter().cloned().zip(0..).collect(),
            data: data.list(),
            starts: groups.clone().map(|group| group.start.clone()).list(),
            groups: groups.map(|group| tokens::name(&group.decl.name)).list(),
            declares_enum: machine.header.declares_enum,
            incomplete: report.has_lost_tokens()
                && (machine.header.declares_enum || states.is_empty()),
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
        let mut target = target;
        // A start is within its group, or is reported, so no chain of them is longer.
        for _ in 0..self.groups.len() {
            let Some(group) = self.group_named(&target.name) else {
                break;
            };
            let name = &target.name;
            if let Some(data) = &target.data {
                report.error(
                    Place::of(data),
                    format!("`{name}` is a group: give the data at its `start`"),
                );
            }
            let Some(start) = &self.starts[group - 1] else {
                let remedy = match self.declares_enum {
                    true => "`start State;`".to_owned(),
                    false => format!("`group({name}, start = State)`"),
                };
                report.error(
                    name.span(),
                    format!(
                        "`{name}` is a group; name one of its states, or give it a start: {remedy}"
                    ),
                );
                return None;
            };
            target = start;
        }
        let name: String = tokens::name(&target.name);
        if STATIG_OUTCOMES.contains(&&*name) && !self.index.contains_key(&name) && !self.incomplete
        {
            let message = format!(
                "unknown state `{name}`; if this is statig's outcome, the target here is a state's name alone\n\
                 for `Transition(State::next())` write `Next`, for `Handled` write `self`, and for `Super` leave the row out"
            );
            report.error(target.name.span(), message);
            return None;
        }
        let state = self.state(&target.name, report)?;
        let name = &self.states[state];
        match (&self.data[state], &target.data) {
            (Some(sketch), None) => report.error(
                target.name.span(),
                format!("state `{name}` holds data: write `{name}{sketch}`, or `self` to stay"),
            ),
            (None, Some(data)) if tokens::text(data).chars().any(char::is_alphanumeric) => {
                let message = format!("state `{name}` holds no data; an output comes after `/`");
                report.error(Place::of(data), message);
            }
            _ => {}
        }
        let data = target.data.clone().filter(|_| self.data[state].is_some());
        Some(Entry { state, data })
    }

    /// The index of the group of this name, unless a state has the name too.
    pub(super) fn group_named(&self, name: &Ident) -> Option<usize> {
        let name = (!self.groups.is_empty()).then(|| tokens::name(name))?;
        let found = (!self.index.contains_key(&name))
            .then(|| self.groups.iter().position(|group| *group == name))?;
        found.map(|index| index + 1)
    }

    /// Reports each `start` of a group that lies outside it.
    pub(super) fn check_group_starts(&self, chart: &Chart, report: &mut Report) {
        for (index, start) in self.starts.iter().enumerate() {
            let Some(start) = start else { continue };
            let innermost = match self.group_named(&start.name) {
                Some(inner) => chart.groups[inner].decl.parent,
                None => self
                    .entry(start, report)
                    .map(|entry| chart.states[entry.state].group),
            };
            let mut around =
                std::iter::successors(innermost, |&group| chart.groups[group].decl.parent);
            if innermost.is_some() && !around.any(|group| group == index + 1) {
                let (name, group) = (&start.name, &self.groups[index]);
                report.error(
                    name.span(),
                    format!("`{name}` is not in group `{group}`, so it cannot be its start"),
                );
            }
        }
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
