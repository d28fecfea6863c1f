//! `#[fsm(encoding = ..)]`: states as bits.

use super::api::Api;
use crate::ast::Encoding;
use crate::check::{self, Plan};
use crate::tokens::local;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn methods(api: &Api, plan: Option<&Plan>) -> Option<TokenStream> {
    let (model, states) = (api.model, &api.states.variants);
    let (encoding, _) = model.header.encoding?;
    let width = match encoding {
        Encoding::OneHot => states.len().min(128) as u32,
        Encoding::Binary | Encoding::Gray => states.len().max(2).next_power_of_two().ilog2(),
    };
    let ty = format_ident!("u{}", width.next_power_of_two().max(8));
    let (vis, bits) = (&model.header.vis, local("bits"));
    let (mut to, mut from) = (api.unknown(), api.unknown());
    if let Some(plan) = plan {
        let codes = codes(api, plan, encoding, width);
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
fn codes(api: &Api, plan: &Plan, encoding: Encoding, width: u32) -> Vec<u128> {
    let (model, states) = (api.model, &api.states.variants);
    let positions = 0..states.len() as u128;
    match encoding {
        Encoding::Binary => positions.collect(),
        Encoding::OneHot => positions.map(|position| 1 << position).collect(),
        Encoding::Gray => {
            let position = |state: usize| states.partition_point(|&other| other < state);
            let successors = |&state: &usize| {
                let cases = plan.cells.cases_of(model, state).into_iter();
                cases
                    .map(|case| position(api.states.next(state, case)))
                    .collect()
            };
            let start = model.start.as_ref().map_or(0, |start| start.state);
            let graph: Vec<Vec<usize>> = states.iter().map(successors).collect();
            check::gray_codes(&graph, position(api.states.landing(start)), width)
        }
    }
}
