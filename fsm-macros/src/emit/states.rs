//! Which states are emitted, and how generated code names them.

use crate::automaton::Automaton;
use crate::minimal::Minimal;
use crate::report::Place;
use crate::spec::chart::{Entry, Target};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Fields;

pub(super) struct States<'a> {
    model: &'a Automaton,
    plan: Option<&'a Minimal>,
    /// The states that are variants of the enum.
    pub(super) variants: Vec<usize>,
}

impl<'a> States<'a> {
    pub(super) fn new(model: &'a Automaton, plan: Option<&'a Minimal>) -> Self {
        let mut states = Self {
            model,
            plan,
            variants: Vec::new(),
        };
        let is_variant = |&state: &usize| !model.header.declares_enum || states.is_listed(state);
        states.variants = (0..model.chart.states.len()).filter(is_variant).collect();
        states
    }

    /// Whether the state is in `STATES`.
    pub(super) fn is_listed(&self, state: usize) -> bool {
        self.plan.is_none_or(|plan| plan.live[state]) && self.landing(state) == state
    }

    /// The states that are merged into another, each with that other.
    pub(super) fn merged(&self) -> impl Iterator<Item = (usize, usize)> {
        self.plan.into_iter().flat_map(Minimal::merged)
    }

    /// Where a step lands that is written to go to `state`.
    pub(super) fn landing(&self, state: usize) -> usize {
        self.plan.map_or(state, |plan| plan.landing(state))
    }

    /// Where a case leads from `state`.
    pub(super) fn next(&self, state: usize, case: usize) -> usize {
        match self.model.chart.row_of(case).target {
            Target::Reject => state,
            _ => self.landing(self.model.chart.next(state, case)),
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
        let decl = &self.model.chart.states[state].decl;
        let name = &decl.name;
        match decl.fields {
            Fields::Unit => quote!(Self::#name),
            _ => quote!(Self::#name { .. }),
        }
    }

    /// The state that an entry lands on, unless it lacks a value for its data.
    pub(super) fn entered(&self, entry: &Entry) -> Option<TokenStream> {
        let state = &self.model.chart.states[entry.state];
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
        let decl = &self.model.chart.states[state].decl;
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
