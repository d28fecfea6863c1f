//! Forms of a small table in which a class's whole row is one word. The row is loaded without
//! waiting for the state, so a step waits only for a shift.

use super::Table;
use crate::emit::api::{Api, Backend};
use crate::tokens::local;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Enough bits to hold a shift of the row itself.
const SHIFT_BITS: usize = 6;
const NIBBLE_BITS: usize = 4;

/// For `run` and `feed`, if the machine has few enough states: the bits at a state's shift hold
/// the next state's shift.
pub(super) fn shifts(api: &Api, table: &Table, backend: &mut Backend) {
    let states = &table.states;
    if states.len > 64 / SHIFT_BITS {
        return;
    }
    let rows = rows(table, SHIFT_BITS, SHIFT_BITS);
    let unpacked: Vec<usize> = (0..64)
        .map(|shift| (shift / SHIFT_BITS).min(states.len - 1))
        .collect();
    let (ty, unpacked) = (&states.name, states.encoded(&unpacked, &api.krate));
    backend.items.extend(quote! {
        const __SHIFTS: #rows;
        const __UNSHIFT: &[#ty; 64] = &#unpacked;
    });

    let (input, inputs) = (local("input"), local("inputs"));
    let (state, class, cursor) = (local("state"), local("class"), local("cursor"));
    let bits = Literal::usize_unsuffixed(SHIFT_BITS);
    let start = quote!(self.__id() as ::core::primitive::u64 * #bits);
    let current =
        |cursor| quote!(Self::__of(__UNSHIFT[(#cursor & 63) as ::core::primitive::usize]));
    let (classify, end) = (
        super::classify(api, quote!(#input)),
        current(quote!(#cursor)),
    );
    backend.feed = quote! {
        let mut #cursor = #start;
        for #input in #inputs {
            #classify
            #cursor = __SHIFTS[#class as ::core::primitive::usize] >> (#cursor & 63);
        }
        *self = #end;
    };
    let (classify, next) = (
        super::classify(api, quote!(&#input)),
        current(quote!(*#cursor)),
    );
    let result = table.result(api, &quote!());
    let advance = quote! {
        #classify
        let #state = self.__id();
        *#cursor = __SHIFTS[#class as ::core::primitive::usize] >> (*#cursor & 63);
        *self = #next;
        #result
    };
    backend.cursor = Some([start, advance]);
}

/// For `step`: the next state from `__class` and `__state` by a shift and a mask. This beats a
/// load only if every masked value is a state, so that no range check follows.
pub(super) fn nibbles(table: &Table) -> Option<TokenStream> {
    let states = &table.states;
    if !states.len.is_power_of_two() || !(2..=64 / NIBBLE_BITS).contains(&states.len) {
        return None;
    }
    let (rows, state, class) = (rows(table, NIBBLE_BITS, 1), local("state"), local("class"));
    let (numbers, values) = (
        0..states.len as u64 - 1,
        (0..states.len - 1).map(|s| states.value(s)),
    );
    let (mask, last) = (states.len as u64 - 1, states.value(states.len - 1));
    Some(quote!({
        const __NIBBLES: #rows;
        match (__NIBBLES[#class as ::core::primitive::usize] >> (#state as ::core::primitive::usize * #NIBBLE_BITS)) & #mask {
            #(#numbers => #values,)*
            _ => #last,
        }
    }))
}

/// The type and value of a constant with a word for each class: a field of `bits` for each state,
/// which holds the next state times `scale`.
fn rows(table: &Table, bits: usize, scale: usize) -> TokenStream {
    let pack = |row: &Vec<usize>| {
        let fields = row.iter().enumerate();
        let fields = fields.map(|(state, &next)| ((next * scale) as u64) << (state * bits));
        Literal::u64_unsuffixed(fields.sum())
    };
    let (words, len) = (table.grid.next.iter().map(pack), table.grid.next.len());
    quote!(&[::core::primitive::u64; #len] = &[#(#words),*])
}
