//! An acceptor of `fsm-core`, tied to the keys of an input type.

use super::tabulate::{self, Move};
use crate::check::{Atoms, Plan};
use crate::limits;
use crate::model::{self, Model};
use crate::report::Report;
use fsm_core::{Alphabet, Dfa, Error, InputId, StateId};
use quote::format_ident;
use std::collections::HashMap;

pub(super) struct Language {
    pub(super) atoms: Atoms,
    /// For each atom, the input of `dfa` that it is.
    pub(super) columns: Vec<usize>,
    pub(super) dfa: Dfa,
}

impl Language {
    /// A language with one input for each atom.
    pub(super) fn new(atoms: Atoms, dfa: Dfa) -> Self {
        let columns = (0..atoms.len()).collect();
        Self {
            atoms,
            columns,
            dfa,
        }
    }

    /// The language of a checked acceptor over `atoms`, each of which is one of its `own`.
    pub(super) fn of(
        model: &Model,
        plan: &Plan,
        atoms: Atoms,
        own: &[usize],
    ) -> Result<Self, Error> {
        let dfa = Dfa::from_fn(
            model.states.len(),
            StateId::new(model.start.as_ref().map_or(0, |start| start.state)),
            Alphabet::numbered(atoms.len()),
            |state| model.states[state.index()].is_accepting(),
            |state, atom| {
                let case = plan.cells.chain(state.index(), own[atom.index()]).next()?;
                Some(StateId::new(model.next(state.index(), case)))
            },
        )?;
        Ok(Self::new(atoms, dfa))
    }

    /// Applies an operation of `fsm-core`, over inputs that are fine enough for both languages.
    pub(super) fn combine(
        &self,
        other: &Self,
        operation: impl Fn(&Dfa, &Dfa) -> Result<Dfa, Error>,
    ) -> Result<Self, Error> {
        let atoms = self.atoms.refined_by(&other.atoms);
        let (mut index, mut pairs) = (HashMap::new(), Vec::new());
        let column = |atom: usize| {
            let pair = [self, other].map(|side| side.columns[side.atoms.of(atoms.keys(atom).0)]);
            *index.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() - 1
            })
        };
        let columns = (0..atoms.len()).map(column).collect();
        let widen = |dfa: &Dfa, side: usize| {
            Dfa::from_fn(
                dfa.state_count(),
                dfa.start(),
                Alphabet::numbered(pairs.len()),
                |state| dfa.is_accepting(state),
                |state, input| dfa.transition(state, InputId::new(pairs[input.index()][side])),
            )
        };
        let dfa = operation(&widen(&self.dfa, 0)?, &widen(&other.dfa, 1)?)?;
        Ok(Self {
            atoms,
            columns,
            dfa: dfa.minimize().0,
        })
    }

    /// Makes the model this language's minimal complete acceptor. Returns whether it is in bounds.
    pub(super) fn install(self, model: &mut Model, report: &mut Report) -> bool {
        let name = model.header.name.clone();
        let dfa = match self.dfa.totalize() {
            Ok(total) => total.minimize().0,
            Err(error) => {
                super::refuse(&error, name.span(), model, report);
                return false;
            }
        };
        let count = dfa.state_count();
        if count > limits::STATES || count * self.atoms.len() > limits::CELLS {
            let message = format!(
                "`{name}` is too large: its minimal machine has {count} states and {} table cells; \
                 the limits are {} and {}",
                count * self.atoms.len(),
                limits::STATES,
                limits::CELLS
            );
            report.error(name.span(), message);
            return false;
        }
        let next = |state: usize, atom: usize| {
            let next = dfa.transition(StateId::new(state), InputId::new(self.columns[atom]));
            next.map(StateId::index)
        };
        let mut number = 0;
        let state = |state: usize| {
            let accepts = dfa.is_accepting(StateId::new(state));
            let is_dead = !accepts && (0..self.atoms.len()).all(|a| next(state, a) == Some(state));
            let own = match is_dead {
                true => format_ident!("Dead", span = name.span()),
                false => format_ident!("S{}", number, span = name.span()),
            };
            number += usize::from(!is_dead);
            (own, Some(model::acceptance(accepts)))
        };
        tabulate::replace_states(model, (0..count).map(state).collect(), dfa.start().index());
        tabulate::replace_rows(model, &self.atoms, |state, atom| {
            let (target, output) = (Some(next(state, atom)?), None);
            Some(Move { target, output })
        });
        true
    }
}
