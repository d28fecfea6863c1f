//! A machine to Rust. One with errors still gets its types and methods, so that the code that uses
//! it has no errors of its own.
//!
//! Tokens are written with [`rust!`](crate::tokens::rust), so their variables are the macro's own:
//! the user's code can neither see nor shadow them, and lints leave them alone.

mod api;
mod encoding;
mod labels;
mod methods;
mod per_state;
mod readouts;
mod rows;
mod serde;
mod specification;
mod states;
mod table;
mod timed;
mod traits;
mod types;
pub(crate) mod view;

use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::lints;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::tokens::{self, rust};
use api::{Api, Backend};
use proc_macro2::TokenStream;

pub(crate) use labels::stand_ins;

pub(crate) fn emit(
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    report: &Report,
) -> TokenStream {
    let api = Api::new(automaton, minimal, report);
    let backend: Backend = match minimal {
        None => api.without_bodies(),
        Some(minimal) if automaton.is_plain() => table::backend(&api, minimal),
        Some(minimal) => rows::backend(&api, minimal),
    };
    let (cfg, allow) = (api.forwarded("cfg"), api.forwarded("allow"));
    let docs = minimal.map(|minimal| view::docs::attribute(minimal, &api.states));
    let types = types::enums(&api, docs.as_ref(), tokens::generated_name);
    // A derive cannot add to its enum, so the section goes on the first `impl`.
    let docs = docs.filter(|_| !api.header.declares_enum);
    let warnings = report.warnings();
    let failure = report.failure();
    let confirmations = report.confirmations();
    let warnings = (!warnings.is_empty()).then(|| rust!(#cfg #allow const _: () = { #warnings };));
    let (excused, impls) = (lints::allow(excused_lints(&api)), impls(&api, &backend));
    let merged = methods::merged_names(&api, tokens::generated_name);
    let helpers = &backend.helpers;
    rust! {
        #warnings
        #types

        #cfg #allow #excused
        const _: () = {
            #failure
            #docs
            #impls
            #merged
            #helpers
            #confirmations
        };
    }
}

/// The machine's types and public methods, for an editor. The methods do nothing, and only the
/// names that the machine declares are the user's tokens.
pub(crate) fn outline(automaton: &Automaton, minimal: Option<&Minimal>) -> TokenStream {
    // The states are those of the minimal machine, but no body or helper is made from it.
    let mut api = Api::new(automaton, minimal, &Report::default());
    (api.minimal, api.is_outline) = (None, true);
    let (cfg, types) = (api.forwarded("cfg"), types::enums(&api, None, Clone::clone));
    let merged = methods::merged_names(&api, Clone::clone);
    // Rows still name a state that is trimmed, so it needs a declaration.
    let is_trimmed =
        |state: usize| api.header.declares_enum && minimal.is_some_and(|m| !m.live[state]);
    let states = api.chart.states.iter().enumerate();
    let trimmed = states
        .filter(|(index, _)| is_trimmed(*index))
        .map(|(_, state)| {
            let (name, attrs) = (&state.decl.name, state.decl.attrs.iter());
            let docs = attrs.filter(|attr| attr.path().is_ident("doc"));
            rust!(#(#docs)* const #name: Self = loop {};)
        });
    let trimmed = api.inherent(trimmed.collect());
    let impls = tokens::detached(&impls(&api, &api.without_bodies()));
    // Within a block, an editor would look for uses of a private constant in that block alone.
    let constants = [merged, trimmed]
        .into_iter()
        .filter(|item| !item.is_empty());
    rust!(#types #(#cfg #[allow(non_upper_case_globals)] #constants)* #cfg const _: () = { #impls };)
}

/// The inherent methods, and the impls of traits.
fn impls(api: &Api, backend: &Backend) -> TokenStream {
    let inherent = [
        methods::constants(api),
        backend.methods.clone(),
        methods::others(api, backend),
        readouts::methods(api),
        encoding::methods(api),
    ];
    let inherent = api.inherent(TokenStream::from_iter(inherent));
    let traits = traits::impls(api, backend);
    let labels = labels::items(api);
    #[cfg(feature = "analysis")]
    let labels = TokenStream::from_iter([labels, view::analysis::method(api)]);
    let timed = timed::impls(api, backend);
    rust!(#inherent #traits #labels #timed)
}

/// The lints that the user's own code is seen to trip, or whose cause the user has declared.
fn excused_lints(api: &Api) -> Vec<&'static str> {
    let (chart, mut tripped) = (api.chart, lints::Tripped::default());
    for row in &chart.rows {
        let output = row.output.as_ref().and_then(|given| given.code.as_ref());
        let choice = row.decision().map(|decision| decision.choice.skeleton());
        // What a computed target binds is used in its leaves.
        let leaves = row
            .decision()
            .into_iter()
            .flat_map(|decision| &chart.rows[decision.rows.clone()])
            .flat_map(|leaf| {
                leaf.output
                    .iter()
                    .filter_map(|given| given.code.as_ref())
                    .chain(leaf.data())
            });
        // A guard that diverges leaves its row unreachable, as an argument does its call.
        let (guard, data) = (row.written_guard().map(|guard| rust!((#guard))), row.data());
        tripped.read(
            guard
                .iter()
                .chain(&choice)
                .chain(leaves)
                .chain(output)
                .chain(data),
            row.entry().is_some(),
        );
    }
    let decls = chart.states.iter().map(|state| &state.decl);
    let hooks = decls
        .clone()
        .map(|decl| &decl.hooks)
        .chain(chart.groups.iter().map(|group| &group.decl.hooks));
    let outputs = chart
        .states
        .iter()
        .filter_map(|state| state.output.as_ref()?.code.as_ref());
    for code in hooks
        .flat_map(|hooks| hooks.entry.iter().chain(&hooks.exit))
        .chain(outputs)
        .chain(&api.header.observer)
    {
        tripped.read([code].into_iter(), false);
    }
    let types = [&api.signature.input, &api.signature.output];
    let is_deprecated = !api.header.merge
        && api
            .states
            .merged()
            .any(|(state, _)| tripped.mentions(&chart.states[state].name()))
        || decls
            .flat_map(|decl| {
                decl.attrs
                    .iter()
                    .chain(decl.fields.iter().flat_map(|field| &field.attrs))
            })
            .chain(&api.header.attrs)
            .any(lints::is_deprecation)
        || types.iter().any(|ty| ty.may_be_deprecated());
    tripped
        .lints()
        .chain(is_deprecated.then_some("deprecated"))
        .list()
}
