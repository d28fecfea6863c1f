//! The pipeline over a [`Model`]: input classes, determinism, totalize, trim, minimize.

mod atoms;
mod automaton;
mod cells;
mod dead;
mod determinism;
mod gaps;
mod gray;
mod merge;
mod rules;
mod verdict;

pub(crate) use atoms::Atoms;
pub(crate) use cells::Cells;
pub(crate) use dead::warn_of_unreachable;
pub(crate) use gray::codes as gray_codes;
pub(crate) use verdict::verdicts;

use crate::limits;
use crate::model::Model;
use crate::report::Report;
use automaton::Automaton;
use determinism::Layers;

#[derive(Default)]
pub(crate) struct Outcome {
    /// What to emit, unless there were errors.
    pub(crate) plan: Option<Plan>,
    pub(crate) open: OpenInputs,
}

/// What is left for rustc to check, since only it knows the values of an existing type.
#[derive(Default)]
pub(crate) struct OpenInputs {
    /// States that have no rule for an input that no row names.
    pub(crate) states: Vec<usize>,
    /// Variants that are reported as likely misspellings already.
    pub(crate) misspelt: Vec<usize>,
}

pub(crate) struct Plan {
    pub(crate) atoms: Atoms,
    /// For each atom, whether rustc will prove that it holds no value.
    pub(crate) void: Vec<bool>,
    pub(crate) cells: Cells,
    /// For each state, whether a run can reach it from the start or from a kept state.
    pub(crate) live: Vec<bool>,
    /// For each state, the first-declared live state of its class; itself if it is not live.
    pub(crate) canonical: Vec<usize>,
}

impl Plan {
    /// For each state, whether some run from it gets to a state that is `marked`.
    pub(crate) fn reaching(&self, model: &Model, mut marked: Vec<bool>) -> Vec<bool> {
        let mut sources = vec![Vec::new(); marked.len()];
        for state in 0..marked.len() {
            for case in self.cells.cases_of(model, state) {
                sources[model.next(state, case)].push(state);
            }
        }
        let mut pending: Vec<usize> = (0..marked.len()).filter(|&state| marked[state]).collect();
        while let Some(state) = pending.pop() {
            for &source in &sources[state] {
                if !std::mem::replace(&mut marked[source], true) {
                    pending.push(source);
                }
            }
        }
        marked
    }
}

/// A machine that is past the limit on cells.
struct TooLarge;

pub(crate) fn check(model: &Model, report: &mut Report) -> Outcome {
    rules::check(model, report);
    if model.states.is_empty() {
        return Outcome::default();
    }
    pipeline(model, report).unwrap_or_else(|TooLarge| {
        let (name, states) = (&model.header.name, model.states.len());
        let message = format!(
            "`{name}` is too large: the limit is {} table cells\n\
             that is {} for each of its {states} states; a state has a cell for each input that \
             the rows tell apart, and one for each guard on it",
            limits::CELLS,
            limits::CELLS / states,
        );
        report.error(name.span(), message);
        Outcome::default()
    })
}

/// The warnings that hold only for the machine as it is emitted.
pub(crate) fn warn_of_states(model: &Model, plan: &Plan, report: &mut Report) {
    dead::warn_of_unreachable(model, &plan.live, report);
    // Where nothing is accepted all states merge, which is no further news.
    if !verdict::warn_if_empty(model, plan, report) {
        merge::warn(model, &plan.canonical, report);
    }
}

fn pipeline(model: &Model, report: &mut Report) -> Result<Outcome, TooLarge> {
    let atoms = Atoms::new(model);
    if model.states.len().saturating_mul(atoms.len()) > limits::CELLS {
        return Err(TooLarge);
    }
    let Layers {
        blocks,
        conflicts,
        repeats,
    } = Layers::new(model, &atoms)?;
    let cells = Cells::new(model, &atoms, blocks, &conflicts)?;

    let automaton = Automaton::new(model, &atoms, &cells, &vec![false; atoms.len()])?;
    let live = automaton.live();
    let witness = automaton.witness();
    determinism::report(model, &conflicts, &witness, report);
    let open = gaps::report(model, &atoms, &cells, &live, &witness, report);
    if report.failed() || model.damaged {
        return Ok(Outcome { plan: None, open });
    }

    let lacks = |atom: usize| {
        open.states
            .iter()
            .any(|&s| cells.chain(s, atom).next().is_none())
    };
    let void: Vec<bool> = (0..atoms.len())
        .map(|a| !atoms.is_named(a) && lacks(a))
        .collect();
    let canonical = match void.contains(&true) {
        true => merge::canonical(model, &Automaton::new(model, &atoms, &cells, &void)?, &live),
        false => merge::canonical(model, &automaton, &live),
    };
    let is_variant = |&s: &usize| !model.header.owned || live[s] && canonical[s] == s;
    rules::one_hot_fits(model, (0..live.len()).filter(is_variant).count(), report);
    dead::warn_of_rows(model, &cells, &repeats, report);
    let plan = Plan {
        atoms,
        void,
        cells,
        live,
        canonical,
    };
    let plan = (!report.failed()).then_some(plan);
    Ok(Outcome { plan, open })
}
