//! The iterators that `lex` returns.

use super::lexeme::Supply;
use super::trails::Memory;
use super::{LexError, Lexeme, Lexer, LexerWith, Nested};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

/// The tokens of an input, each with its range of bytes. Made by `lex` and `lex_partial`.
#[must_use = "a lexer is lazy: it reads nothing until its tokens are taken"]
pub struct Tokens<'s, T: Lexer<'s>> {
    lexeme: Lexeme<'s, T::Input>,
    memory: T::__Memory,
    tokens: PhantomData<fn() -> T>,
}

impl<'s, T: Lexer<'s>> Tokens<'s, T> {
    #[inline]
    pub(super) fn after(lexeme: Lexeme<'s, T::Input>) -> Self {
        let mut memory: T::__Memory = Memory::NEW;
        memory.resume(&lexeme.progress.shelf);
        Self {
            lexeme,
            memory,
            tokens: PhantomData,
        }
    }

    /// The input after the last token. Once `lex_partial` has ended, it goes before the next chunk.
    #[inline]
    pub fn remainder(&self) -> &'s T::Input {
        self.lexeme.remainder()
    }

    /// Goes on from here with another type of token. Ranges still count from the input's start.
    #[inline]
    #[track_caller]
    pub fn switch<U: Lexer<'s, Input = T::Input>>(self) -> Tokens<'s, U> {
        let lexeme = self.lexeme.handed_over(&self.memory, U::__READS_CHUNKS);
        Tokens::after(lexeme)
    }

    /// Lends the position to another lexer. This one then goes on after the last token that was taken.
    #[inline]
    #[track_caller]
    pub fn nested<U: LexerWith<'s, (), Input = T::Input>>(&mut self) -> Nested<'_, 's, U> {
        self.lexeme.nested()
    }
}

impl<'s, T: Lexer<'s>> Iterator for Tokens<'s, T> {
    type Item = (Result<T, LexError<T::Error>>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.lexeme.progress.supply == Supply::Awaited {
            return None;
        }
        let token = T::__next(&mut self.lexeme, &mut self.memory)?;
        Some((token, self.lexeme.range()))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remainder().as_ref().len()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Tokens<'s, T> {}

impl<'s, T: Lexer<'s>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        Self {
            lexeme: self.lexeme.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lexer<'s>> Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        show("Tokens", self.lexeme.progress.end, f)
    }
}

/// The [`Tokens`] of a lexer with the context `C`, which it borrows for `'c`.
#[must_use = "a lexer is lazy: it reads nothing until its tokens are taken"]
pub struct TokensWith<'s, 'c, T: LexerWith<'s, C>, C: ?Sized> {
    lexeme: Lexeme<'s, T::Input>,
    memory: T::__Memory,
    context: &'c mut C,
}

impl<'s, 'c, T: LexerWith<'s, C>, C: ?Sized> TokensWith<'s, 'c, T, C> {
    #[inline]
    pub(super) fn after(lexeme: Lexeme<'s, T::Input>, context: &'c mut C) -> Self {
        let mut memory: T::__Memory = Memory::NEW;
        memory.resume(&lexeme.progress.shelf);
        Self {
            lexeme,
            memory,
            context,
        }
    }

    /// The context, as the callbacks have left it so far.
    #[inline]
    pub fn context(&mut self) -> &mut C {
        self.context
    }

    /// As [`Tokens::remainder`].
    #[inline]
    pub fn remainder(&self) -> &'s T::Input {
        self.lexeme.remainder()
    }

    /// As [`Tokens::switch`], to a lexer with the same context or none.
    #[inline]
    #[track_caller]
    pub fn switch<U: LexerWith<'s, C, Input = T::Input>>(self) -> TokensWith<'s, 'c, U, C> {
        let lexeme = self.lexeme.handed_over(&self.memory, U::__READS_CHUNKS);
        TokensWith::after(lexeme, self.context)
    }

    /// As [`Tokens::nested`], for a lexer with the same context or none.
    #[inline]
    #[track_caller]
    pub fn nested<U: LexerWith<'s, C, Input = T::Input>>(&mut self) -> Nested<'_, 's, U, C> {
        self.lexeme.nested_with(self.context)
    }
}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> Iterator for TokensWith<'s, '_, T, C> {
    type Item = (Result<T, LexError<T::Error>>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.lexeme.progress.supply == Supply::Awaited {
            return None;
        }
        let token = T::__next(&mut self.lexeme, &mut self.memory, self.context)?;
        Some((token, self.lexeme.range()))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remainder().as_ref().len()))
    }
}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> FusedIterator for TokensWith<'s, '_, T, C> {}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> Debug for TokensWith<'s, '_, T, C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        show("TokensWith", self.lexeme.progress.end, f)
    }
}

pub(super) fn show(name: &str, position: usize, f: &mut Formatter<'_>) -> fmt::Result {
    f.debug_struct(name)
        .field("position", &position)
        .finish_non_exhaustive()
}
