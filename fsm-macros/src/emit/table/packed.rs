//! Forms of a small table in which a class's whole row is one word. The row is loaded without
//! waiting for the state, so a step waits only for a shift.

use super::Table;
use super::scan::Scan;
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
    let Some(scan) = scan(table) else { return };
    let rows = rows(table, SHIFT_BITS, SHIFT_BITS);
    let unpacked: Vec<usize> = (0..64)
        .map(|shift| (shift / SHIFT_BITS).min(states.len - 1))
        .collect();
    let (ty, unpacked) = (&states.name, states.encoded(&unpacked, &api.krate));
    backend.items.extend(quote! {
        const __SHIFTS: #rows;
        const __UNSHIFT: &[#ty; 64] = &#unpacked;
    });

    let (input, state, next) = (local("input"), local("state"), local("next"));
    let Scan {
        begin,
        advance,
        end,
    } = scan;
    let (cursor, word) = (local("cursor"), local("word"));
    let (classify, result) = (
        super::classify(api, quote!(&#input)),
        table.result(api, &quote!()),
    );
    let step = quote! {
        #classify
        let (#state, mut #word) = (self.__id(), *#cursor);
        #advance
        let #next = #end;
        (*#cursor, *self) = (#word, Self::__of(#next));
        #result
    };
    backend.cursor = Some([quote!({ let #state = self.__id(); #begin }), step]);
}

/// The walk over shifts, if the machine has few enough states.
pub(super) fn scan(table: &Table) -> Option<Scan> {
    let (state, class, word) = (local("state"), local("class"), local("word"));
    let (bits, usize) = (
        Literal::usize_unsuffixed(SHIFT_BITS),
        quote!(::core::primitive::usize),
    );
    (table.states.len <= 64 / SHIFT_BITS).then(|| Scan {
        begin: quote!(#state as ::core::primitive::u64 * #bits),
        advance: quote!(#word = __SHIFTS[#class as #usize] >> (#word & 63);),
        end: quote!(__UNSHIFT[(#word & 63) as #usize]),
    })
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
