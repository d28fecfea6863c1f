//! The parts of scanners that are the same in every lexer.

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
