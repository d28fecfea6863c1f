//! Writes a symbol as part of a quoted DOT label.
//!
//! Graphviz and this crate's reader decode an escape, but AALpy keeps it as part of the symbol. So a
//! character is escaped only where one of the three would misread it, and a symbol is written the
//! same way throughout a file: AALpy then has the same machine, at worst with that symbol renamed.

use std::borrow::Cow;
use std::collections::HashMap;

/// Python refuses to convert a longer number.
const MAX_DIGITS: usize = 4300;

/// Where a symbol stands, which decides what could be misread in it.
#[derive(Clone, Copy)]
pub(super) enum Place {
    StateName,
    StateOutput,
    Input { slash_separates: bool },
    ArrowOutput,
    UnusedInput,
}

impl Place {
    /// Whether `c` would be misread here, between `before` and `after`.
    fn misreads(self, before: &str, c: char, after: &str) -> bool {
        let begins = |word: &str| {
            word.strip_prefix(c)
                .is_some_and(|rest| after.starts_with(rest))
        };
        // AALpy takes any line that holds `__start0` for the start's, `->` for a transition,
        // `label` for a state, and `doublecircle` for one that accepts.
        let ends_arrow = c == '>' && before.ends_with('-');
        begins("__start0")
            || match self {
                Self::StateName => "/|{}<>".contains(c) || begins("doublecircle"),
                Self::StateOutput => ends_arrow,
                Self::Input { slash_separates } => {
                    (c == '/' && slash_separates)
                        // AALpy drops braces around a label.
                        || (c == '{' && before.is_empty())
                        || (c == 'ε' && before.is_empty() && after.is_empty())
                }
                Self::ArrowOutput => false,
                Self::UnusedInput => ends_arrow || begins("label"),
            }
    }
}

/// The inputs or the outputs of a machine. AALpy makes an integer of a symbol that is all digits,
/// which must not make one symbol of `7` and `007`.
pub(super) struct Symbols {
    /// How many of the symbols spell each number, by its significant digits.
    spellings: HashMap<String, usize>,
}

impl Symbols {
    pub(super) fn new<'a>(names: impl Iterator<Item = Cow<'a, str>>) -> Self {
        let mut spellings = HashMap::new();
        for name in names {
            if let Some(digits) = significant_digits(&name) {
                *spellings.entry(digits.to_owned()).or_default() += 1;
            }
        }
        Self { spellings }
    }

    /// As [`escape`], but a number that AALpy would fail on, or take for another, stays text.
    pub(super) fn escape(&self, symbol: &str, place: Place) -> String {
        let stays_text = match significant_digits(symbol) {
            Some(digits) => {
                let padded = symbol.len() > digits.len().max(1);
                (padded && self.spellings[digits] > 1) || symbol.len() > MAX_DIGITS
            }
            None => symbol.chars().all(char::is_numeric),
        };
        let mut rest = symbol.chars();
        match rest.next() {
            Some(first) if stays_text => entity(first) + rest.as_str(),
            _ => escape(symbol, place),
        }
    }
}

/// A number in ASCII digits, without its leading zeros.
fn significant_digits(symbol: &str) -> Option<&str> {
    let number = !symbol.is_empty() && symbol.bytes().all(|byte| byte.is_ascii_digit());
    number.then(|| symbol.trim_start_matches('0'))
}

/// What a reader would stop at, split at, trim or decode becomes an entity.
pub(super) fn escape(symbol: &str, place: Place) -> String {
    let may_hold_entity = symbol.contains('&') && symbol.contains(';');
    let mut text = String::with_capacity(symbol.len());
    for (at, c) in symbol.char_indices() {
        let (before, after) = (&symbol[..at], &symbol[at + c.len_utf8()..]);
        let misread = c == '"'
            // Graphviz makes invalid UTF-8 of the entity for DEL.
            || (c.is_control() && c != '\x7F')
            || (c == '&' && may_hold_entity)
            || (c.is_whitespace() && (before.is_empty() || after.is_empty()))
            || place.misreads(before, c, after);
        match c {
            // Graphviz decodes entities first, so `&#92;n` would break the line.
            '\\' => text.push_str("\\\\"),
            _ if misread => text.push_str(&entity(c)),
            _ => text.push(c),
        }
    }
    text
}

fn entity(c: char) -> String {
    format!("&#{};", c as u32)
}
