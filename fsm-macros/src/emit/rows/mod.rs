//! The back end of machines that run the user's code: a `match` on the state, then on the input.
//!
//! Each row and each hook is emitted once. A state's rows fall through to a function for each
//! block that it shares, and last to the `missing` policy. State and input are passed by value. A
//! guard that fails moves nothing, so the next function gets both, and a rejection hands both back.

mod arm;
mod context;
mod fields;
mod hooks;
mod layers;

use super::api::{Api, Backend, Parameters};
use crate::minimal::Minimal;
use crate::tokens::{self, rust};
use hooks::Hooks;
use proc_macro2::{Span, TokenStream};
use quote::format_ident;

pub(super) fn backend(api: &Api, minimal: &Minimal) -> Backend {
    let (hooks, input, [_, context]) = (Hooks::new(api), api.input, api.context());
    let (Parameters { turbofish, .. }, (take, bounds)) = (api.parameters(), take_state(api));
    let mentions = (!api.header.declares_enum).then(|| mentions(api, minimal));
    let step = api.step(
        &bounds,
        rust! {
            #mentions
            let __taken = Self::__own_rows #turbofish(#take, __input #context);
            *self = __taken.0;
            __taken.1
        },
    );
    let transition = api.transition(
        false,
        rust! {
            let __taken = Self::__own_rows #turbofish(self, __input #context);
            (__taken.0, __taken.1)
        },
    );
    // The binder defers the bound, so that an input that is not `Clone` only loses `feed`.
    let feed = api.feed(
        &rust!(#bounds for<'__a> #input: ::core::clone::Clone,),
        rust! {
            for __input in __inputs {
                let _ = self.step #turbofish(::core::clone::Clone::clone(__input) #context);
            }
        },
    );
    let (enter, krate) = (api.enter(|| hooks.enter_from_outside()), &api.krate);
    let functions = api.inherent(TokenStream::from_iter([
        layers::functions(api, minimal, &hooks),
        hooks.functions(),
    ]));
    Backend {
        methods: rust!(#step #transition #feed #enter),
        helpers: rust!(use #krate::__private::Taken as __Taken; #functions),
        runs_code: true,
        bounds,
        ..Backend::default()
    }
}

/// A closure that is never called. In the user's own enum, rustc takes a variant for dead if no
/// other state's row builds it, and a field if no pattern binds it.
fn mentions(api: &Api, minimal: &Minimal) -> TokenStream {
    let (chart, states, cells) = (api.chart, &api.states, minimal.cells());
    let fires: Vec<bool> = cells.firing(chart, |_| true);
    let mut is_built: Vec<bool> = vec![false; chart.states.len()];
    for block in 0..chart.states.len() + chart.groups.len() {
        let cases = cells
            .layer(block)
            .named
            .iter()
            .chain(&cells.layer(block).rest);
        let entries = cases
            .filter(|&&case| fires[case])
            .filter_map(|&case| chart.row_of(case).entry());
        for target in entries.map(|entry| states.landing(entry.state)) {
            is_built[target] |= target != block;
        }
    }
    let seems_dead = |&&state: &&usize| {
        !is_built[state] || chart.states[state].has_data() && cells.layer(state).named.is_empty()
    };
    let values = states.variants.iter().filter(seems_dead).map(|&state| {
        states.with_fields(state, |name| {
            Some(tokens::stream(format_ident!(
                "__{name}",
                span = Span::mixed_site()
            )))
        })
    });
    let rebuilt = values.map(|value| rust!(if let #value = __state { return #value; }));
    rust!(let _ = |__state: Self| { #(#rebuilt)* __state };)
}

/// Gets the state out of `&mut self`, with the bounds that this needs. Data can only be moved
/// out if some other state takes its place meanwhile; that is what a panic leaves behind.
fn take_state(api: &Api) -> (TokenStream, TokenStream) {
    let (chart, states) = (api.chart, &api.states);
    if states.are_numbered() {
        return (rust!(*self), rust!());
    }
    let bare: Vec<usize> = states
        .variants
        .iter()
        .copied()
        .filter(|&state| !chart.states[state].has_data())
        .collect();
    let copies = bare.iter().map(|&state| states.value(state));
    let copies: TokenStream = copies.map(|value| rust!(#value => #value,)).collect();
    if !chart.has_data() {
        return (rust!(match *self { #copies }), rust!());
    }
    let mut preferred = chart
        .sink
        .iter()
        .map(|sink| sink.state)
        .chain([chart.start()])
        .chain(bare.first().copied());
    let stand_in = preferred
        .find(|state| bare.contains(state))
        .map(|state| states.value(state));
    let mut bounds = rust!();
    let stand_in = stand_in.or_else(|| api.start()).unwrap_or_else(|| {
        let types = chart.states[chart.start()]
            .decl
            .fields
            .iter()
            .map(|field| &field.ty);
        bounds = rust!(#(for<'__a> #types: ::core::default::Default,)*);
        states.with_fields(chart.start(), |_| {
            Some(rust!(::core::default::Default::default()))
        })
    });
    (
        rust!(match *self { #copies _ => ::core::mem::replace(self, #stand_in) }),
        bounds,
    )
}
