// Compares bulk calls with `step` on slices long enough for lanes. `lanes.rs` completes this program.
#![allow(dead_code)]

use minfsm::Monitor;
use minfsm::monitor::{Response, Restrictive, Specification, Violation};
use std::fmt::Debug;

/// Around the least length for lanes, a whole turn of them past it, and past that for a trial block.
const LENGTHS: [usize; 7] = [8191, 8192, 8193, 8400, 8401, 20_011, LONGEST];
const LONGEST: usize = 70_001;
/// Faults are put in a slice of this length. It has a head of 96 inputs, then six lanes of 69 units.
const FAULTY: usize = 20_011;
const HEAD: usize = 96;
const SPAN: usize = 69 * 48;
const SEGMENT: usize = 3 * 48;

fn draws(classes: u8, len: usize) -> Vec<u8> {
    let mut seed: u32 = 1;
    let draw = |_| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        ((seed >> 16) % u32::from(classes)) as u8
    };
    (0..len).map(draw).collect()
}

/// Both sides of the start of each lane and of what follows the last, and of a segment's edge in each.
fn places() -> impl Iterator<Item = usize> {
    let lanes = (0..=6).map(|lane| HEAD + lane * SPAN);
    let segments = (0..6).map(|lane| HEAD + lane * SPAN + (1 + 4 * lane) * SEGMENT);
    (lanes.chain(segments).flat_map(|at| [at - 1, at])).chain([0, FAULTY - 1])
}

struct Case<M> {
    classes: u8,
    allows: fn(M, u8) -> bool,
    /// Inputs that are all allowed, and the state before each.
    sound: Vec<u8>,
    states: Vec<M>,
}

impl<M> Case<M>
where
    M: Specification<Input = u8> + Copy + PartialEq + Debug,
    Response<M>: Copy + PartialEq + Debug,
{
    /// Takes the first allowed class from each draw on. The last class is drawn only at `turns`.
    fn new(classes: u8, allows: fn(M, u8) -> bool, mut inputs: Vec<u8>, turns: &[usize]) -> Self {
        turns.iter().for_each(|&at| inputs[at] = classes - 1);
        let mut states: Vec<M> = vec![M::START];
        for (at, input) in inputs.iter_mut().enumerate() {
            while !allows(states[at], *input) {
                *input = (*input + 1) % (classes - 1);
            }
            states.push(states[at].transition(*input).0);
        }
        Self {
            classes,
            allows,
            sound: inputs,
            states,
        }
    }

    fn forbidden(&self, at: usize) -> Option<u8> {
        (0..self.classes).find(|&input| !(self.allows)(self.states[at], input))
    }

    /// The sound inputs with a forbidden one, at the first state from each place on that has one.
    fn spoiled(&self) -> impl Iterator<Item = (usize, Vec<u8>)> {
        places().filter_map(|place| {
            let (at, input) = (place..FAULTY).find_map(|at| Some((at, self.forbidden(at)?)))?;
            let mut inputs: Vec<u8> = self.sound[..FAULTY].to_vec();
            inputs[at] = input;
            Some((at, inputs))
        })
    }

    fn stepped(mut state: M, inputs: &[u8]) -> M {
        inputs.iter().for_each(|&input| drop(state.step(input)));
        state
    }

    fn feed(&self) {
        for (at, len) in LENGTHS.into_iter().rev().enumerate() {
            let mut fed: M = self.states[at];
            fed.feed(&self.sound[at..at + len]);
            assert_eq!(fed, self.states[at + len], "feed of {len}");
        }
        let wild: (usize, Vec<u8>) = (0, draws(self.classes, FAULTY));
        for (at, inputs) in self.spoiled().step_by(5).chain([wild]) {
            let mut fed: M = M::START;
            fed.feed(&inputs);
            assert_eq!(
                fed,
                Self::stepped(self.states[at], &inputs[at..]),
                "fault at {at}"
            );
        }
    }

    fn accepts(&self, accepts: fn(&[u8]) -> bool, is_accepting: fn(M) -> bool) {
        for len in LENGTHS.into_iter().chain(9000..9008) {
            assert_eq!(
                accepts(&self.sound[..len]),
                is_accepting(self.states[len]),
                "{len}"
            );
        }
        for (at, inputs) in self.spoiled() {
            let expected: bool = is_accepting(self.states[at].transition(inputs[at]).0);
            assert_eq!(accepts(&inputs), expected, "verdict at {at}");
        }
    }

    fn inputs(&self)
    where
        M: Restrictive,
    {
        self.scans(&self.sound, self.spoiled(), Monitor::scan_inputs);
    }

    fn pairs(
        &self,
        response: fn(M::Output) -> Option<Response<M>>,
        other: fn(Response<M>) -> Response<M>,
    ) {
        let output = |at: usize, input: u8| response(self.states[at].transition(input).1);
        let steps = self.sound.iter().enumerate();
        let steps: Vec<_> = steps
            .map(|(at, &input)| (input, output(at, input).unwrap()))
            .collect();
        // A wrong output, or at odd places a rejected input if there is one.
        let spoiled = places().map(|at| {
            let (mut steps, (input, seen)) = (steps[..FAULTY].to_vec(), steps[at]);
            let rejected = (0..self.classes).find(|&it| at % 2 == 1 && output(at, it).is_none());
            steps[at] = rejected.map_or((input, other(seen)), |input| (input, seen));
            (at, steps)
        });
        self.scans(&steps, spoiled, Monitor::scan);
    }

    fn scans<T>(
        &self,
        steps: &[T],
        spoiled: impl Iterator<Item = (usize, Vec<T>)>,
        scan: fn(&mut Monitor<M>, &[T]) -> Result<(), Violation<M, 8>>,
    ) {
        for (at, len) in LENGTHS.into_iter().rev().enumerate() {
            let mut monitor = Monitor::starting_in(self.states[at]);
            assert!(
                scan(&mut monitor, &steps[at..at + len]).is_ok(),
                "scan of {len}"
            );
            assert_eq!(
                (*monitor.state(), monitor.position()),
                (self.states[at + len], len as u64)
            );
        }
        let mut faults: usize = 0;
        for (at, steps) in spoiled {
            let mut monitor = Monitor::new();
            assert!(scan(&mut monitor, &steps).is_err(), "fault at {at}");
            assert_eq!(
                (*monitor.state(), monitor.position()),
                (self.states[at], at as u64 + 1)
            );
            faults += 1;
        }
        assert!(faults > 20);
    }
}
