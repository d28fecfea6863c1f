//! The form that rows take in a large machine, where rustc needs a third of the time for it.

use super::fields;
use super::handover::Handover;
use super::hooks::Hooks;
use super::step::landing;
use crate::emit::api::{Api, Parameters};
use crate::kind::Answer;
use crate::tokens::rust;
use proc_macro2::TokenStream;

/// A `match` whose simple rows only yield their target and output, and then a call of [`crossing`].
/// Its other rows return.
pub(super) fn gathering(api: &Api, matching: TokenStream) -> TokenStream {
    let ty = row_output(api);
    let turbofish = api.parameters().turbofish;
    let [_, context] = api.context();
    rust! {
        let __row: (Self, #ty) = #matching;
        Self::__cross #turbofish(__state, __row #context)
    }
}

/// The function that takes a transition from any state, given its target and its output.
pub(super) fn crossing(api: &Api, hooks: &Hooks, handover: &Handover) -> TokenStream {
    let (ty, result, [context, _]) = (row_output(api), &api.result, api.context());
    let Parameters {
        declared,
        predicates,
        ..
    } = api.parameters();
    let (exits, entries) = hooks.between_any();
    let left = fields::leave(api).into_iter();
    let landing = landing(api, handover, rust!(__target), &entries, rust!(__output));
    rust! {
        #[inline]
        fn __cross #declared (__state: Self, (__target, __output): (Self, #ty) #context) -> __Taken<Self, #result> #predicates {
            #exits #(let __left = #left;)* #landing
        }
    }
}

fn row_output(api: &Api) -> TokenStream {
    match api.header.kind.answer() {
        Answer::OfRow => api.signature.output.ty.clone(),
        _ => rust!(()),
    }
}
