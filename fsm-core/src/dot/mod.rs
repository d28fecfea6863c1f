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

mod encoding;
mod html;
mod kind;
mod label;
mod lex;
mod machine;
mod parse;
mod rename;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use kind::Kind;

use crate::{Alphabet, Error, StateId};
use label::Label;

const MAX_BYTES: usize = 64 << 20;
const MAX_DEPTH: usize = 64;
const MAX_TRANSITIONS: usize = 1 << 22;
const MAX_CELLS: usize = 1 << 24;

/// A parsed DOT file, to be read as one kind of machine or another.
///
/// In every kind, states are named by their node ids and numbered in order of first mention,
/// whether or not they are reachable. The start is the target of the edge from `__start0`; else the
/// one node with `color=red`; else, in a Mealy machine, the one with `peripheries=2`; else the
/// source of the first edge.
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
}

/// The attributes that mean something in a machine.
#[derive(Clone, Copy, Debug, Default)]
struct Style {
    label: Option<u32>,
    state_name: Option<u32>,
    double_circle: bool,
    record: bool,
    red: bool,
    two_peripheries: bool,
}

impl Graph {
    /// Parses the contents of a file, in UTF-8 or UTF-16 and with any line ends. Takes linear time.
    ///
    /// # Errors
    /// [`Error::Dot`] for a fault in the encoding or the syntax, and [`Error::Unreadable`] for more
    /// than 64 MB.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        check_size(bytes.len() as u64)?;
        parse::graph(encoding::decode(bytes)?)?.rename_states()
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

    /// Makes the node with this id the only start, whatever the file says.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if there is no such node.
    pub fn with_start(mut self, node: &str) -> Result<Self, Error> {
        self.starts = vec![(StateId::named(&self.states, node)?.0, 0)];
        Ok(self)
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
