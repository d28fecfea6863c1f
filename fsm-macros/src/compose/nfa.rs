//! The rows of an `nfa`, through the subset construction.

use super::language::Language;
use crate::check::{self, Atoms};
use crate::limits;
use crate::model::Model;
use crate::report::Report;
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};

pub(super) fn determinize(model: &Model, report: &mut Report) -> Option<Language> {
    if report.failed() {
        return None;
    }
    let atoms = Atoms::new(model);
    let (nfa, live) = build(model, &atoms)
        .map_err(|error| super::refuse(&error, model.header.name.span(), model, report))
        .ok()?;
    check::warn_of_unreachable(model, &live, report);
    let (dfa, _) = (nfa.determinize(super::state_limit(model)))
        .map_err(|error| super::refuse(&error, model.header.name.span(), model, report))
        .ok()?;
    Some(Language::new(atoms, dfa))
}

/// Every row applies, whatever other rows do. Also returns which states a run can reach.
fn build(model: &Model, atoms: &Atoms) -> Result<(Nfa, Vec<bool>), Error> {
    let mut nfa = Nfa::new(model.states.len(), Alphabet::numbered(atoms.len()))?;
    let mut live = vec![false; model.states.len()];
    let mut pending: Vec<usize> = model.start.iter().map(|start| start.state).collect();
    pending.extend(&model.other_starts);
    for &start in &pending {
        nfa.add_start(StateId::new(start))?;
    }
    let mut transitions = 0;
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut live[state], true) {
            continue;
        }
        let from = StateId::new(state);
        if model.states[state].is_accepting() {
            nfa.add_accepting(from)?;
        }
        let blocks = model.blocks_of(state).into_iter().map(|b| model.block(b));
        for case in blocks.flat_map(|block| block.cases.clone()) {
            let next = model.next(state, case);
            pending.push(next);
            if model.cases[case].reach == crate::model::Reach::Epsilon {
                nfa.add_transition(from, None, StateId::new(next))?;
            }
            let covered = atoms.covered_by(model.cases[case].reach);
            transitions += covered.len();
            if transitions > limits::CELLS {
                return Err(Error::TooLarge);
            }
            for atom in covered {
                nfa.add_transition(from, Some(InputId::new(atom)), StateId::new(next))?;
            }
        }
    }
    Ok((nfa, live))
}
