//! Random machines whose inputs and outputs have several names, against references that know the
//! values behind the names.

mod behaviour;
mod checker;
mod claims;
mod generate;
mod names;
mod source;

use names::{Names, Pattern};

/// A machine as it is written. It starts in state 0.
#[derive(Clone)]
struct Spec {
    names: Names,
    states: Vec<Block>,
    any_state: Block,
}

#[derive(Clone, Default)]
struct Block {
    /// In the order in which they are tried.
    named: Vec<Row>,
    wildcard: Option<Row>,
    /// Whether the conditional rows are written below the others.
    is_upside_down: bool,
}

#[derive(Clone)]
struct Row {
    /// Empty for `_`.
    patterns: Vec<Pattern>,
    action: Action,
}

#[derive(Clone, Copy, PartialEq)]
struct Action {
    /// No two rows of a machine have the same guard.
    guard: Option<u32>,
    /// `None` for `self`.
    target: Option<usize>,
    /// An index into `Names::outputs`.
    output: usize,
    /// The number that the output records before it gives its value.
    effect: Option<u32>,
}

impl Spec {
    /// The rows that apply in a state, in the manual's order of precedence.
    fn rows(&self, state: usize) -> impl Iterator<Item = &Row> {
        let (own, any) = (&self.states[state], &self.any_state);
        let named = own.named.iter().chain(&any.named);
        named.chain(&own.wildcard).chain(&any.wildcard)
    }

    fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        let blocks = self.states.iter().chain([&self.any_state]);
        let rows = blocks.flat_map(|block| &block.named);
        rows.flat_map(|row| &row.patterns)
    }

    /// What a state may do on an input that `matches` those patterns, up to the first certainty.
    fn choices(&self, state: usize, matches: impl Fn(&Pattern) -> bool) -> Vec<Action> {
        let mut choices = Vec::new();
        for row in self.rows(state) {
            if row.patterns.is_empty() || row.patterns.iter().any(&matches) {
                choices.push(row.action);
                if !row.is_conditional() {
                    break;
                }
            }
        }
        choices
    }

    /// Whether two of `patterns` are names for one value, and have different rows in some state.
    fn tells_names_apart(&self, patterns: &[&Pattern]) -> bool {
        let rows = |state, name: &Pattern| self.choices(state, |p| p.name == name.name);
        let differ = |a, b| (0..self.states.len()).any(|state| rows(state, a) != rows(state, b));
        (patterns.iter()).any(|a| patterns.iter().any(|b| a.is_alias_of(b) && differ(a, b)))
    }
}

impl Row {
    fn is_conditional(&self) -> bool {
        let tests_payload = |pattern: &Pattern| pattern.form == names::Form::PayloadTest;
        self.action.guard.is_some() || self.patterns.iter().any(tests_payload)
    }
}
