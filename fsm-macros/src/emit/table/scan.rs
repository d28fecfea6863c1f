//! Loops over a slice that drop the outputs: `feed` and `accepts`.

use crate::emit::api::Api;
use crate::tokens::local;
use proc_macro2::TokenStream;
use quote::quote;

/// How many inputs `accepts` reads between asking whether the outcome is certain.
const STRIDE: usize = 32;

/// A walk that keeps the state in `__word`, in whatever form steps fastest.
pub(super) struct Scan {
    /// The word for `__state`.
    pub(super) begin: TokenStream,
    /// The statement that takes a step on `__class`.
    pub(super) advance: TokenStream,
    /// The state for the word.
    pub(super) end: TokenStream,
}

impl Scan {
    pub(super) fn by_table() -> Self {
        let (state, class, word) = (local("state"), local("class"), local("word"));
        Self {
            begin: quote!(#state),
            advance: quote!(#word = __next_state(#word, #class);),
            end: quote!(#word),
        }
    }

    pub(super) fn feed(&self, api: &Api) -> TokenStream {
        let Self {
            begin,
            advance,
            end,
        } = self;
        let (input, inputs, state, word) = (
            local("input"),
            local("inputs"),
            local("state"),
            local("word"),
        );
        let classify = super::classify(api, quote!(#input));
        quote! {
            let #state = self.__id();
            let mut #word = #begin;
            for #input in #inputs {
                #classify
                #advance
            }
            *self = Self::__of(#end);
        }
    }

    /// The body of a `const fn`, and so without iterators.
    pub(super) fn accepts(&self, api: &Api) -> TokenStream {
        let Self {
            begin,
            advance,
            end,
        } = self;
        let (input, inputs, state, word) = (
            local("input"),
            local("inputs"),
            local("state"),
            local("word"),
        );
        let (chunk, rest, at, verdict) =
            (local("chunk"), local("rest"), local("at"), local("verdict"));
        let (classify, start) = (super::classify(api, quote!(#input)), api.start());
        let some = quote!(::core::option::Option::Some);
        quote! {
            let #state = #start.__id();
            let (mut #word, mut #inputs) = (#begin, #inputs);
            while let #some((#chunk, #rest)) = #inputs.split_first_chunk::<#STRIDE>() {
                let mut #at = 0;
                while #at < #STRIDE {
                    let #input = &#chunk[#at];
                    #classify
                    #advance
                    #at += 1;
                }
                if let #some(#verdict) = Self::__of(#end).verdict() {
                    return #verdict;
                }
                #inputs = #rest;
            }
            while let [#input, #rest @ ..] = #inputs {
                #classify
                #advance
                #inputs = #rest;
            }
            Self::__of(#end).is_accepting()
        }
    }
}
