//! A checked machine as a part of a system: its steps, with the messages that they take and send.

use super::doubts::Doubts;
use super::runs::{Runs, Taken};
use super::timeouts::{self, Flaw};
use crate::earlier::Earlier;
use crate::lists::Listing;
use crate::meaning::domain::{Domain, Name, Reach, Values};
use crate::meaning::messages::{self, Messages};
use crate::meaning::{code, confirm};
use crate::minimal::Minimal;
use crate::report::{Place, Report};
use crate::spec::chart::Chart;
use crate::{tokens, wording};
use fsm_core::support::{PartChart, PartTransition};
use fsm_core::system::Step;
use proc_macro2::{Ident, Span};

pub(crate) struct Part<'a> {
    runs: Runs<'a>,
    inputs: Vec<Input>,
    /// Whether any of them is a message.
    receives: bool,
    outputs: Vec<String>,
    /// For each output of the machine, the messages that it may be.
    messages: Vec<Vec<Option<usize>>>,
    doubts: Doubts,
    /// What each transition of the last [`chart`](Self::chart) stands for.
    origins: Vec<Origin>,
}

struct Input {
    /// A message's name, or else one that no message has.
    name: String,
    atom: usize,
    is_message: bool,
    /// The doubt that the input type has such a value.
    doubt: Option<usize>,
    is_ruled_out: bool,
}

#[derive(Clone, Copy)]
struct Origin {
    step: Taken,
    /// `None` for a timeout.
    input: Option<usize>,
    /// Whether the row fails, so that it takes its input and does nothing.
    fails: bool,
}

/// What a run rests on that the macro cannot evaluate.
#[derive(Default)]
pub(crate) struct Caveats {
    pub(crate) guards: bool,
    pub(crate) outputs: bool,
    pub(crate) failures: bool,
}

impl<'a> Part<'a> {
    /// `received` and `sent` are the different messages of its channels. `span` is that of its name.
    pub(crate) fn new(
        minimal: &'a Minimal,
        [received, sent]: [&[&Ident]; 2],
        (earlier, span): (&Earlier, Span),
        report: &mut Report,
    ) -> Self {
        let runs = Runs::new(minimal, std::iter::empty(), report);
        runs.confirm_apart(|_| true, span, report);
        let (header, signature) = (&runs.automaton.header, &runs.automaton.signature);
        let declarations = |name: &Ident| earlier.declaration(name);
        let reader = Messages::new(
            (&header.name, &signature.output),
            sent,
            declarations,
            report,
        );
        let outputs = runs.chart.outputs.iter();
        // A `?` in a state's output gives that output, and cancels nothing.
        let may_fail: bool = signature.error.is_some() && !header.kind.reads_state();
        let messages: Vec<Vec<Option<usize>>> = outputs
            .map(|output| reader.of(output, may_fail, report))
            .list();
        let mut doubts = Doubts::default();
        Self {
            inputs: inputs(&runs, received, &mut doubts, span, report),
            runs,
            receives: !received.is_empty(),
            outputs: sent.iter().map(|name| tokens::name(name)).list(),
            messages,
            doubts,
            origins: Vec::new(),
        }
    }

    /// The part for `fsm-core`, without the inputs that are ruled out. `None` if it has more transitions
    /// than there is `room` for, which they use up.
    pub(crate) fn chart(&mut self, room: &mut usize) -> Option<PartChart> {
        let (runs, chart) = (&self.runs, self.runs.chart);
        let inputs = self.inputs.iter().map(|input| input.name.clone());
        let is_finished = |state: usize| chart.all_cases(state).next().is_none();
        let mut part = PartChart {
            states: chart.states.iter().map(|state| state.name()).list(),
            inputs: inputs.chain(["#after".to_owned()]).list(),
            outputs: self.outputs.clone(),
            starts: runs.starts(),
            finished: (0..chart.states.len()).map(is_finished).list(),
            ..PartChart::default()
        };
        let can_fail: bool = runs.automaton.signature.error.is_some();
        let may_fail: Vec<bool> = (0..chart.cases.len())
            .map(|case| can_fail && may_fail(chart, case))
            .list();
        let mut origins: Vec<Origin> = Vec::new();
        for from in (0..chart.states.len()).filter(|&state| runs.minimal.live[state]) {
            for (number, input) in self
                .inputs
                .iter()
                .enumerate()
                .filter(|it| !it.1.is_ruled_out)
            {
                let (atom, mut refuses) = (input.atom, false);
                let origin = |step: Taken, fails: bool| Origin {
                    step,
                    input: Some(number),
                    fails,
                };
                for case in runs.cases(from, atom) {
                    let taken: Option<Taken> = runs.take(from, atom, case);
                    refuses |= taken.is_none();
                    for step in taken.into_iter().flat_map(|step| runs.settled(step)) {
                        refuses |= chart.is_sink(step.to);
                        origins.extend((!chart.is_sink(step.to)).then(|| origin(step, false)));
                    }
                    let failure = taken.filter(|_| input.is_message && may_fail[case]);
                    origins.extend(failure.map(|step| origin(Taken { to: from, ..step }, true)));
                }
                (part.refusals).extend((refuses && input.is_message).then_some((from, number)));
            }
            if origins.len() > *room {
                return None;
            }
            let unprompted = runs.minimal.cells().unprompted(from).iter();
            let timeouts = unprompted.filter(|&&case| runs.is_timeout(case));
            let steps = timeouts.filter_map(|&case| runs.take(from, 0, case));
            origins.extend(steps.flat_map(|it| runs.settled(it)).map(|step| Origin {
                step,
                input: None,
                fails: false,
            }));
        }
        *room = room.checked_sub(origins.iter().map(|&it| self.messages_of(it).len()).sum())?;
        let mut kept: Vec<Origin> = Vec::new();
        for origin in origins {
            let is_sure: bool = self.unsure(origin).is_none();
            for &output in self.messages_of(origin) {
                kept.push(origin);
                part.transitions.push(PartTransition {
                    from: origin.step.from,
                    input: origin.input.unwrap_or(self.inputs.len()),
                    to: origin.step.to,
                    output,
                    is_sure,
                });
            }
        }
        self.origins = kept;
        Some(part)
    }

