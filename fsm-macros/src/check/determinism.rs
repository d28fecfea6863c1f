//! Orders the cases of each block, and finds those that overlap.

use super::automaton::Witness;
use super::{Atoms, TooLarge};
use crate::ast::Kind;
use crate::model::{Model, Reach, Target};
use crate::report::Report;
use crate::{limits, tokens};
use std::collections::HashSet;

/// The cases of every block, in the order in which they are tried.
pub(super) struct Layers {
    pub(super) blocks: Vec<Layer>,
    pub(super) conflicts: Vec<Conflict>,
    /// Cases that only repeat earlier ones of their block. They are in no layer.
    pub(super) repeats: Vec<usize>,
}

/// Guarded cases come first, in written order.
#[derive(Default)]
pub(super) struct Layer {
    pub(super) named: Vec<usize>,
    pub(super) rest: Vec<usize>,
}

/// Two cases of a block that can both apply, and disagree.
pub(super) struct Conflict {
    block: usize,
    pub(super) cases: [usize; 2],
}

impl Layers {
    pub(super) fn new(model: &Model, atoms: &Atoms) -> Result<Self, TooLarge> {
        let mut painter = Painter {
            model,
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
        for (index, block) in model.blocks().enumerate() {
            let is_rest = |&case: &usize| model.cases[case].reach == Reach::Rest;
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
    model: &'a Model,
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
    fn order(&mut self, block: usize, mut cases: Vec<usize>) -> Result<Vec<usize>, TooLarge> {
        let model = self.model;
        let condition = |case: usize| model.cases[case].condition.as_ref().map(|c| &c.key);
        cases.sort_by_key(|&case| condition(case));
        let mut kept = Vec::with_capacity(cases.len());
        for alike in cases.chunk_by(|&a, &b| condition(a) == condition(b)) {
            self.coat += 1;
            for &case in alike {
                match self.paint(block, case)? {
                    true => kept.push(case),
                    false => self.layers.repeats.push(case),
                }
            }
        }
        kept.sort_by_key(|&case| (condition(case).is_none(), case));
        Ok(kept)
    }

    /// Returns whether the case adds anything.
    fn paint(&mut self, block: usize, case: usize) -> Result<bool, TooLarge> {
        let model = self.model;
        let atoms = match model.cases[case].reach {
            reach @ Reach::Keys(..) => self.atoms.covered_by(reach),
            Reach::Opaque | Reach::Rest | Reach::Epsilon => 0..1,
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
                && !agree(model, block, first, case)
            {
                adds = true;
                if self
                    .seen
                    .insert((model.cases[first].row, model.cases[case].row))
                {
                    let cases = [first, case];
                    self.layers.conflicts.push(Conflict { block, cases });
                }
            }
        }
        Ok(adds)
    }
}

fn agree(model: &Model, block: usize, a: usize, b: usize) -> bool {
    let binding = |case: usize| {
        let case = &model.cases[case];
        (!case.bindings.is_empty()).then(|| tokens::text(&case.pattern))
    };
    let (first, second) = (model.row_of(a), model.row_of(b));
    model.cases[a].row == model.cases[b].row
        || first.output == second.output
            && target(model, block, a) == target(model, block, b)
            && binding(a) == binding(b)
}

/// Where a case of a block leads, for comparing and for messages.
fn target(model: &Model, block: usize, case: usize) -> String {
    match (&model.row_of(case).target, model.states.get(block)) {
        (Target::State(entry), _) => {
            let name = &model.states[entry.state].decl.name;
            let data = &entry.data;
            tokens::text(&quote::quote!(#name #data))
        }
        // Naming the state differs from `self` only in running its hooks.
        (_, Some(state)) if !state.decl.hooks.any() => state.decl.name.to_string(),
        _ => "self".to_owned(),
    }
}

pub(super) fn report(
    model: &Model,
    conflicts: &[Conflict],
    witness: &Witness,
    report: &mut Report,
) {
    for &Conflict { block, cases } in conflicts {
        let [first, second] = cases.map(|case| model.row_of(case).place);
        let headline = || {
            let (owner, input) = (owner(model, block), overlap(model, cases));
            let difference = difference(model, block, cases);
            format!("{owner} two transitions on `{input}`: {difference}")
        };
        report.error_with(first, || match block < model.states.len() {
            true => format!("{}\n{}", headline(), witness.of(block)),
            false => headline(),
        });
        report.error_with(second, || {
            let advice = match (&model.cases[cases[1]].condition, model.header.kind) {
                (Some(_), _) => "or change its condition",
                (None, Kind::Mealy | Kind::Moore) => "narrow its pattern, or add a guard",
                (None, Kind::Dfa) => "narrow its pattern, or make the machine an `nfa`",
                (None, _) => "or narrow its pattern",
            };
            format!(
                "{}\nthis is the other one; remove one row, {advice}",
                headline()
            )
        });
    }
}

fn owner(model: &Model, block: usize) -> String {
    match block.checked_sub(model.states.len()) {
        None => format!("state `{}` has", model.states[block].name()),
        Some(0) => "the any-state rows have".to_owned(),
        Some(group) => format!("group `{}` has", model.groups[group].decl.name),
    }
}

/// An input that both cases match.
fn overlap(model: &Model, cases: [usize; 2]) -> String {
    let [a, b] = cases.map(|case| &model.cases[case]);
    match (&a.condition, a.reach, b.reach) {
        (Some(condition), ..) => condition.text.clone(),
        (None, Reach::Keys(a0, a1), Reach::Keys(b0, b1)) => {
            model.domain.sample(a0.max(b0), a1.min(b1))
        }
        _ => "_".to_owned(),
    }
}

fn difference(model: &Model, block: usize, cases: [usize; 2]) -> String {
    let [a, b] = cases.map(|case| target(model, block, case));
    let outputs = cases.map(|case| model.row_of(case).output.map(|o| &model.outputs[o].text));
    match outputs {
        _ if a != b => format!("to `{a}` and to `{b}`"),
        [Some(x), Some(y)] if x != y => format!("with output `{x}` and with output `{y}`"),
        [Some(x), None] | [None, Some(x)] => format!("with output `{x}` and with none"),
        _ => "they bind the input differently".to_owned(),
    }
}
