//! Slow, plain transducers that share no code with the library, and random ones to test with.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use fsm_core::{Alphabet, InputId, OutputId, StateId, Transducer};

use crate::reference::{Model, permutation};

pub(crate) type Word = Vec<usize>;
type Row = Vec<Option<(usize, Word)>>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plain {
    pub(crate) start: usize,
    pub(crate) initial: Word,
    pub(crate) rows: Vec<Row>,
    pub(crate) finals: Vec<Option<Word>>,
}

pub(crate) fn numbers(word: &[OutputId]) -> Word {
    word.iter().map(|output| output.index()).collect()
}

fn join(front: &[usize], back: &[usize]) -> Word {
    [front, back].concat()
}

fn common(x: &[usize], y: &[usize]) -> usize {
    x.iter().zip(y).take_while(|(x, y)| x == y).count()
}

impl Plain {
    /// Spells the model's outputs as words, mostly of one symbol so that common prefixes are long.
    /// A final output depends on the state's last cell, so that the model's clones stay alike.
    pub(crate) fn random(model: &Model, rng: &mut Rng) -> Self {
        let word = |rng: &mut Rng| -> Word {
            (0..rng.usize(..4))
                .map(|_| usize::from(rng.u8(..4) == 0))
                .collect()
        };
        let words: Vec<_> = (0..model.inputs() + 3).map(|_| word(rng)).collect();
        let endings = [(); 4].map(|()| (rng.u8(..3) > 0).then(|| word(rng)));
        let spell = |(input, cell): (usize, &Option<(usize, usize)>)| {
            cell.map(|(target, output)| (target, words[input + output].clone()))
        };
        let ending = |state| {
            endings[model
                .inputs()
                .checked_sub(1)
                .and_then(|last| model.output(state, last))
                .unwrap_or(3)]
            .clone()
        };
        let plain = Self {
            start: model.start,
            initial: word(rng),
            rows: model
                .rows
                .iter()
                .map(|row| row.iter().enumerate().map(spell).collect())
                .collect(),
            finals: (0..model.states()).map(ending).collect(),
        };
        plain.disguised(rng)
    }

    /// An equivalent machine, with two copies of each state in random order, and outputs held back.
    pub(crate) fn disguised(&self, rng: &mut Rng) -> Self {
        let states = self.rows.len();
        let place = permutation(2 * states, rng);
        let mut new = Self {
            start: place[self.start],
            initial: self.initial.clone(),
            rows: vec![Vec::new(); 2 * states],
            finals: vec![None; 2 * states],
        };
        for (copy, &state) in place.iter().enumerate() {
            new.rows[state] = self.rows[copy % states].clone();
            new.finals[state] = self.finals[copy % states].clone();
            for (target, _) in new.rows[state].iter_mut().flatten() {
                *target = place[*target + states * rng.usize(..2)];
            }
        }
        for _ in 0..2 * states {
            new.hold_back(rng.usize(..2 * states));
        }
        new
    }

    /// If every way into `state` ends in the same symbol, moves it to the front of every way out.
    fn hold_back(&mut self, state: usize) {
        let cells = self.rows.iter_mut().flatten().flatten();
        let mut entering: Vec<_> = cells
            .filter(|cell| cell.0 == state)
            .map(|cell| &mut cell.1)
            .collect();
        entering.extend((self.start == state).then_some(&mut self.initial));
        let Some(&symbol) = entering.first().and_then(|word| word.last()) else {
            return;
        };
        if entering.iter().all(|word| word.last() == Some(&symbol)) {
            for word in entering {
                word.pop();
            }
            let leaving = self.rows[state]
                .iter_mut()
                .flatten()
                .map(|cell| &mut cell.1);
            for word in leaving.chain(&mut self.finals[state]) {
                word.insert(0, symbol);
            }
        }
    }

    /// Changes one transition or final output.
    pub(crate) fn mutate(&mut self, rng: &mut Rng) {
        let (state, target) = (rng.usize(..self.rows.len()), rng.usize(..self.rows.len()));
        let word = rng.bool().then(|| vec![rng.usize(..2); rng.usize(..3)]);
        match self.rows[state].get_mut(rng.usize(..4)) {
            Some(cell) => *cell = word.map(|word| (target, word)),
            None => self.finals[state] = word,
        }
    }

    pub(crate) fn of(machine: &Transducer) -> Self {
        let states = || (0..machine.state_count()).map(StateId::new);
        let cell = |state, input| {
            let (target, word) = machine.transition(state, InputId::new(input))?;
            Some((target.index(), numbers(word)))
        };
        let row = |state| {
            (0..machine.inputs().len())
                .map(|input| cell(state, input))
                .collect()
        };
        Self {
            start: machine.start().index(),
            initial: numbers(machine.initial_output()),
            rows: states().map(row).collect(),
            finals: states()
                .map(|state| machine.final_output(state).map(numbers))
                .collect(),
        }
    }

