//! The function that tells a fork what surrounds the position.

use super::automaton::Automaton;
use super::walk::Lookup;
use crate::lists::Listing;
use crate::tokens::rust;
use fsm_core::support::Around;
use proc_macro2::TokenStream;

/// `fn __around(input, at) -> (column, whether the input ended too soon to be sure)`, if there are forks.
pub(super) fn functions(automaton: &Automaton, lookup: &Lookup) -> Option<TokenStream> {
    let around: &Around = automaton.around.as_ref()?;
    if !automaton.has_forks() {
        return None;
    }
    let (usize, bytes) = (
        rust!(::core::primitive::usize),
        rust!(&[::core::primitive::u8]),
    );
    // A cell below `count` is a kind that is decided. The others are rows.
    let count: usize = around.behind.len();
    let undecided: Vec<usize> = (0..around.rows.len())
        .filter(|&state| !around.rows[state].is_empty())
        .list();
    let cell = |target: &usize| match undecided.binary_search(target) {
        Ok(row) => count + row,
        Err(_) => around.kinds[*target],
    };
    let width: usize = around.rows[0].len();
    let cells: Vec<usize> = around.rows.iter().flatten().map(cell).list();
    let class: TokenStream = lookup.class(&around.classes);
    let cell: TokenStream = lookup.of(cells, rust!(__state * #width + #class));
    let kinds: Vec<usize> = undecided.iter().map(|&it| around.kinds[it]).list();
    let kind_at_end: TokenStream = lookup.of(kinds, rust!(__state));

    let (krate, broken) = (&lookup.krate, Around::BROKEN);
    let behind: TokenStream = match automaton.surroundings.len() > count {
        true => {
            let number: TokenStream = lookup.of(around.behind.clone(), rust!(__last));
            rust!({
                let __start = #krate::lexer::__private::character_before(__input, __at);
                let (__last, __end, _) = __kind(#krate::lexer::__private::up_to(__input, __at), __start);
                let __last = if __end == __at { __last } else { #broken };
                #number * #count
            })
        }
        false => rust!(0),
    };
    let column = lookup.of(automaton.surroundings.clone(), rust!(__behind + __next));
    Some(rust! {
        /// The kind of the character at a place, its end, and whether the input ended first.
        #[inline]
        fn __kind(__bytes: #bytes, mut __at: #usize) -> (#usize, #usize, ::core::primitive::bool) {
            let mut __state = 0_usize;
            while __at < __bytes.len() {
                let __cell = #cell;
                __at += 1;
                if __cell < #count {
                    return (__cell, __at, false);
                }
                __state = __cell - #count;
            }
            (#kind_at_end, __at, true)
        }

        #[inline]
        fn __around(__input: #bytes, __at: #usize) -> (#usize, ::core::primitive::bool) {
            let (__next, _, __is_cut) = __kind(__input, __at);
            let __behind = #behind;
            (#column, __is_cut)
        }
    })
}
