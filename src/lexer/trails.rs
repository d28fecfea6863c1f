//! Keeps the longest match linear, however far scans read in vain.
//!
//! Picture each earlier scan as still running beside the present one. It has had its last match, since
//! the present scan starts there or later. So if the present scan is ever in the same state at the same
//! place, it can stop. Only one scan then passes through each state at each place.
//!
//! Following those *trails* is slow, so it starts only when a scan has read far past its match, and
//! goes on only as far as that one had read.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// Up to this many bytes past a match are simply read again.
const NEAR: usize = 32;

/// What a scanner keeps from one token to the next. The bounds keep the iterators' auto traits.
pub trait Memory: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// Before the first token.
    const NEW: Self;
}

impl Memory for () {
    const NEW: Self = ();
}

/// The memory of a scanner that has at most `32 * N` states from which it can read far in vain.
#[derive(Clone, Copy)]
pub struct Trails<const N: usize> {
    /// A scan that starts before this must ask for its [`limit`](Self::limit).
    pub until: usize,
    /// Where the earlier scans are.
    at: usize,
    /// A bit for each state that one of them is in.
    states: [u32; N],
}

impl<const N: usize> Memory for Trails<N> {
    const NEW: Self = Self {
        until: 0,
        at: 0,
        states: [0; N],
    };
}

impl<const N: usize> Trails<N> {
    /// Notes that a scan read up to `reached`, and that its last match ended at `end`.
    #[inline(always)]
    pub fn note(&mut self, end: usize, reached: usize) {
        if reached.wrapping_sub(end) > NEAR && reached > self.until {
            self.until = reached;
        }
    }

    /// How far a scan from `start` need read in an input of `len` bytes, and the trails with its own.
    ///
    /// `step` takes a state past the byte at a place, or gives `None` if no long scan can follow. The
    /// start is state 0. `self` is passed by value, so that the iterator can stay in registers.
    #[cold]
    #[inline(never)]
    pub fn limit(
        mut self,
        start: usize,
        len: usize,
        step: impl Fn(usize, usize) -> Option<usize>,
    ) -> (usize, Self) {
        while self.at < start && self.states.iter().any(|&word| word != 0) {
            self.advance(&step);
        }
        self.at = start;
        let (mut ahead, mut own) = (self, 0);
        self.insert(0);
        while let Some(next) = step(own, ahead.at) {
            own = next;
            ahead.advance(&step);
            let word: u32 = ahead.states.get(own / 32).copied().unwrap_or(0);
            if word >> (own % 32) & 1 == 1 {
                return (ahead.at, self);
            }
        }
        (len, self)
    }

    #[inline]
    fn advance(&mut self, step: &impl Fn(usize, usize) -> Option<usize>) {
        let before: [u32; N] = core::mem::replace(&mut self.states, [0; N]);
        for (index, mut word) in before.into_iter().enumerate() {
            while word != 0 {
                let state: usize = 32 * index + word.trailing_zeros() as usize;
                word &= word - 1;
                if let Some(next) = step(state, self.at) {
                    self.insert(next);
                }
            }
        }
        self.at += 1;
    }

    #[inline]
    fn insert(&mut self, state: usize) {
        if let Some(word) = self.states.get_mut(state / 32) {
            *word |= 1 << (state % 32);
        }
    }
}
