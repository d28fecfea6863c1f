//! Orders the cases of each block, and finds those that overlap.

use crate::automaton::Automaton;
use crate::automaton::atoms::Atoms;
use crate::automaton::cells::Layer;
use crate::automaton::graph::Graph;
use crate::kind::Answer;
use crate::limits::{self, TooLarge};
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::numbering::Numbering;
use crate::report::Report;
use crate::spec::chart::Chart;
use crate::tokens;
use std::collections::HashSet;

/// The cases of every block, in the order in which they are tried.
pub(crate) struct Layers {
    pub(crate) blocks: Vec<Layer>,
    pub(crate) conflicts: Vec<Conflict>,
    /// Cases that only repeat earlier ones of their block. They are in no layer.
    pub(crate) repeats: Vec<usize>,
}

/// Two cases of a block that can both apply, and disagree.
pub(crate) struct Conflict {
    block: usize,
    pub(crate) cases: [usize; 2],
}

impl Layers {
    pub(crate) fn new(automaton: &Automaton) -> Result<Self, TooLarge> {
        let (chart, atoms): (&Chart, &Atoms) = (&automaton.chart, &automaton.atoms);
        if chart.states.len().saturating_mul(atoms.len()) > limits::CELLS {
            return Err(TooLarge);
        }
        let mut painter = Painter {
            chart,
            atoms,
            owner: vec![(0, 0); atoms.len()],
            coat: 0,
            work: 0,
            seen: HashSet::new(),
            layers: Self {
                blocks: Vec::new(),
                conflicts: Vec::new(),
                repeats: Vec::new(),
            },
        };
        for (index, block) in chart.blocks().enumerate() {
            let is_rest = |&case: &usize| chart.cases[case].reach == Reach::Rest;
            let (rest, named) = block.cases.clone().partition(is_rest);
            let named = painter.order(index, named)?;
            let rest = painter.order(index, rest)?;
            painter.layers.blocks.push(Layer { named, rest });
        }
        Ok(painter.layers)
    }
}

/// Marks each atom with the first case that claims it, among cases with the same condition.
struct Painter<'a> {
    chart: &'a Chart,
    atoms: &'a Atoms,
    /// For each atom, the coat in which it was last claimed, and by which case.
    owner: Vec<(usize, usize)>,
    coat: usize,
    work: usize,
    /// Pairs of rows that are known to conflict.
    seen: HashSet<(usize, usize)>,
    layers: Layers,
}

impl Painter<'_> {
    fn order(&mut self, block: usize, cases: Vec<usize>) -> Result<Vec<usize>, TooLarge> {
        let chart = self.chart;
        let mut conditions: Numbering<&str> = Numbering::new();
        let number = |case: usize| {
            let condition = chart.cases[case].condition.as_ref();
            (
                condition.map(|condition| conditions.of_some(condition.key.as_deref())),
                case,
            )
        };
        let mut cases: Vec<(Option<usize>, usize)> = cases.into_iter().map(number).list();
        cases.sort_unstable();
        let mut kept: Vec<usize> = Vec::with_capacity(cases.len());
        for alike in cases.chunk_by(|a, b| a.0 == b.0) {
            self.coat += 1;
            for &(_, case) in alike {
                match self.paint(block, case)? {
                    true => kept.push(case),
                    false => self.layers.repeats.push(case),
                }
            }
        }
        crate::lists::sort_by_key(&mut kept, |&case| {
            (chart.cases[case].condition.is_none(), case)
        });
        Ok(kept)
    }

    /// Returns whether the case adds anything.
    fn paint(&mut self, block: usize, case: usize) -> Result<bool, TooLarge> {
        let chart = self.chart;
        let atoms = match chart.cases[case].reach {
            reach @ Reach::Keys(..) => self.atoms.covered_by(reach),
            _ => 0..1,
        };
        self.work += atoms.len();
        if self.work > 2 * limits::CELLS {
            return Err(TooLarge);
        }
        let mut adds = false;
        let mut compared = case;
        for atom in atoms {
            let (coat, first) = self.owner[atom];
            if coat != self.coat {
                self.owner[atom] = (self.coat, case);
                adds = true;
            } else if std::mem::replace(&mut compared, first) != first
                && !agree(chart, block, first, case)
            {
                adds = true;
                if self
                    .seen
                    .insert((chart.case_rows[first], chart.case_rows[case]))
                {
                    let cases = [first, case];
                    self.layers.conflicts.push(Conflict { block, cases });
                }
            }
        }
        Ok(adds)
    }
}

