//! The run-time half of [`#[derive(Lexer)]`](macro@crate::Lexer).

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod error;
mod lexeme;

pub use error::LexError;
pub use lexeme::{Lexeme, Source};

use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

/// A type of token, for code that is generic over lexers. Derive it.
///
/// `'s` is the lifetime of the input, from which tokens may borrow.
pub trait Lexer<'s>: Sized {
    /// What the lexer reads: `str` or `[u8]`.
    type Input: Source + ?Sized + 's;

    /// What its callbacks fail with.
    type Error;

    /// Returns an iterator over the tokens of `input`.
    #[inline]
    fn lex(input: &'s Self::Input) -> Tokens<'s, Self> {
        Tokens::after(Lexeme::new(input))
    }

    /// Moves `lexeme` on to the next token, if the input has not ended.
    #[doc(hidden)]
    fn __next(lexeme: &mut Lexeme<'s, Self::Input>) -> Option<Result<Self, LexError<Self::Error>>>;
}

/// The tokens of an input, each with its range of bytes. Made by `lex`.
#[must_use = "a lexer is lazy: it reads nothing until its tokens are taken"]
pub struct Tokens<'s, T: Lexer<'s>> {
    lexeme: Lexeme<'s, T::Input>,
    tokens: PhantomData<fn() -> T>,
}

impl<'s, T: Lexer<'s>> Tokens<'s, T> {
    #[inline]
    fn after(lexeme: Lexeme<'s, T::Input>) -> Self {
        let tokens = PhantomData;
        Self { lexeme, tokens }
    }

    /// The input after the last token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Input {
        self.lexeme.remainder()
    }

    /// Goes on from here with another type of token. Ranges still count from the input's start.
    #[inline]
    pub fn switch<U: Lexer<'s, Input = T::Input>>(self) -> Tokens<'s, U> {
        Tokens::after(self.lexeme)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Tokens<'s, T> {
    type Item = (Result<T, LexError<T::Error>>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = T::__next(&mut self.lexeme)?;
        Some((token, self.lexeme.range()))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.lexeme.remainder().as_ref().len()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lexer<'s>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Self::after(self.lexeme.clone())
    }
}

impl<'s, T: Lexer<'s>> Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let position = self.lexeme.range().end;
        f.debug_struct("Tokens")
            .field("position", &position)
            .finish_non_exhaustive()
    }
}
