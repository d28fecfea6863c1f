//! The crate's one error type.

use std::fmt;

/// Why a machine could not be built, or an operation on it was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Two states, or two symbols of one alphabet, have this name.
    DuplicateName(String),
    /// The machine has no state of this name or number.
    UnknownState(String),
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
    /// The states, symbols or table cells do not fit in 32-bit ids, or in memory.
    TooLarge,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuplicateName(name) => write!(f, "the name `{name}` is used twice"),
            Self::UnknownState(name) => write!(f, "the machine has no state `{name}`"),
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
            Self::TooLarge => f.write_str("the machine does not fit in 32-bit ids, or in memory"),
        }
    }
}

impl std::error::Error for Error {}
