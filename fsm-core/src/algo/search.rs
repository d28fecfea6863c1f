//! Breadth-first search: what is reachable, in what order, and by which words.

use crate::cache::{BATCH, CACHED, warm};
use crate::id::NONE;
use crate::table::Table;
use crate::{InputId, StateId};

/// A shortest input word from the start to each state, held as a tree in O(n) space.
#[derive(Clone, Debug)]
pub struct AccessWords {
    start: StateId,
    inputs: usize,
    /// For each state, the cell by which it was first entered. `NONE` for the start.
    entries: Vec<u32>,
}

impl AccessWords {
    /// The shortest word that leads to `state`; of several, the one with the lowest inputs first.
    ///
    /// `None` if the state is unreachable, or not one of the machine's.
    pub fn word(&self, state: StateId) -> Option<Vec<InputId>> {
        if state != self.start && *self.entries.get(state.index())? == NONE {
            return None;
        }
        let inputs: u32 = self.inputs as u32;
        Some(retrace(state.index(), |state| match self.entries[state] {
            NONE => None,
            cell => Some((InputId(cell % inputs), (cell / inputs) as usize)),
        }))
    }

    pub(crate) fn new(table: &Table, start: StateId) -> Self {
        let mut entries = vec![NONE; table.states];
        breadth_first(table, &[start], |state, cell| entries[state] = cell as u32);
        Self {
            start,
            inputs: table.inputs,
            entries,
        }
    }
}

/// The least word from `from` to a state for which `goal` answers, and that answer.
pub(crate) fn nearest<T>(
    table: &Table,
    from: StateId,
    goal: impl Fn(StateId) -> Option<T>,
) -> Option<(Vec<InputId>, T)> {
    for &state in &reach(table, &[from]).order {
        if let Some(answer) = goal(StateId(state)) {
            return Some((AccessWords::new(table, from).word(StateId(state))?, answer));
        }
    }
    None
}

/// The edges of the path by which a search came to `node`, first to last.
///
/// `back` gives the edge into a node and its source, or `None` where the path begins.
pub(crate) fn retrace<E>(mut node: usize, back: impl Fn(usize) -> Option<(E, usize)>) -> Vec<E> {
    let mut path: Vec<E> = Vec::new();
    while let Some((edge, source)) = back(node) {
        path.push(edge);
        node = source;
    }
    path.reverse();
    path
}

/// The states that a search has found.
pub(crate) struct Reached {
    /// In the order found. From one root this is the canonical order: by access word.
    pub(crate) order: Vec<u32>,
    pub(crate) contains: Vec<bool>,
}

/// Searches from `roots`, passing over any that are not states of the table.
pub(crate) fn reach(table: &Table, roots: &[StateId]) -> Reached {
    breadth_first(table, roots, |_, _| {})
}

/// Calls `enter` with each state that is found, other than a root, and the cell that led to it.
fn breadth_first(table: &Table, roots: &[StateId], mut enter: impl FnMut(usize, usize)) -> Reached {
    let mut contains = vec![false; table.states];
    let seen = contains.as_mut_slice();
    let mut order = Vec::with_capacity(table.states);
    for root in roots {
        if let Some(seen @ false) = seen.get_mut(root.index()) {
            *seen = true;
            order.push(root.0);
        }
    }
    let next = table.next.as_slice();
    let mut done = 0;
    while done < order.len() {
        if done % BATCH == 0 && done > CACHED && !next.is_empty() {
            let batch = order[done..].iter().take(BATCH);
            warm(next, batch.map(|&state| table.cell(state as usize, 0)));
        }
        let mut cell = table.cell(order[done] as usize, 0);
        let end = cell + table.inputs;
        while cell < end {
            let target = next[cell];
            if target != NONE && !seen[target as usize] {
                seen[target as usize] = true;
                order.push(target);
                enter(target as usize, cell);
            }
            cell += 1;
        }
        done += 1;
    }
    Reached { order, contains }
}
