//! The methods that read a state: a Moore output, acceptance, a transducer's final output.

use super::api::{Api, Backend};
use crate::kind::Answer;
use crate::minimal::Minimal;
use crate::tokens::local;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;
use syn::Generics;

/// Past this many states, rustc takes long over a `match` on them.
const MOST_MATCHED: usize = 256;

pub(super) fn methods(api: &Api, plan: Option<&Minimal>, backend: &Backend) -> TokenStream {
    let (model, this) = (api.model, &api.this);
    let (vis, ty) = (&model.header.vis, &model.signature.output.ty);
    let output = || match plan {
        Some(_) => by_state(
            api,
            // Outputs that are alike stand for each other only if they are constants.
            |state| {
                model.chart.states[state].output().map(|output| {
                    (
                        output,
                        (!model.chart.outputs[output].is_constant).then_some(state),
                    )
                })
            },
            |key| match *key {
                Some((_, Some(state))) => {
                    model.chart.code(model.chart.states[state].output.as_ref())
                }
                _ => model
                    .chart
                    .code(key.map(|(output, _)| output.into()).as_ref()),
            },
        ),
        None => api.unknown(),
    };
    match model.header.kind.answer() {
        Answer::OfRow => TokenStream::new(),
        Answer::OfState => {
            let is_const = model.chart.outputs.iter().all(|output| output.is_constant);
            let (constness, output) = (is_const.then(|| quote!(const)), output());
            quote! {
                /// Returns the output of the current state.
                #[inline]
                #[must_use]
                #vis #constness fn output(&#this) -> #ty { #output }
            }
        }
        Answer::Sequence => {
            let output = output();
            quote! {
                /// Returns the output that is due if the input ends here.
                #[inline]
                #[must_use]
                #vis const fn finish(&#this) -> #ty { #output }
            }
        }
        Answer::Acceptance => acceptor(api, plan, backend, &output()),
    }
}

/// What a step into `next` returns, if outputs belong to states.
pub(super) fn of_state(api: &Api, next: &TokenStream) -> Option<TokenStream> {
    match api.model.header.kind.answer() {
        Answer::OfRow | Answer::Sequence => None,
        Answer::OfState => Some(quote!(#next.output())),
        Answer::Acceptance => Some(quote!(#next.is_accepting())),
    }
}

fn acceptor(
    api: &Api,
    plan: Option<&Minimal>,
    backend: &Backend,
    accepting: &TokenStream,
) -> TokenStream {
    let (model, this, inputs) = (api.model, &api.this, local("inputs"));
    let (vis, ty, accepts) = (
        &model.header.vis,
        &model.signature.input.ty,
        &backend.accepts,
    );
    let (bool, option) = (
        quote!(::core::primitive::bool),
        quote!(::core::option::Option),
    );
    let verdict = plan.map_or_else(
        || api.unknown(),
        |plan| {
            let verdicts = plan.verdicts();
            by_state(
                api,
                |state| verdicts[state],
                |verdict| match verdict {
                    Some(verdict) => quote!(#option::Some(#verdict)),
                    None => quote!(#option::None),
                },
            )
        },
    );
    let [generics, clause] = api.generics(Generics::default(), &quote!());
    quote! {
        /// Whether the input so far is accepted.
        #[inline]
        #[must_use]
        #vis const fn is_accepting(&#this) -> #bool { #accepting }

        /// Whether the whole input will be accepted, if no further input can change that.
        #[inline]
        #[must_use]
        #vis const fn verdict(&#this) -> #option<#bool> { #verdict }

        /// Whether `inputs`, as a whole, is accepted.
        #[inline]
        #[must_use]
        #vis const fn accepts #generics (#inputs: &[#ty]) -> #bool #clause { #accepts }
    }
}

/// An expression that gives `code` of the current state's `key`. It sees data by reference.
pub(super) fn by_state<K: Clone + Eq + std::hash::Hash>(
    api: &Api,
    key: impl Fn(usize) -> K,
    code: impl Fn(&K) -> TokenStream,
) -> TokenStream {
    let (model, states, this) = (api.model, api.states, &api.this);
    let mut index = HashMap::new();
    let mut arms: Vec<(K, Vec<usize>)> = Vec::new();
    let mut numbers = Vec::new();
    for &state in &states.variants {
        let alone = model.chart.states[state].has_data().then_some(state);
        let arm = *index.entry((key(state), alone)).or_insert(arms.len());
        if arm == arms.len() {
            arms.push((key(state), Vec::new()));
        }
        arms[arm].1.push(state);
        numbers.push(arm as u8);
    }
    let is_numbered = model.header.declares_enum && !model.chart.has_data();
    if let (true, Some(((last, _), others))) = (
        is_numbered && states.variants.len() > MOST_MATCHED && arms.len() <= 256,
        arms.split_last(),
    ) {
        let (numbers, last) = (Literal::byte_string(&numbers), code(last));
        let (arm, codes) = (
            0..others.len() as u8,
            others.iter().map(|(key, _)| code(key)),
        );
        let number = quote!(#numbers[*#this as ::core::primitive::usize]);
        return quote!(match #number { #(#arm => #codes,)* _ => #last });
    }
    let arms = arms.iter().map(|(key, members)| {
        let patterns = members
            .iter()
            .map(|&state| states.unpack(state, quote!(ref)));
        let code = code(key);
        quote!(#(#patterns)|* => #code,)
    });
    quote!(match *#this { #(#arms)* })
}
