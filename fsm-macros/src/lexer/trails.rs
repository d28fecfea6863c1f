//! The part of a lexer that keeps it linear. `src/lexer/trails.rs` in minfsm has the idea.
//!
//! A scan can read without bound past its last match only around a loop of states that do not accept.
//! Only the states that lead to such a loop are followed, in a table of their own.

use super::automaton::{Automaton, leading_to};
use super::walk::Lookup;
use crate::lists::Listing;
use crate::numbering::Numbering;
use crate::tokens::rust;
use proc_macro2::TokenStream;
use std::hash::{DefaultHasher, Hash, Hasher};

pub(super) struct Trails<'a> {
    automaton: &'a Automaton,
    /// The states that are followed, in order. The start is among them.
    states: Vec<usize>,
}

impl<'a> Trails<'a> {
    /// `None` if no scan can read far in vain.
    pub(super) fn new(automaton: &'a Automaton) -> Option<Self> {
        let sources: Vec<Vec<usize>> = automaton.sources();
        let rejects = |state: &usize| automaton.accepts[*state].is_none();
        // Peels off each rejecting state once it leads to no other. What remains loops.
        let mut targets: Vec<usize> = vec![0; sources.len()];
        for state in (0..sources.len()).filter(rejects) {
            sources[state].iter().for_each(|&it| targets[it] += 1);
        }
        let mut pending: Vec<usize> = (0..sources.len()).filter(|&it| targets[it] == 0).list();
        while let Some(state) = pending.pop() {
            for &source in sources[state].iter().filter(|_| rejects(&state)) {
                targets[source] -= 1;
                pending.extend((targets[source] == 0).then_some(source));
            }
        }
        let is_followed: Vec<bool> = leading_to(&sources, |state| targets[state] > 0);
        let states: Vec<usize> = (0..sources.len()).filter(|&it| is_followed[it]).list();
        (!states.is_empty()).then_some(Self { automaton, states })
    }

    /// The type that the iterator keeps.
    pub(super) fn memory(&self, krate: &TokenStream) -> TokenStream {
        let words: usize = self.states.len().div_ceil(32);
        let (it, mut hasher) = (self.automaton, DefaultHasher::new());
        (
            &it.accepts,
            it.classes,
            &it.surroundings,
            &it.around,
            &it.rows,
        )
            .hash(&mut hasher);
        let lexer: u64 = hasher.finish();
        rust!(#krate::lexer::__private::Trails<#words, #lexer>)
    }

    /// `fn __follow(bytes, state, at) -> Option<state>`, the step of a trail.
    pub(super) fn function(&self, lookup: &Lookup) -> TokenStream {
        let automaton: &Automaton = self.automaton;
        let rows = || self.states.iter().map(|&state| &automaton.rows[state]);
        // A cell is 0 where the trail ends, or else one more than its next state.
        let cell = |next: Option<usize>| {
            let place: Option<usize> = next.and_then(|it| self.states.binary_search(&it).ok());
            place.map_or(0, |place| place + 1)
        };
        let column = |index: usize| -> Vec<usize> { rows().map(|row| cell(row[index])).list() };
        let columns: Vec<Vec<usize>> = (0..automaton.rows[0].len()).map(column).list();
        // Few of the lexer's columns differ in these states.
        let merged: Vec<usize> = Numbering::all(&columns);
        let (mut cells, height) = (Vec::<usize>::new(), self.states.len());
        for (column, number) in columns.iter().zip(&merged) {
            if cells.len() == number * height {
                cells.extend(column);
            }
        }
        let classes: [u8; 256] = (automaton.classes).map(|it| merged[usize::from(it)] as u8);
        let class: TokenStream = lookup.class(&classes);
        let cell: TokenStream = lookup.of(cells, rust!(__column * #height + __state));
        let at_fork: Option<TokenStream> = rows().any(|row| automaton.forks(row)).then(|| {
            let is_fork: TokenStream = lookup.flag(rows().map(|row| automaton.forks(row)));
            let column: TokenStream = lookup.of(merged, rust!(__around(__bytes, __at).0));
            rust!(let __state = if #is_fork { __next(#column, __state)? } else { __state };)
        });
        let usize: TokenStream = rust!(::core::primitive::usize);
        rust! {
            #[inline]
            fn __follow(__bytes: &[::core::primitive::u8], __state: #usize, __at: #usize) -> ::core::option::Option<#usize> {
                let __next = |__column: #usize, __state: #usize| #cell.checked_sub(1);
                #at_fork
                if __at < __bytes.len() { __next(#class, __state) } else { ::core::option::Option::None }
            }
        }
    }
}
