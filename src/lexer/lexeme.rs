//! A lexer's position in its input.

use core::ops::Range;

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

/// The text that a pattern has matched, as its callback sees it.
#[derive(Debug)]
pub struct Lexeme<'s, S: ?Sized = str> {
    pub(super) input: &'s S,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'s, S: Source + ?Sized> Lexeme<'s, S> {
    #[inline]
    pub(super) fn new(input: &'s S) -> Self {
        let (start, end) = (0, 0);
        Self { input, start, end }
    }

    /// The token's text.
    #[inline]
    pub fn slice(&self) -> &'s S {
        self.input.part(self.range())
    }

    /// The token's range of bytes in the input.
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The input after the token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.input.part(self.end..self.input.as_ref().len())
    }

    /// Adds the next `bytes` of the input to the token: more to end on a whole character, or fewer
    /// if the input ends first.
    #[inline]
    pub fn consume(&mut self, bytes: usize) {
        self.end = self.input.boundary(self.end.saturating_add(bytes));
    }
}

impl<S: ?Sized> Clone for Lexeme<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
