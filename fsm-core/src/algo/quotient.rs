//! Builds a smaller table from a choice of states, and records where the old states went.

use super::Algorithm;
use super::search::{Reached, reach};
use super::trim::trim;
use crate::id::NONE;
use crate::table::Table;
use crate::{Partition, StateId};

/// Where each state of a machine went when it was trimmed or minimized.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateMap(Vec<u32>);

impl StateMap {
    /// The new state that stands for `old`. `None` if `old` was unreachable, or not a state.
    pub fn get(&self, old: StateId) -> Option<StateId> {
        self.0
            .get(old.index())
            .filter(|&&new| new != NONE)
            .map(|&new| StateId(new))
    }
}

/// A renumbering of states that may drop some and merge others. No kept state leads to a dropped one.
pub(crate) struct Quotient {
    pub(super) new_of_old: Vec<u32>,
    /// For each new state, the lowest old state that it stands for.
    pub(super) representatives: Vec<u32>,
}

impl Quotient {
    /// Drops the unreachable states, merges those that behave alike, and orders the rest canonically.
    ///
    /// `initial` groups the states that no label tells apart.
    pub(crate) fn minimal(
        table: &Table,
        start: StateId,
        initial: Partition,
        algorithm: Algorithm,
    ) -> Self {
        let reached = reach(table, &[start]);
        if reached.order.len() == table.states {
            let partition = algorithm.refine(table, initial);
            return Self::canonical(&reached, partition.class_count(), |old| {
                partition.class_of(old)
            });
        }
        // Refining the reachable part alone repays the copy: it can be far smaller than the whole.
        let live = trim(&reached);
        let initial = Partition::from_keys(live.labels(&initial.classes), initial.class_count());
        let partition = algorithm.refine(&live.table(table), initial);
        Self::canonical(&reached, partition.class_count(), |old| {
            partition.class_of(live.new_of_old[old] as usize)
        })
    }

    pub(crate) fn representatives(&self) -> &[u32] {
        &self.representatives
    }

    /// The new number of a state that is kept.
    pub(crate) fn state(&self, old: StateId) -> StateId {
        StateId(self.new_of_old[old.index()])
    }

    pub(crate) fn table(&self, old: &Table) -> Table {
        let mut next = self.labels(&old.next);
        let new_of_old = self.new_of_old.as_slice();
        for target in &mut next {
            if *target != NONE {
                *target = new_of_old[*target as usize];
            }
        }
        Table {
            states: self.representatives.len(),
            inputs: old.inputs,
            next,
        }
    }

    /// The representatives' rows of `old`, which has a row of one width for each old state.
    pub(crate) fn labels<T: Copy>(&self, old: &[T]) -> Vec<T> {
        let width = old.len() / self.new_of_old.len();
        let mut new = Vec::with_capacity(self.representatives.len() * width);
        for &state in &self.representatives {
            new.extend_from_slice(&old[state as usize * width..][..width]);
        }
        new
    }

    pub(crate) fn into_map(self) -> StateMap {
        StateMap(self.new_of_old)
    }

    /// Numbers the classes as the search met them. A class's access word is the least of its
    /// members', so this is also the order in which a search of the new table would meet them.
    fn canonical(reached: &Reached, classes: usize, class_of: impl Fn(usize) -> usize) -> Self {
        let mut new_of_class = vec![NONE; classes];
        let mut new_of_old = vec![NONE; reached.contains.len()];
        let mut representatives = Vec::with_capacity(classes);
        for &old in &reached.order {
            let new = &mut new_of_class[class_of(old as usize)];
            if *new == NONE {
                *new = representatives.len() as u32;
                representatives.push(old);
            } else if old < representatives[*new as usize] {
                representatives[*new as usize] = old;
            }
            new_of_old[old as usize] = *new;
        }
        Self {
            new_of_old,
            representatives,
        }
    }
}
