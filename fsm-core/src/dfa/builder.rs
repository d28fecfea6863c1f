//! Builds a deterministic acceptor from names.

use crate::id::NONE;
use crate::table::Table;
use crate::{Dfa, Error, Nfa, NfaBuilder, StateId};

/// Collects transitions by name; see [`Dfa::builder`].
///
/// States and inputs are numbered in order of first mention, so the start is state 0.
#[derive(Clone, Debug)]
#[must_use]
pub struct DfaBuilder(NfaBuilder);

impl Dfa {
    /// Starts to build an acceptor by names, from the name of its start state.
    pub fn builder(start: &str) -> DfaBuilder {
        DfaBuilder(Nfa::builder(start))
    }
}

impl DfaBuilder {
    /// Declares states.
    pub fn states(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self(self.0.states(names))
    }

    /// Declares inputs.
    pub fn inputs(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self(self.0.inputs(names))
    }

    /// Makes these states accept.
    pub fn accepting(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self(self.0.accepting(names))
    }

    /// Adds a transition. Repeating one is harmless.
    pub fn transition(self, from: &str, input: &str, to: &str) -> Self {
        Self(self.0.transition(from, input, to))
    }

    /// Makes the acceptor, which is partial if some transition was not given.
    ///
    /// # Errors
    /// [`Error::Nondeterministic`] if two transitions of a state on one input disagree, and
    /// [`Error::TooLarge`].
    pub fn build(self) -> Result<Dfa, Error> {
        let nfa = self.0.build()?;
        let mut table = Table::new(nfa.states.len(), nfa.inputs.len())?;
        for edge in &nfa.edges {
            let (from, input) = (edge.from as usize, edge.first as usize);
            let cell = table.cell(from, input);
            if ![NONE, edge.to].contains(&table.next[cell]) {
                return Err(Error::Nondeterministic {
                    state: nfa.states.label(from).into(),
                    input: nfa.inputs.label(input).into(),
                });
            }
            table.next[cell] = edge.to;
        }
        Ok(Dfa {
            table,
            accepting: nfa.accepting,
            start: StateId(0),
            states: nfa.states,
            inputs: nfa.inputs,
        })
    }
}
