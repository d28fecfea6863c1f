//! Looks up the names in a system. One that means nothing is an error, so that nothing holds by a typo.

use super::ast::{self, System};
use super::wiring::{self, LooseEnd};
use crate::earlier::Earlier;
use crate::lists::Listing;
use crate::minimal::Minimal;
use crate::prove::part::Part;
use crate::report::Report;
use crate::{tokens, wording};
use fsm_core::system::{Channel, States, SystemBuilder};
use proc_macro2::Ident;

pub(super) struct Resolved<'a> {
    pub(super) parts: Vec<Part<'a>>,
    /// The system, but for its parts.
    pub(super) builder: SystemBuilder,
    pub(super) loose_ends: Vec<LooseEnd>,
}

/// `None` if the system has errors.
pub(super) fn resolve<'a>(
    system: &System,
    earlier: &'a Earlier,
    report: &mut Report,
) -> Option<Resolved<'a>> {
    let names: Vec<&Ident> = system.parts.iter().map(|part| &part.name).list();
    refuse_repeats("part", &names, report);
    let claims: Vec<&Ident> = system.nevers.iter().map(|(name, _)| name).list();
    refuse_repeats("name", &claims, report);
    if system.parts.is_empty() && !report.failed() {
        let message = format!(
            "`{}` has no parts\nadd one, as in `client: Client;`",
            system.name
        );
        report.error(system.name.span(), message);
    }
    let lookup = Lookup {
        names: names.iter().map(|name| tokens::name(name)).list(),
        machines: (system
            .parts
            .iter()
            .map(|it| machine(&it.machine, earlier, report)))
        .list(),
    };
    let mut builder = SystemBuilder::default();
    // For each part, the different messages that it receives, and those that it sends.
    let mut traffic: Vec<[Vec<&Ident>; 2]> = vec![Default::default(); names.len()];
    for channel in &system.channels {
        refuse_repeats("message", &Vec::from_iter(&channel.messages), report);
        let [from, to] = [&channel.from, &channel.to].map(|end| lookup.part(end, report));
        let machines = [from, to].map(|part| Some(lookup.machines[part?]?.automaton()));
        if let [Some(sender), Some(receiver)] = machines {
            if !wiring::fits(channel, [sender, receiver], earlier, report) {
                continue;
            }
        }
        for (side, part) in [to, from].into_iter().enumerate() {
            let Some(part) = part else {
                continue;
            };
            let known: &mut Vec<&Ident> = &mut traffic[part][side];
            for message in &channel.messages {
                let is_new: bool = known
                    .iter()
                    .all(|it| tokens::name(it) != tokens::name(message));
                known.extend(is_new.then_some(message));
            }
        }
        builder = builder.channel(link(channel));
    }
    for states in &system.ends {
        builder = builder.end(lookup.states(states, report));
    }
    for (name, states) in &system.nevers {
        builder = builder.never(&tokens::name(name), lookup.states(states, report));
    }
    for states in &system.goals {
        builder = builder.always_reaches(lookup.states(states, report));
    }
    let mut parts: Vec<Part> = Vec::new();
    for ((minimal, [received, sent]), name) in lookup.machines.iter().zip(&traffic).zip(names) {
        let place = (earlier, name.span());
        parts.extend(minimal.map(|minimal| Part::new(minimal, [received, sent], place, report)));
    }
    (!report.failed()).then(|| Resolved {
        parts,
        builder,
        loose_ends: wiring::loose_ends(system, earlier),
    })
}

fn refuse_repeats(what: &str, names: &[&Ident], report: &mut Report) {
    let mut seen = std::collections::HashSet::<String>::new();
    for name in names.iter().filter(|name| !seen.insert(tokens::name(name))) {
        report.error(name.span(), format!("the {what} `{name}` is given twice"));
    }
}

fn machine<'a>(name: &Ident, earlier: &'a Earlier, report: &mut Report) -> Option<&'a Minimal> {
    let number: usize = earlier.find(name, report)?;
    let minimal: &Minimal = earlier.minimal(number)?;
    let kind = minimal.automaton().header.kind;
    if !kind.runs_code() {
        let message = format!("`{name}` is {kind}; a part is a `mealy` or a `moore` machine");
        report.error(name.span(), message);
        return None;
    }
    if let Some(guess) = &earlier.spec(number)?.guess {
        report.error(name.span(), guess.refusal(&guess.stranded.first()?.1, None));
    }
    Some(minimal)
}

fn link(written: &ast::Channel) -> Channel {
    let (from, to) = (tokens::name(&written.from), tokens::name(&written.to));
    let channel = Channel::new(&from, &to, written.messages.iter().map(tokens::name));
    type Apply = fn(Channel) -> Channel;
    let options: [(bool, Apply); 3] = [
        (written.is_lossy, Channel::lossy),
        (written.is_unordered, Channel::unordered),
        (written.is_deferred, Channel::deferred),
    ];
    let given = options.into_iter().filter(|(is_given, _)| *is_given);
    given.fold(channel.capacity(written.capacity), |it, (_, apply)| {
        apply(it)
    })
}

struct Lookup<'a> {
    names: Vec<String>,
    machines: Vec<Option<&'a Minimal>>,
}

impl Lookup<'_> {
    fn part(&self, ident: &Ident, report: &mut Report) -> Option<usize> {
        let name: String = tokens::name(ident);
        let found: Option<usize> = self.names.iter().position(|it| *it == name);
        if found.is_none() && !report.has_lost_tokens() {
            report.error(ident.span(), wording::unknown("part", &name, &self.names));
        }
        found
    }

    fn states(&self, written: &ast::States, report: &mut Report) -> States {
        let mut states = States::default();
        let parts: Vec<&Ident> = written.parts.iter().map(|(part, _)| part).list();
        refuse_repeats("part", &parts, report);
        for (part, names) in &written.parts {
            if let Some(minimal) = self.part(part, report).and_then(|it| self.machines[it]) {
                let members = names.iter().flat_map(|name| members(minimal, name, report));
                states = states.and(&tokens::name(part), members);
            }
        }
        states
    }
}

/// The state of this name, or else those of the group.
fn members(minimal: &Minimal, ident: &Ident, report: &mut Report) -> Vec<String> {
    let (chart, name) = (&minimal.automaton().chart, tokens::name(ident));
    let groups = chart.groups[1..]
        .iter()
        .map(|it| tokens::name(&it.decl.name));
    let known: Vec<String> = chart.states.iter().map(|it| it.name()).chain(groups).list();
    let Some(found) = known.iter().position(|it| *it == name) else {
        report.error(ident.span(), wording::unknown("state", &name, &known));
        return Vec::new();
    };
    if known[found + 1..].contains(&name) {
        let message =
            format!("`{name}` is both a state and a group: rename one, or list the states");
        report.error(ident.span(), message);
    }
    let group: Option<usize> = found.checked_sub(chart.states.len()).map(|it| it + 1);
    let is_member =
        |&state: &usize| state == found || chart.ancestors(state).any(|it| Some(it) == group);
    let members: Vec<usize> = (0..chart.states.len()).filter(is_member).list();
    if members.iter().all(|&it| minimal.cells().is_transient(it)) {
        let message = format!("no move ends in `{name}`: a row with no pattern leaves it at once");
        report.error(ident.span(), message);
    }
    members.into_iter().map(|it| known[it].clone()).list()
}
