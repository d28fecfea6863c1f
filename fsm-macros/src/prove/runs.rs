//! The steps that a checked machine can take, and how messages show them.

use super::doubts::Doubts;
use crate::automaton::Automaton;
use crate::automaton::atoms::Atoms;
use crate::kind::Answer;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::meaning::domain::{Name, Reach};
use crate::meaning::outputs::{Doubt, Odds, Output, Possible};
use crate::meaning::patterns::Case;
use crate::meaning::scalar::Scalar;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::spec::chart::Chart;
use proc_macro2::Span;
use std::collections::VecDeque;

pub(super) struct Runs<'a> {
    pub(super) minimal: &'a Minimal,
    pub(super) automaton: &'a Automaton,
    pub(super) chart: &'a Chart,
    /// The machine's atoms, or a finer cut of them.
    pub(super) atoms: Atoms,
    /// For each of `atoms`, the machine's that holds it.
    columns: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub(super) from: usize,
    pub(super) atom: usize,
    pub(super) case: usize,
    pub(super) to: usize,
}

impl<'a> Runs<'a> {
    /// The runs over atoms that also tell apart the `named` ranges of keys.
    pub(super) fn new(
        minimal: &'a Minimal,
        named: impl Iterator<Item = (u128, u128)>,
        report: &mut Report,
    ) -> Self {
        let automaton = minimal.automaton();
        report.confirm(Case::confirm_irrefutable(
            automaton.chart.cases.iter(),
            &automaton.signature.input,
        ));
        let atoms = automaton.atoms.cut_around(named);
        let columns = (0..atoms.len())
            .map(|atom| automaton.atoms.of(atoms.keys(atom).0))
            .list();
        Self {
            minimal,
            automaton,
            chart: &automaton.chart,
            atoms,
            columns,
        }
    }

    /// The cases that a state may take on an atom, in order.
    pub(super) fn cases(&self, from: usize, atom: usize) -> impl Iterator<Item = usize> {
        self.minimal.cells().chain(from, self.columns[atom])
    }

    /// The step by a case, unless that rejects.
    pub(super) fn take(&self, from: usize, atom: usize, case: usize) -> Option<Taken> {
        (!self.chart.row_of(case).rejects()).then(|| Taken {
            from,
            atom,
            case,
            to: self.chart.next(from, case),
        })
    }

    /// Every step from a state. A rejected input is none: it leaves no trace in the machine. A step
    /// ends where the rows with no pattern leave it, and a timeout has the first atom.
    pub(super) fn steps(&self, from: usize) -> impl Iterator<Item = Taken> {
        let atoms = (0..self.atoms.len()).filter(|&atom| !self.minimal.void[self.columns[atom]]);
        let inputs =
            atoms.flat_map(move |atom| self.cases(from, atom).map(move |case| (atom, case)));
        let timeouts = self
            .minimal
            .cells()
            .unprompted(from)
            .iter()
            .filter(|&&case| self.is_timeout(case));
        let steps = inputs
            .chain(timeouts.map(|&case| (0, case)))
            .filter_map(move |(atom, case)| self.take(from, atom, case));
        steps.flat_map(|step| self.settled(step))
    }

    /// A step, once for each state in which the rows with no pattern may leave it.
    pub(super) fn settled(&self, step: Taken) -> impl Iterator<Item = Taken> + use<> {
        let moved = self
            .automaton
            .moves_unprompted
            .then(|| self.minimal.cells().resting(self.chart, step.to));
        let ends = moved
            .is_none()
            .then_some(step.to)
            .into_iter()
            .chain(moved.into_iter().flatten());
        ends.map(move |to| Taken { to, ..step })
    }

    /// The states in which a run may take its first step.
    pub(super) fn starts(&self) -> Vec<usize> {
        self.minimal.cells().resting(self.chart, self.chart.start())
    }

