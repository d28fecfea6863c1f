//! Why a part of the input gave no token.

use core::convert::Infallible;
use core::fmt::{self, Display, Formatter};

/// Why a range of the input gave no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError<E = Infallible> {
    /// No pattern matches here. The range is one character of a `str`, or one byte.
    Unmatched,
    /// A pattern matched, and its callback returned `None` or `false`, or an error that the lexer
    /// has no `error` type for.
    Invalid,
    /// A pattern matched, and its callback returned this error.
    Custom(E),
}

impl<E: Display> Display for LexError<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmatched => f.write_str("no token starts here"),
            Self::Invalid => f.write_str("invalid token"),
            Self::Custom(error) => error.fmt(f),
        }
    }
}

impl<E: fmt::Debug + Display> core::error::Error for LexError<E> {}
