//! The scanner of `optimize = size`: one loop over packed tables.

use super::automaton::Automaton;
use super::scanner::action;
use crate::packed::Packed;
use crate::tokens::rust;
use proc_macro2::TokenStream;

/// `fn __scan(bytes, start) -> (action, end)`, and a `__skip` that leaves all skipping to it.
pub(super) fn functions(automaton: &Automaton, krate: &TokenStream) -> TokenStream {
    let usize = rust!(::core::primitive::usize);
    let width = automaton.rows.first().map_or(0, Vec::len);
    let read = |numbers: Vec<usize>, index| Packed::new(numbers).get(&index, krate);
    let class_of = read(
        automaton.classes.map(usize::from).to_vec(),
        rust!(__bytes[__at] as #usize),
    );
    // A cell is 0 for no transition, or else one more than the target.
    let cells = automaton.rows.iter().flatten();
    let cell_of = read(
        cells.map(|next| next.map_or(0, |next| next + 1)).collect(),
        rust!(__state * #width + __class),
    );
    let actions = automaton.accepts.iter().copied().map(action);
    let action_of = read(actions.collect(), rust!(__state));
    rust! {
        #[inline]
        fn __skip(_: &[::core::primitive::u8], __at: #usize) -> #usize { __at }

        #[inline]
        fn __scan(__bytes: &[::core::primitive::u8], mut __at: #usize) -> (#usize, #usize) {
            let (mut __best, mut __state) = ((0, __at), 0_usize);
            while __at < __bytes.len() {
                let __class = #class_of;
                let __cell = #cell_of;
                if __cell == 0 {
                    break;
                }
                (__state, __at) = (__cell - 1, __at + 1);
                let __action = #action_of;
                if __action != 0 {
                    __best = (__action, __at);
                }
            }
            __best
        }
    }
}
