//! A lexer that has borrowed another's position.

use super::lexeme::{Progress, Supply};
use super::tokens::show;
use super::trails::Memory;
use super::{LexError, Lexeme, LexerWith};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::ops::Range;

/// The tokens of a second lexer, each of which moves the first lexer on. Made by
/// [`Tokens::nested`](super::Tokens::nested).
///
/// `'a` is the borrow of the first lexer, and `C` is that one's context.
///
/// ```
/// #[derive(Debug, PartialEq, minfsm::Lexer)]
/// enum Outer {
///     #[token("<", |lex| lex.nested::<Inner>().position(|(token, _)| token == Ok(Inner::Close)))]
///     Digits(usize),
/// }
///
/// #[derive(Debug, PartialEq, minfsm::Lexer)]
/// enum Inner {
///     #[regex("[0-9]")]
///     Digit,
///     #[token(">")]
///     Close,
/// }
///
/// assert_eq!(Outer::lex("<123>").next(), Some((Ok(Outer::Digits(3)), 0..5)));
/// ```
#[must_use = "a lexer is lazy: it reads nothing until its tokens are taken"]
pub struct Nested<'a, 's, T: LexerWith<'s, C>, C: ?Sized = ()> {
    input: &'s T::Input,
    progress: &'a mut Progress,
    context: &'a mut C,
    memory: T::__Memory,
}

impl<'a, 's, T: LexerWith<'s, C>, C: ?Sized> Nested<'a, 's, T, C> {
    #[inline]
    #[track_caller]
    pub(super) fn new(input: &'s T::Input, progress: &'a mut Progress, context: &'a mut C) -> Self {
        progress.supply = progress.supply.handed_over(T::__READS_CHUNKS);
        Self {
            input,
            progress,
            context,
            memory: Memory::NEW,
        }
    }

    /// The first lexer's context.
    #[inline]
    pub fn context(&mut self) -> &mut C {
        self.context
    }

    /// The input after the last token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Input {
        Lexeme::at(self.input, *self.progress).remainder()
    }

    /// Lends the position on to a third lexer, as for code inside a string.
    #[inline]
    #[track_caller]
    pub fn nested<U: LexerWith<'s, C, Input = T::Input>>(&mut self) -> Nested<'_, 's, U, C> {
        Nested::new(self.input, self.progress, self.context)
    }
}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> Iterator for Nested<'_, 's, T, C> {
    type Item = (Result<T, LexError<T::Error>>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.progress.supply == Supply::Awaited {
            return None;
        }
        self.memory.resume(&self.progress.shelf);
        let mut lexeme = Lexeme::at(self.input, *self.progress);
        let token = T::__next(&mut lexeme, &mut self.memory, self.context);
        *self.progress = lexeme.progress;
        self.memory.shelve(&mut self.progress.shelf);
        Some((token?, lexeme.range()))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.remainder().as_ref().len()))
    }
}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> FusedIterator for Nested<'_, 's, T, C> {}

impl<'s, T: LexerWith<'s, C>, C: ?Sized> Debug for Nested<'_, 's, T, C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        show("Nested", self.progress.end, f)
    }
}