fn agree(chart: &Chart, block: usize, a: usize, b: usize) -> bool {
    let binding = |case: usize| {
        let case = &chart.cases[case];
        (!case.bindings.is_empty()).then(|| tokens::text(&case.pattern))
    };
    let (first, second) = (chart.row_of(a), chart.row_of(b));
    chart.case_rows[a] == chart.case_rows[b]
        || first.decision().or(second.decision()).is_none()
            && first.output() == second.output()
            && target(chart, block, a) == target(chart, block, b)
            && binding(a) == binding(b)
}

/// Where a case of a block leads, for comparing and for messages.
fn target(chart: &Chart, block: usize, case: usize) -> String {
    match (chart.row_of(case).entry(), chart.states.get(block)) {
        _ if chart.row_of(case).decision().is_some() => "a computed target".to_owned(),
        (Some(entry), _) => {
            let name = &chart.states[entry.state].decl.name;
            let data = &entry.data;
            tokens::text(&quote::quote!(#name #data))
        }
        // Naming the state differs from `self` only in running its hooks.
        (_, Some(state)) if !state.decl.hooks.any() && state.block.timeouts.is_empty() => {
            state.decl.name.to_string()
        }
        _ => "self".to_owned(),
    }
}

pub(crate) fn report(graph: &Graph, conflicts: &[Conflict], report: &mut Report) {
    let Automaton { chart, header, .. } = &graph.automaton;
    for &Conflict { block, cases } in conflicts {
        let [first, second] = cases.map(|case| chart.row_of(case).place);
        let headline = || {
            let (owner, input) = (owner(chart, block), overlap(&graph.automaton, cases));
            let difference = difference(chart, block, cases);
            format!("{owner} two transitions on `{input}`: {difference}")
        };
        report.error_with(first, || match block < chart.states.len() {
            true => format!("{}\n{}", headline(), graph.witness(block)),
            false => headline(),
        });
        report.error_with(second, || {
            let advice = match (&chart.cases[cases[1]].condition, header.kind.answer()) {
                (Some(_), _) => "or change its condition",
                (None, Answer::OfRow | Answer::OfState) => "narrow its pattern, or add a guard",
                (None, Answer::Acceptance) => "narrow its pattern, or make the machine an `nfa`",
                (None, _) => "or narrow its pattern",
            };
            format!(
                "{}\nthis is the other one; remove one row, {advice}",
                headline()
            )
        });
    }
}

fn owner(chart: &Chart, block: usize) -> String {
    match block.checked_sub(chart.states.len()) {
        None => format!("state `{}` has", chart.states[block].name()),
        Some(0) => "the any-state rows have".to_owned(),
        Some(group) => format!("group `{}` has", chart.groups[group].decl.name),
    }
}

/// An input that both cases match.
fn overlap(automaton: &Automaton, cases: [usize; 2]) -> String {
    let Automaton { chart, domain, .. } = automaton;
    let [a, b] = cases.map(|case| &chart.cases[case]);
    match (&a.condition, a.reach, b.reach) {
        (Some(condition), ..) => condition.text.clone(),
        (None, Reach::Keys(a0, a1), Reach::Keys(b0, b1)) => domain.sample((a0.max(b0), a1.min(b1))),
        _ => "_".to_owned(),
    }
}

fn difference(chart: &Chart, block: usize, cases: [usize; 2]) -> String {
    let [a, b] = cases.map(|case| target(chart, block, case));
    let outputs = cases.map(|case| chart.row_of(case).output().map(|o| &chart.outputs[o].text));
    match outputs {
        _ if a != b => format!("to `{a}` and to `{b}`"),
        [Some(x), Some(y)] if x != y => format!("with output `{x}` and with output `{y}`"),
        [Some(x), None] | [None, Some(x)] => format!("with output `{x}` and with none"),
        _ => "they bind the input differently".to_owned(),
    }
}
