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
//!
//! Following transitions backwards is slow once a machine outgrows the cache, because each load
//! waits for the one before. A round of Moore's refinement reads the table in order, and a few
//! rounds nearly finish most machines. So rounds come first, for as long as each one multiplies the
//! classes, which can happen only O(log n) times.

use super::blocks::Blocks;
use super::signature::round;
use crate::Partition;
use crate::id::NONE;
use crate::table::Table;

/// A round earns another if it multiplies the classes by this much.
const GROWTH: usize = 3;

pub(super) fn refine(table: &Table, mut partition: Partition) -> Partition {
    let mut signatures = Vec::new();
    while partition.class_count() < table.states {
        let finer = round(table, &partition, &mut signatures);
        let (before, after) = (partition.class_count(), finer.class_count());
        if after == before {
            break;
        }
        if after < table.states && after / GROWTH < before {
            drop(signatures);
            let blocks = Blocks::new(finer);
            let waiting = first_splitters(partition, &blocks);
            return split_until_stable(table, blocks, waiting);
        }
        partition = finer;
    }
    partition
}

/// A round has split by every class of `coarser`, and by having a transition at all. So of the
/// blocks that one class fell into, the largest need not wait.
fn first_splitters(coarser: Partition, blocks: &Blocks) -> Vec<u32> {
    let mut largest = vec![NONE; coarser.class_count()];
    let mut waiting = Vec::new();
    for block in 0..blocks.count() as u32 {
        let members = blocks.members(block);
        let rival = &mut largest[coarser.class_of(members[0] as usize)];
        if *rival == NONE {
            *rival = block;
        } else if members.len() > blocks.members(*rival).len() {
            waiting.push(std::mem::replace(rival, block));
        } else {
            waiting.push(block);
        }
    }
    waiting
}

fn split_until_stable(table: &Table, mut blocks: Blocks, mut waiting: Vec<u32>) -> Partition {
    let incoming = Incoming::new(table);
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
