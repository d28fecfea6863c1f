//! Guesses which kind of machine a graph is.

use std::fmt;

use super::Graph;
use super::label::Label;
use super::style::Style;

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
    /// The kind of machine that the file looks like, by its edges' labels, its nodes' labels and
    /// their shapes. [`kind_doubt`](Self::kind_doubt) says whether to trust it.
    ///
    /// A Moore machine whose nodes show only their outputs looks like a DFA.
    pub fn kind(&self) -> Kind {
        self.guess().0
    }

    /// Why [`kind`](Self::kind) may well be wrong, if it may: the evidence conflicts, or is too
    /// weak. A program should then ask its user for the kind.
    ///
    /// ```
    /// use fsm_core::dot::{Graph, Kind};
    ///
    /// let lamp = Graph::parse(b"digraph { p [label=off] q [label=on] p -> q -> p [label=t] }")?;
    /// assert_eq!(lamp.kind(), Kind::Dfa);
    /// assert!(lamp.kind_doubt().is_some_and(|why| why.contains("no state accepts")));
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    pub fn kind_doubt(&self) -> Option<&'static str> {
        self.guess().1
    }

    fn guess(&self) -> (Kind, Option<&'static str>) {
        let count =
            |test: fn(&Style) -> bool| self.nodes.iter().filter(|node| test(&node.style)).count();
        let rings: usize = count(|style| style.two_peripheries);
        let circles: usize = count(|style| style.double_circle);
        let reacts = |label: &Label| label.reactions(self.separator()).is_some();
        let some_plainly_react: bool = self
            .edge_labels()
            .any(|(label, _)| reacts(label) && !label.has_path());
        // In an export, states that show the kind leave a `/` to the inputs.
        let all_react: bool = some_plainly_react
            && self.edge_labels().all(|(label, _)| reacts(label))
            && !((circles > 0 || self.nodes_have_outputs()) && self.is_export());

        if self.nodes_have_outputs() {
            let has_records: bool = count(|style| style.record) > 0;
            let kind: Kind = if all_react && !has_records {
                Kind::Mealy
            } else {
                Kind::Moore
            };
            let doubt = if all_react {
                Some("both the nodes and the edges seem to have outputs")
            } else {
                (circles + rings > 0 && !has_records)
                    .then_some("the nodes seem to have outputs, but some are drawn as accepting")
            };
            return (kind, doubt);
        }
        if all_react {
            // One node with two peripheries is a Mealy machine's start.
            let doubt = "the edges seem to have outputs, but some nodes are drawn as accepting";
            let is_start =
                |&(start, _): &(u32, usize)| self.nodes[start as usize].style.two_peripheries;
            let marks_start: bool = rings == 1 && self.starts.iter().all(is_start);
            return (
                Kind::Mealy,
                (circles > 0 || rings > 0 && !marks_start).then_some(doubt),
            );
        }
        if self.edges_have_outputs() && circles == 0 && (rings == 0 || some_plainly_react) {
            let doubt = "each `/` may be part of an input, as in a path";
            return (Kind::Mealy, (!some_plainly_react).then_some(doubt));
        }
        let doubt = if circles + rings == 0
            && !self.is_export()
            && !(self.has_named_marker() && self.shows_only_ids())
        {
            Some("no state accepts, so the nodes may show a Moore machine's outputs")
        } else if self.only_the_current_state_accepts() {
            Some("the only node that is drawn as accepting may just be marked as the current state")
        } else {
            (circles == 0 && rings == 1 && self.edges_have_outputs())
                .then_some("each `/` may mark an output, and the two peripheries the start")
        };
        (
            if self.has_choices() {
                Kind::Nfa
            } else {
                Kind::Dfa
            },
            doubt,
        )
    }

    /// Whether each node has its id as a label and nothing more, as learners write them.
    fn shows_only_ids(&self) -> bool {
        let symbols: Vec<Option<String>> = (self.labels.iter())
            .map(|label| (!label.is_default()).then(|| label.symbol()))
            .collect();
        self.nodes
            .iter()
            .zip(self.states.names())
            .all(|(node, id)| {
                let caption = node
                    .style
                    .label
                    .and_then(|label| symbols[label as usize].as_ref());
                node.style.xlabel.is_none() && caption.is_some_and(|caption| *caption == id)
            })
    }

    /// Whether a start arrow comes from `__start0` or its like, as in a file that a learner wrote.
    fn has_named_marker(&self) -> bool {
        self.drawn_arrows.is_empty() && self.text.contains("__start")
    }

    pub(super) fn edges_have_outputs(&self) -> bool {
        let labels = self.edges.iter().map(|edge| edge.label);
        self.most(labels, |label| label.reactions(self.separator()).is_some())
    }

    pub(super) fn nodes_have_outputs(&self) -> bool {
        let labels = self.nodes.iter().map(|node| node.style.label);
        self.most(labels, |label| label.output(false).is_some())
    }

    /// Whether more than half pass, so that one faulty label does not change the guess.
    fn most(
        &self,
        labels: impl ExactSizeIterator<Item = Option<u32>>,
        test: impl Fn(&Label) -> bool,
    ) -> bool {
        let half = labels.len() / 2;
        let mut known = vec![None; self.labels.len()];
        let passes =
            |&id: &u32| *known[id as usize].get_or_insert_with(|| test(&self.labels[id as usize]));
        labels.flatten().filter(passes).nth(half).is_some()
    }
}
