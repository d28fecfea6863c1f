//! A table has one column for each input, but two names may turn out to match one value. Which
//! of them counts then depends on the state, as it would in a `match`.
//!
//! rustc works out whether any names with different columns overlap. If none do, as is usual, the
//! code here is never run and takes no room.

use super::classify;
use super::ids::Ids;
use crate::emit::api::{Api, Parameters};
use crate::meaning::confirm;
use crate::minimal::Minimal;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};

/// `__NAMES_OVERLAP`, and `__class_in`, which gives the class of the name that a state tries first.
pub(super) fn items(
    api: &Api,
    minimal: &Minimal,
    class_of: &[usize],
    states: &Ids,
    classes: &Ids,
) -> Option<TokenStream> {
    let krate = &api.krate;
    let ty = &api.signature.input;
    let names = Some(api.domain.names()).filter(|_| api.domain.may_overlap())?;
    let (count, state_ty) = (names.len(), &states.name);
    let overlaps = confirm::overlaps(ty, names);
    let matched = confirm::matched(ty, names, &classify::input_value(api));
    let ranks = Literal::byte_string(&ranks(api, minimal));
    let Parameters {
        declared,
        predicates,
        ..
    } = api.parameters();
    let written = &ty.ty;
    let class = classes.nth(&rust!(#krate::__private::nth(__CLASS_OF, __name)), krate);
    let method = api.inherent(rust! {
        const fn __class_in #declared (__state: #state_ty, __input: &#written) -> __Class #predicates {
            let __name = #krate::__private::first_tried(#matched, __OVERLAPS, #ranks, __state as usize);
            #class
        }
    });
    Some(rust! {
        const __CLASS_OF: &[usize] = &[#(#class_of),*];
        const __OVERLAPS: &[#krate::__private::Matched; #count] = &#overlaps;
        const __NAMES_OVERLAP: ::core::primitive::bool = #krate::__private::clash(__OVERLAPS, __CLASS_OF).is_some();
        #method
    })
}

/// For each state and name, how many of the state's cases are stronger than the name's, in two bytes.
fn ranks(api: &Api, minimal: &Minimal) -> Vec<u8> {
    let (chart, names) = (api.chart, api.domain.names().len());
    let mut rank_of = vec![u16::MAX; chart.cases.len()];
    let mut bytes: Vec<u8> = Vec::new();
    for &state in &api.states.variants {
        for (case, rank) in minimal
            .cells()
            .cases_of(chart, state)
            .into_iter()
            .zip(0..u16::MAX)
        {
            rank_of[case] = rank;
        }
        let rank = |name: usize| {
            minimal
                .cells()
                .chain(state, name)
                .next()
                .map_or(u16::MAX, |case| rank_of[case])
        };
        bytes.extend((0..names).flat_map(|name| rank(name).to_le_bytes()));
    }
    bytes
}
