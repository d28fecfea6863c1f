//! Reads a DOT file as the kind of machine that the user asked for.

use super::contents::{Contents, Edge, Symbols};
use super::names::names;
use crate::ast::File;
use crate::kind::Kind;
use crate::limits;
use crate::lists::Listing;
use crate::meaning::outputs::acceptance;
use fsm_core::dot::{self, Concern, Graph};
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};
use std::path::PathBuf;

pub(crate) fn read(file: &File, kind: Kind) -> Result<Contents, String> {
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
    if let Some(start) = &file.start {
        graph = graph.with_start(&start.value()).map_err(explain)?;
    }
    if let Some(separator) = &file.separator {
        graph = graph.with_separator(&separator.value());
    }
    if let Some(epsilon) = &file.epsilon {
        graph = graph.with_epsilon(&epsilon.value());
    }
    let mut contents = convert(&graph, kind).map_err(explain)?;
    if contents.inputs.labels.is_empty() {
        return Err(format!("{written}: the machine has no transitions"));
    }
    if contents.states.labels.len() > limits::STATES {
        let (count, limit) = (contents.states.labels.len(), limits::STATES);
        return Err(format!(
            "{written}: the machine has {count} states; the limit is {limit}"
        ));
    }
    let location = |state: usize| match graph.position(StateId::new(state)) {
        Some((line, column)) => format!("{written}:{line}:{column}"),
        None => written.clone(),
    };
    contents.locations = (0..contents.states.labels.len()).map(location).list();
    let read_as: dot::Kind = match kind {
        Kind::Dfa => dot::Kind::Dfa,
        Kind::Nfa => dot::Kind::Nfa,
        Kind::Moore => dot::Kind::Moore,
        Kind::Mealy | Kind::Transducer => dot::Kind::Mealy,
    };
    for warning in graph.warnings(read_as) {
        let (name, option): (&str, Option<&str>) = match &warning.concern {
            Concern::Start(stranded) => {
                contents.stranded = stranded.iter().map(|state| state.index()).list();
                ("guessed_start", Some("start"))
            }
            Concern::Separator => ("label_like_list", Some("separator")),
            Concern::Epsilon => ("label_like_epsilon", Some("epsilon")),
            _ => ("unclear_drawing", None),
        };
        let usage: String = option
            .map(|option| format!("\nas in `dot({written:?}, {option} = \"..\")`"))
            .unwrap_or_default();
        contents
            .warnings
            .push((name, format!("{written}:{warning}{usage}")));
    }
    Ok(contents)
}

fn convert(graph: &Graph, kind: Kind) -> Result<Contents, Error> {
    let mealy = match kind {
        Kind::Dfa => return Ok(acceptor(&graph.to_dfa()?.to_nfa())),
        Kind::Nfa => return Ok(acceptor(&graph.to_nfa()?)),
        Kind::Moore => {
            let moore = graph.to_moore()?;
            let outputs =
                (0..moore.state_count()).filter_map(|s| moore.state_output(StateId::new(s)));
            (
                moore.to_mealy(),
                outputs.map(|output| output.index()).list(),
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
        states: symbols(mealy.states(), 'S'),
        starts: vec![mealy.start().index()],
        inputs: symbols(mealy.inputs(), 'I'),
        outputs: symbols(mealy.outputs(), 'O'),
        state_outputs,
        edges,
        ..Contents::default()
    })
}

fn acceptor(nfa: &Nfa) -> Contents {
    let edge = |(from, input, to): (StateId, Option<InputId>, StateId)| Edge {
        from: from.index(),
        input: input.map(InputId::index),
        to: to.index(),
        output: None,
    };
    let mut edges: Vec<Edge> = nfa.transitions().map(edge).list();
    crate::lists::sort_by_key(&mut edges, |edge| edge.from);
    let states = 0..nfa.state_count();
    Contents {
        states: symbols(nfa.states(), 'S'),
        starts: nfa.starts().into_iter().map(StateId::index).list(),
        state_outputs: states
            .map(|s| acceptance(nfa.is_accepting(StateId::new(s))))
            .list(),
        inputs: symbols(nfa.inputs(), 'I'),
        edges,
        ..Contents::default()
    }
}

/// `prefix` goes before a name that would begin with a digit.
fn symbols(alphabet: &Alphabet, prefix: char) -> Symbols {
    let labels: Vec<String> = alphabet.names().map(String::from).list();
    Symbols {
        names: names(&labels, prefix),
        labels,
    }
}