    /// The steps of a run that is in `from`. At the start, `enter` may move it first.
    pub(super) fn steps_of_run(&self, from: usize) -> impl Iterator<Item = Taken> {
        let states = if from == self.chart.start() {
            self.starts()
        } else {
            vec![from]
        };
        states.into_iter().flat_map(|state| self.steps(state))
    }

    pub(super) fn is_timeout(&self, case: usize) -> bool {
        self.chart.cases[case].reach == Reach::Timeout
    }

    /// For each state, the fewest steps in which it gets to one of the `goals`, if it takes only
    /// steps that are `allowed`.
    pub(super) fn distances(
        &self,
        goals: &[bool],
        allowed: impl Fn(Taken) -> bool,
    ) -> Vec<Option<u32>> {
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); goals.len()];
        for step in (0..goals.len())
            .flat_map(|state| self.steps(state))
            .filter(|&step| allowed(step))
        {
            if sources[step.to].last() != Some(&step.from) {
                sources[step.to].push(step.from);
            }
        }
        let mut distances: Vec<Option<u32>> = goals.iter().map(|&goal| goal.then_some(0)).list();
        let mut queue: VecDeque<usize> = (0..goals.len()).filter(|&state| goals[state]).collect();
        while let Some(state) = queue.pop_front() {
            for &source in &sources[state] {
                if distances[source].is_none() {
                    distances[source] = distances[state].map(|distance| distance + 1);
                    queue.push_back(source);
                }
            }
        }
        distances
    }

    /// Whether the input type has a value among the keys. `more` are further names of its values.
    pub(super) fn may_exist(&self, keys: (u128, u128), more: &[Name], span: Span) -> Possible {
        let Automaton {
            signature, domain, ..
        } = self.automaton;
        let mut doubt = Doubt {
            odds: Odds::Absence,
            ..Doubt::default()
        };
        match domain.scalar() {
            _ if domain.surely_has(keys) && (domain.scalar().is_some() || more.is_empty()) => {
                return Possible::Yes;
            }
            Some(scalar) => {
                let exists = confirm::exists(&signature.input, scalar, domain.simplest(keys));
                doubt.conditions.push(quote::quote!(!(#exists)));
                doubt.note = format!("the input type has the value {}", domain.sample(keys));
            }
            None => {
                doubt.items = confirm::cover(
                    &self.automaton.type_of_names(),
                    domain.names().iter().chain(more).map(Name::pattern),
                    span,
                )
            }
        }
        Possible::Doubtful(doubt)
    }

    /// Whether a step is possible, if its row is that of a constant: one of the atom's values must be it.
    pub(super) fn may_take(&self, step: Taken) -> Possible {
        let Automaton {
            signature, domain, ..
        } = self.automaton;
        let (case, (first, last)) = (&self.chart.cases[step.case], self.atoms.keys(step.atom));
        let can_be_written = domain.surely_has((first, first)) && domain.surely_has((last, last));
        let (Some(constant), Some(scalar), true) = (
            case.constant(&signature.input),
            domain.scalar(),
            can_be_written && signature.input.references == 0,
        ) else {
            return Possible::Yes;
        };
        let [from, to] = [first, last].map(|key| scalar.literal(key));
        let pattern = match scalar {
            Scalar::Bool => quote::quote!(#from | #to),
            _ => quote::quote!(#from..=#to),
        };
        let matches = confirm::matches(&signature.input, constant, [pattern]);
        let name = crate::tokens::text(constant).replace("::<>", "");
        Possible::Doubtful(Doubt {
            conditions: vec![quote::quote!(!(#matches))],
            odds: Odds::Even,
            note: format!("`{name}` matches `{}`", domain.show(first, last)),
            ..Doubt::default()
        })
    }

    /// For each atom, the number of the doubt that it holds a value, if there is one.
    pub(super) fn input_doubts(&self, doubts: &mut Doubts, span: Span) -> Vec<Option<usize>> {
        let doubt = |atom: usize| {
            doubts
                .add(self.may_exist(self.atoms.keys(atom), &[], span))
                .flatten()
        };
        (0..self.atoms.len()).map(doubt).list()
    }

    /// The doubt that a step's input exists, given those of the atoms.
    pub(super) fn input_doubt(&self, doubts: &[Option<usize>], step: Taken) -> Option<usize> {
        doubts[step.atom].filter(|_| !self.is_timeout(step.case))
    }

    /// Confirms that two names that the machine treats differently are not one value, if either
    /// of them `matters`.
    pub(super) fn confirm_apart(
        &self,
        matters: impl Fn(usize) -> bool,
        span: Span,
        report: &mut Report,
    ) {
        let Automaton {
            header,
            signature,
            domain,
            ..
        } = self.automaton;
        let mut keys = (0..domain.names().len())
            .filter(|&key| matters(key))
            .peekable();
        if !domain.may_overlap() || keys.peek().is_none() {
            return;
        }
        let all: Vec<usize> = self.minimal.graph.all_atom_classes();
        let mut is_kept = vec![false; all.len()];
        keys.for_each(|key| is_kept[all[key]] = true);
        let classes: Vec<Option<usize>> = all
            .iter()
            .map(|&class| Some(if is_kept[class] { class } else { all.len() }))
            .list();
        let consequence = format!(
            "but `{}` has different rows for them, and this proof rests on their being two\nuse one of the names throughout",
            header.name
        );
        report.confirm(confirm::apart(
            &signature.input,
            domain,
            &classes,
            span,
            &consequence,
        ));
    }

    pub(super) fn output_index(&self, step: Taken) -> Option<usize> {
        match self.automaton.header.kind.reads_state() {
            true => self.chart.states[step.to].output(),
            false => self.chart.row_of(step.case).output(),
        }
    }

    pub(super) fn output(&self, step: Taken) -> Option<&'a Output> {
        self.output_index(step)
            .map(|output| &self.chart.outputs[output])
    }

    /// A line for each step, with the middle of a long run left out.
    pub(super) fn show(&self, run: &[Taken]) -> String {
        const END: usize = 15;
        let name = |state: usize| self.chart.states[state].name();
        let mut text = String::new();
        for (i, &step) in run.iter().enumerate() {
            if (END..run.len().saturating_sub(END)).contains(&i) {
                text.extend(
                    (i == END).then(|| format!("\n  ({} more steps)", run.len() - 2 * END)),
                );
                continue;
            }
            let output = self
                .output(step)
                .map(|output| format!(" / {}", output.text));
            let input = self
                .automaton
                .show_input(self.atoms.keys(step.atom), Some(step.case));
            let number = i + 1;
            let from = name(step.from);
            let to = name(step.to);
            let output = output.unwrap_or_default();
            text.push_str(&format!("\n  {number}. {from}: {input} => {to}{output}"));
        }
        text + self.caveat(run)
    }

    /// Whether a guard, or the pattern of a payload, had a say in a step.
    pub(super) fn is_guarded(&self, step: Taken) -> bool {
        let is_chosen = self.chart.cases[step.case].condition.is_some()
            || step.to != self.chart.next(step.from, step.case);
        is_chosen && self.automaton.moves_unprompted
            || !self.is_timeout(step.case) && self.cases(step.from, step.atom).nth(1).is_some()
    }

    /// A line that says so, if the run rests on code that the macro cannot evaluate.
    pub(super) fn caveat(&self, run: &[Taken]) -> &'static str {
        let is_guarded = |&step: &Taken| self.is_guarded(step);
        let has_values = self.automaton.header.kind.answer() != Answer::Sequence;
        let is_computed =
            |&step: &Taken| has_values && self.output(step).is_some_and(Output::is_computed);
        match (run.iter().any(is_guarded), run.iter().any(is_computed)) {
            (true, true) => {
                "\nguards count as able to go either way, and computed outputs as able to be anything"
            }
            (true, false) => "\nguards count as able to go either way",
            (false, true) => "\ncomputed outputs count as able to be anything",
            (false, false) => "",
        }
    }
}
