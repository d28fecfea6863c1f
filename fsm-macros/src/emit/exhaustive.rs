//! Has rustc check what the macro cannot: that the rows cover an existing input type.

use super::api::Api;
use crate::check::OpenInputs;
use crate::model::{Reach, Values};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Generics;

/// Each check costs build time, and all of them fail on the same inputs.
const STATES_CHECKED: usize = 16;

/// A `match` on the inputs that rows name, at each state that has no rule for any other.
pub(super) fn checks(api: &Api, open: &OpenInputs) -> TokenStream {
    let model = api.model;
    if model.domain.closed || model.damaged {
        return TokenStream::new();
    }
    let patterns: Vec<&TokenStream> = match &model.domain.values {
        Values::Variants(variants) => {
            let named = variants.iter().enumerate();
            let named = named.filter(|(index, _)| !open.misspelt.contains(index));
            named.map(|(_, variant)| &variant.pattern).collect()
        }
        Values::Scalars(_) => {
            let mut keys = std::collections::HashSet::new();
            let named = model.cases.iter().filter(|case| match case.reach {
                Reach::Keys(first, last) => !case.pattern.is_empty() && keys.insert((first, last)),
                Reach::Opaque | Reach::Rest | Reach::Epsilon => false,
            });
            named.map(|case| &case.pattern).collect()
        }
    };
    // If rows were lost or cannot be evaluated, the list is not the whole truth.
    let is_whole = open.misspelt.is_empty()
        && model.blocks().all(|block| !block.damaged)
        && model.cases.iter().all(|case| case.reach != Reach::Opaque);
    let states = open.states.iter().filter(|_| is_whole).take(STATES_CHECKED);
    let input = Ident::new("__input", model.header.name.span());
    let padding = padding(&quote!({}));
    let mut checks: Vec<TokenStream> = states
        .map(|&state| {
            let span = model.states[state].decl.name.span();
            let value = Ident::new("__input", input.span().located_at(span));
            let matcher = quote_spanned!(value.span()=> #value);
            quote!(match #matcher { #(#patterns => {})* #padding })
        })
        .collect();
    if checks.is_empty() {
        checks.push(quote!(match #input { #(#patterns => {})* _ => {} }));
    }
    let ty = &model.signature.input.ty;
    let [generics, clause] = api.generics(Generics::default(), &quote!());
    api.inherent(quote!(fn __covers #generics (#input: #ty) #clause { #(#checks)* }))
}

/// A `match` on each output that a property names, so that none holds by a typo.
pub(super) fn outputs(api: &Api) -> Option<TokenStream> {
    let (patterns, output) = (&api.model.output_patterns, crate::tokens::local("output"));
    let ty = &api.model.signature.output.ty;
    let [generics, clause] = api.generics(Generics::default(), &quote!());
    let check = quote!(fn __named_outputs #generics (#output: #ty) #clause {
        match #output { #(#patterns => {})* _ => {} }
    });
    (!patterns.is_empty()).then(|| api.inherent(check))
}

/// The last arms of a `match` that may lack a variant; they never run. rustc offers to write an
/// arm into the user's machine, unless the last two differ in hygiene.
pub(super) fn padding(body: &TokenStream) -> TokenStream {
    let arm = |span| quote_spanned!(span=> _ if false => #body,);
    [Span::call_site(), Span::mixed_site()]
        .map(arm)
        .into_iter()
        .collect()
}
