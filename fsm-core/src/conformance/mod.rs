//! Tests a black box against a specification, under the default `conformance` feature.
//!
//! A [`Suite`] is a set of input words, each run from a reset. With [`Method::W`], [`Method::Wp`] or
//! [`Method::Hsi`] it is complete: a deterministic [`Implementation`] that passes is equivalent to
//! the specification, or has more states than the bound allows.
//!
//! ```
//! use fsm_core::Mealy;
//! use fsm_core::conformance::{Implementation, Method, Suite};
//!
//! /// Should count to two, but wraps at three.
//! struct Counter(u8);
//!
//! impl Implementation for Counter {
//!     type Output = u8;
//!
//!     fn reset(&mut self) {
//!         self.0 = 0;
//!     }
//!
//!     fn step(&mut self, _tick: &str) -> Option<u8> {
//!         self.0 = (self.0 + 1) % 3;
//!         Some(self.0 % 2)
//!     }
//! }
//!
//! let parity = Mealy::builder("Even")
//!     .transition("Even", "tick", "Odd", "1")
//!     .transition("Odd", "tick", "Even", "0")
//!     .build()?;
//!
//! let failure = Suite::mealy(&parity, Method::Hsi, 1).run(&mut Counter(0)).unwrap_err();
//! assert_eq!(failure.inputs, ["tick"; 3]);
//! assert_eq!(failure.expected.as_deref(), Some("1"));
//! assert_eq!(failure.actual.as_deref(), Some("0"));
//! # Ok::<(), fsm_core::Error>(())
//! ```

mod prefixes;
mod run;
mod suffixes;

pub use run::{Failure, Implementation, Test};

use crate::{Alphabet, Dfa, Error, InputId, Mealy, Moore, OutputId, StateId};
use prefixes::Prefixes;
use suffixes::Suffixes;

/// How a [`Suite`] checks which state the implementation has reached.
///
/// Every method reaches each state by a shortest word, and goes on with every word of up to
/// `extra_states + 1` inputs. They differ in what follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Nothing follows. This finds every wrong output if all targets are right, but is not complete.
    TransitionCover,
    /// Each word of one set that tells all the states apart. The largest suite.
    W,
    /// As `W`, but after the longest words only a subset that tells the expected state from the rest.
    Wp,
    /// Each word of the expected state's own set; the sets of any two states share a word that
    /// tells them apart (harmonized state identifiers). Usually the smallest complete suite.
    Hsi,
}

/// The tests of one specification, by one [`Method`], for a bound on extra states.
///
/// The specification is minimized, and `extra_states` is how many states the implementation may
/// have beyond [`state_count`](Self::state_count). Each one multiplies the tests by about `k`.
///
/// A suite holds the minimal machine and fewer than `n` separating words, each found by one
/// [`Mealy::separate`]. Tests are made as they are asked for.
#[derive(Clone, Debug)]
pub struct Suite {
    /// The minimal specification. Where states have outputs, a transition gives that of its target.
    machine: Mealy,
    kind: Kind,
    /// The inputs' names, ready to lend to an implementation.
    inputs: Vec<String>,
    outputs: Vec<String>,
    suffixes: Suffixes,
    /// How many inputs the longest prefixes have after their access word.
    depth: usize,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Mealy,
    /// With the output of the start.
    Moore(OutputId),
    /// Likewise. The machine is total.
    Dfa(OutputId),
}

impl Suite {
    /// The suite for a Mealy machine.
    ///
    /// Where a transition is missing, the implementation must have none either. The test ends there.
    pub fn mealy(specification: &Mealy, method: Method, extra_states: usize) -> Self {
        let machine = specification.minimize().0;
        let shows = vec![OutputId(0); machine.state_count()];
        Self::new(machine, Kind::Mealy, &shows, method, extra_states)
    }

    /// The suite for a Moore machine, and an implementation whose output depends on its state alone.
    ///
    /// [`Implementation::start_output`] is checked too. Gaps are as for [`mealy`](Self::mealy).
    pub fn moore(specification: &Moore, method: Method, extra_states: usize) -> Self {
        Self::of_states(specification, Kind::Moore, method, extra_states)
    }

    /// The suite for an acceptor: a Moore machine whose outputs are `true` and `false`.
    ///
    /// Only the language is compared. A missing transition, on either side, rejects the word and
    /// all that extend it, and so stands for a dead state, which counts as a state.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the table has no room for the dead state.
    pub fn dfa(specification: &Dfa, method: Method, extra_states: usize) -> Result<Self, Error> {
        let total = specification.totalize()?;
        let moore = Moore::from_fn(
            total.state_count(),
            total.start(),
            total.inputs().clone(),
            Alphabet::new(["false", "true"])?,
            |state| OutputId(total.is_accepting(state).into()),
            |state, input| total.transition(state, input),
        )?;
        let moore = moore.with_state_names(total.states().clone())?;
        Ok(Self::of_states(&moore, Kind::Dfa, method, extra_states))
    }

    /// The number of states of the minimal specification, from which extra states are counted.
    pub fn state_count(&self) -> usize {
        self.machine.state_count()
    }

    /// The tests, made one at a time, in the same order on every call.
    ///
    /// Those for a lower bound on extra states come first, so a shallow fault is found early.
    pub fn tests(&self) -> impl Iterator<Item = Test<'_>> {
        Prefixes::new(&self.machine, self.depth).flat_map(move |prefix| {
            let suffixes = self.suffixes.after(prefix.end, prefix.depth == self.depth);
            let mut previous = None;
            suffixes.filter_map(move |suffix| {
                let suffix = self.up_to_gap(prefix.end, suffix);
                // Suffixes are sorted, so those that a gap cuts to the same word are neighbours.
                (previous.replace(suffix) != Some(suffix))
                    .then(|| Test::new(self, [&prefix.word, suffix].concat()))
            })
        })
    }

    /// Runs every test, and returns how many there were.
    ///
    /// # Errors
    /// That of the first [`Test::run`] to fail.
    pub fn run<I>(&self, implementation: &mut I) -> Result<u64, Failure>
    where
        I: Implementation + ?Sized,
    {
        self.tests().try_fold(0, |count, test| {
            test.run(implementation).map(|()| count + 1)
        })
    }

    fn of_states(moore: &Moore, kind: fn(OutputId) -> Kind, method: Method, extra: usize) -> Self {
        let minimal = moore.minimize().0;
        let shows: Vec<_> = (0..minimal.state_count())
            .filter_map(|state| minimal.state_output(StateId::new(state)))
            .collect();
        let kind = kind(shows[minimal.start().index()]);
        Self::new(minimal.to_mealy(), kind, &shows, method, extra)
    }

    fn new(machine: Mealy, kind: Kind, shows: &[OutputId], method: Method, extra: usize) -> Self {
        Self {
            inputs: machine.inputs().names().map(String::from).collect(),
            outputs: machine.outputs().names().map(String::from).collect(),
            suffixes: Suffixes::new(&machine, shows, method),
            depth: extra.saturating_add(1),
            machine,
            kind,
        }
    }

    /// The part of `word` that can be run from `state`: an input with no transition is its last.
    fn up_to_gap<'a>(&self, mut state: Option<StateId>, word: &'a [InputId]) -> &'a [InputId] {
        for (position, &input) in word.iter().enumerate() {
            let Some(from) = state else {
                return &word[..position];
            };
            state = self.machine.transition(from, input).map(|(to, _)| to);
        }
        word
    }
}
