//! The patterns of a lexer as one DFA, with lazy quantifiers and with tests of the text around.
//!
//! A test consumes nothing. A state in which one is due is a *fork*: it reads no byte, but a
//! *surrounding*, which says what kinds of character lie behind and ahead. So the DFA need not remember
//! the last character, nor decode the next, and a lexer that has no test pays nothing.

mod around;
mod outcomes;
mod piece;
mod threads;
mod units;

use super::thompson::{Condition, Thompson};
use crate::Error;
pub use around::Around;
pub use outcomes::{Outcomes, Witness};
pub use piece::{Flags, Piece, Subpatterns};

/// A pattern, and what it asks of the next character.
pub struct Rule {
    /// The pattern.
    pub piece: Piece,
    /// Patterns of one character, each with whether the next character must match it or must not.
    pub next: Vec<(Piece, bool)>,
}

/// A DFA that is not minimized. It starts in state 0.
pub struct Lexicon {
    /// For each byte, its column.
    pub classes: [u8; 256],
    /// The number of columns for bytes. One for each surrounding follows them.
    pub byte_columns: usize,
    /// The number of all columns.
    pub width: usize,
    /// The targets, row by row.
    pub next: Vec<u32>,
    /// The state from which nothing matches. Columns that a state does not read lead there.
    pub dead: usize,
    /// For each state, the rules that match there, in order.
    pub matches: Vec<Vec<usize>>,
    /// For each state, whether it reads a surrounding.
    pub is_fork: Vec<bool>,
    /// How to tell the surrounding, if a rule asks for it.
    pub around: Option<Around>,
    /// If so, and if the rules match only whole characters: [those to try](units::characters).
    characters: Option<Vec<char>>,
}

impl Lexicon {
    /// `is_text` says that the input is UTF-8.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] past `limit` states, and [`Error::TooLarge`].
    pub fn new(rules: &[Rule], is_text: bool, limit: usize) -> Result<Self, Error> {
        let mut thompson = Thompson::new(limit)?;
        thompson.conditions = Some(Vec::new());
        let mut parts: Vec<threads::Part> = Vec::new();
        for Rule { piece, next } in rules {
            let conditions = next
                .iter()
                .map(|(set, holds)| Condition::Next(set.hir.clone(), *holds));
            let is_lazy: bool = piece.is_lazy();
            let (states, end) = thompson.rule(&piece.hir, conditions, is_lazy)?;
            parts.push(threads::Part {
                states,
                end,
                is_lazy,
            });
        }
        let conditions: Vec<Condition> = thompson.conditions.take().unwrap_or_default();
        if conditions.is_empty() {
            return threads::determinize(thompson, &parts, &[], limit);
        }
        let (around, sets, truths) = Around::new(&conditions, is_text, limit)?;
        let patterns = rules.iter().map(|rule| &rule.piece.hir);
        Ok(Self {
            around: Some(around),
            characters: units::characters(patterns.chain(&sets[1..])),
            ..threads::determinize(thompson, &parts, &truths, limit)?
        })
    }

    /// Where a state leads in a column.
    #[inline]
    pub fn target(&self, state: usize, column: usize) -> usize {
        self.next[state * self.width + column] as usize
    }
}
