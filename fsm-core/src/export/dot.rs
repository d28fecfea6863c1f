//! Prints a picture as DOT.

use std::fmt;

use super::{Picture, UNUSED_INPUT, is_start_marker};

pub(super) struct Dot<'a>(pub(super) Picture<'a>);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Picture {
            nodes,
            starts,
            inputs,
            arrows,
        } = &self.0;
        // An id has no escapes but `\"`. If one name needs more, all become labels.
        let named = nodes.iter().all(|node| can_be_id(&node.name));
        let ids: Vec<String> = (nodes.iter().enumerate())
            .map(|(state, node)| {
                if named {
                    quote(&node.name)
                } else {
                    format!("s{state}")
                }
            })
            .collect();
        let inputs: Vec<String> = inputs.names().map(|name| escape(&name, &['/'])).collect();

        writeln!(f, "digraph {{\n    rankdir=LR;")?;
        let mut used = vec![false; inputs.len()];
        for input in arrows.iter().filter_map(|arrow| arrow.input) {
            used[input.index()] = true;
        }
        for (input, _) in inputs.iter().zip(used).filter(|(_, used)| !used) {
            writeln!(f, "    {UNUSED_INPUT}=\"{input}\";")?;
        }
        for (node, id) in nodes.iter().zip(&ids) {
            let shape = if node.accepting {
                "doublecircle"
            } else {
                "circle"
            };
            write!(f, "    {id} [shape={shape}")?;
            let name = escape(&node.name, &['/', '|', '{']);
            match &node.output {
                Some(output) => write!(f, ", label=\"{name} / {}\"", escape(output, &[]))?,
                None if !named => write!(f, ", label=\"{name}\"")?,
                None => {}
            }
            writeln!(f, "];")?;
        }
        for (number, start) in starts.iter().enumerate() {
            writeln!(f, "    __start{number} [shape=none, label=\"\"];")?;
            writeln!(f, "    __start{number} -> {};", ids[start.index()])?;
        }
        for arrow in arrows {
            let (from, to) = (&ids[arrow.from.index()], &ids[arrow.to.index()]);
            let input = arrow.input.map_or("ε", |input| &inputs[input.index()]);
            write!(f, "    {from} -> {to} [label=\"{input}")?;
            if let Some(output) = &arrow.output {
                write!(f, " / {}", escape(output, &[]))?;
            }
            writeln!(f, "\"];")?;
        }
        writeln!(f, "}}")
    }
}

fn can_be_id(name: &str) -> bool {
    !is_start_marker(name)
        && !name.contains(|c: char| c == '\\' || c.is_control())
        && !may_hold_entity(name)
}

fn may_hold_entity(text: &str) -> bool {
    text.contains('&') && text.contains(';')
}

fn quote(id: &str) -> String {
    const KEYWORDS: [&str; 6] = ["digraph", "edge", "graph", "node", "strict", "subgraph"];
    let word = id.starts_with(|c: char| !c.is_ascii_digit())
        && id
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS
            .iter()
            .any(|keyword| id.eq_ignore_ascii_case(keyword));
    let number = !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit());
    if word || number {
        id.into()
    } else {
        format!("\"{}\"", id.replace('"', "\\\""))
    }
}

/// A symbol as part of a quoted label. What a reader would split at, trim or decode is an entity.
fn escape(symbol: &str, separators: &[char]) -> String {
    let entities = may_hold_entity(symbol);
    let mut text = String::with_capacity(symbol.len());
    for (at, c) in symbol.char_indices() {
        let (first, last) = (at == 0, at + c.len_utf8() == symbol.len());
        let special = c.is_control()
            || separators.contains(&c)
            || (c.is_whitespace() && (first || last))
            || (c == 'ε' && first && last);
        match c {
            '"' | '\\' => text.extend(['\\', c]),
            '&' if entities => text.push_str("&amp;"),
            _ if special => text.push_str(&format!("&#{};", c as u32)),
            _ => text.push(c),
        }
    }
    text
}
