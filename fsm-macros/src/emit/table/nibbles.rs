//! A form of `step` in which a class's whole row is one word. The row is loaded without waiting
//! for the state, so a step waits only for a shift and a mask.

use super::grid::Grid;
use super::ids::Ids;
use super::walk::{self, NIBBLE_BITS};
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;

/// The body of `__next_state`. This beats a load only if every masked value is a state, so that no
/// range check follows.
pub(super) fn next_state(grid: &Grid, states: &Ids) -> Option<TokenStream> {
    if !states.len.is_power_of_two() || !(2..=64 / NIBBLE_BITS).contains(&states.len) {
        return None;
    }
    let table = walk::words(grid.next.iter().map(|row| walk::pack(row, NIBBLE_BITS, 1)));
    let (bits, mask) = (tokens::number(NIBBLE_BITS), tokens::number(states.len - 1));
    let next =
        states.numbered(&rust!((__ROWS[__class as usize] >> (__state as usize * #bits)) & #mask));
    Some(rust! {
        /// Four bits for each state, which hold the next state.
        #table
        #next
    })
}
