//! The state that rows are taken from, and the code of a row that may be cut short and put it back.

use super::handover::Handover;
use super::trigger::Trigger;
use crate::emit::api::Api;
use crate::meaning::code;
use crate::tokens::rust;
use proc_macro2::{Ident, TokenStream};

/// The state, as the code around its rows has it.
pub(super) struct Source<'a> {
    /// The state, if the rows are its own.
    pub(super) state: Option<usize>,
    /// Its fields that are in variables, and those of them that may not be `Copy`.
    pub(super) fields: &'a [Ident],
    pub(super) owned: Vec<&'a Ident>,
    /// An expression for the state as a whole.
    pub(super) value: TokenStream,
    /// Statements that run its exit hook, and a statement that sees to the dropping of its fields.
    pub(super) exit: Option<TokenStream>,
    pub(super) left: Option<TokenStream>,
    /// Whether the `match` stands in [`gathering`](super::gather::gathering).
    pub(super) is_gathered: bool,
    pub(super) trigger: Trigger,
    pub(super) handover: &'a Handover,
}

impl Source<'_> {
    /// The user's `code` as an expression, of the type `ty` if that is known. If it fails, the state
    /// goes back to its place, and so it does if the future is dropped while it `is_whole`.
    pub(super) fn evaluate(
        &self,
        api: &Api,
        code: &TokenStream,
        ty: Option<&TokenStream>,
        is_whole: bool,
    ) -> TokenStream {
        if !api.is_driven {
            return code.clone();
        }
        let (krate, waits) = (&api.krate, api.wait_for(code).is_some());
        let error = api
            .signature
            .error
            .as_ref()
            .filter(|_| self.trigger != Trigger::Automatic && code::may_exit_early(code));
        let (ty, code) = match error {
            Some(error) => {
                let ty = ty.map_or(rust!(_), Clone::clone);
                (
                    rust!(::core::result::Result<#ty, #error>),
                    rust!(::core::result::Result::Ok(if true { #code } else { #krate::__private::never() })),
                )
            }
            None if waits => (ty.map_or(rust!(_), Clone::clone), code.clone()),
            None => return code.clone(),
        };
        let has_data = self
            .state
            .is_none_or(|state| api.chart.states[state].has_data());
        // An `async` block does not coerce its value, as a variable with a type does.
        let future = rust!(#krate::__private::yielding::<#ty, _>(async { let __value: #ty = #code; __value }));
        let value = match waits {
            true if is_whole && has_data && self.handover.rescues => rescued(&future, &self.value),
            true => rust!(#future.await),
            false => rust!(#krate::__private::once(|| -> #ty { #code })),
        };
        let failure = self
            .trigger
            .taken(rust!(::core::result::Result::Err(__error)));
        let state = &self.value;
        match error {
            Some(_) => rust!((match #value {
                ::core::result::Result::Ok(__value) => __value,
                ::core::result::Result::Err(__error) => { *__place = #state; return __Taken((), #failure); }
            })),
            None => value,
        }
    }

    /// Whether the state can still be put together after `code`, which `later` code follows.
    /// A machine with an `error` may move no field before it is sure of the transition.
    pub(super) fn survives(&self, api: &Api, code: &TokenStream, later: &TokenStream) -> bool {
        api.signature.error.is_some()
            || self
                .owned
                .iter()
                .all(|field| !code::may_move(code, field) || code::uses(later, field))
    }
}

/// Calls of exit hooks, during which the state is whole and is `value`.
pub(super) fn exits(
    api: &Api,
    handover: &Handover,
    calls: TokenStream,
    value: &TokenStream,
) -> TokenStream {
    match handover.rescues && api.wait_for(&calls).is_some() {
        true => [rescued(&rust!(async { #calls }), value), rust!(;)]
            .into_iter()
            .collect(),
        false => calls,
    }
}

/// Waits for `future`. If the step is dropped meanwhile, `value` goes back to the state's place.
fn rescued(future: &TokenStream, value: &TokenStream) -> TokenStream {
    rust!(({
        let __waited = { let __future = ::core::pin::pin!(#future); __rescue.wait(__future).await };
        match __waited {
            ::core::option::Option::Some(__value) => __value,
            ::core::option::Option::None => { *__place = #value; match ::core::future::pending::<::core::convert::Infallible>().await {} }
        }
    }))
}
