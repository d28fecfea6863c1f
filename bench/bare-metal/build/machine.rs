//! Machines as tables, and what they do.

use fastrand::Rng;

/// A Mealy machine that starts in state 0, and stays where it is on an input that it rejects.
pub struct Machine {
    /// For each state and input, the target and the output.
    pub rows: Vec<Vec<Option<(usize, usize)>>>,
    pub outputs: usize,
}

impl Machine {
    /// The level changes after three equal samples in a row.
    pub fn debouncer() -> Self {
        let targets = [[0, 1], [0, 2], [0, 3], [4, 3], [5, 3], [0, 3]];
        let cell = |target| Some((target, usize::from(target >= 3)));
        let rows = targets.map(|row| row.map(cell).to_vec()).to_vec();
        Self { rows, outputs: 2 }
    }

    /// Each state has a row for `named` inputs, one of which leads to the next state.
    pub fn random(states: usize, inputs: usize, named: usize) -> Self {
        let (mut rng, outputs) = (Rng::with_seed(states as u64), 4);
        let row = |state: usize| {
            let mut row = vec![None; inputs];
            for (n, cell) in row.iter_mut().take(named).enumerate() {
                let drawn = rng.u32(..states as u32) as usize;
                let target = if n == 0 { (state + 1) % states } else { drawn };
                *cell = Some((target, rng.u32(..outputs as u32) as usize));
            }
            // Every input gets a row somewhere, since smlang knows only the inputs that have one.
            rng.shuffle(&mut row[1..]);
            row.rotate_right(state % inputs);
            row
        };
        let rows = (0..states).map(row).collect();
        Self { rows, outputs }
    }

    pub fn inputs(&self) -> usize {
        self.rows[0].len()
    }

    pub fn is_total(&self) -> bool {
        self.rows.iter().flatten().all(Option::is_some)
    }

    /// A seeded run in which only the last quarter has inputs that are rejected.
    pub fn walk(&self, len: usize) -> Walk {
        let (mut rng, mut walk) = (Rng::with_seed(1), Walk::default());
        while walk.inputs.len() < len {
            let input = rng.u32(..self.inputs() as u32) as usize;
            let (cell, at) = (self.rows[walk.end][input], walk.inputs.len());
            match cell {
                Some((target, _)) => walk.end = target,
                None if at < len / 4 * 3 => continue,
                None => walk.fault = walk.fault.or(Some(at)),
            }
            walk.sum = mix(walk.sum, cell.map_or(0, |(_, output)| output as u32 + 1));
            walk.inputs.push(input);
        }
        walk
    }
}

#[derive(Default)]
pub struct Walk {
    pub inputs: Vec<usize>,
    /// A checksum of the outputs.
    pub sum: u32,
    pub end: usize,
    /// The position of the first rejection.
    pub fault: Option<usize>,
}

pub fn mix(sum: u32, number: u32) -> u32 {
    sum.wrapping_mul(31).wrapping_add(number)
}
