//! Builds a nondeterministic acceptor from names.

use super::Edge;
use crate::alphabet::Names;
use crate::{Error, Nfa};

/// Collects transitions by name; see [`Nfa::builder`].
///
/// States and inputs are numbered in order of first mention, so the first start is state 0.
#[derive(Clone, Debug)]
#[must_use]
pub struct NfaBuilder {
    states: Names,
    inputs: Names,
    starts: Vec<u32>,
    accepting: Vec<usize>,
    edges: Vec<Edge>,
}

impl Nfa {
    /// Starts to build an acceptor by names, from the name of a start state.
    pub fn builder(start: &str) -> NfaBuilder {
        let empty: NfaBuilder = NfaBuilder {
            states: Names::default(),
            inputs: Names::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
            edges: Vec::new(),
        };
        empty.start(start)
    }
}

impl NfaBuilder {
    crate::methods::declarations!();

    /// Adds another start state.
    pub fn start(mut self, name: &str) -> Self {
        self.starts.push(self.states.intern(name) as u32);
        self
    }

    /// Makes these states accept.
    pub fn accepting(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        for name in names {
            self.accepting.push(self.states.intern(name.as_ref()));
        }
        self
    }

    /// Adds a transition.
    pub fn transition(mut self, from: &str, input: &str, to: &str) -> Self {
        let [from, to] = [from, to].map(|name| self.states.intern(name) as u32);
        let input = self.inputs.intern(input) as u32;
        self.edges.push(Edge::on(from, input..input + 1, to));
        self
    }

    /// Adds a transition that reads no input.
    pub fn epsilon(mut self, from: &str, to: &str) -> Self {
        let [from, to] = [from, to].map(|name| self.states.intern(name) as u32);
        self.edges.push(Edge::epsilon(from, to));
        self
    }

    /// Makes the acceptor.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn build(self) -> Result<Nfa, Error> {
        let states = self.states.into_alphabet();
        let mut nfa = Nfa::new(states.len(), self.inputs.into_alphabet())?;
        (nfa.states, nfa.starts, nfa.edges) = (states, self.starts, self.edges);
        for state in self.accepting {
            nfa.accepting[state] = true;
        }
        Ok(nfa)
    }
}
