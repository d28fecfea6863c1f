//! Which states are emitted, and how generated code names them.

use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::code;
use crate::minimal::Minimal;
use crate::report::Place;
use crate::spec::chart::{Chart, Entry};
use crate::tokens::{self, rust};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::Fields;

pub(super) struct States<'a> {
    chart: &'a Chart,
    minimal: Option<&'a Minimal>,
    declares_enum: bool,
    /// The name of the enum.
    pub(super) name: Ident,
    /// What goes before a variant. rustc finds `Self::Variant` by a linear search, so that is used
    /// only where the enum's arguments need it.
    owner: Ident,
    /// The states that are variants of the enum.
    pub(super) variants: Vec<usize>,
}

impl<'a> States<'a> {
    pub(super) fn new(automaton: &'a Automaton, minimal: Option<&'a Minimal>) -> Self {
        let Automaton { header, chart, .. } = automaton;
        let name = tokens::generated_name(&header.name);
        let owner = if header.generics.params.is_empty() {
            name.clone()
        } else {
            Ident::new("Self", name.span())
        };
        let mut states = Self {
            chart,
            minimal,
            declares_enum: header.declares_enum,
            name,
            owner,
            variants: Vec::new(),
        };
        let is_variant = |&state: &usize| !header.declares_enum || states.is_listed(state);
        states.variants = (0..chart.states.len()).filter(is_variant).list();
        states
    }

    /// Whether the state is in `STATES`.
    pub(super) fn is_listed(&self, state: usize) -> bool {
        self.minimal.is_none_or(|minimal| minimal.live[state]) && self.landing(state) == state
    }

    /// The value of `STATES`, unless states hold data.
    pub(super) fn listed(&self) -> Option<TokenStream> {
        let values = self
            .variants
            .iter()
            .filter(|&&state| self.is_listed(state))
            .map(|&state| self.value(state));
        (!self.chart.has_data()).then(|| rust!(&[#(#values),*]))
    }

    /// Whether a state has this name, which hides a constant of the same name.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.variants
            .iter()
            .any(|&state| self.chart.states[state].name() == name)
    }

    /// Whether a cast gives a variant's position.
    pub(super) fn are_numbered(&self) -> bool {
        self.declares_enum && !self.chart.has_data()
    }

    /// The states that are merged into another, each with that other.
    pub(super) fn merged(&self) -> impl Iterator<Item = (usize, usize)> {
        self.minimal.into_iter().flat_map(Minimal::merged)
    }

    /// Where a step lands that is written to go to `state`.
    pub(super) fn landing(&self, state: usize) -> usize {
        self.minimal.map_or(state, |minimal| minimal.landing(state))
    }

    /// Where a case leads from `state`.
    pub(super) fn next(&self, state: usize, case: usize) -> usize {
        match self.chart.row_of(case).rejects() {
            true => state,
            false => self.landing(self.chart.next(state, case)),
        }
    }

    /// The state as an expression, with its data taken from variables of the fields' names.
    pub(super) fn value(&self, state: usize) -> TokenStream {
        self.with_fields(state, |name| Some(rust!(#name)))
    }

    /// A pattern that ignores the state's data.
    pub(super) fn pattern(&self, state: usize) -> TokenStream {
        self.with_fields(state, |_| None)
    }

    /// A pattern that binds, in this `mode`, the fields that `code` may use; and statements that
    /// keep rustc from warning if it does not.
    pub(super) fn borrow(
        &self,
        state: usize,
        mode: &TokenStream,
        code: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let used: Vec<&Ident> = self.chart.states[state]
            .decl
            .bindings
            .iter()
            .filter(|name| code::may_use(code, name))
            .list();
        let unsure = used.iter().filter(|name| !code::surely_uses(code, name));
        (
            self.with_fields(state, |name| {
                used.contains(&name).then(|| rust!(#mode #name))
            }),
            rust!(#(let _ = &#unsure;)*),
        )
    }

    /// The state that an entry lands on, unless it lacks a value for its data.
    pub(super) fn entered(&self, entry: &Entry) -> Option<TokenStream> {
        let state = &self.chart.states[entry.state];
        let Some(data) = &entry.data else {
            return (!state.has_data()).then(|| self.value(self.landing(entry.state)));
        };
        // rustc reports a missing field at the path, so that must lie in the row.
        let span = Span::call_site().located_at(Place::of(data).first);
        let [mut owner, mut name] = [&self.owner, &state.decl.name].map(Ident::clone);
        owner.set_span(span);
        name.set_span(span);
        Some(quote_spanned!(span=> #owner::#name #data))
    }

    /// The variant, with what `field` gives for each field's name. `None` leaves a field out.
    pub(super) fn with_fields(
        &self,
        state: usize,
        field: impl Fn(&Ident) -> Option<TokenStream>,
    ) -> TokenStream {
        let (owner, decl) = (&self.owner, &self.chart.states[state].decl);
        let (name, parts) = (&decl.name, decl.bindings.iter().map(field));
        let parts: Vec<Option<TokenStream>> = parts.list();
        let rest = parts.iter().any(Option::is_none).then(|| rust!(..));
        match decl.fields {
            Fields::Unit => rust!(#owner::#name),
            Fields::Unnamed(_) if rest.is_none() => rust!(#owner::#name(#(#parts),*)),
            _ => {
                let members = decl
                    .fields
                    .members()
                    .map(|member| tokens::generated(&member));
                let labelled = members
                    .zip(parts)
                    .filter_map(|(member, part)| part.map(|part| rust!(#member: #part,)));
                rust!(#owner::#name { #(#labelled)* #rest })
            }
        }
    }
}
