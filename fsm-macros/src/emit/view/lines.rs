//! A state's transitions as a person would list them: inputs with one effect share a line.

use super::names::{Cell, View};
use crate::kind::Answer;
use crate::lists::Listing;

/// Past this many variants, or one range, a state's longest line says `_`.
const MOST_SPELLED: usize = 4;

pub(super) struct Line {
    pub(super) inputs: Vec<String>,
    pub(super) to: usize,
    pub(super) output: Option<String>,
}

impl View<'_> {
    /// The guarded lines in the order in which they are tried, then the others, then those that
    /// take no input. A rejected input has no line.
    pub(super) fn lines(&self, state: usize) -> Vec<Line> {
        let mut guarded = self
            .minimal
            .cells()
            .cases_of(&self.automaton.chart, self.states[state]);
        guarded.retain(|&case| self.automaton.chart.cases[case].condition.is_some());
        let line = |&case: &usize| (self.cell(state, case), vec![self.guard_line(state, case)]);
        let mut lines: Vec<(Cell, Vec<String>)> = guarded.iter().map(line).list();

        let mut groups: Vec<(Cell, Vec<usize>)> = Vec::new();
        for &atom in &self.atoms {
            let cell = self.unguarded(state, atom);
            match groups.iter_mut().find(|(known, _)| *known == cell) {
                Some((_, atoms)) => atoms.push(atom),
                None => groups.push((cell, vec![atom])),
            }
        }
        let rejects = groups.iter().any(|(cell, _)| cell.to.is_none());
        let is_rest = |(_, atoms): &(Cell, Vec<usize>)| {
            atoms
                .iter()
                .any(|&atom| !self.minimal.automaton().atoms.is_named(atom))
        };
        let names: Vec<_> = groups.iter().map(|(_, a)| self.input_names(a)).list();
        let longest = (0..names.len()).max_by_key(|&group| names[group].len());
        let most = if self.is_scalar() { 1 } else { MOST_SPELLED };
        let longest = longest.filter(|&group| names[group].len() > most);
        let rest = groups.iter().position(is_rest).or(longest);
        let rest = rest.filter(|_| !rejects);
        let named = names.into_iter().enumerate();
        let named = named.filter(|&(group, _)| Some(group) != rest);
        lines.extend(named.map(|(group, names)| (groups[group].0, names)));
        lines.extend(rest.map(|group| (groups[group].0, vec!["_".to_owned()])));

        for &case in self.minimal.cells().unprompted(self.states[state]) {
            lines.push((
                self.cell(state, case),
                vec![self.automaton.show_unprompted(case)],
            ));
        }

        let line = |(cell, inputs): (Cell, _)| {
            let (to, output) = (cell.to?, self.shown_output(cell.output));
            Some(Line { inputs, to, output })
        };
        lines.into_iter().filter_map(line).list()
    }

    /// A Moore output or a transducer's final output.
    pub(super) fn shown_state_output(&self, state: usize) -> Option<String> {
        let output = self.state_output(state);
        self.shown_output(output.filter(|_| !self.automaton.header.kind.is_acceptor()))
    }

    pub(super) fn accepts(&self, state: usize) -> bool {
        self.automaton.header.kind.is_acceptor()
            && self.automaton.chart.states[self.states[state]].is_accepting()
    }

    /// A condition as written, narrowed if stronger rows take some of the inputs that it matches.
    fn guard_line(&self, state: usize, case: usize) -> String {
        let covered = self
            .minimal
            .automaton()
            .atoms
            .covered_by(self.automaton.chart.cases[case].reach);
        let matched = self.atoms.iter().filter(|atom| covered.contains(atom));
        let (tried, taken): (Vec<usize>, Vec<usize>) =
            matched.partition(|&&atom| self.guarded(state, atom).any(|c| c == case));
        match taken.is_empty() {
            true => self.condition(case).to_owned(),
            false => self.condition_on(&self.input_names(&tried).join(" | "), case),
        }
    }

    fn is_scalar(&self) -> bool {
        self.automaton.domain.scalar().is_some()
    }

    pub(super) fn shown_output(&self, output: Option<usize>) -> Option<String> {
        let is_empty = |output: usize| {
            self.automaton.header.kind.answer() == Answer::Sequence
                && self.automaton.chart.outputs[output].symbols.is_empty()
        };
        let output =
            output.filter(|&output| !self.automaton.signature.is_silent && !is_empty(output));
        output.map(|output| self.output_name(output))
    }

    /// Adjacent ranges are joined.
    pub(super) fn input_names(&self, atoms: &[usize]) -> Vec<String> {
        let is_scalar = self.is_scalar();
        let is_named = |atom| self.minimal.automaton().atoms.is_named(atom);
        let runs = atoms.chunk_by(|&a, &b| is_scalar && a + 1 == b && is_named(a) && is_named(b));
        let name = |run: &[usize]| self.input_name(run[0], run[run.len() - 1]);
        runs.map(name).list()
    }
}
