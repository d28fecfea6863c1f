//! Entry and exit hooks. Each is emitted once, as a closure, and called from every row that needs it.

use super::api::Api;
use crate::ast::{Hooks, StateDecl};
use crate::automaton::Automaton;
use crate::tokens::local;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Generics;

#[derive(Clone, Copy)]
enum Kind {
    Entry,
    Exit,
}

impl Kind {
    fn body(self, hooks: &Hooks) -> Option<&TokenStream> {
        match self {
            Self::Entry => hooks.entry.as_ref(),
            Self::Exit => hooks.exit.as_ref(),
        }
    }

    /// The closure's name, for a block as [`Automaton::blocks`] numbers them.
    fn closure(self, block: usize) -> Ident {
        match self {
            Self::Entry => local(&format!("entry{block}")),
            Self::Exit => local(&format!("exit{block}")),
        }
    }
}

/// The statements that make the context's name and the hooks available.
pub(super) fn prelude(model: &Automaton) -> TokenStream {
    let context = model.signature.context.as_ref();
    // A constant of the same name would turn each binding of the context into a comparison.
    let mut prelude: TokenStream = context
        .map(|(name, _)| crate::tokens::generated_name(name))
        .map(|name| quote!(fn #name() {}))
        .unwrap_or_default();
    for block in 0..model.chart.states.len() + model.chart.groups.len() {
        let (hooks, state) = owner(model, block);
        for kind in [Kind::Entry, Kind::Exit] {
            let Some(body) = kind.body(hooks) else {
                continue;
            };
            let names = state.map_or(&[][..], |state| &state.bindings);
            let types = state
                .into_iter()
                .flat_map(|state| &state.fields)
                .map(|field| &field.ty);
            let context = context.map(|(name, ty)| match names.contains(name) {
                true => quote!(_: &mut #ty,),
                false => quote!(#name: &mut #ty,),
            });
            let closure = kind.closure(block);
            prelude.extend(quote!(let #closure = |#context #(#names: &mut #types),*| { #body; };));
        }
    }
    prelude
}

/// The exit hooks and the entry hooks of a transition. The first see the old state's data as
/// variables; the second see the new state in `__next`.
pub(super) fn around(api: &Api, from: usize, to: usize) -> [TokenStream; 2] {
    let (left, entered) = (blocks(api.model, from), blocks(api.model, to));
    // A state is left even if it is entered again; a group only if the target is outside it.
    let crossed = |own: &[usize], other: &[usize]| -> Vec<usize> {
        let groups = own[1..].iter().filter(|group| !other.contains(group));
        own[..1].iter().chain(groups).copied().collect()
    };
    let exits = crossed(&left, &entered).into_iter().map(|block| {
        let data = owner(api.model, block)
            .1
            .into_iter()
            .flat_map(|state| &state.bindings);
        call(api.model, Kind::Exit, block, quote!(#(&mut #data),*))
    });
    let next = local("next");
    [
        exits.collect(),
        entries(api, &crossed(&entered, &left), &quote!(#next)),
    ]
}

/// The method that runs the entry hooks of the current state, if the machine has hooks.
pub(super) fn enter(api: &Api) -> TokenStream {
    let model = api.model;
    if !model.chart.has_hooks() {
        return TokenStream::new();
    }
    let (vis, this, prelude, [context, _]) =
        (&model.header.vis, &api.this, prelude(model), api.context());
    // Only the parameters that the context has: there is no input to infer the others from.
    let mut generics: Generics = model.signature.generics.clone();
    let foreign: Vec<String> = (generics.type_params().map(|param| param.ident.to_string()))
        .filter(|name| !crate::tokens::mentions(&context, name))
        .collect();
    let is_own = |syntax: TokenStream| {
        !foreign
            .iter()
            .any(|name| crate::tokens::mentions(&syntax, name))
    };
    generics.params = generics
        .params
        .into_iter()
        .filter(|p| is_own(quote!(#p)))
        .collect();
    let predicates = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let predicates = predicates.filter(|p| is_own(quote!(#p)));
    let parameters = generics.split_for_impl().0;
    let arms = api.states.variants.iter().map(|&state| {
        let calls = entries(api, &blocks(model, state), &quote!(*#this));
        let state = api.states.pattern(state);
        quote!(#state => { #calls })
    });
    quote! {
        /// Runs the entry hooks of the current state, from its outermost group inwards. No
        /// transition leads to the start, so call this once to run them there.
        #vis fn enter #parameters (&mut #this #context) where #(#predicates,)* {
            #prelude
            match *#this { #(#arms)* }
        }
    }
}

/// A state's block, then those of its groups from the inside out.
fn blocks(model: &Automaton, state: usize) -> Vec<usize> {
    let groups = model
        .chart
        .ancestors(state)
        .map(|group| model.chart.states.len() + group);
    std::iter::once(state).chain(groups).collect()
}

/// Calls the entry hooks of `blocks` in reverse, on the state that is in `place`.
fn entries(api: &Api, blocks: &[usize], place: &TokenStream) -> TokenStream {
    let enter = |&block: &usize| match owner(api.model, block) {
        (hooks, Some(state)) if hooks.entry.is_some() && !state.bindings.is_empty() => {
            let (pattern, data) = (api.states.unpack(block, quote!(ref mut)), &state.bindings);
            let call = call(api.model, Kind::Entry, block, quote!(#(#data),*));
            quote!(if let #pattern = #place { #call })
        }
        _ => call(api.model, Kind::Entry, block, quote!()),
    };
    blocks.iter().rev().map(enter).collect()
}

fn call(model: &Automaton, kind: Kind, block: usize, data: TokenStream) -> TokenStream {
    if kind.body(owner(model, block).0).is_none() {
        return TokenStream::new();
    }
    let (closure, name) = (kind.closure(block), local("context"));
    let context = model
        .signature
        .context
        .as_ref()
        .map(|_| quote!(&mut *#name,));
    quote!(#closure(#context #data);)
}

fn owner(model: &Automaton, block: usize) -> (&Hooks, Option<&StateDecl>) {
    match model.chart.states.get(block) {
        Some(state) => (&state.decl.hooks, Some(&state.decl)),
        None => (
            &model.chart.groups[block - model.chart.states.len()]
                .decl
                .hooks,
            None,
        ),
    }
}
