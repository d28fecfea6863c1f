//! The run-time half of [`#[derive(Lexer)]`](macro@crate::Lexer).

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod error;
mod lexeme;
mod nested;
mod outcome;
mod scan;
mod shelf;
mod tokens;
mod trails;

pub use error::LexError;
pub use lexeme::{Lexeme, LexemeWith, Source};
pub use nested::Nested;
pub use outcome::Choice;
pub use tokens::{Tokens, TokensWith};

use lexeme::Supply;
use trails::Memory;

/// A type of token, for code that is generic over lexers. Derive it.
///
/// `'s` is the lifetime of the input, from which tokens may borrow. A lexer with a context implements
/// [`LexerWith`] instead.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer that runs without a context",
    note = "a lexer derives `minfsm::Lexer`; one with a `context` can follow only a lexer with the same"
)]
pub trait Lexer<'s>: Sized {
    /// What the lexer reads: `str` or `[u8]`.
    type Input: Source + ?Sized + 's;

    /// What its callbacks fail with.
    type Error;

    /// What the scanner keeps from one token to the next.
    #[doc(hidden)]
    type __Memory: Memory;

    /// Whether the lexer has the option `partial`.
    #[doc(hidden)]
    const __READS_CHUNKS: bool;

    /// Returns an iterator over the tokens of `input`.
    #[inline]
    fn lex(input: &'s Self::Input) -> Tokens<'s, Self> {
        Tokens::after(Lexeme::new(input, Supply::Whole))
    }

    /// Moves `lexeme` on to the next token, if there is one.
    #[doc(hidden)]
    fn __next(
        lexeme: &mut Lexeme<'s, Self::Input>,
        memory: &mut Self::__Memory,
    ) -> Option<Result<Self, LexError<Self::Error>>>;
}

/// A type of token that can be lexed with the context `C`.
///
/// The derive implements it for a lexer with `context = C`. A [`Lexer`] takes any context, and ignores it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer that can run with the context `{C}`",
    note = "a second lexer derives `Lexer`, and has the first one's `context` or none"
)]
pub trait LexerWith<'s, C: ?Sized>: Sized {
    /// What the lexer reads: `str` or `[u8]`.
    type Input: Source + ?Sized + 's;

    /// What its callbacks fail with.
    type Error;

    #[doc(hidden)]
    type __Memory: Memory;

    #[doc(hidden)]
    const __READS_CHUNKS: bool;

    /// Returns an iterator over the tokens of `input`.
    #[inline]
    fn lex_with<'c>(input: &'s Self::Input, context: &'c mut C) -> TokensWith<'s, 'c, Self, C> {
        TokensWith::after(Lexeme::new(input, Supply::Whole), context)
    }

    #[doc(hidden)]
    fn __next(
        lexeme: &mut Lexeme<'s, Self::Input>,
        memory: &mut Self::__Memory,
        context: &mut C,
    ) -> Option<Result<Self, LexError<Self::Error>>>;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, C: ?Sized> LexerWith<'s, C> for T {
    type Input = T::Input;
    type Error = T::Error;
    type __Memory = T::__Memory;
    const __READS_CHUNKS: bool = T::__READS_CHUNKS;

    #[inline(always)]
    fn __next(
        lexeme: &mut Lexeme<'s, T::Input>,
        memory: &mut T::__Memory,
        _: &mut C,
    ) -> Option<Result<T, LexError<T::Error>>> {
        <T as Lexer<'s>>::__next(lexeme, memory)
    }
}
