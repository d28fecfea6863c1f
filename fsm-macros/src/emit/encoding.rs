//! `#[fsm(encoding = ..)]`: states as bits.

use super::api::Api;
use crate::lists::Listing;
use crate::minimal::Minimal;
use crate::tokens::rust;
use fsm_core::support::Encoding;
use proc_macro2::{Literal, TokenStream};
use quote::format_ident;

pub(super) fn methods(api: &Api) -> TokenStream {
    let (Some((encoding, _)), vis, states) = (api.header.encoding, &api.vis, &api.states.variants)
    else {
        return rust!();
    };
    let width = encoding.width(states.len());
    let ty = format_ident!("u{}", width.next_power_of_two().max(8));
    let (mut to, mut from) = (api.unknown.clone(), api.unknown.clone());
    if let Some(minimal) = api.minimal {
        let codes: Vec<Literal> = codes(api, minimal, encoding)
            .into_iter()
            .map(Literal::u128_unsuffixed)
            .list();
        let values: Vec<TokenStream> = states.iter().map(|&state| api.states.value(state)).list();
        to = rust!(match *self { #(#values => #codes,)* });
        from = rust!(match __bits { #(#codes => ::core::option::Option::Some(#values),)* _ => ::core::option::Option::None });
    }
    rust! {
        /// How many of the low bits of [`to_bits`](Self::to_bits) are in use.
        #vis const BITS: ::core::primitive::u32 = #width;

        /// Returns the state's code.
        #[inline]
        #[must_use]
        #vis const fn to_bits(&self) -> ::core::primitive::#ty { #to }

        /// Returns the state that has this code, if any does.
        #[inline]
        #[must_use]
        #vis const fn from_bits(__bits: ::core::primitive::#ty) -> ::core::option::Option<Self> { #from }
    }
}

/// A code for each variant.
fn codes(api: &Api, minimal: &Minimal, encoding: Encoding) -> Vec<u128> {
    let states = &api.states.variants;
    let position = |state: usize| states.partition_point(|&other| other < state);
    let successors = |&state: &usize| -> Vec<usize> {
        let cases = minimal.cells().cases_of(api.chart, state).into_iter();
        cases
            .map(|case| position(api.states.next(state, case)))
            .list()
    };
    let graph: Vec<Vec<usize>> = states.iter().map(successors).list();
    encoding.codes(&graph, position(minimal.landing(api.chart.start())))
}
