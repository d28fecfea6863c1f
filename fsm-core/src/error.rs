//! The crate's one error type.

use std::fmt;
use std::ops::Range;

/// Why a machine could not be built, or an operation on it was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Two states, or two symbols of one alphabet, have this name.
    DuplicateName(String),
    /// The machine has no state of this name or number.
    UnknownState(String),
    /// The system has no part of this name.
    UnknownPart(String),
    /// The machine has no input of this name or number.
    UnknownInput(String),
    /// The machine has no output of this name or number.
    UnknownOutput(String),
    /// A state was given two different transitions on one input.
    Nondeterministic {
        /// The state's name.
        state: String,
        /// The input's name.
        input: String,
    },
    /// This state of a Moore machine was given no output.
    MissingOutput(String),
    /// This state was given two different outputs, or two different final outputs.
    ConflictingOutputs(String),
    /// A run took a transition that a partial machine lacks.
    MissingTransition {
        /// The state's name.
        state: String,
        /// The input's name.
        input: String,
    },
    /// A list that needs one entry for each state has another length.
    LengthMismatch {
        /// The number of states.
        expected: usize,
        /// The length of the list.
        found: usize,
    },
    /// Two machines have different input alphabets.
    AlphabetMismatch {
        /// An input that only one of them has.
        symbol: String,
    },
    /// A construction needs more states than it was allowed.
    LimitExceeded {
        /// The number of states that it was allowed.
        limit: usize,
    },
    /// A regular expression is malformed, or uses something that an acceptor cannot express.
    Pattern {
        /// The pattern's place among those that were compiled together.
        index: usize,
        /// The pattern.
        pattern: String,
        /// The bytes of the pattern that are at fault.
        span: Range<usize>,
        /// What is wrong with them.
        message: String,
    },
    /// A DOT file is malformed, is past a limit, or is not the kind of machine that was asked for.
    Dot {
        /// The line of the fault, counted from 1.
        line: usize,
        /// Its column in characters, counted from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// A file could not be read, or is too large, for this reason. The caller knows the path.
    Unreadable(String),
    /// The states, symbols or table cells do not fit in 32-bit ids, or in memory.
    TooLarge,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuplicateName(name) => write!(f, "the name `{name}` is used twice"),
            Self::UnknownState(name) => write!(f, "the machine has no state `{name}`"),
            Self::UnknownPart(name) => write!(f, "the system has no part `{name}`"),
            Self::UnknownInput(name) => write!(f, "the machine has no input `{name}`"),
            Self::UnknownOutput(name) => write!(f, "the machine has no output `{name}`"),
            Self::Nondeterministic { state, input } => {
                write!(f, "state `{state}` has two transitions on `{input}`")
            }
            Self::MissingOutput(state) => write!(f, "state `{state}` has no output"),
            Self::ConflictingOutputs(state) => write!(f, "state `{state}` has two outputs"),
            Self::MissingTransition { state, input } => {
                write!(f, "state `{state}` has no transition on `{input}`")
            }
            Self::LengthMismatch { expected, found } => {
                write!(
                    f,
                    "expected one entry for each state ({expected}), found {found}"
                )
            }
            Self::AlphabetMismatch { symbol } => {
                write!(f, "only one of the two machines has the input `{symbol}`")
            }
            Self::LimitExceeded { limit } => {
                write!(f, "the machine grows past the limit of {limit} states")
            }
            Self::Pattern {
                pattern,
                span,
                message,
                ..
            } => write_excerpt(f, message, pattern, span),
            Self::Dot {
                line,
                column,
                message,
            } => write!(f, "line {line}, column {column}: {message}"),
            Self::Unreadable(reason) => write!(f, "cannot read the file: {reason}"),
            Self::TooLarge => f.write_str("the machine does not fit in 32-bit ids, or in memory"),
        }
    }
}

impl std::error::Error for Error {}

/// Writes the message and its position, then the text around `span` with that underlined.
fn write_excerpt(
    f: &mut fmt::Formatter<'_>,
    message: &str,
    text: &str,
    span: &Range<usize>,
) -> fmt::Result {
    const CONTEXT: usize = 40;
    let (before, after) = text.split_at_checked(span.start).unwrap_or((text, ""));
    let position = before.chars().count() + 1;
    let mut lead: Vec<char> = before
        .chars()
        .rev()
        .take_while(|&c| c != '\n')
        .take(CONTEXT)
        .collect();
    lead.reverse();
    let rest = || {
        after
            .char_indices()
            .take_while(|&(_, c)| c != '\n')
            .take(CONTEXT)
    };
    let marked = rest().filter(|&(at, _)| at < span.len()).count();
    let line = lead.iter().copied().chain(rest().map(|(_, c)| c));
    let line: String = line.map(|c| if c.is_control() { ' ' } else { c }).collect();
    let (indent, marks) = (" ".repeat(lead.len()), "^".repeat(marked.max(1)));
    write!(
        f,
        "{message}, at character {position} of the pattern\n    {line}\n    {indent}{marks}"
    )
}