    fn messages_of(&self, origin: Origin) -> &[Option<usize>] {
        let output: Option<usize> = self.runs.output_index(origin.step);
        (output.filter(|_| !origin.fails)).map_or(&[None], |output| &self.messages[output])
    }

    /// Why the system cannot count on a step to come, if it cannot.
    fn unsure(&self, origin: Origin) -> Option<&'static str> {
        match origin.input {
            _ if origin.fails => Some("a row that may fail, and so drop its message"),
            Some(_)
                if self.receives
                    && self.runs.chart.cases[origin.step.case].reach == Reach::Opaque =>
            {
                Some(
                    "a row whose pattern the macro cannot read, which may mean a message: name the variant",
                )
            }
            Some(input) => self.inputs[input].doubt.map(
                |_| "a row for an input that no row names, which may not exist: name it in a row",
            ),
            None => timeouts::flaw(self.runs.automaton, origin.step).map(|flaw| match flaw {
                Flaw::Spent => {
                    "a timeout that may be spent: it can fail, or not leave its state or group; \
                     to start it again, name the state in place of `self`"
                }
                Flaw::Overtaken => "a timeout that never falls due: a shorter one stops its timer",
            }),
        }
    }

    /// Likewise, for some step that needs no message from the state of this name.
    pub(crate) fn unsure_in(&self, state: &str) -> Option<&'static str> {
        let states = &self.runs.chart.states;
        let state: usize = states.iter().position(|it| it.name() == state)?;
        let acts = |it: &&Origin| it.step.to != state || self.messages_of(**it) != [None];
        let own = self.origins.iter().filter(|it| it.step.from == state);
        own.filter(acts).find_map(|&origin| self.unsure(origin))
    }

    /// If a step is on an input that may not exist, rules that out, and returns true. `fault` is what
    /// follows if it does exist.
    pub(crate) fn rule_out(&mut self, step: &Step, fault: &str) -> bool {
        let input: Option<usize> = self.origins[step.transition].input;
        input.is_some_and(|input| self.rule_out_input(input, fault))
    }

    /// Rules out every such input.
    pub(crate) fn rule_out_all(&mut self, fault: &str) {
        for input in 0..self.inputs.len() {
            self.rule_out_input(input, fault);
        }
    }

    fn rule_out_input(&mut self, input: usize, fault: &str) -> bool {
        let input: &mut Input = &mut self.inputs[input];
        if let (Some(doubt), false) = (input.doubt, input.is_ruled_out) {
            input.is_ruled_out = true;
            self.doubts.rule_out(doubt, Some(fault.to_owned()));
        }
        input.is_ruled_out
    }

    /// Has rustc confirm that what was ruled out does not exist.
    pub(crate) fn confirm(&self, place: Place, report: &mut Report) {
        self.doubts.confirm(place, "", report);
    }

    /// Rewrites a step's input and output as the row has them.
    pub(crate) fn describe(&self, step: &mut Step, caveats: &mut Caveats) {
        let (runs, origin) = (&self.runs, self.origins[step.transition]);
        let Taken { atom, case, .. } = origin.step;
        let is_named: bool =
            runs.atoms.is_named(atom) || runs.chart.cases[case].condition.is_some();
        if step.channel.is_none() || is_named {
            step.input = runs.automaton.show_input(runs.atoms.keys(atom), Some(case));
        }
        let is_computed: bool = self.messages_of(origin).len() > 1;
        step.output = match runs.output(origin.step).map(|output| &output.text) {
            _ if origin.fails => Some("(the row fails)".to_owned()),
            Some(text) if is_computed => {
                let sent: &str = step.output.as_deref().unwrap_or("no message");
                Some(format!("{text} (as {sent})"))
            }
            text => text.cloned(),
        };
        caveats.guards |= runs.is_guarded(origin.step);
        caveats.outputs |= is_computed;
        caveats.failures |= origin.fails;
    }

    /// The row of a step.
    pub(crate) fn place(&self, step: &Step) -> Place {
        let case: usize = self.origins[step.transition].step.case;
        self.runs.chart.row_of(case).place
    }

    /// For a state that may refuse a message: the row that does, if one was written for that, and whether
    /// a guard has a say.
    pub(crate) fn refusal(&self, state: &str, message: &str) -> Option<(Option<Place>, bool)> {
        let (runs, chart) = (&self.runs, self.runs.chart);
        let from: usize = chart.states.iter().position(|it| it.name() == state)?;
        let atom: usize = self.inputs.iter().find(|it| it.name == message)?.atom;
        let mut cases = runs.cases(from, atom);
        let sinks = cases.find(|&case| chart.is_sink(chart.next(from, case)));
        let written: Option<usize> = sinks.filter(|&case| Some(case) != chart.fallback_of(from));
        let is_guarded: bool = runs.cases(from, atom).nth(1).is_some();
        Some((written.map(|case| chart.row_of(case).place), is_guarded))
    }
}

