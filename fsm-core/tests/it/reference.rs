//! Slow, plain Mealy machines that share no code with the library, and random ones to test with.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;
use fsm_core::{Alphabet, InputId, Mealy, OutputId, StateId};

/// The size of every model's output alphabet.
pub(crate) const OUTPUTS: usize = 3;

/// `rows[state][input]` is the target and the output.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Model {
    pub(crate) start: usize,
    pub(crate) rows: Vec<Vec<Option<(usize, usize)>>>,
}

/// Runs `check` on seeded random models. A failure's captured output ends with its seed and model.
pub(crate) fn for_random_models(mut check: impl FnMut(&Model, &mut Rng)) {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let model = Model::random(&mut rng);
        let _report = ReportOnPanic(seed, &model);
        check(&model, &mut rng);
    }
}

struct ReportOnPanic<'a>(u64, &'a Model);

impl Drop for ReportOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("seed {}: {:?}", self.0, self.1);
        }
    }
}

pub(crate) fn permutation(len: usize, rng: &mut Rng) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    rng.shuffle(&mut order);
    order
}

pub(crate) fn indices(word: &[InputId]) -> Vec<usize> {
    word.iter().map(|input| input.index()).collect()
}

impl Model {
    /// Uniformly random machines are shallow and already minimal. These have rare outputs, rare or
    /// frequent gaps, long paths and cloned states, so that states merge or differ only late.
    fn random(rng: &mut Rng) -> Self {
        let (states, inputs) = (rng.usize(1..=12), rng.usize(0..=4));
        let gaps = [0.0, 0.0, 0.05, 0.5][rng.usize(..4)];
        let loud = [0.0, 0.05, 0.2, 0.7][rng.usize(..4)];
        let ring = [0.0, 0.9][rng.usize(..2)];
        let mut cell = |state: usize| {
            let target = if rng.f64() < ring {
                (state + 1) % states
            } else {
                rng.usize(..states)
            };
            let output = if rng.f64() < loud {
                rng.usize(1..OUTPUTS)
            } else {
                0
            };
            (rng.f64() >= gaps).then_some((target, output))
        };
        let rows = (0..states)
            .map(|state| (0..inputs).map(|_| cell(state)).collect())
            .collect();
        let mut model = Self { start: 0, rows }.inflated(rng);
        if rng.bool() {
            model.mutate(rng);
        }
        model
    }

    pub(crate) fn of(machine: &Mealy) -> Self {
        let cell = |state, input| {
            let (target, output) = machine.transition(StateId::new(state), InputId::new(input))?;
            Some((target.index(), output.index()))
        };
        let row = |state| {
            (0..machine.inputs().len())
                .map(|input| cell(state, input))
                .collect()
        };
        Self {
            start: machine.start().index(),
            rows: (0..machine.state_count()).map(row).collect(),
        }
    }

    pub(crate) fn build(&self) -> Mealy {
        self.build_over(
            Alphabet::numbered(self.inputs()),
            Alphabet::numbered(OUTPUTS),
        )
    }

    /// Builds it over alphabets that hold the names `0`, `1` and so on, in any order.
    pub(crate) fn build_over(&self, inputs: Alphabet, outputs: Alphabet) -> Mealy {
        let number = |name: std::borrow::Cow<'_, str>| name.parse().unwrap();
        let columns: Vec<usize> = inputs.names().map(number).collect();
        let labels: Vec<usize> = outputs.names().map(number).collect();
        let cell = |state: StateId, input: InputId| {
            let (target, output) = self.rows[state.index()][columns[input.index()]]?;
            let output = labels.iter().position(|&label| label == output).unwrap();
            Some((StateId::new(target), OutputId::new(output)))
        };
        Mealy::from_fn(
            self.states(),
            StateId::new(self.start),
            inputs,
            outputs,
            cell,
        )
        .unwrap()
    }

