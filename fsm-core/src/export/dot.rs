//! Prints a picture as DOT, for three readers: Graphviz, this crate's and AALpy's.
//!
//! AALpy does not parse DOT, but searches each line for a few words. So each statement has a line of
//! its own, each state has a label, ids are bare words, and no blank stands around a separator.

use std::borrow::Cow;
use std::fmt;

use super::escape::{Place, Symbols, escape};
use super::{Arrow, Node, Picture, STATE_NAME, UNUSED_INPUT};

pub(super) struct Dot<'a>(pub(super) Picture<'a>);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let picture = &self.0;
        // If one name cannot be an id, none is, so that no numbered id can clash with a name.
        let named = picture.nodes.iter().all(|node| can_be_id(&node.name));
        let ids: Vec<String> = (picture.nodes.iter().enumerate())
            .map(|(state, node)| {
                if named {
                    node.name.to_string()
                } else {
                    format!("s{state}")
                }
            })
            .collect();
        let outputs = Symbols::new(picture.outputs.into_iter().flat_map(|all| all.names()));

        writeln!(f, "digraph {{\n    rankdir=LR;")?;
        write_unused_inputs(f, picture)?;
        for (node, id) in picture.nodes.iter().zip(&ids) {
            let name = escape(&node.name, Place::StateName);
            write!(f, "    {id} [{}", appearance(node, &name, &outputs))?;
            if !named {
                write!(f, ", {STATE_NAME}=\"{name}\"")?;
            }
            writeln!(f, "];")?;
        }
        for (number, start) in picture.starts.iter().enumerate() {
            writeln!(f, "    __start{number} [shape=none, label=\"\"];")?;
            writeln!(f, "    __start{number} -> {};", ids[start.index()])?;
        }
        let inputs = input_labels(picture);
        for arrow in &picture.arrows {
            let (from, to) = (&ids[arrow.from.index()], &ids[arrow.to.index()]);
            let label = arrow_label(arrow, &inputs, &outputs);
            writeln!(f, "    {from} -> {to} [label=\"{label}\"];")?;
        }
        writeln!(f, "}}")
    }
}

/// Whether a name is a bare word or number that means nothing to any of the readers.
fn can_be_id(name: &str) -> bool {
    const KEYWORDS: [&str; 6] = ["digraph", "edge", "graph", "node", "strict", "subgraph"];
    let word = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let number = !name.is_empty() && name.chars().all(|c| c.is_ascii_digit());
    (word || number)
        && !KEYWORDS.iter().any(|key| name.eq_ignore_ascii_case(key))
        && !name.contains("__start")
        && !name.contains("doublecircle")
}

fn write_unused_inputs(f: &mut fmt::Formatter<'_>, picture: &Picture<'_>) -> fmt::Result {
    let mut used = vec![false; picture.inputs.len()];
    for input in picture.arrows.iter().filter_map(|arrow| arrow.input) {
        used[input.index()] = true;
    }
    for (input, _) in picture.inputs.names().zip(used).filter(|(_, used)| !used) {
        let input = escape(&input, Place::UnusedInput);
        writeln!(f, "    {UNUSED_INPUT}=\"{input}\";")?;
    }
    Ok(())
}

/// The shape and the label of a state, whose `name` is already escaped.
fn appearance(node: &Node<'_>, name: &str, outputs: &Symbols) -> String {
    let Some(output) = &node.output else {
        let double = if node.accepting { "double" } else { "" };
        return format!("shape={double}circle, label=\"{}\"", or_blank(name));
    };
    let output = outputs.escape(output, Place::StateOutput);
    // A record would take these for its own syntax, and AALpy would keep any escape.
    let shape = if output.contains(['{', '}', '<', '>', '|']) {
        "box"
    } else {
        "record"
    };
    format!("shape={shape}, style=rounded, label=\"{name}|{output}\"")
}

/// Each input as it is written on every arrow.
fn input_labels(picture: &Picture<'_>) -> Vec<String> {
    // Where the states show the kind of machine, a `/` on an arrow cannot be taken for a separator.
    let shows_kind = |node: &Node<'_>| node.accepting || node.output.is_some();
    let place = Place::Input {
        slash_separates: !picture.nodes.iter().any(shows_kind),
    };
    let symbols = Symbols::new(picture.inputs.names());
    let label = |name: Cow<'_, str>| symbols.escape(&name, place);
    picture.inputs.names().map(label).collect()
}

fn arrow_label(arrow: &Arrow<'_>, inputs: &[String], outputs: &Symbols) -> String {
    let input = arrow.input.map_or("ε", |input| &inputs[input.index()]);
    match &arrow.output {
        Some(output) => format!("{input}/{}", outputs.escape(output, Place::ArrowOutput)),
        None => or_blank(input).into(),
    }
}

/// AALpy fails on an empty label. This crate's reader trims the blank.
fn or_blank(label: &str) -> &str {
    if label.is_empty() { " " } else { label }
}
