//! A lexer's position in its input.

use super::shelf::Shelf;
use super::trails::Memory;
use super::{LexerWith, Nested};
use core::fmt::{self, Debug, Formatter};
use core::ops::{Deref, DerefMut, Range};

/// What a lexer can read: `str` or `[u8]`.
pub trait Source: AsRef<[u8]> + sealed::Slice {}

impl Source for str {}
impl Source for [u8] {}

mod sealed {
    use core::ops::Range;

    pub trait Slice {
        /// The part in a range whose ends are boundaries.
        fn part(&self, range: Range<usize>) -> &Self;
        /// The first boundary at or after `at`, or the end.
        fn boundary(&self, at: usize) -> usize;
    }

    impl Slice for str {
        #[inline]
        fn part(&self, range: Range<usize>) -> &Self {
            self.get(range).unwrap_or_default()
        }

        #[inline]
        fn boundary(&self, at: usize) -> usize {
            let boundary = (at..self.len()).find(|&at| self.is_char_boundary(at));
            boundary.unwrap_or(self.len())
        }
    }

    impl Slice for [u8] {
        #[inline]
        fn part(&self, range: Range<usize>) -> &Self {
            self.get(range).unwrap_or_default()
        }

        #[inline]
        fn boundary(&self, at: usize) -> usize {
            at.min(self.len())
        }
    }
}

/// Whether more input may follow.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Supply {
    /// The input is all there is.
    Whole,
    /// The input is a chunk.
    Partial,
    /// Nothing more can be said of this chunk without the next.
    Awaited,
}

impl Supply {
    /// What it is for a second lexer, which may not have been written for chunks.
    #[inline]
    #[track_caller]
    pub(super) fn handed_over(self, reads_chunks: bool) -> Self {
        let is_unfit: bool = self != Self::Whole && !reads_chunks;
        debug_assert!(
            !is_unfit,
            "a lexer that goes on from `lex_partial` needs `#[fsm(partial)]` too"
        );
        if is_unfit { Self::Awaited } else { self }
    }
}

/// What a second lexer takes over from the first, and moves on.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// The end of the last token.
    pub(super) end: usize,
    pub(super) supply: Supply,
    pub(super) shelf: Shelf,
}

/// The text that a pattern has matched, as its callback sees it. `S` is what the lexer reads.
pub struct Lexeme<'s, S: ?Sized = str> {
    pub(super) input: &'s S,
    pub(super) start: usize,
    pub(super) progress: Progress,
    /// The context to lend to a nested lexer, where there is none.
    no_context: (),
}

impl<'s, S: Source + ?Sized> Lexeme<'s, S> {
    #[inline]
    pub(super) fn new(input: &'s S, supply: Supply) -> Self {
        let (end, shelf) = (0, Shelf::EMPTY);
        Self::at(input, Progress { end, supply, shelf })
    }

    #[inline]
    pub(super) fn at(input: &'s S, progress: Progress) -> Self {
        Self {
            input,
            start: progress.end,
            progress,
            no_context: (),
        }
    }

    /// Makes ready for a lexer that takes over for good from the one with the memory `first`.
    #[inline]
    #[track_caller]
    pub(super) fn handed_over(mut self, first: &impl Memory, reads_chunks: bool) -> Self {
        first.shelve(&mut self.progress.shelf);
        self.progress.supply = self.progress.supply.handed_over(reads_chunks);
        self
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'s S {
        self.input.part(self.range())
    }

    /// The token's range of bytes in the input.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.progress.end
    }

    /// The input after the token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.input
            .part(self.progress.end..self.input.as_ref().len())
    }

    /// Adds the next `bytes` of the input to the token: more to end on a whole character, or fewer
    /// if the input ends first. Then the token is also [`incomplete`](Self::incomplete).
    #[inline]
    pub fn consume(&mut self, bytes: usize) {
        let wanted: usize = self.progress.end.saturating_add(bytes);
        self.progress.end = self.input.boundary(wanted);
        if self.progress.end < wanted {
            self.incomplete();
        }
    }

    /// Whether more input may follow the [`remainder`](Self::remainder), as it may under `lex_partial`.
    #[inline]
    pub fn is_partial(&self) -> bool {
        self.progress.supply != Supply::Whole
    }

    /// Says that the callback has run out of input. If more may follow, what it returns is dropped,
    /// and it runs again with the next chunk. Otherwise this does nothing.
    #[inline]
    pub fn incomplete(&mut self) {
        if self.is_partial() {
            self.progress.supply = Supply::Awaited;
        }
    }

    /// The tokens of another lexer from the end of this token. Each that is taken is added to this one.
    #[inline]
    #[track_caller]
    pub fn nested<U: LexerWith<'s, (), Input = S>>(&mut self) -> Nested<'_, 's, U> {
        let context: &mut () = &mut self.no_context;
        Nested::new(self.input, &mut self.progress, context)
    }

    #[inline]
    #[track_caller]
    pub(super) fn nested_with<'a, U: LexerWith<'s, C, Input = S>, C: ?Sized>(
        &'a mut self,
        context: &'a mut C,
    ) -> Nested<'a, 's, U, C> {
        Nested::new(self.input, &mut self.progress, context)
    }
}

impl<S: ?Sized> Clone for Lexeme<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<S: Debug + ?Sized> Debug for Lexeme<'_, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("input", &self.input)
            .field("start", &self.start)
            .field("end", &self.progress.end)
            .finish()
    }
}

/// A [`Lexeme`] and the context `C`: what the callbacks of a lexer with `context = C` take.
#[derive(Debug)]
pub struct LexemeWith<'s, 'c, C: ?Sized, S: ?Sized = str> {
    pub(super) lexeme: &'c mut Lexeme<'s, S>,
    pub(super) context: &'c mut C,
}

impl<'s, C: ?Sized, S: Source + ?Sized> LexemeWith<'s, '_, C, S> {
    /// The context that was given to `lex`. Take the [`slice`](Lexeme::slice) first if you need both.
    #[inline]
    pub fn context(&mut self) -> &mut C {
        self.context
    }

    /// As [`Lexeme::nested`], for a lexer with the same context or none.
    #[inline]
    #[track_caller]
    pub fn nested<U: LexerWith<'s, C, Input = S>>(&mut self) -> Nested<'_, 's, U, C> {
        self.lexeme.nested_with(self.context)
    }
}

impl<'s, C: ?Sized, S: ?Sized> Deref for LexemeWith<'s, '_, C, S> {
    type Target = Lexeme<'s, S>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        self.lexeme
    }
}

impl<C: ?Sized, S: ?Sized> DerefMut for LexemeWith<'_, '_, C, S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.lexeme
    }
}
