//! Guesses which kind of machine a graph is.

use std::fmt;

use super::Graph;
use super::label::Label;

/// A kind of machine that a [`Graph`] can hold. `Display` gives "a Mealy machine" and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Edges are labelled with inputs and outputs.
    Mealy,
    /// Nodes are labelled with outputs.
    Moore,
    /// A deterministic acceptor.
    Dfa,
    /// An acceptor with several starts, an `ε` or a choice of transitions.
    Nfa,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mealy => "a Mealy machine",
            Self::Moore => "a Moore machine",
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
        })
    }
}

impl Graph {
    /// The kind of machine that the file looks like.
    ///
    /// A Moore machine whose nodes show only their outputs looks like a DFA.
    pub fn kind(&self) -> Kind {
        if self.edges_have_outputs() {
            Kind::Mealy
        } else if self.nodes_have_outputs() {
            Kind::Moore
        } else if self.has_choices() {
            Kind::Nfa
        } else {
            Kind::Dfa
        }
    }

    pub(super) fn edges_have_outputs(&self) -> bool {
        let labels = self.edges.iter().map(|edge| edge.label);
        self.most(labels, |label| label.reactions().is_some())
    }

    pub(super) fn nodes_have_outputs(&self) -> bool {
        let labels = self.nodes.iter().map(|node| node.style.label);
        self.most(labels, |label| label.output(false).is_some())
    }

    /// Whether more than half pass, so that one faulty label does not change the guess.
    fn most(
        &self,
        labels: impl ExactSizeIterator<Item = Option<u32>>,
        test: fn(&Label) -> bool,
    ) -> bool {
        let half = labels.len() / 2;
        let mut known = vec![None; self.labels.len()];
        let passes =
            |&id: &u32| *known[id as usize].get_or_insert_with(|| test(&self.labels[id as usize]));
        labels.flatten().filter(passes).nth(half).is_some()
    }
}