fn may_fail(chart: &Chart, case: usize) -> bool {
    code::may_exit_early(&chart.row_of(case).written_guard())
        || code::may_exit_early(&chart.effects_of(case))
}

/// The inputs that the machine tells apart. A message that no row names is one more, which acts as all
/// such values do.
fn inputs(
    runs: &Runs,
    received: &[&Ident],
    doubts: &mut Doubts,
    span: Span,
    report: &mut Report,
) -> Vec<Input> {
    let (automaton, domain) = (runs.automaton, &*runs.automaton.domain);
    let (ty, other) = (automaton.type_of_names(), domain.names().len());
    let mut is_message: Vec<bool> = vec![false; runs.atoms.len()];
    let mut unnamed: Vec<Name> = Vec::new();
    for &ident in received {
        let variant = messages::variant(&ty, ident).filter(|_| domain.scalar().is_none());
        let Some(variant) = variant else {
            let message = format!(
                "`{}` cannot receive `{ident}`: its input is `{}`, and a message is a variant of an enum",
                automaton.header.name,
                ty.text()
            );
            report.error(ident.span(), message);
            break;
        };
        let key: usize = domain.key_of(&variant.label);
        if key == other && (domain.closed || runs.minimal.void[other]) {
            let known: Vec<&str> = domain.names().iter().map(|it| &*it.label).list();
            report.error(
                ident.span(),
                wording::unknown("input", &variant.label, &known),
            );
            continue;
        }
        report.confirm(confirm::fit(&ty, [variant.pattern()]));
        match key == other {
            true => unnamed.push(variant),
            false => {
                // The rows' name for it must be that variant, and no constant that is spelt like it.
                report.confirm(confirm::variants(&ty, [&domain.names()[key]]));
                is_message[key] = true;
            }
        }
    }
    confirm_apart(runs, &is_message, &unnamed, span, report);

    let mut inputs: Vec<Input> = Vec::new();
    for atom in (0..runs.atoms.len()).filter(|&atom| !runs.minimal.void[atom]) {
        let keys: (u128, u128) = runs.atoms.keys(atom);
        let is_sure: bool = domain.surely_has(keys) && (atom != other || unnamed.is_empty());
        let doubt = (!is_sure).then(|| doubts.add(runs.may_exist(keys, &unnamed, span)));
        inputs.push(Input {
            name: match is_message[atom] {
                true => domain.names()[atom].label.clone(),
                false => format!("#{atom}"),
            },
            atom,
            is_message: is_message[atom],
            doubt: doubt.flatten().flatten(),
            is_ruled_out: false,
        });
    }
    inputs.extend(unnamed.into_iter().map(|name| Input {
        name: name.label,
        atom: other,
        is_message: true,
        doubt: None,
        is_ruled_out: false,
    }));
    inputs
}

/// Confirms that no name in a row is another name for a message, which would make that a free input.
fn confirm_apart(
    runs: &Runs,
    is_message: &[bool],
    unnamed: &[Name],
    span: Span,
    report: &mut Report,
) {
    let (automaton, named) = (runs.automaton, runs.automaton.domain.names());
    let names: Vec<Name> = [named, unnamed].concat();
    let class = |key: usize| match key >= named.len() || is_message[key] {
        true => Some(key + 1),
        false => Some(0),
    };
    let classes: Vec<Option<usize>> = (0..names.len()).map(class).list();
    let domain = Domain {
        values: Values::Names(names),
        closed: false,
    };
    let consequence = "but one is a message of this system, which rests on their being two\n\
                       use the message's name throughout";
    let ty = &automaton.signature.input;
    report.confirm(confirm::apart(ty, &domain, &classes, span, consequence));
}
