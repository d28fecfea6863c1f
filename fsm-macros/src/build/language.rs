//! An acceptor of `fsm-core`, tied to the keys of an input type.

use crate::ast::StateDecl;
use crate::automaton::atoms::Atoms;
use crate::automaton::tabulate::{self, Move};
use crate::lists::Listing;
use crate::meaning::{confirm, outputs};
use crate::numbering::Numbering;
use crate::report::Report;
use crate::spec::Spec;
use crate::spec::chart::{Chart, Group, State};
use crate::{limits, wording};
use fsm_core::{Alphabet, Dfa, Error, InputId, StateId};
use proc_macro2::Span;
use quote::format_ident;

pub(super) struct Language {
    pub(super) atoms: Atoms,
    /// For each atom, the input of `dfa` that it is.
    pub(super) columns: Vec<usize>,
    /// For each atom, a number that it shares only with those that always have the same rows.
    pub(super) classes: Vec<usize>,
    pub(super) dfa: Dfa,
}

impl Language {
    /// A language with one input for each atom.
    pub(super) fn new(atoms: Atoms, classes: Vec<usize>, dfa: Dfa) -> Self {
        Self {
            columns: (0..atoms.len()).list(),
            atoms,
            classes,
            dfa,
        }
    }

    /// Applies an operation of `fsm-core`, over inputs that are fine enough for both languages.
    pub(super) fn combine(
        &self,
        other: &Self,
        operation: impl Fn(&Dfa, &Dfa) -> Result<Dfa, Error>,
    ) -> Result<Self, Error> {
        let atoms = self.atoms.refined_by(&other.atoms);
        let pairs = |part: fn(&Self) -> &[usize]| -> Vec<[usize; 2]> {
            let pair = |atom: usize| {
                [self, other].map(|side| part(side)[side.atoms.of(atoms.keys(atom).0)])
            };
            (0..atoms.len()).map(pair).list()
        };
        let classes = Numbering::all(pairs(|side| &side.classes));
        let pairs = pairs(|side| &side.columns);
        let columns: Vec<usize> = Numbering::all(&pairs);
        let mut inputs: Vec<[usize; 2]> =
            vec![[0; 2]; columns.iter().max().map_or(0, |most| most + 1)];
        columns
            .iter()
            .zip(pairs)
            .for_each(|(&column, pair)| inputs[column] = pair);
        let widen = |dfa: &Dfa, side: usize| {
            Dfa::from_fn(
                dfa.state_count(),
                dfa.start(),
                Alphabet::numbered(inputs.len()),
                |state| dfa.is_accepting(state),
                |state, input| dfa.transition(state, InputId::new(inputs[input.index()][side])),
            )
        };
        let dfa = operation(&widen(&self.dfa, 0)?, &widen(&other.dfa, 1)?)?
            .minimize()
            .0;
        Ok(Self {
            atoms,
            columns,
            classes,
            dfa,
        })
    }

    /// The language's minimal complete acceptor, if that is in bounds.
    pub(super) fn into_chart(self, spec: &Spec, report: &mut Report) -> Option<Chart> {
        let (name, atoms) = (&spec.header.name, &self.atoms);
        let dfa = within_limit(self.dfa.totalize(), spec, name.span(), report)?
            .minimize()
            .0;
        let count = dfa.state_count();
        if count > limits::STATES || count * atoms.len() > limits::CELLS {
            let message = format!(
                "`{name}` is too large: its minimal machine has {count} states and {} table cells; \
                 the limits are {} and {}",
                count * atoms.len(),
                limits::STATES,
                limits::CELLS
            );
            report.error(name.span(), message);
            return None;
        }
        let class = |key: usize| Some(self.classes[atoms.of(key as u128)]);
        let classes: Vec<Option<usize>> = (0..spec.domain.names().len()).map(class).list();
        report.confirm(confirm::apart(
            &spec.signature.input,
            &spec.domain,
            &classes,
            name.span(),
            wording::TABLE_NEEDS_ONE_ROW,
        ));

        let next = |state: usize, atom: usize| {
            dfa.transition(StateId::new(state), InputId::new(self.columns[atom]))
                .map(StateId::index)
        };
        let mut number = 0;
        let state = |state: usize| {
            let accepts = dfa.is_accepting(StateId::new(state));
            let is_dead = !accepts && (0..atoms.len()).all(|atom| next(state, atom) == Some(state));
            let own = match is_dead {
                true => format_ident!("Dead", span = name.span()),
                false => format_ident!("S{}", number, span = name.span()),
            };
            number += usize::from(!is_dead);
            let decl = StateDecl {
                flags: spec.header.flags,
                ..StateDecl::new(own, syn::Fields::Unit)
            };
            State::new(decl, Some(outputs::acceptance(accepts)))
        };
        let mut chart = Chart {
            states: (0..count).map(state).list(),
            groups: vec![Group::outermost(name)],
            outputs: outputs::verdicts(),
            starts: vec![dfa.start().index().into()],
            ..Chart::default()
        };
        tabulate::add_rows(&mut chart, atoms, |state, atom| {
            Some(Move {
                target: Some(next(state, atom)?),
                output: None,
            })
        });
        Some(chart)
    }
}

pub(super) fn state_limit(spec: &Spec) -> usize {
    spec.header.state_limit.unwrap_or(limits::COMPUTED_STATES)
}

/// What `fsm-core` has built, or else an error at `span` that says why it refused.
pub(super) fn within_limit<T>(
    built: Result<T, Error>,
    spec: &Spec,
    span: Span,
    report: &mut Report,
) -> Option<T> {
    let refuse = |error: Error| {
        report.error(
            span,
            wording::refusal(&error, &spec.header.name, state_limit(spec)),
        )
    };
    built.map_err(refuse).ok()
}
