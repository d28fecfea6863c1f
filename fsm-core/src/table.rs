//! The transition table that every deterministic machine is built on.

use crate::id::NONE;
use crate::{Error, InputId, StateId};

/// A row for each state and a column for each input, stored row by row.
///
/// A cell holds a target state, or `NONE` for a missing transition. The table knows nothing of
/// outputs, acceptance, names or the start: each kind of machine keeps those beside it. States and
/// cells both number less than `NONE`, so the index of either fits in a `u32`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) states: usize,
    pub(crate) inputs: usize,
    pub(crate) next: Vec<u32>,
}

impl Table {
    /// A table with every transition missing.
    pub(crate) fn new(states: usize, inputs: usize) -> Result<Self, Error> {
        let next = blank_cells(states, inputs)?;
        Ok(Self {
            states,
            inputs,
            next,
        })
    }

    /// Asks `target` for each cell in order.
    pub(crate) fn fill(
        &mut self,
        mut target: impl FnMut(StateId, InputId) -> Option<StateId>,
    ) -> Result<(), Error> {
        let (states, inputs) = (self.states as u32, self.inputs as u32);
        let next = self.next.as_mut_slice();
        let mut cell = 0;
        for state in 0..states {
            for input in 0..inputs {
                if let Some(StateId(target)) = target(StateId(state), InputId(input)) {
                    if target >= states {
                        return Err(Error::UnknownState(target.to_string()));
                    }
                    next[cell] = target;
                }
                cell += 1;
            }
        }
        Ok(())
    }

    /// The index of a cell, here and in any vector of labels with the same shape.
    #[inline]
    pub(crate) fn cell(&self, state: usize, input: usize) -> usize {
        state * self.inputs + input
    }

    #[inline]
    pub(crate) fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.inputs..(state + 1) * self.inputs]
    }

    pub(crate) fn is_total(&self) -> bool {
        !self.next.contains(&NONE)
    }
}

/// A vector in the shape of a table, filled with `NONE`.
pub(crate) fn blank_cells(states: usize, inputs: usize) -> Result<Vec<u32>, Error> {
    let len = cell_count(states, inputs)?;
    let mut cells = Vec::new();
    cells.try_reserve_exact(len).map_err(|_| Error::TooLarge)?;
    cells.resize(len, NONE);
    Ok(cells)
}

/// The size of a table, if its states, inputs and cells can all have 32-bit ids.
pub(crate) fn cell_count(states: usize, inputs: usize) -> Result<usize, Error> {
    let cells = states.saturating_mul(inputs);
    if cells.max(states).max(inputs) < NONE as usize {
        Ok(cells)
    } else {
        Err(Error::TooLarge)
    }
}
