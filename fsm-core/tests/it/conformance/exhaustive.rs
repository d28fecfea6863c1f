//! Every implementation of three states and two inputs, against specifications of up to three.

use fastrand::Rng;
use fsm_core::conformance::{Implementation, Suite, Test};
use fsm_core::{Alphabet, Dfa, InputId, Moore, OutputId, StateId};

use super::COMPLETE;
use super::subject::{Subject, equivalent};
use crate::reference::Model;

const STATES: usize = 3;
/// Each of six cells has one of three targets or a gap, and each state one of two outputs.
const MOORE_MACHINES: usize = 4usize.pow(6) * 8;

/// A Moore machine, as a model whose transitions give their targets' outputs.
struct Shown {
    model: Model,
    shows: [usize; STATES],
}

impl Shown {
    fn numbered(code: usize) -> Self {
        let shows = [code & 1, code >> 1 & 1, code >> 2 & 1];
        let cell = |index: usize| {
            let target = code >> (3 + 2 * index) & 3;
            Some((target, *shows.get(target)?))
        };
        let rows = (0..STATES).map(|state| vec![cell(2 * state), cell(2 * state + 1)]);
        let (start, rows) = (0, rows.collect());
        let model = Model { start, rows };
        Self { model, shows }
    }

    fn target(&self, state: StateId, input: InputId) -> Option<StateId> {
        self.model.rows[state.index()][input.index()].map(|(target, _)| StateId::new(target))
    }

    /// With each gap leading to a new state that shows 0 for good.
    fn with_dead_state(&self) -> Model {
        let mut model = self.model.clone();
        model.rows.push(vec![None; 2]);
        for cell in model.rows.iter_mut().flatten() {
            cell.get_or_insert((STATES, 0));
        }
        model
    }
}

struct Acceptor<'a>(Subject<'a>);

impl Implementation for Acceptor<'_> {
    type Output = bool;

    fn reset(&mut self) {
        self.0.reset();
    }

    fn step(&mut self, input: &str) -> Option<bool> {
        self.0.step(input).map(|output| output == 1)
    }

    fn start_output(&mut self) -> Option<bool> {
        self.0.start_output().map(|output| output == 1)
    }
}

/// For each of `sizes`, a random machine whose minimal form has that many states, by `size`.
fn of_sizes<T>(
    sizes: &[usize],
    mut random: impl FnMut(&mut Rng) -> T,
    size: impl Fn(&T) -> usize,
) -> Vec<(T, usize)> {
    let mut rng = Rng::with_seed(5);
    let mut find = |&wanted: &usize| loop {
        let candidate = random(&mut rng);
        if size(&candidate) == wanted {
            break (candidate, wanted);
        }
    };
    sizes.iter().map(&mut find).collect()
}

fn tests(suites: &[Suite; 3]) -> [Vec<Test<'_>>; 3] {
    suites.each_ref().map(|suite| suite.tests().collect())
}

fn passes(tests: &[Test<'_>], implementation: &mut impl Implementation) -> bool {
    tests.iter().all(|test| test.run(implementation).is_ok())
}

#[test]
fn mealy_suites_are_complete() {
    // A cell has one of three targets and one of two outputs, or a gap.
    const MACHINES: usize = 7usize.pow(6);
    let numbered = |code: usize| {
        let cell = |index: usize| {
            let digit = code / 7usize.pow(index as u32) % 7;
            (digit < 6).then_some((digit / 2, digit % 2))
        };
        let rows = (0..STATES).map(|state| vec![cell(2 * state), cell(2 * state + 1)]);
        let (start, rows) = (0, rows.collect());
        Model { start, rows }
    };
    let random = |rng: &mut Rng| numbered(rng.usize(..MACHINES));
    let size = |model: &Model| model.build().minimize().0.state_count();
    for (model, size) in of_sizes(&[1, 2, 3], random, size) {
        let suites = COMPLETE.map(|method| Suite::mealy(&model.build(), method, STATES - size));
        let tests = tests(&suites);
        for other in (0..MACHINES).map(numbered) {
            let same = equivalent(&model, &other);
            for tests in &tests {
                let passed = passes(tests, &mut Subject::new(&other, None));
                assert_eq!(passed, same, "{model:?} and {other:?}");
            }
        }
    }
}

#[test]
fn moore_suites_are_complete() {
    let build = |shown: &Shown| {
        let two = || Alphabet::numbered(2);
        let output = |state: StateId| OutputId::new(shown.shows[state.index()]);
        let target = |state, input| shown.target(state, input);
        Moore::from_fn(STATES, StateId::new(0), two(), two(), output, target).unwrap()
    };
    let random = |rng: &mut Rng| Shown::numbered(rng.usize(..MOORE_MACHINES));
    let size = |shown: &Shown| build(shown).minimize().0.state_count();
    for (shown, size) in of_sizes(&[1, 2, 2, 3, 3, 3], random, size) {
        let suites = COMPLETE.map(|method| Suite::moore(&build(&shown), method, STATES - size));
        let tests = tests(&suites);
        for other in (0..MOORE_MACHINES).map(Shown::numbered) {
            let same = shown.shows[0] == other.shows[0] && equivalent(&shown.model, &other.model);
            for tests in &tests {
                let passed = passes(tests, &mut Subject::new(&other.model, Some(other.shows[0])));
                assert_eq!(passed, same, "{:?} and {:?}", shown.model, other.model);
            }
        }
    }
}

#[test]
fn acceptor_suites_are_complete() {
    let suite = |shown: &Shown, method, extra| {
        let accepting = |state: StateId| shown.shows[state.index()] == 1;
        let target = |state, input| shown.target(state, input);
        let inputs = Alphabet::numbered(2);
        let dfa = Dfa::from_fn(STATES, StateId::new(0), inputs, accepting, target).unwrap();
        Suite::dfa(&dfa, method, extra).unwrap()
    };
    let random = |rng: &mut Rng| Shown::numbered(rng.usize(..MOORE_MACHINES));
    let size = |shown: &Shown| suite(shown, COMPLETE[0], 0).state_count();
    for (shown, size) in of_sizes(&[1, 2, 3, 4, 4], random, size) {
        let suites = COMPLETE.map(|method| suite(&shown, method, STATES + 1 - size));
        let (tests, total) = (tests(&suites), shown.with_dead_state());
        for other in (0..MOORE_MACHINES).map(Shown::numbered) {
            let first = other.shows[0];
            let same = shown.shows[0] == first && equivalent(&total, &other.with_dead_state());
            for tests in &tests {
                let mut acceptor = Acceptor(Subject::new(&other.model, Some(first)));
                let passed = passes(tests, &mut acceptor);
                assert_eq!(passed, same, "{:?} and {:?}", shown.model, other.model);
            }
        }
    }
}
