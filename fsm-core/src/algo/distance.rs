//! Breadth-first search against the transitions.

use super::Incoming;
use crate::Mealy;
use crate::id::NONE;
use crate::table::Table;

/// For each state, the length of the shortest word that leads from it to a goal, if any does. O(k n).
///
/// # Panics
/// If `goals`, which says of each state whether it is one, is too short.
pub fn distances_to(machine: &Mealy, goals: &[bool]) -> Vec<Option<u32>> {
    distances(&machine.frame.table, goals)
        .iter()
        .map(|&distance| (distance != NONE).then_some(distance))
        .collect()
}

/// The same for a bare table, with `NONE` for a state that reaches no goal.
pub(crate) fn distances(table: &Table, goals: &[bool]) -> Box<[u32]> {
    let incoming = Incoming::new(table);
    let mut distances: Box<[u32]> = vec![NONE; table.states].into();
    let mut queue: Vec<usize> = (0..table.states).filter(|&state| goals[state]).collect();
    for &goal in &queue {
        distances[goal] = 0;
    }
    let mut done = 0;
    while let Some(&target) = queue.get(done) {
        for &cell in incoming.cells_into(target) {
            let source = cell as usize / table.inputs;
            if distances[source] == NONE {
                distances[source] = distances[target] + 1;
                queue.push(source);
            }
        }
        done += 1;
    }
    distances
}
