//! Support for generated lexers. Not part of the public interface.

pub use super::outcome::{Discard, Errors, Keep, Made, Outcome, Reading, reading};
pub use super::scan::*;
pub use super::trails::{Memory, Trails};

use super::lexeme::Supply;
use super::{LexError, Lexeme, LexemeWith, Lexer, LexerWith, Source, Tokens, TokensWith};

/// The whole input, and where the next token starts.
#[inline]
pub fn position<'s, S: Source + ?Sized>(lexeme: &Lexeme<'s, S>) -> (&'s [u8], usize) {
    (lexeme.input.as_ref(), lexeme.progress.end)
}

/// Records a match.
#[inline]
pub fn matched<S: ?Sized>(lexeme: &mut Lexeme<'_, S>, start: usize, end: usize) {
    (lexeme.start, lexeme.progress.end) = (start, end);
}

/// The value of a field whose pattern has no callback. rustc marks the field's type if it does not fit.
#[inline]
pub fn from_slice<'s, T: From<&'s S>, S: Source + ?Sized>(lexeme: &Lexeme<'s, S>) -> T {
    T::from(lexeme.slice())
}

/// Runs a callback. Passing it through here gives a closure its parameter's type.
#[inline]
pub fn call<'s, S: ?Sized, R>(
    lexeme: &mut Lexeme<'s, S>,
    callback: impl FnOnce(&mut Lexeme<'s, S>) -> R,
) -> R {
    callback(lexeme)
}

/// The same in a lexer with a context.
#[inline]
pub fn call_with<'s, 'c, C: ?Sized, S: ?Sized, R>(
    lexeme: &mut LexemeWith<'s, 'c, C, S>,
    callback: impl FnOnce(&mut LexemeWith<'s, 'c, C, S>) -> R,
) -> R {
    callback(lexeme)
}

/// What the callbacks of such a lexer take.
#[inline]
pub fn with<'s, 'c, C: ?Sized, S: ?Sized>(
    lexeme: &'c mut Lexeme<'s, S>,
    context: &'c mut C,
) -> LexemeWith<'s, 'c, C, S> {
    LexemeWith { lexeme, context }
}

/// The body of `lex_partial`.
#[inline]
pub fn partial<'s, T: Lexer<'s>>(chunk: &'s T::Input) -> Tokens<'s, T> {
    Tokens::after(Lexeme::new(chunk, Supply::Partial))
}

/// The same with a context.
#[inline]
pub fn partial_with<'s, 'c, T: LexerWith<'s, C>, C: ?Sized>(
    chunk: &'s T::Input,
    context: &'c mut C,
) -> TokensWith<'s, 'c, T, C> {
    TokensWith::after(Lexeme::new(chunk, Supply::Partial), context)
}

/// Whether a callback has asked for the next chunk.
#[inline]
pub fn is_incomplete<S: ?Sized>(lexeme: &Lexeme<'_, S>) -> bool {
    lexeme.progress.supply == Supply::Awaited
}

/// Ends the tokens of a chunk, and leaves the text from `start` for the next.
#[inline]
pub fn wait<S: ?Sized, T>(lexeme: &mut Lexeme<'_, S>, start: usize) -> Option<T> {
    matched(lexeme, start, start);
    lexeme.progress.supply = Supply::Awaited;
    None
}

/// Forgets the trails if a callback has put another lexeme in the place of the one that ended at `end`.
#[inline]
pub fn check_trails<S: Source + ?Sized, M: Memory>(
    lexeme: &Lexeme<'_, S>,
    (bytes, end): (&[u8], usize),
    memory: &mut M,
) {
    if lexeme.progress.end < end || !core::ptr::eq(lexeme.input.as_ref(), bytes) {
        *memory = M::NEW;
    }
}

/// The error that the `unmatched` callback has built.
#[inline]
pub fn custom<E, X: Into<E>>(error: X) -> LexError<E> {
    LexError::Custom(error.into())
}

/// Gives an error the name under which a public impl can mention its type.
#[inline]
pub fn rename_error<T, E: crate::__private::Is>(
    token: Option<Result<T, LexError<E>>>,
) -> Option<Result<T, LexError<E::It>>> {
    Some(token?.map_err(|error| match error {
        LexError::Unmatched => LexError::Unmatched,
        LexError::Invalid => LexError::Invalid,
        LexError::Custom(error) => LexError::Custom(error.cast()),
    }))
}
