//! The constants and methods that are the same under either back end.

use super::api::{Api, Backend, Parameters};
use super::{per_state, types};
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};

pub(super) fn constants(api: &Api) -> TokenStream {
    let vis = &api.vis;
    let start = api
        .start()
        .filter(|_| !api.states.is_taken("START"))
        .into_iter();
    let listed = api
        .states
        .listed()
        .filter(|_| !api.states.is_taken("STATES"))
        .into_iter();
    rust! {
        #(
            /// The start state.
            #vis const START: Self = #start;
        )*
        #(
            /// The states that a run can reach, in declaration order.
            #vis const STATES: &'static [Self] = #listed;
        )*
    }
}

/// A constant for each merged state. `declare` makes its name from the user's.
pub(super) fn merged_names(api: &Api, declare: fn(&Ident) -> Ident) -> TokenStream {
    let (vis, states) = (&api.vis, &api.chart.states);
    let constant = |(state, first): (usize, usize)| {
        let name = declare(&states[state].decl.name);
        let value = tokens::detached(&api.states.value(first));
        let note = format!("merged into `{}`", states[first].name());
        let mut docs = states[state].decl.attrs.clone();
        docs.retain(|attr| attr.path().is_ident("doc"));
        types::document(&mut docs, || format!("A state that is {note}."));
        let deprecated = (!api.header.merge).then(|| rust!(#[deprecated(note = #note)]));
        rust!(#(#docs)* #deprecated #vis const #name: Self = #value;)
    };
    api.inherent(
        api.states
            .merged()
            .filter(|_| api.header.declares_enum)
            .map(constant)
            .collect(),
    )
}

pub(super) fn others(api: &Api, backend: &Backend) -> TokenStream {
    // An iterator cannot wait.
    let run = api.asyncness.is_none().then(|| run(api, &backend.bounds));
    run.into_iter()
        .chain(observed_rows(api))
        .chain(canonical(api))
        .chain(is_in(api))
        .collect()
}

fn run(api: &Api, bounds: &TokenStream) -> TokenStream {
    let Api {
        vis, krate, input, ..
    } = api;
    let mut generics = api.signature.generics.clone();
    generics
        .params
        .extend::<[syn::GenericParam; 2]>([syn::parse_quote!('__run), syn::parse_quote!(__Inputs)]);
    let Parameters {
        declared,
        predicates,
        ..
    } = Parameters::of(&generics);
    let (parameter, holder, held) = match &api.signature.context {
        Some((_, ty)) => (
            rust!(, __context: &'__run mut #ty),
            rust!(&'__run mut #ty),
            rust!(__context),
        ),
        None => (rust!(), rust!(()), rust!(())),
    };
    rust! {
        /// Returns an iterator that takes one transition for each output it yields.
        #[inline]
        #vis fn run #declared (&'__run mut self, __inputs: __Inputs #parameter) -> #krate::Run<'__run, Self, __Inputs::IntoIter, #holder>
        #predicates #bounds
            __Inputs: ::core::iter::IntoIterator<Item = #input>,
        {
            #krate::__private::run(self, __inputs, #held)
        }
    }
}

fn observed_rows(api: &Api) -> Option<TokenStream> {
    api.header
        .observer
        .as_ref()
        .filter(|_| !api.states.is_taken("ROWS"))?;
    let (vis, texts) = (&api.vis, &api.row_texts);
    Some(rust! {
        /// Each row in words, at the index that `on_transition` is given for it.
        #vis const ROWS: &'static [&'static ::core::primitive::str] = &[#(#texts),*];
    })
}

fn canonical(api: &Api) -> Option<TokenStream> {
    let (vis, states) = (&api.vis, &api.states);
    let constness = (!api.chart.has_data()).then(|| rust!(const));
    let arms = states.merged().map(|(state, first)| {
        let (state, first) = (states.pattern(state), states.value(first));
        rust!(#state => #first,)
    });
    (!api.header.declares_enum).then(|| {
        rust! {
            /// Returns the first-declared state that nothing tells from this one.
            #[inline]
            #[must_use]
            #vis #constness fn canonical(self) -> Self {
                match self { #(#arms)* _ => self }
            }
        }
    })
}

fn is_in(api: &Api) -> Option<TokenStream> {
    let vis = &api.vis;
    let chart = Some(api.chart).filter(|chart| chart.groups.len() > 1)?;
    let ty = types::group_enum(api.header);
    let doc = format!(
        "Whether the state is in a group of `{}`, at any depth.",
        tokens::name(&ty)
    );
    let ends = chart
        .last_inner_groups()
        .into_iter()
        .skip(1)
        .map(tokens::number);
    let body = api.minimal.map_or_else(
        || api.unknown.clone(),
        |_| {
            rust! {
                // Groups are numbered from 1 as they are written, so each is followed by those within it.
                const __LAST_WITHIN: &[::core::primitive::usize] = &[#(#ends),*];
                let (__own, __before) = (Self::__group(self), __group as ::core::primitive::usize);
                __before < __own && __own <= __LAST_WITHIN[__before]
            }
        },
    );
    let group = api.minimal.map(|_| {
        let number = |state: usize| tokens::number(chart.states[state].group);
        per_state::constant(
            api,
            "__group",
            rust!(::core::primitive::usize),
            |state| chart.states[state].group,
            |state| {
                let number = number(state);
                rust!(#number)
            },
        )
    });
    Some(rust! {
        #[doc = #doc]
        #[inline]
        #[must_use]
        #vis const fn is_in(&self, __group: #ty) -> ::core::primitive::bool { #body }
        #group
    })
}
