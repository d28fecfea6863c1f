//! Writes a computed table as rows.

use super::atoms::Atoms;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::spec::chart::{Block, Chart, Given, Target};

/// A cell of the table.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Move {
    /// `None` rejects the input.
    pub(crate) target: Option<usize>,
    pub(crate) output: Option<usize>,
}

/// Gives each state of the chart a block: a row for each run of equal cells, and a `_` row for the
/// atoms that nothing names, which all act alike.
pub(crate) fn add_rows(
    chart: &mut Chart,
    atoms: &Atoms,
    mut cell: impl FnMut(usize, usize) -> Option<Move>,
) {
    let unnamed = (0..atoms.len()).find(|&atom| !atoms.is_named(atom));
    for state in 0..chart.states.len() {
        let first = chart.cases.len();
        let place = chart.states[state].decl.name.span().into();
        let mut add = |reach: Reach, step: Option<Move>| {
            if let Some(Move { target, output }) = step {
                let target = target.map_or(Target::Reject, |state| Target::State(state.into()));
                chart.imply(place, reach, target, output.map(Given::from));
            }
        };
        let row: Vec<Option<Move>> = (0..atoms.len())
            .map(|atom| cell(state, atom).filter(|_| atoms.is_named(atom)))
            .list();
        let mut atom = 0;
        for run in row.chunk_by(|a, b| a == b) {
            add(
                Reach::Keys(atoms.keys(atom).0, atoms.keys(atom + run.len() - 1).1),
                run[0],
            );
            atom += run.len();
        }
        add(Reach::Rest, unnamed.and_then(|atom| cell(state, atom)));
        chart.states[state].block = Block {
            cases: first..chart.cases.len(),
            ..Block::default()
        };
    }
}
