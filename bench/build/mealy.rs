//! Mealy machines that leave a minimizer nothing to remove: seeded random ones, and learned ones.

use std::collections::{HashMap, HashSet};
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
        Self::draw(states, |_, _| {})
    }

    /// Likewise, but each input permutes the states, so runs from different states never meet.
    pub fn permutation(states: usize) -> Self {
        Self::draw(states, |machine, rng| {
            for input in 0..INPUTS {
                let mut targets: Vec<usize> = (0..states).collect();
                rng.shuffle(&mut targets);
                for (row, target) in machine.rows.iter_mut().zip(targets) {
                    row[input].target = target;
                }
            }
        })
    }

    fn draw(states: usize, adjust: impl Fn(&mut Self, &mut Rng)) -> Self {
        let mut rng = Rng::with_seed(states as u64);
        loop {
            let mut cell = |_| Cell {
                target: rng.u32(..states as u32) as usize,
                output: rng.u32(..OUTPUTS as u32) as usize,
            };
            let rows = (0..states).map(|_| (0..INPUTS).map(&mut cell).collect());
            let mut machine = Self {
                rows: rows.collect(),
                outputs: OUTPUTS,
            };
            adjust(&mut machine, &mut rng);
            let is_whole = |edges: &Vec<Vec<usize>>| !reach(edges, 0).contains(&false);
            if machine.edges(|_, _| true).iter().all(is_whole) && machine.is_minimal() {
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
        let [forward, backward] = self.edges(open);
        let (mut is_left, mut hub) = (reach(&forward, 0), (0, 0));
        while let Some(state) = is_left.iter().rposition(|&it| it) {
            let (after, before) = (reach(&forward, state), reach(&backward, state));
            let part = (0..self.states()).filter(|&it| after[it] && before[it]);
            part.clone().for_each(|it| is_left[it] = false);
            hub = hub.max((part.count(), state));
        }
        reach(&backward, hub.1)
    }

    /// Whether each input permutes the states.
    pub fn is_permutation(&self) -> bool {
        (0..self.inputs()).all(|input| {
            let targets: HashSet<usize> = self.rows.iter().map(|row| row[input].target).collect();
            targets.len() == self.states()
        })
    }

    /// The successors of each state by `open` transitions, then the predecessors.
    fn edges(&self, open: impl Fn(usize, usize) -> bool) -> [Vec<Vec<usize>>; 2] {
        let [mut forward, mut backward] = [(); 2].map(|()| vec![Vec::new(); self.states()]);
        for (state, row) in self.rows.iter().enumerate() {
            for input in (0..self.inputs()).filter(|&input| open(state, input)) {
                forward[state].push(row[input].target);
                backward[row[input].target].push(state);
            }
        }
        [forward, backward]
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

/// For each state, whether `edges` lead there from `from`.
fn reach(edges: &[Vec<usize>], from: usize) -> Vec<bool> {
    let (mut seen, mut pending) = (vec![false; edges.len()], vec![from]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            pending.extend(&edges[state]);
        }
    }
    seen
}
