//! Mealy machines that leave a minimizer nothing to remove: seeded random ones, and a learned one.

use std::collections::HashMap;
use std::path::Path;

use fastrand::Rng;
use fsm_core::{InputId, StateId, dot::Graph};

const INPUTS: usize = 8;
const OUTPUTS: usize = 4;

/// A total machine that starts in state 0.
pub struct Mealy {
    /// Indexed by state, then input.
    pub rows: Vec<Vec<Cell>>,
    pub outputs: usize,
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
            let rows = (0..states).map(|_| (0..INPUTS).map(&mut cell).collect());
            let machine = Self {
                rows: rows.collect(),
                outputs: OUTPUTS,
            };
            if machine.is_minimal() && !machine.lively(|_, _| true).contains(&false) {
                return machine;
            }
        }
    }

    pub fn states(&self) -> usize {
        self.rows.len()
    }

    pub fn inputs(&self) -> usize {
        self.rows[0].len()
    }

    /// Reads a total, minimal machine whose first state is its start.
    pub fn read(path: &Path) -> Result<Self, fsm_core::Error> {
        let model = Graph::read(path)?.to_mealy()?;
        let cell = |state, input| {
            let cell = model.transition(StateId::new(state), InputId::new(input));
            let (target, output) = cell.expect("the model is total");
            Cell {
                target: target.index(),
                output: output.index(),
            }
        };
        let row = |state| {
            (0..model.inputs().len())
                .map(|input| cell(state, input))
                .collect()
        };
        let machine = Self {
            rows: (0..model.state_count()).map(row).collect(),
            outputs: model.outputs().len(),
        };
        assert!(model.start().index() == 0 && machine.is_minimal());
        Ok(machine)
    }

    /// Whether the variants of the machine that have gaps keep this transition.
    pub fn allows(&self, state: usize, input: usize) -> bool {
        input != (state + 1) % self.inputs()
    }

    /// For each state, whether it is in the largest strongly connected part or can get there, by
    /// transitions that are `open`.
    pub fn lively(&self, open: impl Fn(usize, usize) -> bool) -> Vec<bool> {
        let states = 0..self.states();
        let reach = |from| {
            let (mut seen, mut pending) = (vec![false; self.states()], vec![from]);
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut seen[state], true) {
                    let inputs = (0..self.inputs()).filter(|&input| open(state, input));
                    pending.extend(inputs.map(|input| self.rows[state][input].target));
                }
            }
            seen
        };
        let reaches: Vec<Vec<bool>> = states.clone().map(reach).collect();
        let part = |&a: &usize| {
            states
                .clone()
                .filter(|&b| reaches[a][b] && reaches[b][a])
                .count()
        };
        let hub = states
            .clone()
            .filter(|&s| reaches[0][s])
            .max_by_key(part)
            .unwrap_or(0);
        reaches.iter().map(|reached| reached[hub]).collect()
    }

    /// Moore's refinement: split by outputs and target blocks until nothing splits.
    fn is_minimal(&self) -> bool {
        let mut block = vec![0; self.states()];
        let mut blocks = 1;
        loop {
            let mut ids = HashMap::new();
            let refined = self.rows.iter().map(|row| {
                let signature = row.iter().map(|cell| (cell.output, block[cell.target]));
                let signature: Vec<_> = signature.collect();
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
