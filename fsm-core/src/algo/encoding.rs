//! State assignment: a pattern of bits for each state.

use super::gray;

/// A way to give each state a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// The state's number.
    Binary,
    /// As few bits as `Binary`, with 0 for the start. Every transition flips at most one bit if a
    /// bounded search finds such codes. Otherwise they follow a depth-first order of the states.
    Gray,
    /// One bit for each state.
    OneHot,
}

impl Encoding {
    /// How many low bits the codes of so many states use. For `OneHot` it stops at 128.
    pub fn width(self, states: usize) -> u32 {
        match self {
            Self::OneHot => states.min(128) as u32,
            Self::Binary | Self::Gray => states.max(2).next_power_of_two().ilog2(),
        }
    }

    /// A code for each state. `successors` has each state's targets, in input order.
    ///
    /// Only `Gray` reads the targets and `start`, which must be states. `OneHot` needs there to be
    /// at most 128 states.
    pub fn codes(self, successors: &[Vec<usize>], start: usize) -> Vec<u128> {
        let states: usize = successors.len();
        match self {
            Self::Binary => (0..states as u128).collect(),
            Self::OneHot => (0..states).map(|state| 1 << state).collect(),
            Self::Gray => gray::codes(successors, start, self.width(states)),
        }
    }
}
