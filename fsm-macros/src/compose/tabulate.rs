//! Writes a computed table into the model as rows.

use crate::ast::{self, Flags};
use crate::check::Atoms;
use crate::import::Edge;
use crate::model::{Block, Case, Entry, Model, Reach, Row, State, Target};
use crate::report::Place;
use proc_macro2::{Ident, TokenStream};
use syn::Fields;

/// A cell of the table.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Move {
    /// `None` rejects the input.
    pub(super) target: Option<usize>,
    pub(super) output: Option<usize>,
}

/// Replaces the states. Nobody wrote the new ones, so merging or trimming them is no news.
pub(super) fn replace_states(model: &mut Model, states: Vec<(Ident, Option<usize>)>, start: usize) {
    let state = |(name, output)| State {
        decl: ast::State::new(name, Fields::Unit, 0).decl,
        output,
        group: 0,
        block: Block::default(),
    };
    model.states = states.into_iter().map(state).collect();
    model.groups.truncate(1);
    model.start = Some(Entry {
        state: start,
        data: None,
    });
    model.computed = true;
    model.header.merge = Some(model.header.name.span());
    model.header.flags = Flags {
        allow_unreachable: true,
        ..model.header.flags
    };
}

/// Leaves a machine that could not be computed with its methods, but nothing to check.
pub(super) fn abandon(model: &mut Model) {
    model.states.clear();
    model.groups.truncate(1);
    (model.start, model.sink, model.damaged) = (None, None, true);
}

/// Replaces every block. The old cases stay, in no block, since they say which inputs rows name.
pub(super) fn replace_rows(
    model: &mut Model,
    atoms: &Atoms,
    mut cell: impl FnMut(usize, usize) -> Option<Move>,
) {
    for case in &mut model.cases {
        case.bindings.clear();
    }
    for group in &mut model.groups {
        group.block = Block::default();
    }
    let unnamed = (0..atoms.len()).find(|&atom| !atoms.is_named(atom));
    let mut row: Vec<Option<Move>> = Vec::new();
    for state in 0..model.states.len() {
        let (first, place) = (
            model.cases.len(),
            model.states[state].decl.name.span().into(),
        );
        row.clear();
        row.extend((0..atoms.len()).map(|atom| cell(state, atom).filter(|_| atoms.is_named(atom))));
        let mut atom = 0;
        for run in row.chunk_by(|a, b| a == b) {
            let keys = Reach::Keys(atoms.keys(atom).0, atoms.keys(atom + run.len() - 1).1);
            atom += run.len();
            if let Some(step) = run[0] {
                add(model, place, keys, step);
            }
        }
        if let Some(step) = unnamed.and_then(|atom| cell(state, atom)) {
            add(model, place, Reach::Rest, step);
        }
        model.states[state].block = Block {
            cases: first..model.cases.len(),
            damaged: false,
        };
    }
}

/// Gives the states of a file their transitions, which are ordered by source.
pub(crate) fn add_edges(model: &mut Model, edges: &[Edge]) {
    for own in edges.chunk_by(|a, b| a.from == b.from) {
        let (state, first) = (own[0].from, model.cases.len());
        let place = model.states[state].decl.name.span().into();
        for edge in own {
            let reach = edge
                .input
                .map_or(Reach::Epsilon, |key| Reach::Keys(key as u128, key as u128));
            let (target, output) = (Some(edge.to), edge.output);
            add(model, place, reach, Move { target, output });
        }
        model.states[state].block.cases = first..model.cases.len();
    }
}

fn add(model: &mut Model, place: Place, reach: Reach, step: Move) {
    model.cases.push(Case {
        row: model.rows.len(),
        place,
        reach,
        pattern: TokenStream::new(),
        bindings: Vec::new(),
        condition: None,
    });
    let entry = step.target.map(|state| Entry { state, data: None });
    model.rows.push(Row {
        place,
        guard: None,
        target: entry.map_or(Target::Reject, Target::State),
        output: step.output,
    });
}
