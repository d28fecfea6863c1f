//! Reads machines from Graphviz DOT files, as automata learners and people write them.
//!
//! ```
//! use fsm_core::dot::{Graph, Kind};
//!
//! let graph = Graph::parse(br#"digraph {
//!     __start0 -> Shut
//!     Shut -> Open [label="pull / creak"]
//!     Open -> Shut [label="push / bang"]
//! }"#)?;
//! assert_eq!(graph.kind(), Kind::Mealy);
//!
//! let door = graph.to_mealy()?;
//! assert_eq!(door.state_count(), 2);
//! assert_eq!(graph.position(door.state("Open")?), Some((3, 13)));
//! # Ok::<(), fsm_core::Error>(())
//! ```
//!
//! A file may have 64 MB, subgraphs 64 deep and 2<sup>22</sup> transitions. The states times the
//! inputs of a deterministic machine may come to 2<sup>24</sup>.

mod dialect;
mod encoding;
mod html;
mod kind;
mod label;
mod lex;
mod list;
mod machine;
mod marker;
mod parse;
mod rename;
mod style;
mod warning;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use kind::Kind;
pub use warning::{Concern, Warning};

use crate::{Alphabet, Error, StateId};
use label::Label;
use style::Style;

const MAX_BYTES: usize = 64 << 20;
const MAX_DEPTH: usize = 64;
const MAX_TRANSITIONS: usize = 1 << 22;
const MAX_CELLS: usize = 1 << 24;

/// A parsed DOT file, to be read as one kind of machine or another.
///
/// In every kind, states are named by their node ids and numbered in order of first mention,
/// whether or not they are reachable. The start is the target of the start arrow, which comes from
/// `__start0` or from a node that is drawn as no state, such as a point. Without one it is guessed:
/// the one node with `color=red`; else, in a Mealy machine, the one with `peripheries=2`; else the
/// source of the first edge. Show the user [`warnings`](Self::warnings), which say where the machine
/// may not be the one that the file means.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The decoded file. Each `at` is a byte offset into it.
    text: String,
    states: Alphabet,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Each distinct label once, so that it is taken apart once.
    labels: Vec<Label>,
    /// The target of each edge from a start marker, and where the edge is.
    starts: Vec<(u32, usize)>,
    /// The label of each `unused_input` attribute.
    unused_inputs: Vec<u32>,
    /// The edges that were taken for start arrows by the look of their source, with its id.
    drawn_arrows: Vec<(String, Edge)>,
    /// The id after `digraph`.
    title: String,
    /// What separates the transitions of one label. If empty, nothing does.
    separator: Option<String>,
    /// The label that reads no input, besides `ε`.
    epsilon: Option<String>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    position: (usize, usize),
    style: Style,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    from: u32,
    to: u32,
    label: Option<u32>,
    /// Where its arrow is.
    at: usize,
    /// What its picture shows that a transition from `from` to `to` does not.
    oddity: Option<style::Oddity>,
}

