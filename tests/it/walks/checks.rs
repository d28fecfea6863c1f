// Compares bulk calls with `step`. This is the head of a program that `mod.rs` completes.
#![allow(dead_code)]

use minfsm::Monitor;
use minfsm::monitor::{Response, Restrictive, Specification, Violation};
use std::fmt::Debug;
use std::ops::Range;

/// Past two chunks of a generated loop.
const SHORT: usize = 100;
/// Past two chunks of a monitor.
const LONG: usize = 1600;
const OFFSETS: usize = 48;

struct Case<M> {
    classes: u8,
    allows: fn(M, u8) -> bool,
    /// Inputs that are all allowed, and the state before each.
    sound: Vec<u8>,
    states: Vec<M>,
    /// Inputs of any class.
    wild: Vec<u8>,
}

/// Every short length at every offset, then every longer one at some offset.
fn slices(longest: usize) -> impl Iterator<Item = Range<usize>> {
    let short = (0..OFFSETS).flat_map(|at| (0..=SHORT).map(move |len| at..at + len));
    short.chain((SHORT..longest).map(|len| len % OFFSETS..len % OFFSETS + len))
}

impl<M> Case<M>
where
    M: Specification<Input = u8> + Copy + PartialEq + Debug,
    Response<M>: Copy + PartialEq + Debug,
{
    fn new(classes: u8, allows: fn(M, u8) -> bool) -> Self {
        let mut seed = 1_u32;
        let mut draw = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            ((seed >> 16) % u32::from(classes)) as u8
        };
        let wild = (0..LONG).map(|_| draw()).collect();
        let (mut sound, mut states) = (Vec::new(), vec![M::START]);
        while sound.len() < LONG + OFFSETS {
            let (state, input) = (states[sound.len()], draw());
            if allows(state, input) {
                sound.push(input);
                states.push(state.transition(input).0);
            }
        }
        Self {
            classes,
            allows,
            sound,
            states,
            wild,
        }
    }

    fn feed_and_run(&self)
    where
        M::Output: PartialEq + Debug,
    {
        for slice in slices(0) {
            let mut fed = self.states[slice.start];
            fed.feed(&self.sound[slice.clone()]);
            assert_eq!(fed, self.states[slice.end], "feed of {slice:?}");
        }
        for (at, &start) in M::STATES.iter().enumerate() {
            let inputs = &self.wild[at..at + SHORT];
            let (mut stepped, mut fed, mut ran) = (start, start, start);
            let outputs: Vec<_> = inputs.iter().map(|&input| stepped.step(input)).collect();
            fed.feed(inputs);
            assert_eq!(ran.run(inputs.iter().copied()).collect::<Vec<_>>(), outputs);
            assert_eq!((fed, ran), (stepped, stepped), "from {start:?}");
        }
    }

    fn accepts(&self, accepts: fn(&[u8]) -> bool, is_accepting: fn(M) -> bool) {
        for slice in slices(0) {
            let moved = [&self.wild[..slice.start], &self.sound[..slice.len()]].concat();
            let expected = is_accepting(self.states[slice.len()]);
            assert_eq!(accepts(&moved[slice.clone()]), expected, "{slice:?}");
        }
        for at in 0..SHORT {
            let (inputs, mut state) = ([&self.sound[..at], &self.wild[..SHORT]].concat(), M::START);
            inputs.iter().for_each(|&input| drop(state.step(input)));
            assert_eq!(accepts(&inputs), is_accepting(state), "wild from {at}");
        }
    }

    fn inputs(&self)
    where
        M: Restrictive,
    {
        let forbidden =
            |at: usize, _| (0..self.classes).find(|&i| !(self.allows)(self.states[at], i));
        self.scans(self.sound.clone(), forbidden, Monitor::scan_inputs);
    }

    fn pairs(
        &self,
        response: fn(M::Output) -> Option<Response<M>>,
        other: fn(Response<M>) -> Response<M>,
    ) {
        let steps = self.sound.iter().zip(&self.states);
        let steps = steps.map(|(&i, state)| (i, response(state.transition(i).1).unwrap()));
        // A wrong output, or at odd places a rejected input if there is one.
        let fault = |at: usize, (input, output)| {
            let is_rejected =
                |&i: &u8| at % 2 == 1 && response(self.states[at].transition(i).1).is_none();
            let rejected = (0..self.classes).find(is_rejected);
            Some(rejected.map_or((input, other(output)), |input| (input, output)))
        };
        self.scans(steps.collect(), fault, Monitor::scan);
    }

    /// Scans sound slices, then the whole with a fault at each place that can have one.
    fn scans<T: Copy>(
        &self,
        mut steps: Vec<T>,
        fault: impl Fn(usize, T) -> Option<T>,
        scan: fn(&mut Monitor<M>, &[T]) -> Result<(), Violation<M, 8>>,
    ) {
        for slice in slices(LONG) {
            let mut monitor = Monitor::starting_in(self.states[slice.start]);
            assert!(
                scan(&mut monitor, &steps[slice.clone()]).is_ok(),
                "{slice:?}"
            );
            let expected = (self.states[slice.end], slice.len() as u64);
            assert_eq!(
                (*monitor.state(), monitor.position()),
                expected,
                "{slice:?}"
            );
        }
        let mut faults = 0;
        for at in 0..LONG {
            let Some(faulty) = fault(at, steps[at]) else {
                continue;
            };
            let sound = std::mem::replace(&mut steps[at], faulty);
            // In the middle of a slice, and at its very end.
            for end in [LONG, at + 1] {
                let mut monitor = Monitor::new();
                assert!(scan(&mut monitor, &steps[..end]).is_err(), "fault at {at}");
                assert_eq!(
                    (*monitor.state(), monitor.position()),
                    (self.states[at], at as u64 + 1)
                );
            }
            steps[at] = sound;
            faults += 1;
        }
        assert!(faults > SHORT);
    }
}
