//! `#[fsm(encoding = ..)]`: states as bits.

use super::api::Api;
use crate::minimal::Minimal;
use crate::tokens::local;
use fsm_core::support::Encoding;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn methods(api: &Api, plan: Option<&Minimal>) -> Option<TokenStream> {
    let (model, states) = (api.model, &api.states.variants);
    let (encoding, _) = model.header.encoding?;
    let width = encoding.width(states.len());
    let ty = format_ident!("u{}", width.next_power_of_two().max(8));
    let (vis, bits) = (&model.header.vis, local("bits"));
    let (mut to, mut from) = (api.unknown(), api.unknown());
    if let Some(plan) = plan {
        let codes = codes(api, plan, encoding);
        let codes: Vec<Literal> = codes.into_iter().map(Literal::u128_unsuffixed).collect();
        let values: Vec<TokenStream> = states.iter().map(|&s| api.states.value(s)).collect();
        let option = quote!(::core::option::Option);
        to = quote!(match *self { #(#values => #codes,)* });
        from = quote!(match #bits { #(#codes => #option::Some(#values),)* _ => #option::None });
    }
    Some(quote! {
        /// How many of the low bits of [`to_bits`](Self::to_bits) are in use.
        #vis const BITS: ::core::primitive::u32 = #width;

        /// Returns the state's code.
        #[inline]
        #[must_use]
        #vis const fn to_bits(&self) -> ::core::primitive::#ty { #to }

        /// Returns the state that has this code, if any does.
        #[inline]
        #[must_use]
        #vis const fn from_bits(#bits: ::core::primitive::#ty) -> ::core::option::Option<Self> {
            #from
        }
    })
}

/// A code for each variant.
fn codes(api: &Api, plan: &Minimal, encoding: Encoding) -> Vec<u128> {
    let (chart, states) = (&api.model.chart, &api.states.variants);
    let position = |state: usize| states.partition_point(|&other| other < state);
    let successors = |&state: &usize| -> Vec<usize> {
        let cases = plan.cells().cases_of(chart, state).into_iter();
        cases
            .map(|case| position(api.states.next(state, case)))
            .collect()
    };
    let graph: Vec<Vec<usize>> = states.iter().map(successors).collect();
    encoding.codes(&graph, position(api.states.landing(chart.start())))
}