impl Graph {
    /// Parses the contents of a file, in UTF-8 or UTF-16 and with any line ends. Takes linear time.
    ///
    /// # Errors
    /// [`Error::Dot`] for a fault in the encoding or the syntax, and [`Error::Unreadable`] for more
    /// than 64 MB.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        check_size(bytes.len() as u64)?;
        marker::resolve(parse::graph(encoding::decode(bytes)?)?, None).rename_states()
    }

    /// Reads and parses a file.
    ///
    /// # Errors
    /// [`Error::Unreadable`], and those of [`parse`](Self::parse).
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let unreadable = |error: std::io::Error| Error::Unreadable(error.to_string());
        let file = File::open(path).map_err(unreadable)?;
        check_size(file.metadata().map_err(unreadable)?.len())?;
        // A pipe or a device does not tell its size.
        let mut file = file.take(MAX_BYTES as u64 + 1);
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(unreadable)?;
        Self::parse(&bytes)
    }

    /// Makes the node with this id the only start, whatever the file says. It is a state even if it
    /// is drawn like the source of a start arrow.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if there is no such node.
    pub fn with_start(mut self, node: &str) -> Result<Self, Error> {
        if self.states.index_of(node).is_none() {
            self = Self {
                separator: self.separator,
                epsilon: self.epsilon,
                ..marker::resolve(parse::graph(self.text)?, Some(node)).rename_states()?
            };
        }
        self.starts = vec![(StateId::named(&self.states, node)?.0, 0)];
        self.drawn_arrows
            .iter_mut()
            .for_each(|(_, arrow)| arrow.label = None);
        Ok(self)
    }

    /// Reads an edge's label as a list, such as `a, b`, `a, b / x` or `a/x, b/y`. A separator within
    /// brackets, or written as an entity, is text. An empty one says that no label is a list.
    ///
    /// ```
    /// use fsm_core::dot::Graph;
    ///
    /// let graph = Graph::parse(r#"digraph {
    ///     p -> q [label="0, 1, λ"]
    ///     q [shape=doublecircle]
    /// }"#.as_bytes())?;
    /// let nfa = graph.with_separator(",").with_epsilon("λ").to_nfa()?;
    /// assert_eq!(nfa.inputs().len(), 2);
    /// assert!(nfa.accepts([])?);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    #[must_use]
    pub fn with_separator(mut self, separator: &str) -> Self {
        self.separator = Some(separator.into());
        self
    }

    /// Makes an edge with this label read no input, as one labelled `ε` does. Only an NFA may have
    /// such an edge. Giving `ε` itself says that no other label means that.
    #[must_use]
    pub fn with_epsilon(mut self, label: &str) -> Self {
        self.epsilon = Some(label.trim().into());
        self
    }

    fn separator(&self) -> &str {
        self.separator.as_deref().unwrap_or("")
    }

    /// Each distinct label of an edge, with the first edge that has it.
    fn edge_labels(&self) -> impl Iterator<Item = (&Label, &Edge)> {
        let mut seen: Vec<bool> = vec![false; self.labels.len()];
        self.edges.iter().filter_map(move |edge| {
            let id: usize = edge.label? as usize;
            (!std::mem::replace(&mut seen[id], true)).then(|| (&self.labels[id], edge))
        })
    }

    /// The line and column, both from 1, at which a state is first mentioned.
    pub fn position(&self, state: StateId) -> Option<(usize, usize)> {
        Some(self.nodes.get(state.index())?.position)
    }

    /// A state's id, for a message.
    fn name(&self, state: u32) -> String {
        excerpt(&self.states.label(state as usize))
    }
}

fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_BYTES as u64 {
        let reason = format!("it is larger than the limit of {} MB", MAX_BYTES >> 20);
        return Err(Error::Unreadable(reason));
    }
    Ok(())
}

/// The line and column after `text`, which begins at the given ones.
fn advance((line, column): (usize, usize), text: &str) -> (usize, usize) {
    match text.rsplit_once('\n') {
        Some((before, last)) => (line + before.split('\n').count(), last.chars().count() + 1),
        None => (line, column + text.chars().count()),
    }
}

fn locate(text: &str, at: usize) -> (usize, usize) {
    advance((1, 1), &text[..at])
}

fn fault(text: &str, at: usize, message: impl Into<String>) -> Error {
    fault_at(locate(text, at), message)
}

fn fault_at((line, column): (usize, usize), message: impl Into<String>) -> Error {
    let message = message.into();
    Error::Dot {
        line,
        column,
        message,
    }
}

fn too_many_transitions(text: &str, at: usize) -> Error {
    let message = format!("the graph grows past the limit of {MAX_TRANSITIONS} transitions");
    fault(text, at, message)
}

/// Text from the file in backticks, on one line and cut short.
fn excerpt(text: &str) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(60).collect();
    format!(
        "`{start}{}`",
        if chars.next().is_some() { ".." } else { "" }
    )
}
