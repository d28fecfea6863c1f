//! The scanner of `optimize = size`: one loop over packed tables.

use super::automaton::Automaton;
use super::scanner::action;
use crate::packed::Packed;
use crate::tokens::local;
use proc_macro2::TokenStream;
use quote::quote;

/// `fn __scan(bytes, start) -> (action, end)`, and a `__skip` that leaves all skipping to it.
pub(super) fn functions(automaton: &Automaton, krate: &TokenStream) -> TokenStream {
    let (bytes, at, best, state) = (local("bytes"), local("at"), local("best"), local("state"));
    let (class, cell, found) = (local("class"), local("cell"), local("action"));
    let usize = quote!(::core::primitive::usize);
    let width = automaton.rows.first().map_or(0, Vec::len);
    let read = |numbers: Vec<usize>, index| Packed::new(numbers).get(&index, krate);
    let class_of = read(
        automaton.classes.map(usize::from).to_vec(),
        quote!(#bytes[#at] as #usize),
    );
    // A cell is 0 for no transition, or else one more than the target.
    let cells = automaton.rows.iter().flatten();
    let cell_of = read(
        cells.map(|next| next.map_or(0, |next| next + 1)).collect(),
        quote!(#state * #width + #class),
    );
    let actions = automaton.accepts.iter().copied().map(action);
    let action_of = read(actions.collect(), quote!(#state));
    quote! {
        #[inline]
        fn __skip(_: &[::core::primitive::u8], #at: #usize) -> #usize { #at }

        #[inline]
        fn __scan(#bytes: &[::core::primitive::u8], mut #at: #usize) -> (#usize, #usize) {
            let (mut #best, mut #state) = ((0, #at), 0_usize);
            while #at < #bytes.len() {
                let #class = #class_of;
                let #cell = #cell_of;
                if #cell == 0 {
                    break;
                }
                (#state, #at) = (#cell - 1, #at + 1);
                let #found = #action_of;
                if #found != 0 {
                    #best = (#found, #at);
                }
            }
            #best
        }
    }
}
