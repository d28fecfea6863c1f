//! Hopcroft's refinement, in O(k n log n) time.
//!
//! A waiting block is a *splitter*: for each input, the states that enter it on that input are
//! separated from the rest of their blocks. Only the transitions into the splitter are read, and
//! only the blocks of their sources are touched.
//!
//! When a block splits, its smaller half takes a new number and waits. If the old number was
//! waiting, both halves now are. If not, splitting by the whole and by one half implies splitting
//! by the other. So each splitter that holds a state is at most half the size of the one before,
//! and each transition is read at most log n + 1 times.

use super::blocks::Blocks;
use crate::Partition;
use crate::id::NONE;
use crate::table::Table;

pub(super) fn refine(table: &Table, initial: Partition) -> Partition {
    if initial.class_count() == table.states {
        return initial;
    }
    let incoming = Incoming::new(table);
    let mut blocks = Blocks::new(initial);
    let mut waiting = first_splitters(table, &blocks);

    let inputs = table.inputs as u32;
    // The states that enter the splitter, by input, and the inputs that have any. They are all
    // gathered before the first split, because the splitter may itself come apart.
    let mut sources: Box<[Vec<u32>]> = vec![Vec::new(); table.inputs].into();
    let mut used = Vec::new();

    while let Some(splitter) = waiting.pop() {
        for &target in blocks.members(splitter) {
            for &cell in incoming.cells_into(target as usize) {
                let input = (cell % inputs) as usize;
                if sources[input].is_empty() {
                    used.push(input);
                }
                sources[input].push(cell / inputs);
            }
        }
        while let Some(input) = used.pop() {
            blocks.split(&sources[input], &mut waiting);
            sources[input].clear();
        }
        if blocks.count() == table.states {
            break;
        }
    }
    drop((incoming, sources, waiting));
    blocks.into_partition()
}

/// In a total table, a state that enters none of the other blocks enters the largest, so that one
/// need not wait. In a partial table the state may have no transition at all, so every block waits.
fn first_splitters(table: &Table, blocks: &Blocks) -> Vec<u32> {
    let mut waiting: Vec<u32> = (0..blocks.count() as u32).collect();
    let largest = waiting
        .iter()
        .copied()
        .max_by_key(|&block| blocks.members(block).len());
    if let Some(largest) = largest.filter(|_| table.is_total()) {
        waiting.swap_remove(largest as usize);
    }
    waiting
}

/// The table reversed: for each state, the cells that lead to it, in one run of memory.
///
/// A cell's index gives both its source and its input, so a transition costs four bytes.
pub(crate) struct Incoming {
    starts: Box<[u32]>,
    cells: Box<[u32]>,
}

impl Incoming {
    /// A counting sort of the cells by target.
    pub(crate) fn new(table: &Table) -> Self {
        let next = table.next.as_slice();
        let mut starts: Box<[u32]> = vec![0; table.states + 1].into();
        for &target in next {
            if target != NONE {
                starts[target as usize] += 1;
            }
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each entry now marks the end of its run. Filling the run backwards moves it to the start.
        let mut cells: Box<[u32]> = vec![0; total as usize].into();
        let mut cell = next.len();
        while cell > 0 {
            cell -= 1;
            if next[cell] != NONE {
                let start = &mut starts[next[cell] as usize];
                *start -= 1;
                cells[*start as usize] = cell as u32;
            }
        }
        Self { starts, cells }
    }

    pub(crate) fn cells_into(&self, state: usize) -> &[u32] {
        &self.cells[self.starts[state] as usize..self.starts[state + 1] as usize]
    }
}
