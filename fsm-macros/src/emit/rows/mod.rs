//! The back end of machines that run the user's code: a `match` on the state, then on the input.
//!
//! Each row and each hook is emitted once. A state's rows fall through to a function for each
//! block that it shares, and last to the `missing` policy. State and input are passed by value. A
//! guard that fails moves nothing, so the next function gets both, and a rejection hands both back.

mod arm;
mod context;
mod fields;
mod gather;
mod handover;
mod hooks;
mod layers;

use super::api::{Api, Backend};
use crate::minimal::Minimal;
use crate::tokens::rust;
use handover::Handover;
use hooks::Hooks;
use proc_macro2::TokenStream;

pub(super) fn backend(api: &Api, minimal: &Minimal) -> Backend {
    let (hooks, handover, input) = (Hooks::new(api), Handover::new(api), api.input);
    let turbofish = api.parameters().turbofish;
    let [_, context] = api.context();
    let (body, bounds) = handover.step(api);
    let mentions = (!api.header.declares_enum).then(|| mentions(api, minimal));
    let step = api.step(&bounds, rust!(#mentions #body));
    let transition = api.transition(false, handover.transition(api));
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
        layers::functions(api, minimal, &hooks, &handover),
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
    let values = states
        .variants
        .iter()
        .filter(seems_dead)
        .map(|&state| fields::rebuilt(api, state));
    let rebuilt = values.map(|value| rust!(if let #value = __state { return #value; }));
    rust!(let _ = |__state: Self| { #(#rebuilt)* __state };)
}
