//! Deterministic acceptors: making them, reading them and running them.

mod builder;
mod combine;
mod decide;
mod pairs;
mod pumping;
mod transform;

use std::fmt;

pub use builder::DfaBuilder;
pub use pairs::PairTable;
pub use pumping::Pumping;

use crate::id::NONE;
use crate::table::Table;
use crate::{Alphabet, Error, InputId, StateId, grid};

/// A deterministic finite acceptor. It may be partial: a missing transition rejects the word.
///
/// `==` compares tables and names; [`counterexample`](Self::counterexample) compares languages.
/// `Display` prints the table, with `*` before each accepting state. Concatenation, star, reversal
/// and homomorphism are operations of an [`Nfa`](crate::Nfa): see [`to_nfa`](Self::to_nfa).
///
/// ```
/// use fsm_core::Dfa;
///
/// let pairs = Dfa::builder("Out")
///     .accepting(["Out"])
///     .transition("Out", "open", "In")
///     .transition("In", "close", "Out")
///     .build()?;
///
/// let (open, close) = (pairs.input("open")?, pairs.input("close")?);
/// assert!(pairs.accepts([open, close])?);
/// assert_eq!(pairs.shortest_rejected(), Some(vec![open]));
/// println!("{pairs}");
/// # Ok::<(), fsm_core::Error>(())
/// ```
///
/// ```text
///          open  close
/// -> *Out  In    -
///     In   -     Out
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) table: Table,
    pub(crate) accepting: Vec<bool>,
    pub(crate) start: StateId,
    pub(crate) states: Alphabet,
    pub(crate) inputs: Alphabet,
}

impl Dfa {
    /// Builds an acceptor with unnamed states by asking `f` for each transition, state by state.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if `start` or a target is out of range, and [`Error::TooLarge`].
    pub fn from_fn(
        states: usize,
        start: StateId,
        inputs: Alphabet,
        accepting: impl FnMut(StateId) -> bool,
        f: impl FnMut(StateId, InputId) -> Option<StateId>,
    ) -> Result<Self, Error> {
        let mut table = Table::new(states, inputs.len())?;
        start.below(states)?;
        table.fill(f)?;
        Ok(Self {
            table,
            accepting: (0..states as u32).map(StateId).map(accepting).collect(),
            start,
            states: Alphabet::numbered(states),
            inputs,
        })
    }

    crate::methods::names!();
    crate::methods::deterministic!();

    /// Whether a word that ends in `state` is accepted. False if the id is out of range.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        (state.0 as usize) < self.table.states && self.accepting.as_slice()[state.0 as usize]
    }

    /// The target. `None` if the transition is missing, or an id is out of range.
    #[inline]
    pub fn transition(&self, state: StateId, input: InputId) -> Option<StateId> {
        let (state, input) = (state.0 as usize, input.0 as usize);
        if state >= self.table.states || input >= self.table.inputs {
            return None;
        }
        match self.table.next.as_slice()[state * self.table.inputs + input] {
            NONE => None,
            target => Some(StateId(target)),
        }
    }

    /// The state in which a word ends, or `None` if it takes a missing transition.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an input is out of range.
    pub fn run(&self, word: impl IntoIterator<Item = InputId>) -> Result<Option<StateId>, Error> {
        let mut state = Some(self.start);
        for input in word {
            input.below(self.table.inputs)?;
            state = state.and_then(|state| self.transition(state, input));
        }
        Ok(state)
    }

    /// Whether the word is in the language.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an input is out of range.
    pub fn accepts(&self, word: impl IntoIterator<Item = InputId>) -> Result<bool, Error> {
        Ok(self.run(word)?.is_some_and(|end| self.is_accepting(end)))
    }

    /// An acceptor whose states were numbered as a search from the start found them.
    pub(crate) fn discovered(next: Vec<u32>, accepting: Vec<bool>, inputs: &Alphabet) -> Self {
        Self {
            table: Table {
                states: accepting.len(),
                inputs: inputs.len(),
                next,
            },
            start: StateId(0),
            states: Alphabet::numbered(accepting.len()),
            accepting,
            inputs: inputs.clone(),
        }
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heading = |state| grid::starred(&self.states.label(state), self.accepting[state]);
        let cell = |state, input| {
            let target = self.transition(StateId::new(state), InputId::new(input))?;
            Some(self.states.label(target.index()).into_owned())
        };
        let (states, start) = (self.table.states, self.start.index());
        grid::write(f, states, start, &self.inputs, heading, cell)
    }
}
