//! The methods that read a state: a Moore output, acceptance, a transducer's final output.

use super::api::Api;
use super::per_state::by_key;
use crate::kind::Answer;
use crate::tokens::rust;
use proc_macro2::TokenStream;

pub(super) fn methods(api: &Api) -> TokenStream {
    let (chart, vis, ty) = (api.chart, &api.vis, &api.signature.output.ty);
    // Outputs that are alike stand for each other only if they are constants.
    let key = |state: usize| {
        let (own, output) = (&chart.states[state], chart.states[state].output());
        let is_shared =
            !own.has_data() && output.is_none_or(|output| chart.outputs[output].is_constant);
        (output, (!is_shared).then_some(state))
    };
    let output = || match api.minimal {
        Some(_) => by_key(api, &rust!(*self), key, |state| {
            chart.code(chart.states[state].output.as_ref())
        }),
        None => api.unknown.clone(),
    };
    match api.header.kind.answer() {
        Answer::OfRow => rust!(),
        Answer::OfState => {
            let is_const = chart.outputs.iter().all(|output| output.is_constant);
            let (constness, output) = (is_const.then(|| rust!(const)), output());
            rust! {
                /// Returns the output of the current state.
                #[inline]
                #[must_use]
                #vis #constness fn output(&self) -> #ty { #output }
            }
        }
        Answer::Sequence => {
            let output = output();
            rust! {
                /// Returns the output that is due if the input ends here.
                #[inline]
                #[must_use]
                #vis const fn finish(&self) -> #ty { #output }
            }
        }
        Answer::Acceptance => {
            let (accepting, verdict) = (output(), verdict(api));
            rust! {
                /// Whether the input so far is accepted.
                #[inline]
                #[must_use]
                #vis const fn is_accepting(&self) -> #ty { #accepting }

                /// Whether the whole input will be accepted, if no further input can change that.
                #[inline]
                #[must_use]
                #vis const fn verdict(&self) -> ::core::option::Option<#ty> { #verdict }
            }
        }
    }
}

/// What a step into `next` returns, if outputs belong to states.
pub(super) fn of_state(api: &Api, next: &TokenStream) -> Option<TokenStream> {
    match api.header.kind.answer() {
        Answer::OfRow | Answer::Sequence => None,
        Answer::OfState => Some(rust!(#next.output())),
        Answer::Acceptance => Some(rust!(#next.is_accepting())),
    }
}

fn verdict(api: &Api) -> TokenStream {
    let Some(verdicts) = api.minimal.map(|minimal| minimal.verdicts()) else {
        return api.unknown.clone();
    };
    by_key(
        api,
        &rust!(*self),
        |state| verdicts[state],
        |state| match verdicts[state] {
            Some(verdict) => rust!(::core::option::Option::Some(#verdict)),
            None => rust!(::core::option::Option::None),
        },
    )
}
