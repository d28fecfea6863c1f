//! Sets of bytes, and code that tests for them.

use crate::lists::Listing;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};

/// Up to this many ends of ranges, a run is found eight bytes at a time.
const MOST_CUTS: usize = 10;

pub(super) type Set = [bool; 256];

/// The sets that are tested by a table. Eight share a table, a bit each.
#[derive(Default)]
pub(super) struct Sets {
    tabled: Vec<Set>,
}

impl Sets {
    /// A test of whether `__byte` is in `set`. It may say anything for the bytes in `settled`.
    pub(super) fn test(&mut self, set: &Set, settled: &Set) -> TokenStream {
        let agrees = |other: &Set| (0..256).all(|b| settled[b] || set[b] == other[b]);
        let first = set.iter().position(|&has| has).unwrap_or(0);
        let last = set.iter().rposition(|&has| has).unwrap_or(0);
        if agrees(&std::array::from_fn(|b| (first..=last).contains(&b))) {
            let (first, last) = (first as u8, last as u8);
            return rust!(match __byte { #first..=#last => true, _ => false });
        }
        let index = self.tabled.iter().position(agrees).unwrap_or_else(|| {
            self.tabled.push(*set);
            self.tabled.len() - 1
        });
        let (table, bit) = (index / 8, 1_u8 << (index % 8));
        rust!(__SETS[#table][__byte as ::core::primitive::usize] & #bit != 0)
    }

    /// The statement that moves `__at` past a run of bytes in `set`.
    pub(super) fn run(&mut self, set: &Set, support: &TokenStream) -> TokenStream {
        let test = self.test(set, &[false; 256]);
        let cuts = (0..128).filter(|&b| set[b] != (b > 0 && set[b - 1]));
        let (cuts, high): (Vec<u8>, bool) = (cuts.map(|b| b as u8).list(), set[128]);
        match cuts.len() <= MOST_CUTS && set[128..].iter().all(|&has| has == high) {
            true => {
                rust!(__at = #support::run_of(__bytes, __at, [#(#cuts),*], #high, |__byte| #test);)
            }
            false => rust!(__at = #support::run_by_test(__bytes, __at, |__byte| #test);),
        }
    }

    pub(super) fn tables(&self) -> Option<TokenStream> {
        let table = |sets: &[Set]| {
            let bits = |byte: usize| {
                sets.iter()
                    .enumerate()
                    .map(|(i, set)| u8::from(set[byte]) << i)
                    .sum()
            };
            Literal::byte_string(&(0..256).map(bits).list())
        };
        let tables = self.tabled.chunks(8).map(table);
        let len = self.tabled.len().div_ceil(8);
        (len > 0)
            .then(|| rust!(const __SETS: &[[::core::primitive::u8; 256]; #len] = &[#(*#tables),*];))
    }
}
