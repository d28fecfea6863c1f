//! The three things that make a row apply. Each has its own functions of rows, of one form.

use crate::emit::api::{Api, Parameters};
use crate::kind::Answer;
use crate::lists::Listing;
use crate::minimal::Minimal;
use crate::tokens::rust;
use proc_macro2::TokenStream;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trigger {
    Input,
    /// Its input is `()`, and its result says whether a row applied.
    Automatic,
    /// Its input is the number of a case, and its result is `None` if the state has no such.
    Timeout,
}

impl Trigger {
    /// The function that is called first.
    pub(super) fn first(self) -> &'static str {
        match self {
            Self::Input => "__own_rows",
            Self::Automatic => "__own_automatic_rows",
            Self::Timeout => "__own_timeouts",
        }
    }

    pub(super) fn input(self, api: &Api) -> TokenStream {
        match self {
            Self::Input => api.input.clone(),
            Self::Automatic => rust!(()),
            Self::Timeout => rust!(::core::primitive::usize),
        }
    }

    pub(super) fn parameters(self, api: &Api) -> Parameters {
        match self {
            Self::Input => api.parameters(),
            Self::Automatic => api.context_parameters(),
            Self::Timeout => api.parameters_beside(&api.result),
        }
    }

    pub(super) fn result(self, api: &Api) -> TokenStream {
        let (krate, input) = (&api.krate, api.input);
        let result = match &api.signature.error {
            _ if !reads_last(api) => api.result.clone(),
            Some(error) => rust!(::core::result::Result<(), #error>),
            None if api.signature.rejects => {
                rust!(::core::result::Result<(), #krate::Rejected<#input>>)
            }
            None => rust!(()),
        };
        match self {
            Self::Input => result,
            Self::Automatic => rust!(::core::primitive::bool),
            Self::Timeout => rust!(::core::option::Option<#result>),
        }
    }

    /// The result of a row that has applied, from that of a step.
    pub(super) fn taken(self, result: TokenStream) -> TokenStream {
        match self {
            Self::Input => result,
            Self::Automatic => rust!(true),
            Self::Timeout => rust!(::core::option::Option::Some(#result)),
        }
    }

    /// The result if no row applies. For an input, rustc has confirmed that one does.
    pub(super) fn untaken(self) -> Option<TokenStream> {
        match self {
            Self::Input => None,
            Self::Automatic => Some(rust!(false)),
            Self::Timeout => Some(rust!(::core::option::Option::None)),
        }
    }
}

/// Whether a state's output is read only when the whole step is over, and not by each row.
pub(super) fn reads_last(api: &Api) -> bool {
    api.is_driven && api.header.kind.answer() == Answer::OfState
}

/// A pattern for the states that a row with no pattern and no guard leaves at once, if there are any.
pub(super) fn transient(api: &Api, minimal: &Minimal) -> Option<TokenStream> {
    let states = api.states.variants.iter();
    let patterns: Vec<TokenStream> = states
        .filter(|&&state| minimal.cells().is_transient(state))
        .map(|&state| api.states.pattern(state))
        .list();
    (!patterns.is_empty()).then(|| rust!(#(#patterns)|*))
}
