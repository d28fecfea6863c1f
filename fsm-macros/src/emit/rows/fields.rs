//! Shared rows that use the fields of states.
//!
//! Such rows are emitted once for each set of names and types that they find. The states that have
//! that set are taken apart into those fields and a husk, from which they can be put together again.

use super::arm::{self, Source};
use super::hooks::Hooks;
use crate::emit::api::Api;
use crate::meaning::code;
use crate::minimal::Minimal;
use crate::numbering::Numbering;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

/// Those of the names that a case's row may use, and that its pattern does not bind.
pub(super) fn used<'a>(api: &Api, case: usize, names: &'a [Ident]) -> Vec<&'a Ident> {
    if names.is_empty() {
        return Vec::new();
    }
    let (row, bindings) = (api.chart.row_of(case), &api.chart.cases[case].bindings);
    let (guard, data, output) = (&row.guard, row.data(), api.chart.code(row.output.as_ref()));
    let code = rust!(#guard; #data; #output);
    names
        .iter()
        .filter(|&name| {
            code::may_use(&code, name) && bindings.iter().all(|binding| binding.name != *name)
        })
        .collect()
}

/// An expression that tries `cases`, which use the `names`, on `__state` and `__input`.
/// `states` are those that may take them, and `next` is the function to call if none applies.
pub(super) fn matching(
    api: &Api,
    minimal: &Minimal,
    hooks: &Hooks,
    (states, cases, names): (&[usize], &[usize], &[&Ident]),
    next: impl Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let chart = api.chart;
    let fields = |state: usize| -> Vec<(&Ident, &syn::Type)> {
        let decl = &chart.states[state].decl;
        let field = |name: &&Ident| {
            decl.bindings
                .iter()
                .zip(&decl.fields)
                .find(|(own, _)| own == name)
        };
        names
            .iter()
            .filter_map(field)
            .map(|(name, field)| (name, &field.ty))
            .collect()
    };
    // For each set of fields: its states, and whether any of them can take each case.
    let (mut numbering, mut sets) = (Numbering::new(), Vec::<(Vec<usize>, Vec<bool>)>::new());
    for &state in states {
        let fires: Vec<bool> = cases
            .iter()
            .map(|&case| minimal.cells().fires(state, case, minimal.automaton()))
            .collect();
        if fires.contains(&true) {
            let key: Vec<(String, String)> = fields(state)
                .iter()
                .map(|(name, ty)| (name.to_string(), tokens::text(ty)))
                .collect();
            let number = numbering.of(key);
            sets.resize_with(sets.len().max(number + 1), || {
                (Vec::new(), vec![false; cases.len()])
            });
            sets[number].0.push(state);
            sets[number]
                .1
                .iter_mut()
                .zip(fires)
                .for_each(|(any, fires)| *any |= fires);
        }
    }
    let arms = sets.iter().map(|(states, fires)| {
        let cases: Vec<usize> = cases
            .iter()
            .zip(fires)
            .filter(|(_, fires)| **fires)
            .map(|(&case, _)| case)
            .collect();
        let (names, types): (Vec<Ident>, Vec<&syn::Type>) = fields(states[0])
            .into_iter()
            .map(|(name, ty)| (name.clone(), ty))
            .unzip();
        let (husk, unpack) = (
            husk(api, states, &names, &types),
            rust!(let (__husk, #(mut #names),*) = __split(__state); #(let _ = &mut #names;)*),
        );
        let value = rust!(__join(__husk, #(#names),*));
        let has_exit = states
            .iter()
            .any(|&state| chart.states[state].decl.hooks.exit.is_some());
        let exit = has_exit
            .then(|| hooks.exit(&rust!(__state)))
            .map(|exit| rust!(let mut __state = #value; #exit #unpack));
        let otherwise = next(&value);
        let rows = arm::matching(
            api,
            hooks,
            &Source {
                state: None,
                fields: &names,
                value,
                exit,
                is_gathered: false,
            },
            &cases,
            &otherwise,
        );
        let patterns = states.iter().map(|&state| api.states.pattern(state));
        rust!(#(#patterns)|* => { #husk #unpack #rows })
    });
    let otherwise = next(&rust!(__state));
    rust!(match __state { #(#arms)* _ => #otherwise })
}

/// `__split`, which takes the named fields out of one of the states, and `__join`, which puts them back.
fn husk(api: &Api, states: &[usize], names: &[Ident], types: &[&syn::Type]) -> TokenStream {
    let (mut numbering, mut count) = (Numbering::new(), 0);
    let (mut variants, mut splits, mut joins) = (rust!(), rust!(), rust!());
    let taken: Vec<Ident> = (0..names.len())
        .map(|index| format_ident!("__taken{index}"))
        .collect();
    for &state in states {
        let decl = &api.chart.states[state].decl;
        let variable = |name: &Ident| match names.iter().position(|taken| taken == name) {
            Some(index) => taken[index].clone(),
            None => format_ident!("__kept_{name}"),
        };
        let kept = decl
            .bindings
            .iter()
            .zip(&decl.fields)
            .filter(|(name, _)| !names.contains(name));
        let (kept, types): (Vec<Ident>, Vec<String>) = kept
            .map(|(name, field)| {
                (
                    tokens::generated_name(&variable(name)),
                    tokens::text(&field.ty),
                )
            })
            .unzip();
        // The types are inferred, so that the enum needs none of the machine's parameters.
        let number = numbering.of(types);
        count = count.max(number + 1);
        let (variant, parameter) = (format_ident!("S{state}"), format_ident!("T{number}"));
        let whole = api
            .states
            .with_fields(state, |name| Some(tokens::generated(&variable(name))));
        variants.extend(rust!(#variant(#parameter),));
        splits.extend(rust!(#whole => (__Husk::#variant((#(#kept,)*)), #(#taken),*),));
        joins.extend(rust!(__Husk::#variant((#(#kept,)*)) => #whole,));
    }
    let parameters = (0..count).map(|number| format_ident!("T{number}"));
    rust! {
        enum __Husk<#(#parameters),*> { #variants }
        let __split = |__state: Self| match __state { #splits _ => loop {} };
        let __join = |__husk, #(#taken: #types),*| -> Self { match __husk { #joins } };
    }
}
