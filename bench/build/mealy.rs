//! Seeded random Mealy machines that leave a minimizer nothing to remove.

use std::collections::HashMap;

use fastrand::Rng;

pub const INPUTS: usize = 8;
pub const OUTPUTS: usize = 4;

/// A total machine that starts in state 0.
pub struct Mealy {
    /// Indexed by state, then input.
    pub rows: Vec<[Cell; INPUTS]>,
}

#[derive(Clone, Copy)]
pub struct Cell {
    pub target: usize,
    pub output: usize,
}

impl Mealy {
    /// Draws machines until one is minimal and strongly connected, so that every contender has
    /// the same number of states and a random walk keeps visiting them all.
    pub fn random(states: usize) -> Self {
        let mut rng = Rng::with_seed(states as u64);
        loop {
            let mut cell = |_| Cell {
                target: rng.u32(..states as u32) as usize,
                output: rng.u32(..OUTPUTS as u32) as usize,
            };
            let rows = (0..states).map(|_| std::array::from_fn(&mut cell));
            let machine = Self {
                rows: rows.collect(),
            };
            if machine.is_minimal() && (0..states).all(|state| machine.reaches_all(state)) {
                return machine;
            }
        }
    }

    pub fn states(&self) -> usize {
        self.rows.len()
    }

    fn reaches_all(&self, from: usize) -> bool {
        let mut seen = vec![false; self.states()];
        let mut pending = vec![from];
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                pending.extend(self.rows[state].map(|cell| cell.target));
            }
        }
        !seen.contains(&false)
    }

    /// Moore's refinement: split by outputs and target blocks until nothing splits.
    fn is_minimal(&self) -> bool {
        let mut block = vec![0; self.states()];
        let mut blocks = 1;
        loop {
            let mut ids = HashMap::new();
            let refined = self.rows.iter().map(|row| {
                let signature = row.map(|cell| (cell.output, block[cell.target]));
                let fresh = ids.len();
                *ids.entry(signature).or_insert(fresh)
            });
            block = refined.collect();
            if ids.len() == blocks {
                return blocks == self.states();
            }
            blocks = ids.len();
        }
    }
}
