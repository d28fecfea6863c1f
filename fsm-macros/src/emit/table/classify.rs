//! Code that maps an input to its class, without a branch that depends on the input.

use super::grid::Grid;
use super::ids::Ids;
use crate::emit::api::Api;
use crate::lists::Listing;
use crate::meaning::domain::{Name, Values};
use crate::meaning::scalar::Scalar;
use crate::minimal::Minimal;
use crate::tokens::{self, rust};
use proc_macro2::{Literal, TokenStream};
use quote::format_ident;

/// Up to this many cuts or variants, comparing with each beats a search or a branch.
pub(super) const COMPARISONS: usize = 12;

/// The body of `__class`.
pub(super) fn class_of(api: &Api, minimal: &Minimal, grid: &Grid, ids: &Ids) -> TokenStream {
    let domain = api.domain;
    let krate = &api.krate;
    let atoms = &minimal.automaton().atoms;
    let class = &grid.class_of;
    let is_rest_common = !domain.closed && !minimal.void.contains(&true) && !grid.is_rest_a_fault;
    let value = input_value(api);
    let scalar = match &domain.values {
        Values::Scalars(scalar, _) => *scalar,
        Values::Names(variants) => {
            return of_variant(variants, class, is_rest_common, &value, ids, krate);
        }
    };
    // Each run of atoms in one class, by its first key.
    let mut runs: Vec<(u128, usize)> = (0..atoms.len()).map(|a| (atoms.keys(a).0, class[a])).list();
    runs.dedup_by_key(|(_, class)| *class);
    let cuts: Vec<u128> = runs[1..].iter().map(|&(first, _)| first).list();
    let look_up = |classes: Vec<usize>, index| look_up(&classes, &index, ids, krate);
    if scalar.last() == 255 && cuts.len() > 1 {
        let key = |byte: u128| (byte + scalar.zero()) % 256;
        let classes = (0..256).map(|byte| runs[cuts.partition_point(|&c| c <= key(byte))].1);
        return look_up(
            classes.list(),
            rust!(#value as ::core::primitive::u8 as usize),
        );
    }
    let index = match cuts.len() <= COMPARISONS || !domain.closed {
        true => count_cuts(scalar, &cuts, &value),
        false => search_cuts(scalar, &cuts, &value),
    };
    look_up(runs.iter().map(|&(_, class)| class).list(), index)
}

/// The value that `__input`, a reference to the input, leads to.
pub(super) fn input_value(api: &Api) -> TokenStream {
    let stars = (0..=api.signature.input.references).map(|_| rust!(*));
    rust!(#(#stars)* __input)
}

fn look_up(classes: &[usize], index: &TokenStream, ids: &Ids, krate: &TokenStream) -> TokenStream {
    let ty = &ids.name;
    let len = tokens::number(classes.len());
    let row = ids.row(classes, krate);
    rust!({
        const __CLASS: &[#ty; #len] = &#row;
        __CLASS[#index]
    })
}

/// A `match` that names every variant becomes a look-up. One that leaves some to `_` starts with
/// a range check, which random input mispredicts, so a few variants are tested one by one instead,
/// unless the rest are faults and so rare.
fn of_variant(
    variants: &[Name],
    class: &[usize],
    is_rest_common: bool,
    value: &TokenStream,
    ids: &Ids,
    krate: &TokenStream,
) -> TokenStream {
    let rest = class.last().copied().unwrap_or(0);
    let named = variants
        .iter()
        .map(|name| tokens::hushed(&name.pattern()))
        .zip(class);
    let apart: Vec<(TokenStream, &usize)> =
        named.clone().filter(|&(_, &class)| class != rest).list();
    if is_rest_common && (3..=COMPARISONS).contains(&apart.len()) {
        // Names of one class share a number, so a value may have several of them.
        let numbers = crate::numbering::Numbering::all(apart.iter().map(|(_, class)| class));
        let tests = apart.iter().zip(&numbers).map(|((pattern, _), number)| {
            let number = tokens::number(number + 1);
            rust!(#number * (match #value { #pattern => true, _ => false }) as usize)
        });
        let mut classes = vec![rest; (apart.len() + 1).next_power_of_two()];
        for ((_, class), number) in apart.iter().zip(&numbers) {
            classes[number + 1] = **class;
        }
        return look_up(&classes, &rust!(#(#tests)|*), ids, krate);
    }
    let arms = named.map(|(pattern, &class)| {
        let class = ids.value(class);
        rust!(#pattern => #class,)
    });
    // Without a `_`, rustc confirms that a declared enum has kept its variants.
    let rest = (class.len() > variants.len())
        .then(|| ids.value(rest))
        .into_iter();
    rust!(match #value { #(#arms)* #(_ => #rest)* })
}

/// Whether the value is at or above a cut. The bound is one that a row wrote, or is nearer to
/// zero than one, so it fits the type even where the macro does not know the type.
pub(super) fn is_past(scalar: Scalar, cut: u128, value: &TokenStream) -> TokenStream {
    let (op, bound) = match cut > scalar.zero() {
        true => (rust!(>), scalar.literal(cut - 1)),
        false => (rust!(>=), scalar.literal(cut)),
    };
    rust!(#value #op #bound)
}

/// How many cuts are at or below the value.
fn count_cuts(scalar: Scalar, cuts: &[u128], value: &TokenStream) -> TokenStream {
    let tests = cuts.iter().map(|&cut| is_past(scalar, cut, value));
    let steps = tests.map(|test| rust!(__count += (#test) as usize;));
    rust!({
        let mut __count: usize = 0;
        #(#steps)*
        __count
    })
}

/// The same by a binary search, unrolled.
fn search_cuts(scalar: Scalar, cuts: &[u128], value: &TokenStream) -> TokenStream {
    let ty = match scalar {
        Scalar::Signed(bits) => format_ident!("i{bits}"),
        Scalar::Unsigned(bits) => format_ident!("u{bits}"),
        Scalar::Byte | Scalar::Char | Scalar::Bool => format_ident!("u32"),
    };
    let ty = rust!(::core::primitive::#ty);
    let len = cuts.len();
    let bounds = cuts.iter().map(|&cut| scalar.literal(cut));
    // `count` is the least possible answer, and `unknown` cuts from there on are undecided.
    let (mut steps, mut unknown) = (Vec::new(), len);
    while unknown > 0 {
        let half = unknown.div_ceil(2);
        let probe = Literal::usize_unsuffixed(half - 1);
        let passed = rust!(#value as #ty >= __CUTS[__count + #probe]);
        steps.push(rust!(__count += #half * (#passed) as usize;));
        unknown -= half;
    }
    rust!({
        const __CUTS: &[#ty; #len] = &[#(#bounds as #ty),*];
        let mut __count: usize = 0;
        #(#steps)*
        __count
    })
}
