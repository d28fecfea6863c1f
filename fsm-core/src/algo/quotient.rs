//! Builds a smaller table from a choice of states, and records where the old states went.

use super::Algorithm;
use super::search::{Reached, reach};
use super::trim::trim;
use crate::cache::{BATCH, CACHED, warm};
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
            return Self::canonical(reached, partition.class_count(), |old| {
                partition.class_of(old)
            });
        }
        // Refining the reachable part alone repays the copy: it can be far smaller than the whole.
        let live = trim(&reached);
        let initial = Partition::from_keys(live.labels(&initial.classes), initial.class_count());
        let partition = algorithm.refine(&live.table(table), initial);
        Self::canonical(reached, partition.class_count(), |old| {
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
        for batch in self.representatives.chunks(BATCH) {
            if width > 0 && self.representatives.len() > CACHED {
                warm(old, batch.iter().map(|&state| state as usize * width));
            }
            for &state in batch {
                new.extend_from_slice(&old[state as usize * width..][..width]);
            }
        }
        new
    }

    pub(crate) fn into_map(self) -> StateMap {
        StateMap(self.new_of_old)
    }

    /// Numbers the classes as the search met them. A class's access word is the least of its
    /// members', so this is also the order in which a search of the new table would meet them.
    fn canonical(reached: Reached, classes: usize, class_of: impl Fn(usize) -> usize) -> Self {
        let mut new_of_old = vec![NONE; reached.contains.len()];
        let mut lowest = vec![NONE; classes];
        for old in (0..new_of_old.len()).rev() {
            if reached.contains[old] {
                let class = class_of(old);
                new_of_old[old] = class as u32;
                lowest[class] = old as u32;
            }
        }
        // Each pass makes one jump for each state, and no jump waits for another.
        let mut met: Vec<u32> = reached.order;
        for state in &mut met {
            *state = new_of_old[*state as usize];
        }
        let mut new_of_class = vec![NONE; classes];
        let mut count = 0;
        for at in 0..met.len() {
            if at % BATCH == 0 && classes > CACHED {
                let batch = met[at..].iter().take(BATCH);
                warm(&new_of_class, batch.map(|&class| class as usize));
            }
            let class = met[at];
            if new_of_class[class as usize] == NONE {
                new_of_class[class as usize] = count as u32;
                met[count] = class;
                count += 1;
            }
        }
        let mut representatives = met;
        representatives.truncate(count);
        for class in &mut representatives {
            *class = lowest[*class as usize];
        }
        for class in &mut new_of_old {
            if *class != NONE {
                *class = new_of_class[*class as usize];
            }
        }
        Self {
            new_of_old,
            representatives,
        }
    }
}
