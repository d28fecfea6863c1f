//! A checked [`Automaton`] to Rust. A machine with errors still gets its types and methods, so that
//! the code that uses it has no errors of its own.

mod api;
mod arms;
mod encoding;
mod hooks;
mod labels;
mod readouts;
mod serde;
mod specification;
mod states;
mod table;
mod traits;
mod types;
mod view;

use crate::automaton::Automaton;
use crate::minimal::Minimal;
use crate::report::Report;
use api::{Api, Backend};
use proc_macro2::TokenStream;
use quote::quote;
use states::States;

pub(crate) use labels::stand_ins;

pub(crate) fn emit(model: &Automaton, plan: Option<&Minimal>, report: &Report) -> TokenStream {
    let header = &model.header;
    let states = States::new(model, plan);
    let api = Api::new(model, &states, report);
    let backend = match plan {
        None => Backend::failed(&api),
        Some(plan) if model.is_plain() => table::backend(&api, plan),
        Some(plan) => arms::backend(&api, plan),
    };
    let (labels, confirmations) = (labels::items(&api), report.confirmations());
    let (methods, traits) = (api.methods(&backend), traits::impls(&api, plan, &backend));
    let items = &backend.items;
    let (readouts, encoding) = (
        readouts::methods(&api, plan, &backend),
        encoding::methods(&api, plan),
    );
    let of_kind = (!readouts.is_empty() || encoding.is_some())
        .then(|| api.inherent(quote!(#readouts #encoding)));

    let forward = |name: &str| {
        let attrs = header.attrs.iter().filter(|a| a.path().is_ident(name));
        quote!(#(#attrs)*)
    };
    let (cfg, allow) = (forward("cfg"), forward("allow"));
    let docs = plan.map(|plan| view::docs::attribute(model, plan, &states));
    let types = types::enums(model, &states, &cfg, docs.as_ref());
    // A derive cannot add to its enum, so the section goes on the first `impl`.
    let docs = docs.filter(|_| !header.declares_enum);
    #[cfg(feature = "analysis")]
    let methods = TokenStream::from_iter([methods, view::analysis::method(&api, plan)]);
    let (failure, warnings) = (report.failure(), report.warnings());
    let diagnostics = (!warnings.is_empty()).then(|| {
        quote! {
            #cfg #allow
            #[allow(non_upper_case_globals)]
            const _: () = { #warnings };
        }
    });
    quote! {
        #diagnostics
        #types

        #cfg #allow
        #[allow(
            deprecated, irrefutable_let_patterns, long_running_const_eval,
            non_upper_case_globals, private_bounds, private_interfaces, unreachable_code,
            unreachable_patterns, unused_assignments, unused_comparisons, unused_mut,
            unused_parens, unused_variables,
            clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction,
        )]
        const _: () = {
            #failure
            #items
            #docs
            #methods
            #of_kind
            #traits
            #labels
            #confirmations
        };
    }
}
