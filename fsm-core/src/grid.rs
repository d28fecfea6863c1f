//! Prints a transition table in aligned columns.

use std::fmt;

use crate::Alphabet;

/// Writes a header of inputs, then a line for each state, with `->` before the start.
///
/// `heading` gives a state's text, and `cell` that of its transition on an input, if it has one.
pub(crate) fn write(
    f: &mut fmt::Formatter<'_>,
    states: usize,
    start: usize,
    inputs: &Alphabet,
    heading: impl Fn(usize) -> String,
    cell: impl Fn(usize, usize) -> Option<String>,
) -> fmt::Result {
    let columns: Vec<String> = inputs.names().map(String::from).collect();
    write_columns(f, states, &[start], &columns, heading, cell)
}

/// The heading of an acceptor's state.
pub(crate) fn starred(name: &str, accepting: bool) -> String {
    format!("{}{name}", if accepting { '*' } else { ' ' })
}

/// Like [`write()`], with any columns, and any `starts` in increasing order.
pub(crate) fn write_columns(
    f: &mut fmt::Formatter<'_>,
    states: usize,
    starts: &[usize],
    columns: &[String],
    heading: impl Fn(usize) -> String,
    cell: impl Fn(usize, usize) -> Option<String>,
) -> fmt::Result {
    // Lines are made twice, to measure and to write, so that a large table is never held as text.
    let lines = || {
        let mut header = vec![String::new()];
        header.extend_from_slice(columns);
        let rows = (0..states).map(|state| {
            let arrow = if starts.binary_search(&state).is_ok() {
                "->"
            } else {
                "  "
            };
            let mut line = vec![format!("{arrow} {}", heading(state))];
            line.extend((0..columns.len()).map(|input| cell(state, input).unwrap_or("-".into())));
            line
        });
        std::iter::once(header).chain(rows)
    };

    let mut widths = vec![0; columns.len() + 1];
    for line in lines() {
        for (width, text) in widths.iter_mut().zip(line) {
            *width = text.chars().count().max(*width);
        }
    }
    for line in lines() {
        let mut padded = String::new();
        for (width, text) in widths.iter().zip(line) {
            padded.push_str(&text);
            padded.push_str(&" ".repeat(width - text.chars().count() + 2));
        }
        writeln!(f, "{}", padded.trim_end())?;
    }
    Ok(())
}
