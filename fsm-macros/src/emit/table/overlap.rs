//! A table has one column for each input, but two names may turn out to match one value. Which
//! of them counts then depends on the state, as it would in a `match`.
//!
//! rustc works out whether any names with different columns overlap. If none do, as is usual, the
//! code here is never run and takes no room.

use super::ids::Ids;
use crate::emit::api::Api;
use crate::meaning::confirm;
use crate::minimal::Minimal;
use crate::tokens::local;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `__NAMES_OVERLAP`, and `__class_in`, which gives the class of the name that a state tries first.
pub(super) fn items(
    api: &Api,
    plan: &Minimal,
    class_of: &[usize],
    states: &Ids,
    classes: &Ids,
) -> Option<TokenStream> {
    let (model, krate) = (api.model, &api.krate);
    let (ty, names) = (
        &model.signature.input,
        Some(model.domain.names()).filter(|_| model.domain.may_overlap())?,
    );
    let (state, input, count, state_ty) =
        (local("state"), local("input"), names.len(), &states.name);
    let stars = (0..=ty.references).map(|_| quote!(*));
    let (overlaps, matched) = (
        confirm::overlaps(ty, names),
        confirm::matched(ty, names, &quote!(#(#stars)* #input)),
    );
    let ranks = Literal::byte_string(&ranks(api, plan));
    let [generics, clause] = api.generics(syn::Generics::default(), &quote!());
    let (written, class) = (
        &ty.ty,
        classes.nth(&quote!(#krate::__private::nth(__CLASS_OF, __name)), krate),
    );
    let method = api.inherent(quote! {
        const fn __class_in #generics (#state: #state_ty, #input: &#written) -> __Class #clause {
            let __name = #krate::__private::first_tried(#matched, __OVERLAPS, #ranks, #state as ::core::primitive::usize);
            #class
        }
    });
    Some(quote! {
        const __CLASS_OF: &[::core::primitive::usize] = &[#(#class_of),*];
        const __OVERLAPS: &[#krate::__private::Matched; #count] = &#overlaps;
        const __NAMES_OVERLAP: ::core::primitive::bool = #krate::__private::clash(__OVERLAPS, __CLASS_OF).is_some();
        #method
    })
}

/// For each state and name, how many of the state's cases are stronger than the name's, in two bytes.
fn ranks(api: &Api, plan: &Minimal) -> Vec<u8> {
    let (chart, names) = (&api.model.chart, api.model.domain.names().len());
    let mut rank_of = vec![u16::MAX; chart.cases.len()];
    let mut bytes: Vec<u8> = Vec::new();
    for &state in &api.states.variants {
        for (case, rank) in plan
            .cells()
            .cases_of(chart, state)
            .into_iter()
            .zip(0..u16::MAX)
        {
            rank_of[case] = rank;
        }
        let rank = |name: usize| {
            plan.cells()
                .chain(state, name)
                .next()
                .map_or(u16::MAX, |case| rank_of[case])
        };
        bytes.extend((0..names).flat_map(|name| rank(name).to_le_bytes()));
    }
    bytes
}
