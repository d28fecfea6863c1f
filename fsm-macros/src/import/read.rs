//! Reads a DOT file as the kind of machine that the user asked for.

use super::Edge;
use crate::ast::{File, Kind, Machine};
use crate::limits;
use fsm_core::dot::Graph;
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};
use std::path::PathBuf;

/// A file's machine, whatever its kind.
#[derive(Default)]
pub(super) struct Contents {
    pub(super) states: Vec<String>,
    /// For each state, the file, line and column of its first mention.
    pub(super) origins: Vec<String>,
    pub(super) starts: Vec<usize>,
    pub(super) accepting: Vec<usize>,
    pub(super) inputs: Vec<String>,
    pub(super) outputs: Vec<String>,
    /// For each state of a Moore machine, its output.
    pub(super) state_outputs: Vec<usize>,
    pub(super) edges: Vec<Edge>,
}

pub(super) fn read(file: &File, machine: &mut Machine) -> Result<Contents, String> {
    let written = file.path.value();
    let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = PathBuf::from(root).join(&written);
    if !path.is_file() {
        return Err(format!(
            "there is no file `{written}`\nthe path is relative to the folder of this crate's Cargo.toml"
        ));
    }
    let explain = |error: Error| match error {
        Error::Dot {
            line,
            column,
            message,
        } => format!("{written}:{line}:{column}: {message}"),
        other => format!("{written}: {other}"),
    };
    let mut graph = Graph::read(&path).map_err(explain)?;
    machine.files.push(file.path.clone());
    if let Some(start) = &file.start {
        graph = graph.with_start(&start.value()).map_err(explain)?;
    }
    let mut contents = convert(&graph, machine.header.kind).map_err(explain)?;
    if contents.inputs.is_empty() {
        return Err(format!("{written}: the machine has no transitions"));
    }
    if contents.states.len() > limits::STATES {
        let (count, limit) = (contents.states.len(), limits::STATES);
        return Err(format!(
            "{written}: the machine has {count} states; the limit is {limit}"
        ));
    }
    let origin = |state: usize| match graph.position(StateId::new(state)) {
        Some((line, column)) => format!("{written}:{line}:{column}"),
        None => written.clone(),
    };
    contents.origins = (0..contents.states.len()).map(origin).collect();
    Ok(contents)
}

fn convert(graph: &Graph, kind: Kind) -> Result<Contents, Error> {
    let names = |alphabet: &Alphabet| alphabet.names().map(String::from).collect::<Vec<_>>();
    let mealy = match kind {
        Kind::Dfa => return Ok(acceptor(&graph.to_dfa()?.to_nfa(), names)),
        Kind::Nfa => return Ok(acceptor(&graph.to_nfa()?, names)),
        Kind::Moore => {
            let moore = graph.to_moore()?;
            let outputs =
                (0..moore.state_count()).filter_map(|s| moore.state_output(StateId::new(s)));
            (
                moore.to_mealy(),
                outputs.map(|output| output.index()).collect(),
            )
        }
        Kind::Mealy | Kind::Transducer => (graph.to_mealy()?, Vec::new()),
    };
    let (mealy, state_outputs) = mealy;
    let mut edges = Vec::new();
    for from in 0..mealy.state_count() {
        for input in 0..mealy.inputs().len() {
            if let Some((to, output)) = mealy.transition(StateId::new(from), InputId::new(input)) {
                edges.push(Edge {
                    from,
                    input: Some(input),
                    to: to.index(),
                    output: (kind != Kind::Moore).then_some(output.index()),
                });
            }
        }
    }
    Ok(Contents {
        states: names(mealy.states()),
        starts: vec![mealy.start().index()],
        inputs: names(mealy.inputs()),
        outputs: names(mealy.outputs()),
        state_outputs,
        edges,
        ..Contents::default()
    })
}

fn acceptor(nfa: &Nfa, names: impl Fn(&Alphabet) -> Vec<String>) -> Contents {
    let edge = |(from, input, to): (StateId, Option<InputId>, StateId)| Edge {
        from: from.index(),
        input: input.map(InputId::index),
        to: to.index(),
        output: None,
    };
    let mut edges: Vec<Edge> = nfa.transitions().map(edge).collect();
    edges.sort_by_key(|edge| edge.from);
    let states = 0..nfa.state_count();
    Contents {
        states: names(nfa.states()),
        starts: nfa.starts().into_iter().map(StateId::index).collect(),
        accepting: states
            .filter(|&s| nfa.is_accepting(StateId::new(s)))
            .collect(),
        inputs: names(nfa.inputs()),
        edges,
        ..Contents::default()
    }
}
