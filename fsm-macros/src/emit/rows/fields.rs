//! Shared rows that use the fields of states.
//!
//! Such rows are emitted once for each set of names and types that they find. The states that have
//! that set are taken apart into those fields and a husk, from which they can be put together again.
//!
//! Whichever row leaves a state, its fields are dropped as variables are: the last one first.

use super::arm;
use super::handover::Handover;
use super::hooks::Hooks;
use super::source::{self, Source};
use super::trigger::Trigger;
use crate::emit::api::{Api, Parameters};
use crate::emit::per_state::{Arm, Function};
use crate::lists::Listing;
use crate::meaning::code;
use crate::meaning::types::is_plain;
use crate::minimal::Minimal;
use crate::numbering::Numbering;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;
use std::collections::HashSet;
use syn::Type;

/// Each case, with those of the `names` that it needs. Where it costs no further copy of a row,
/// that includes what its neighbours need, so that the `states` are taken apart once for them all.
pub(super) fn used<'a>(
    api: &Api,
    minimal: &Minimal,
    (states, cases, names): (&[usize], &[usize], &'a [Ident]),
) -> Vec<(usize, Vec<&'a Ident>)> {
    let chart = api.chart;
    let binds = |case: usize, name: &Ident| {
        chart.cases[case]
            .bindings
            .iter()
            .any(|binding| binding.name == *name)
    };
    let own = |&case: &usize| {
        let (guard, effects) = (&chart.row_of(case).guard, chart.effects_of(case));
        let code = rust!(#guard; #effects);
        (
            case,
            names
                .iter()
                .filter(|&name| code::may_use(&code, name) && !binds(case, name))
                .list(),
        )
    };
    let mut cases: Vec<(usize, Vec<&Ident>)> = cases.iter().map(own).list();
    let all: Vec<&Ident> = names
        .iter()
        .filter(|name| cases.iter().any(|(_, own)| own.contains(name)))
        .list();
    let takes = |&state: &usize| {
        cases.iter().any(|(case, own)| {
            !own.is_empty() && minimal.cells().fires(state, *case, minimal.automaton())
        })
    };
    let takers: Vec<usize> = states.iter().copied().filter(takes).list();
    let layouts: HashSet<Vec<(String, String)>> = takers
        .iter()
        .map(|&state| layout(&taken(api, state, &all)))
        .collect();
    let is_hidden = cases
        .iter()
        .any(|&(case, _)| all.iter().any(|name| binds(case, name)));
    if layouts.len() == 1 && !is_hidden {
        let sharers = cases
            .iter_mut()
            .filter(|(_, own)| !own.is_empty() || takers.len() == states.len());
        sharers.for_each(|(_, own)| own.clone_from(&all));
    }
    cases
}

/// Those of the named fields that a state has. Any that may have destructors come last, in order.
fn taken<'a>(api: &'a Api, state: usize, names: &[&Ident]) -> Vec<(&'a Ident, &'a Type)> {
    let decl = &api.chart.states[state].decl;
    let fields = decl
        .bindings
        .iter()
        .zip(decl.fields.iter().map(|field| &field.ty));
    let mut fields: Vec<(&Ident, &Type)> = fields.filter(|(name, _)| names.contains(name)).list();
    crate::lists::sort_by_key(&mut fields, |(name, ty)| {
        is_plain(ty).then(|| name.to_string()).ok_or(())
    });
    fields
}

fn layout(fields: &[(&Ident, &Type)]) -> Vec<(String, String)> {
    fields
        .iter()
        .map(|(name, ty)| (name.to_string(), tokens::text(ty)))
        .list()
}

