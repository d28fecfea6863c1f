//! The parts of scanners that are the same in every lexer.

use super::__private::matched;
use super::{Lexeme, Source};
use core::ops::Range;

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
    while let Some(chunk) = eight(bytes, at) {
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
    while let Some(chunk) = eight(bytes, at) {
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

/// The eight bytes from `at`. A range with both its ends makes a tighter loop than `at..` does.
#[inline(always)]
fn eight(bytes: &[u8], at: usize) -> Option<&[u8; 8]> {
    bytes.get(at..at.wrapping_add(8))?.first_chunk()
}

/// The end of a run in the last few bytes of the input.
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

/// The same where no keyword is longer than eight bytes, with half the work.
///
/// An entry has the text, padded with zeros, the length and the action. Only the text is hashed.
#[inline(always)]
pub fn short_keyword<const SLOTS: usize>(
    bytes: &[u8],
    range: Range<usize>,
    multiplier: u64,
    slots: &[u8; SLOTS],
    entries: &[(u64, u32, u16)],
) -> Option<usize> {
    /// For each length, the bits of the text.
    const MASKS: [u64; 9] = {
        let (mut masks, mut len) = ([u64::MAX; 9], 0);
        while len < 8 {
            masks[len] = (1 << (8 * len)) - 1;
            len += 1;
        }
        masks
    };
    let len: usize = range.end.wrapping_sub(range.start);
    let word: u64 = match eight(bytes, range.start) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => padded(bytes.get(range.start..)?) as u64,
    };
    let text: u64 = word & MASKS[len.min(8)];
    let slot: u64 = text.wrapping_mul(multiplier) >> (64 - SLOTS.ilog2());
    let &(known, known_len, action) = entries.get(usize::from(*slots.get(slot as usize)?))?;
    (known == text && known_len as usize == len).then_some(usize::from(action))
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

/// Where the character that ends at `at` starts, if it is well formed.
#[inline]
pub fn character_before(bytes: &[u8], at: usize) -> usize {
    let mut start: usize = at.saturating_sub(1);
    while start > 0 && at - start < 4 && matches!(bytes.get(start), Some(0x80..=0xBF)) {
        start -= 1;
    }
    start
}

/// The input up to `limit`.
#[inline(always)]
pub fn up_to(bytes: &[u8], limit: usize) -> &[u8] {
    bytes.get(..limit).unwrap_or(bytes)
}

/// Takes the character that nothing matches. Unlike `consume`, this cannot change the supply, so a loop
/// over the tokens need test that only once.
#[inline]
pub fn take_character<S: Source + ?Sized>(lexeme: &mut Lexeme<'_, S>) {
    let Range { start, end } = lexeme.range();
    matched(lexeme, start, lexeme.input.boundary(end.saturating_add(1)));
}
