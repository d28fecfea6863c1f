//! The text of rows, and of the arms of the `match` that they stand for.

use super::names::{OUTPUTS, Pattern};
use super::{Block, Row, Spec};

/// What the outputs of rows are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outputs {
    Absent,
    /// Values of `Out`.
    Named,
    /// Strings, which show the input through a binding that only a format string uses.
    Formatted,
}

impl Spec {
    /// The block's rows, as they are written.
    pub(super) fn block(&self, block: &Block, outputs: Outputs) -> String {
        let mut rows: Vec<&Row> = block.named.iter().collect();
        if block.is_upside_down {
            rows.sort_by_key(|row| row.is_conditional());
        }
        let text = |row: &Row| {
            let head = head(row, outputs, |pattern| &pattern.text);
            let target = (row.action.target).map_or("self".to_owned(), |n| format!("S{n}"));
            match outputs {
                Outputs::Absent => format!("{head} => {target}, "),
                _ => format!("{head} => {target} / {}, ", self.output(row, outputs)),
            }
        };
        rows.into_iter().chain(&block.wildcard).map(text).collect()
    }

    /// The blocks of a `machine!`. Each state's name is followed by its `suffix`.
    pub(super) fn blocks(&self, outputs: Outputs, suffix: impl Fn(usize) -> String) -> String {
        let mut text = format!("    _ {{ {} }}\n", self.block(&self.any_state, outputs));
        for (state, block) in self.states.iter().enumerate() {
            let (suffix, rows) = (suffix(state), self.block(block, outputs));
            text += &format!("    S{state}{suffix} {{ {rows} }}\n");
        }
        text
    }

    pub(super) fn output(&self, row: &Row, outputs: Outputs) -> String {
        let name = self.output_path(row.action.output);
        let value = match outputs {
            Outputs::Formatted if binds(row) => format!("format!(\"{name} {{seen:?}}\")"),
            Outputs::Formatted => format!("format!(\"{name}\")"),
            _ => name,
        };
        match row.action.effect {
            Some(number) => format!("{{ note({number}); {value} }}"),
            None => value,
        }
    }

    pub(super) fn output_path(&self, output: usize) -> String {
        let prefix = if output < OUTPUTS.len() { "Out::" } else { "" };
        format!("{prefix}{}", self.names.outputs[output].0)
    }
}

/// The pattern and the guard.
pub(super) fn head(row: &Row, outputs: Outputs, spell: fn(&Pattern) -> &String) -> String {
    let alternatives: Vec<&str> = row.patterns.iter().map(|p| &**spell(p)).collect();
    let mut text = match (&*alternatives, outputs == Outputs::Formatted && binds(row)) {
        ([], false) => "_".to_owned(),
        ([], true) => "seen".to_owned(),
        (_, false) => alternatives.join(" | "),
        ([data], true) if data.ends_with("(..)") => data.replace("..", "seen"),
        (_, true) => format!("seen @ {}", alternatives[0]),
    };
    text.extend(row.action.guard.map(|n| format!(" if holds({n})")));
    text
}

fn binds(row: &Row) -> bool {
    row.patterns.len() < 2 && row.action.output != 0
}