/// An expression that tries `cases`, which use the `names`, on `__state` and `__input`.
/// `states` are those that may take them, and `next` is the function to call if none applies.
pub(super) fn matching(
    api: &Api,
    minimal: &Minimal,
    (hooks, handover, trigger): (&Hooks, &Handover, Trigger),
    (states, cases, names): (&[usize], &[usize], &[&Ident]),
    next: impl Fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let chart = api.chart;
    // For each set of fields: its states, and whether any of them can take each case.
    let (mut numbering, mut sets) = (Numbering::new(), Vec::<(Vec<usize>, Vec<bool>)>::new());
    for &state in states {
        let fires: Vec<bool> = cases
            .iter()
            .map(|&case| minimal.cells().fires(state, case, minimal.automaton()))
            .list();
        if fires.contains(&true) {
            let number = numbering.of(layout(&taken(api, state, names)));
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
            .list();
        let fields = taken(api, states[0], names);
        let names: Vec<Ident> = fields.iter().map(|&(name, _)| name.clone()).list();
        let (husk, parts) = husk(api, states, &fields);
        let touch = rust!(#(let _ = &mut #names;)*);
        let unpack = rust!(let (#(mut #parts,)*) = __split(__state); #touch);
        let value = rust!(__join((#(#parts,)*)));
        let has_exit = states
            .iter()
            .any(|&state| chart.states[state].decl.hooks.exit.is_some());
        let exit = has_exit.then(|| source::exits(api, handover, hooks.exit(&rust!(__state)), &rust!(__state))).map(
            |exit| rust!(let mut __state = #value; #exit (#(#parts,)*) = __split(__state); #touch),
        );
        let otherwise = next(&value);
        let rows = arm::matching(
            api,
            hooks,
            &Source {
                state: None,
                fields: &names,
                owned: fields.iter().filter(|(_, ty)| !is_plain(ty)).map(|&(name, _)| name).list(),
                left: None,
                trigger,
                value,
                exit,
                is_gathered: false,
                handover,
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

/// `__split`, which takes the `fields` out of one of the states, and `__join`, which puts them back;
/// and the variables for the parts. The husk has a piece after each field that may have a destructor.
fn husk(api: &Api, states: &[usize], fields: &[(&Ident, &Type)]) -> (TokenStream, Vec<Ident>) {
    let own =
        |name: &str, index: usize| format_ident!("__{name}{index}", span = Span::mixed_site());
    let plain = fields.iter().filter(|(_, ty)| is_plain(ty)).count();
    let pieces: Vec<Ident> = (0..=fields.len() - plain)
        .map(|index| own("Husk", index))
        .list();
    // The types are inferred, so that the enums need none of the machine's parameters.
    let mut parameters: Vec<Vec<Vec<String>>> = vec![Vec::new(); pieces.len()];
    let mut variants: Vec<TokenStream> = vec![rust!(); pieces.len()];
    let (mut splits, mut joins) = (rust!(), rust!());
    for &state in states {
        let decl = &api.chart.states[state].decl;
        let mut kept: Vec<Vec<(Ident, String)>> = vec![Vec::new()];
        for (name, field) in decl.bindings.iter().zip(&decl.fields) {
            match fields.iter().position(|(taken, _)| *taken == name) {
                Some(index) => kept.extend((index >= plain).then(Vec::new)),
                None => kept
                    .last_mut()
                    .into_iter()
                    .for_each(|piece| piece.insert(0, (variable(name), tokens::text(&field.ty)))),
            }
        }
        let variant = format_ident!("S{state}");
        let mut husks: Vec<TokenStream> = Vec::new();
        for (index, piece) in kept.into_iter().enumerate() {
            let (names, types): (Vec<Ident>, Vec<String>) = piece.into_iter().unzip();
            let (known, husk) = (&mut parameters[index], &pieces[index]);
            let number = known
                .iter()
                .position(|other| *other == types)
                .unwrap_or(known.len());
            known.extend((number == known.len()).then_some(types));
            let parameter = own("T", number);
            variants[index].extend(rust!(#variant(#parameter),));
            husks.push(rust!(#husk::#variant((#(#names,)*))));
        }
        let parts = interleave(
            fields
                .iter()
                .map(|(name, _)| tokens::stream(variable(name))),
            plain,
            husks,
        );
        let whole = rebuilt(api, state);
        splits.extend(rust!(#whole => (#(#parts,)*),));
        joins.extend(rust!((#(#parts,)*) => #whole,));
    }
    let enums =
        pieces
            .iter()
            .zip(parameters)
            .zip(variants)
            .map(|((name, parameters), variants)| {
                let parameters = (0..parameters.len()).map(|number| own("T", number));
                rust!(enum #name<#(#parameters),*> { #variants })
            });
    let types = interleave(
        fields.iter().map(|(_, ty)| rust!(#ty)),
        plain,
        vec![rust!(_); pieces.len()],
    );
    let code = rust! {
        #(#enums)*
        let __split = |__state: Self| match __state { #splits _ => loop {} };
        let __join = |__parts: (#(#types,)*)| -> Self { match __parts { #joins _ => loop {} } };
    };
    let husks = (0..pieces.len()).map(|index| own("husk", index)).list();
    (
        code,
        interleave(fields.iter().map(|&(name, _)| name.clone()), plain, husks),
    )
}

/// The `plain` fields, and then the pieces of the husk with the other fields between them.
fn interleave<T>(mut fields: impl Iterator<Item = T>, plain: usize, husks: Vec<T>) -> Vec<T> {
    let mut parts: Vec<T> = fields.by_ref().take(plain).list();
    for husk in husks {
        parts.extend([husk].into_iter().chain(fields.next()));
    }
    parts
}

/// A variable of the macro's own for a field.
fn variable(field: &Ident) -> Ident {
    format_ident!("__field_{}", field, span = Span::mixed_site())
}

/// A state as a pattern and as an expression, with its data in such variables.
pub(super) fn rebuilt(api: &Api, state: usize) -> TokenStream {
    api.states
        .with_fields(state, |name| Some(tokens::stream(variable(name))))
}

/// The states in which the order of dropping the fields can be seen.
fn ordered<'a>(api: &'a Api) -> impl Iterator<Item = usize> + 'a {
    api.states.variants.iter().copied().filter(|&state| {
        let fields = api.chart.states[state].decl.fields.iter();
        fields.filter(|field| !is_plain(&field.ty)).count() > 1
    })
}

/// A value that holds `__state`, which a row has left, and passes it to [`discard`] when it is dropped.
pub(super) fn leave(api: &Api) -> Option<TokenStream> {
    let krate = &api.krate;
    ordered(api).next().map(
        |_| rust!(#krate::__private::Left(::core::option::Option::Some(__state), Self::__discard)),
    )
}

/// The function that drops a state's fields, the last one first.
pub(super) fn discard(api: &Api) -> Option<TokenStream> {
    let arms: Vec<Arm> = ordered(api)
        .map(|state| Arm::new(state, rebuilt(api, state), rust!({})))
        .list();
    let function = Function {
        attrs: rust!(#[inline]),
        qualifier: rust!(),
        name: "__discard",
        generics: Parameters::of(&syn::Generics::default()),
        state: [rust!(Self), rust!(__state)],
        others: [rust!(), rust!()],
        returns: rust!(()),
        prelude: rust!(),
        otherwise: rust!({}),
        around: &|matching| matching,
    };
    (!arms.is_empty()).then(|| function.define(api, &arms))
}