    /// Builds it over numbered symbols. If `reversed`, both alphabets list their names backwards.
    pub(crate) fn build(&self, reversed: bool) -> Transducer {
        let inputs = self.rows[0].len();
        let place = |index: usize, len: usize| if reversed { len - 1 - index } else { index };
        let alphabet =
            |len| Alphabet::new((0..len).map(|index| place(index, len).to_string())).unwrap();
        let ids = |word: &Word| {
            word.iter()
                .map(|&symbol| OutputId::new(place(symbol, 2)))
                .collect()
        };
        let machine = Transducer::from_fn(
            self.rows.len(),
            StateId::new(self.start),
            alphabet(inputs),
            alphabet(2),
            |state| self.finals[state.index()].as_ref().map(ids),
            |state, input| {
                let (target, word) =
                    self.rows[state.index()][place(input.index(), inputs)].as_ref()?;
                Some((StateId::new(*target), ids(word)))
            },
        );
        machine
            .unwrap()
            .with_initial_output(ids(&self.initial))
            .unwrap()
    }

    pub(crate) fn translate(&self, word: &[usize]) -> Option<Word> {
        let (mut state, mut outputs) = (self.start, self.initial.clone());
        for &input in word {
            let (target, more) = self.rows[state][input].as_ref()?;
            outputs.extend(more);
            state = *target;
        }
        Some(join(&outputs, self.finals[state].as_ref()?))
    }

    /// The longest common prefix of all that each state can give, by iteration to a fixed point.
    pub(crate) fn leads(&self) -> Vec<Option<Word>> {
        let mut leads: Vec<Option<Word>> = vec![None; self.rows.len()];
        loop {
            let lead = |(row, last): (&Row, &Option<Word>)| {
                let ways = row
                    .iter()
                    .flatten()
                    .filter_map(|(target, word)| Some(join(word, leads[*target].as_ref()?)));
                ways.chain(last.clone())
                    .reduce(|x, y| x[..common(&x, &y)].to_vec())
            };
            let new: Vec<_> = self.rows.iter().zip(&self.finals).map(lead).collect();
            if new == leads {
                return leads;
            }
            leads = new;
        }
    }

    /// Whether the translations from `p` and from `other`'s `q` are equal, after the given outputs.
    ///
    /// Searches the whole product. Equivalent machines reach a pair of live states with just one
    /// difference between their outputs so far.
    pub(crate) fn agrees(
        &self,
        (p, x): (usize, &[usize]),
        other: &Self,
        (q, y): (usize, &[usize]),
        live: [&[Option<Word>]; 2],
    ) -> bool {
        let mut delays = HashMap::new();
        let mut stack = vec![(Some((p, x.to_vec())), Some((q, y.to_vec())))];
        while let Some((left, right)) = stack.pop() {
            let left = left.filter(|(p, _)| live[0][*p].is_some());
            let right = right.filter(|(q, _)| live[1][*q].is_some());
            let ((p, x), (q, y)) = match (left, right) {
                (Some(left), Some(right)) => (left, right),
                (None, None) => continue,
                _ => return false,
            };
            let (x, y) = (&x[common(&x, &y)..], &y[common(&x, &y)..]);
            let delay = (x.to_vec(), y.to_vec());
            match delays.insert((p, q), delay.clone()) {
                Some(old) if old == delay => continue,
                Some(_) => return false,
                None => {}
            }
            let end = |owed, last: &Option<Word>| last.as_ref().map(|last| join(owed, last));
            if end(x, &self.finals[p]) != end(y, &other.finals[q]) {
                return false;
            }
            let step = |owed, cell: &Option<(usize, Word)>| {
                cell.as_ref()
                    .map(|(target, word)| (*target, join(owed, word)))
            };
            stack.extend(
                self.rows[p]
                    .iter()
                    .zip(&other.rows[q])
                    .map(|(left, right)| (step(x, left), step(y, right))),
            );
        }
        true
    }

    pub(crate) fn equivalent(&self, other: &Self) -> bool {
        self.agrees(
            (self.start, &self.initial),
            other,
            (other.start, &other.initial),
            [&self.leads(), &other.leads()],
        )
    }

    pub(crate) fn reachable(&self) -> HashSet<usize> {
        let (mut seen, mut stack) = (HashSet::new(), vec![self.start]);
        while let Some(state) = stack.pop() {
            if seen.insert(state) {
                stack.extend(self.rows[state].iter().flatten().map(|cell| cell.0));
            }
        }
        seen
    }
}