    pub(crate) fn states(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn inputs(&self) -> usize {
        self.rows[0].len()
    }

    /// An equivalent model, with up to three copies of each state, in random order.
    pub(crate) fn inflated(&self, rng: &mut Rng) -> Self {
        let (states, copies) = (self.states(), rng.usize(1..=3));
        let place = permutation(states * copies, rng);
        let mut any_copy = |state: usize| place[state + states * rng.usize(..copies)];
        let mut rows = vec![Vec::new(); place.len()];
        for (copy, &new) in place.iter().enumerate() {
            for cell in &self.rows[copy % states] {
                rows[new].push(cell.map(|(target, output)| (any_copy(target), output)));
            }
        }
        Self {
            start: any_copy(self.start),
            rows,
        }
    }

    /// Rewrites or removes one transition.
    pub(crate) fn mutate(&mut self, rng: &mut Rng) {
        let (states, inputs) = (self.states(), self.inputs());
        if inputs > 0 {
            let cell = &mut self.rows[rng.usize(..states)][rng.usize(..inputs)];
            *cell = match (*cell, rng.usize(..3)) {
                (Some(_), 0) => None,
                (Some((_, output)), 1) => Some((rng.usize(..states), output)),
                _ => Some((rng.usize(..states), rng.usize(..OUTPUTS))),
            };
        }
    }

    pub(crate) fn output(&self, state: usize, input: usize) -> Option<usize> {
        self.rows[state][input].map(|(_, output)| output)
    }

    /// The last state and the outputs, unless the run meets a gap.
    pub(crate) fn run(&self, mut state: usize, word: &[usize]) -> Option<(usize, Vec<usize>)> {
        let mut outputs = Vec::new();
        for &input in word {
            let (target, output) = self.rows[state][input]?;
            outputs.push(output);
            state = target;
        }
        Some((state, outputs))
    }

    /// The least word from `root` to each state, by relaxing transitions until nothing improves.
    pub(crate) fn least_words(&self, root: usize) -> Vec<Option<Vec<usize>>> {
        let mut best = vec![None; self.states()];
        best[root] = Some(Vec::new());
        loop {
            let before = best.clone();
            for (row, word) in self.rows.iter().zip(&before) {
                for (input, cell) in row.iter().enumerate() {
                    let (Some(word), Some((target, _))) = (word, cell) else {
                        continue;
                    };
                    let new = [word.as_slice(), &[input]].concat();
                    if best[*target]
                        .as_ref()
                        .is_none_or(|old| (new.len(), &new) < (old.len(), old))
                    {
                        best[*target] = Some(new);
                    }
                }
            }
            if best == before {
                return best;
            }
        }
    }

    /// Which pairs of states are equivalent, by striking out pairs until none can be.
    pub(crate) fn alike(&self, colors: &[u32]) -> Vec<Vec<bool>> {
        let same_color = |p| colors.iter().map(|q| p == q).collect();
        let mut alike: Vec<Vec<bool>> = colors.iter().map(same_color).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for p in 0..self.states() {
                for q in 0..self.states() {
                    let agree = |input: usize| match (self.rows[p][input], self.rows[q][input]) {
                        (Some((p, x)), Some((q, y))) => x == y && alike[p][q],
                        (left, right) => left == right,
                    };
                    if alike[p][q] && !(0..self.inputs()).all(agree) {
                        alike[p][q] = false;
                        changed = true;
                    }
                }
            }
        }
        alike
    }

    /// The least word that tells `p` from `other`'s `q`, by a search of the whole product.
    pub(crate) fn difference(&self, p: usize, other: &Self, q: usize) -> Option<Vec<usize>> {
        let mut seen = HashSet::from([(p, q)]);
        let mut queue = VecDeque::from([(p, q, Vec::new())]);
        while let Some((p, q, word)) = queue.pop_front() {
            for input in 0..self.inputs() {
                let word = [word.as_slice(), &[input]].concat();
                match (self.rows[p][input], other.rows[q][input]) {
                    (None, None) => {}
                    (Some((p, x)), Some((q, y))) if x == y => {
                        if seen.insert((p, q)) {
                            queue.push_back((p, q, word));
                        }
                    }
                    _ => return Some(word),
                }
            }
        }
        None
    }
}
