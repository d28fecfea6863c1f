//! Prints a picture as a Mermaid flowchart, which unlike a state diagram has double circles.

use std::fmt;

use super::Picture;

pub(super) struct Mermaid<'a>(pub(super) Picture<'a>);

impl fmt::Display for Mermaid<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Picture {
            nodes,
            starts,
            inputs,
            arrows,
            ..
        } = &self.0;
        writeln!(f, "flowchart LR")?;
        for (state, node) in nodes.iter().enumerate() {
            let (open, close) = if node.accepting {
                ("(((", ")))")
            } else {
                ("((", "))")
            };
            let text = label(&node.name, node.output.as_deref());
            writeln!(f, "    s{state}{open}\"{text}\"{close}")?;
        }
        for (number, start) in starts.iter().enumerate() {
            writeln!(f, "    start{number}[\" \"] --> s{}", start.index())?;
            writeln!(f, "    style start{number} fill:none,stroke:none")?;
        }
        for arrow in arrows {
            let input = arrow
                .input
                .map_or("ε".into(), |input| inputs.label(input.index()));
            let text = label(&input, arrow.output.as_deref());
            writeln!(
                f,
                "    s{} -->|\"{text}\"| s{}",
                arrow.from.index(),
                arrow.to.index()
            )?;
        }
        Ok(())
    }
}

fn label(name: &str, output: Option<&str>) -> String {
    match output {
        Some(output) => format!("{} / {}", escape(name), escape(output)),
        None => escape(name),
    }
}

/// Mermaid reads HTML, Markdown, icons and formulas in a label, so only what is known to be safe
/// stays as it is. It refuses an empty label.
pub(crate) fn escape(symbol: &str) -> String {
    let chars: Vec<char> = symbol.chars().collect();
    let mut text = String::with_capacity(symbol.len());
    for (at, &c) in chars.iter().enumerate() {
        let inside = at > 0 && at + 1 < chars.len();
        let safe = match c {
            ',' | '/' | '(' => true,
            // After a number, it would begin a list.
            ')' => !chars[0].is_ascii_digit(),
            ' ' => inside,
            '_' | '-' | '+' | '.' => {
                inside && chars[at - 1].is_alphanumeric() && chars[at + 1].is_alphanumeric()
            }
            _ => c.is_alphanumeric(),
        };
        if safe {
            text.push(c);
        } else {
            text.push_str(&format!("#{};", c as u32));
        }
    }
    if text.is_empty() { "#32;".into() } else { text }
}
