//! Random acceptors, and slow, plain answers about them.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;
use fsm_core::{Alphabet, Dfa, InputId, Nfa, StateId};

pub(super) const LIMIT: usize = 16_384;

pub(super) type Word = Vec<InputId>;

/// Runs `check` with a size of alphabet. A failure's captured output ends with its seed.
pub(super) fn for_seeds(seeds: u64, mut check: impl FnMut(usize, &mut Rng)) {
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        check([0, 1, 2, 2, 2, 3, 3][rng.usize(..7)], &mut rng);
    }
}

/// Total, slightly partial or mostly gaps; from no accepting state to nothing else.
pub(super) fn random_dfa(most: usize, inputs: usize, rng: &mut Rng) -> Dfa {
    let states = rng.usize(1..=most);
    let gaps = [0.0, 0.0, 0.1, 0.3, 0.6][rng.usize(..5)];
    let finals = [0.15, 0.5, 0.5, 0.9, 1.0][rng.usize(..5)];
    let (start, mut coin) = (StateId::new(rng.usize(..states)), rng.fork());
    let accepting = |_| coin.f64() < finals;
    let next = |_, _| (rng.f64() >= gaps).then(|| StateId::new(rng.usize(..states)));
    Dfa::from_fn(states, start, Alphabet::numbered(inputs), accepting, next).unwrap()
}

/// An acceptor, and the lists from which it was made.
pub(super) struct RandomNfa {
    pub(super) nfa: Nfa,
    starts: BTreeSet<StateId>,
    finals: BTreeSet<StateId>,
    edges: Vec<(StateId, Option<InputId>, StateId)>,
}

impl RandomNfa {
    pub(super) fn new(inputs: usize, rng: &mut Rng) -> Self {
        let states = rng.usize(1..=6);
        let mut nfa = Nfa::new(states, Alphabet::numbered(inputs)).unwrap();
        let state = |rng: &mut Rng| StateId::new(rng.usize(..states));
        let starts: BTreeSet<_> = (0..[0, 1, 1, 1, 2, 3][rng.usize(..6)])
            .map(|_| state(rng))
            .collect();
        let finals: BTreeSet<_> = (0..rng.usize(1..3)).map(|_| state(rng)).collect();
        let mut edges = Vec::new();
        for _ in 0..rng.usize(..3 * states) {
            let (from, to) = (state(rng), state(rng));
            // The same ends on several inputs, of which the first may be epsilon.
            for input in (0..=inputs)
                .skip(rng.usize(..=inputs))
                .take(rng.usize(1..3))
            {
                edges.push((from, input.checked_sub(1).map(InputId::new), to));
            }
        }
        starts
            .iter()
            .for_each(|&state| nfa.add_start(state).unwrap());
        finals
            .iter()
            .for_each(|&state| nfa.add_accepting(state).unwrap());
        for &(from, input, to) in &edges {
            nfa.add_transition(from, input, to).unwrap();
        }
        assert!(nfa.transitions().eq(edges.iter().copied()));
        Self {
            nfa,
            starts,
            finals,
            edges,
        }
    }

    pub(super) fn close(&self, mut states: BTreeSet<StateId>) -> BTreeSet<StateId> {
        while !self.after(&states, None).is_subset(&states) {
            states.extend(self.after(&states, None));
        }
        states
    }

    pub(super) fn run(&self, word: &[InputId]) -> BTreeSet<StateId> {
        let step = |states, &input| self.close(self.after(&states, Some(input)));
        word.iter().fold(self.close(self.starts.clone()), step)
    }

    pub(super) fn has(&self, word: &[InputId]) -> bool {
        !self.run(word).is_disjoint(&self.finals)
    }

    fn after(&self, states: &BTreeSet<StateId>, on: Option<InputId>) -> BTreeSet<StateId> {
        let taken = self
            .edges
            .iter()
            .filter(|edge| states.contains(&edge.0) && edge.1 == on);
        taken.map(|edge| edge.2).collect()
    }
}

pub(super) fn states(dfa: &Dfa) -> impl Iterator<Item = StateId> + use<> {
    (0..dfa.state_count()).map(StateId::new)
}

/// Every word of up to `length` inputs: shorter ones first, then lower ones.
pub(super) fn words(inputs: usize, length: usize) -> Vec<Word> {
    let mut words = vec![Vec::new()];
    let mut done = 0;
    while done < words.len() && words[done].len() < length {
        for input in 0..inputs {
            words.push([&words[done][..], &[InputId::new(input)]].concat());
        }
        done += 1;
    }
    words
}

pub(super) fn has(dfa: &Dfa, word: &[InputId]) -> bool {
    let end = word
        .iter()
        .try_fold(dfa.start(), |state, &input| dfa.transition(state, input));
    end.is_some_and(|end| dfa.is_accepting(end))
}

/// The least word for which `wanted` holds of the two verdicts, by a search of all pairs of states.
pub(super) fn least_word(
    (left, p): (&Dfa, StateId),
    (right, q): (&Dfa, StateId),
    wanted: impl Fn(bool, bool) -> bool,
) -> Option<Word> {
    let verdict = |dfa: &Dfa, state: Option<_>| state.is_some_and(|state| dfa.is_accepting(state));
    let mut queue = VecDeque::from([(Some(p), Some(q), Vec::new())]);
    let mut seen = BTreeSet::new();
    while let Some((p, q, word)) = queue.pop_front() {
        if wanted(verdict(left, p), verdict(right, q)) {
            return Some(word);
        }
        if seen.insert((p, q)) {
            for input in (0..left.inputs().len()).map(InputId::new) {
                let p = p.and_then(|p| left.transition(p, input));
                let q = q.and_then(|q| right.transition(q, input));
                queue.push_back((p, q, [&word[..], &[input]].concat()));
            }
        }
    }
    None
}

pub(super) fn difference(left: (&Dfa, StateId), right: (&Dfa, StateId)) -> Option<Word> {
    least_word(left, right, |left, right| left != right)
}
