//! A form of `step` in which a class's whole row is one word. The row is loaded without waiting
//! for the state, so a step waits only for a shift and a mask.

use super::Table;
use super::walk::{NIBBLE_BITS, pack};
use crate::tokens::local;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The next state from `__class` and `__state`. This beats a load only if every masked value is a
/// state, so that no range check follows.
pub(super) fn next_state(table: &Table) -> Option<TokenStream> {
    let states = &table.states;
    if !states.len.is_power_of_two() || !(2..=64 / NIBBLE_BITS).contains(&states.len) {
        return None;
    }
    let rows = table.grid.next.iter().map(|row| pack(row, NIBBLE_BITS, 1));
    let (len, rows) = (rows.len(), rows.map(Literal::u64_unsuffixed));
    let (state, class, usize) = (
        local("state"),
        local("class"),
        quote!(::core::primitive::usize),
    );
    let (mask, last) = (states.len as u64 - 1, states.value(states.len - 1));
    let (numbers, values) = (0..mask, (0..states.len - 1).map(|s| states.value(s)));
    Some(quote!({
        const __NIBBLES: &[::core::primitive::u64; #len] = &[#(#rows),*];
        match (__NIBBLES[#class as #usize] >> (#state as #usize * #NIBBLE_BITS)) & #mask {
            #(#numbers => #values,)*
            _ => #last,
        }
    }))
}
