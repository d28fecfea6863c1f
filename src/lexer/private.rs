//! Support for generated lexers. Not part of the public interface.

use super::{LexError, Lexeme, Source};
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

/// The whole input, and where the next token starts.
#[inline]
pub fn position<'s, S: Source + ?Sized>(lexeme: &Lexeme<'s, S>) -> (&'s [u8], usize) {
    (lexeme.input.as_ref(), lexeme.end)
}

/// Records a match.
#[inline]
pub fn matched<S: ?Sized>(lexeme: &mut Lexeme<'_, S>, start: usize, end: usize) {
    (lexeme.start, lexeme.end) = (start, end);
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

/// The end of the run of bytes from `at` that are in a set, eight bytes at a time.
///
/// Going up from zero, the set starts and stops at each of `cuts`, which are below 128. `high` says
/// whether it has the bytes from 128 on. `has` tests one byte.
#[inline(always)]
pub fn run_of<const N: usize>(
    bytes: &[u8],
    mut at: usize,
    cuts: [u8; N],
    high: bool,
    has: impl Fn(u8) -> bool,
) -> usize {
    const ONES: u64 = u64::MAX / 255;
    const TOPS: u64 = ONES << 7;
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // The addition carries into a byte's top bit if the byte is at or past the cut.
        let (low, mut inside, mut i) = (word & !TOPS, 0, 0);
        while i < N {
            inside ^= low + ONES * (128 - cuts[i] as u64);
            i += 1;
        }
        let outside = !if high { inside | word } else { inside & !word } & TOPS;
        if outside != 0 {
            return at + outside.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run_to_end(bytes, at, has)
}

/// The same for any set: a test for each byte, and one bounds check for eight.
#[inline(always)]
pub fn run_by_test(bytes: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk::<8>) {
        let mut i = 0;
        while i < 8 {
            if !has(chunk[i]) {
                return at + i;
            }
            i += 1;
        }
        at += 8;
    }
    run_to_end(bytes, at, has)
}

/// The same in the last few bytes of the input.
#[inline(always)]
fn run_to_end(bytes: &[u8], mut at: usize, has: impl Fn(u8) -> bool) -> usize {
    while matches!(bytes.get(at), Some(&byte) if has(byte)) {
        at += 1;
    }
    at
}

/// The action of the keyword at `range`, if it is one.
///
/// A key is 15 bytes of text, padded with zeros, and the length. `slots` has for each hash the index
/// of the only entry that can have the key.
#[inline(always)]
pub fn keyword<const SLOTS: usize>(
    bytes: &[u8],
    range: Range<usize>,
    multiplier: u64,
    slots: &[u8; SLOTS],
    entries: &[(u128, u16)],
) -> Option<usize> {
    /// For each length, the bits of the text. No keyword has the last length.
    const MASKS: [u128; 17] = {
        let (mut masks, mut len) = ([0; 17], 0);
        while len < 16 {
            masks[len] = (1 << (8 * len)) - 1;
            len += 1;
        }
        masks
    };
    let len = range.end.wrapping_sub(range.start).min(16);
    let rest = bytes.get(range.start..)?;
    let text = rest
        .first_chunk()
        .map_or_else(|| padded(rest), |chunk| u128::from_le_bytes(*chunk));
    let key = (text & MASKS[len]) | ((len as u128) << 120);
    let folded = key as u64 ^ ((key >> 64) as u64).rotate_left(5);
    let slot = folded.wrapping_mul(multiplier) >> (64 - SLOTS.ilog2());
    let &(known, action) = entries.get(usize::from(*slots.get(slot as usize)?))?;
    (known == key).then_some(usize::from(action))
}

/// The last few bytes of the input, as a little-endian number.
#[cold]
fn padded(bytes: &[u8]) -> u128 {
    bytes
        .iter()
        .rfold(0, |word, &byte| (word << 8) | u128::from(byte))
}

/// The entry at `index` of a table of little-endian pairs of bytes, or 0 past its end.
#[inline(always)]
pub fn entry(table: &[u8], index: usize) -> usize {
    match table.get(2 * index..2 * index + 2) {
        Some(&[low, high]) => u16::from_le_bytes([low, high]) as usize,
        _ => 0,
    }
}

/// What a callback may return for a value of type `T`. `M` says what becomes of its errors.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token needs `{T}`",
    label = "expected `{T}`, an `Option` of it or a `Result` of it",
    note = "a callback's error must convert into the type in `#[fsm(error = ..)]`, if there is one"
)]
pub trait Outcome<T, M: Errors> {
    /// The value, or why there is none.
    fn value(self) -> Result<T, LexError<M::Error>>;
}

impl<T, M: Errors> Outcome<T, M> for T {
    #[inline]
    fn value(self) -> Result<T, LexError<M::Error>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T, M: Errors> Outcome<T, M> for Option<T> {
    #[inline]
    fn value(self) -> Result<T, LexError<M::Error>> {
        self.ok_or(LexError::Invalid)
    }
}

#[diagnostic::do_not_recommend]
impl<M: Errors> Outcome<(), M> for bool {
    #[inline]
    fn value(self) -> Result<(), LexError<M::Error>> {
        self.then_some(()).ok_or(LexError::Invalid)
    }
}

#[diagnostic::do_not_recommend]
impl<T, X> Outcome<T, Discard> for Result<T, X> {
    #[inline]
    fn value(self) -> Result<T, LexError> {
        self.map_err(|_| LexError::Invalid)
    }
}

impl<T, X: Into<E>, E> Outcome<T, Keep<E>> for Result<T, X> {
    #[inline]
    fn value(self) -> Result<T, LexError<E>> {
        self.map_err(|error| LexError::Custom(error.into()))
    }
}

/// What becomes of callbacks' errors.
pub trait Errors {
    /// The type that they are kept as.
    type Error;
}

/// For a lexer with no `error` type.
pub struct Discard;

impl Errors for Discard {
    type Error = Infallible;
}

/// For a lexer with `error = E`.
pub struct Keep<E>(PhantomData<E>);

impl<E> Errors for Keep<E> {
    type Error = E;
}

/// The value in what a callback returned.
#[inline]
pub fn value<T, M: Errors, R: Outcome<T, M>>(returned: R) -> Result<T, LexError<M::Error>> {
    returned.value()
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
