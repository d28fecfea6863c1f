//! Which states are emitted, and how generated code names them.

use crate::check::Plan;
use crate::model::{Entry, Model, Target};
use crate::report::Place;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Fields;

pub(super) struct States<'a> {
    model: &'a Model,
    plan: Option<&'a Plan>,
    /// The states that are variants of the enum.
    pub(super) variants: Vec<usize>,
}

impl<'a> States<'a> {
    pub(super) fn new(model: &'a Model, plan: Option<&'a Plan>) -> Self {
        let mut states = Self {
            model,
            plan,
            variants: Vec::new(),
        };
        let is_variant = |&state: &usize| !model.header.owned || states.is_listed(state);
        states.variants = (0..model.states.len()).filter(is_variant).collect();
        states
    }

    /// Whether the state is in `STATES`.
    pub(super) fn is_listed(&self, state: usize) -> bool {
        self.plan.is_none_or(|plan| plan.live[state]) && self.landing(state) == state
    }

    pub(super) fn canonical(&self, state: usize) -> usize {
        self.plan.map_or(state, |plan| plan.canonical[state])
    }

    /// The states that are merged into another, each with that other.
    pub(super) fn merged(&self) -> impl Iterator<Item = (usize, usize)> {
        let pairs = (0..self.model.states.len()).map(|state| (state, self.canonical(state)));
        pairs.filter(|(state, first)| state != first)
    }

    /// Where a step lands that is written to go to `state`.
    pub(super) fn landing(&self, state: usize) -> usize {
        let header = &self.model.header;
        match header.owned || header.merge.is_some() {
            true => self.canonical(state),
            false => state,
        }
    }

    /// Where a case leads from `state`.
    pub(super) fn next(&self, state: usize, case: usize) -> usize {
        match self.model.row_of(case).target {
            Target::Reject => state,
            _ => self.landing(self.model.next(state, case)),
        }
    }

    /// The state as an expression, with its data taken from the variables that `unpack` binds.
    pub(super) fn value(&self, state: usize) -> TokenStream {
        self.with_fields(state, quote!())
    }

    /// A pattern that binds the state's data, with this binding mode.
    pub(super) fn unpack(&self, state: usize, mode: TokenStream) -> TokenStream {
        self.with_fields(state, mode)
    }

    /// A pattern that ignores the state's data.
    pub(super) fn pattern(&self, state: usize) -> TokenStream {
        let decl = &self.model.states[state].decl;
        let name = &decl.name;
        match decl.fields {
            Fields::Unit => quote!(Self::#name),
            _ => quote!(Self::#name { .. }),
        }
    }

    /// The state that an entry lands on, unless it lacks a value for its data.
    pub(super) fn entered(&self, entry: &Entry) -> Option<TokenStream> {
        let state = &self.model.states[entry.state];
        let name = &state.decl.name;
        match &entry.data {
            Some(data) => {
                // rustc reports a missing field at the path, so that must lie in the row.
                let span = Span::call_site().located_at(Place::of(data).first);
                let mut name = name.clone();
                name.set_span(span);
                Some(quote_spanned!(span=> Self::#name #data))
            }
            None => (!state.has_data()).then(|| self.value(self.landing(entry.state))),
        }
    }

    fn with_fields(&self, state: usize, mode: TokenStream) -> TokenStream {
        let decl = &self.model.states[state].decl;
        let (name, bindings) = (&decl.name, &decl.bindings);
        let members = decl.fields.members();
        match decl.fields {
            Fields::Unit => quote!(Self::#name),
            Fields::Unnamed(_) => quote!(Self::#name(#(#mode #bindings),*)),
            Fields::Named(_)
                if members
                    .clone()
                    .zip(bindings)
                    .all(|(m, b)| m == b.clone().into()) =>
            {
                quote!(Self::#name { #(#mode #bindings),* })
            }
            Fields::Named(_) => quote!(Self::#name { #(#members: #mode #bindings),* }),
        }
    }
}
