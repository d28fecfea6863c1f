//! Keeps the longest match linear, however far scans read in vain.
//!
//! Picture each earlier scan as still running beside the present one. It has had its last match, since
//! the present scan starts there or later. So if the present scan is ever in the same state at the same
//! place, it can stop. Only one scan then passes through each state at each place.
//!
//! Following those *trails* is slow, so it starts only when a scan has read far past its match, and
//! goes on only as far as that one had read.

use super::shelf::{Entry, Shelf, TRAILS};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Up to this many bytes past a match are simply read again.
const NEAR: usize = 32;

/// What a scanner keeps from one token to the next. The bounds keep the iterators' auto traits.
pub trait Memory: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// Before the first token.
    const NEW: Self;

    /// Takes what another iterator of this lexer has left on the shelf, if that is newer.
    #[inline]
    fn resume(&mut self, _: &Shelf) {}

    /// Leaves it there for the next.
    #[inline]
    fn shelve(&self, _: &mut Shelf) {}
}

impl Memory for () {
    const NEW: Self = ();
}

/// The memory of a scanner that has at most `32 * N` states from which it can read far in vain.
/// `LEXER` is a hash of its automaton.
#[derive(Clone, Copy)]
pub struct Trails<const N: usize, const LEXER: u64> {
    /// A scan that starts before this must ask for its [`limit`](Self::limit).
    pub until: usize,
    /// Where the earlier scans are.
    at: usize,
    /// A bit for each state that one of them is in.
    states: [u32; N],
}

impl<const N: usize, const LEXER: u64> Memory for Trails<N, LEXER> {
    const NEW: Self = Self {
        until: 0,
        at: 0,
        states: [0; N],
    };

    #[inline]
    fn resume(&mut self, shelf: &Shelf) {
        let is_newer = |it: &&Entry| (it.at, it.until) > (self.at, self.until);
        if let Some(entry) = shelf.get(LEXER).filter(is_newer) {
            (self.at, self.until, self.states) = (entry.at, entry.until, [0; N]);
            for state in entry.states.iter().filter_map(|it| it.checked_sub(1)) {
                self.insert(usize::from(state));
            }
        }
    }

    #[inline]
    fn shelve(&self, shelf: &mut Shelf) {
        let known: (usize, usize) = shelf.get(LEXER).map_or((0, 0), |it| (it.at, it.until));
        if (self.at, self.until) > known {
            let mut states: [u16; TRAILS] = [0; TRAILS];
            // The start has the lowest number, and the least to say.
            let members = (0..32 * N).rev().filter(|&state| self.has(state));
            for (slot, state) in states.iter_mut().zip(members) {
                *slot = state as u16 + 1;
            }
            shelf.put(Entry {
                lexer: LEXER,
                at: self.at,
                until: self.until,
                states,
            });
        }
    }
}

impl<const N: usize, const LEXER: u64> Trails<N, LEXER> {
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
            if ahead.has(own) {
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
    fn has(&self, state: usize) -> bool {
        (self.states.get(state / 32)).is_some_and(|word| word >> (state % 32) & 1 == 1)
    }

    #[inline]
    fn insert(&mut self, state: usize) {
        if let Some(word) = self.states.get_mut(state / 32) {
            *word |= 1 << (state % 32);
        }
    }
}
