//! The back end of machines that run the user's code: a `match` on the state, then on the input.
//!
//! Each row and each hook is emitted once. A state's rows fall through to a function for each
//! block that it shares, and last to the `missing` policy. State and input are passed by value. A
//! guard that fails moves nothing, so the next function gets both, and a rejection hands both back.

mod arm;
mod choice;
mod context;
mod driver;
mod fields;
mod gather;
mod handover;
mod hooks;
mod layers;
mod source;
mod step;
mod timers;
mod trigger;

use super::api::{Api, Backend};
use crate::minimal::Minimal;
use crate::tokens::rust;
use driver::Driver;
use handover::Handover;
use hooks::Hooks;
use proc_macro2::TokenStream;

pub(super) fn backend(api: &Api, minimal: &Minimal) -> Backend {
    let (hooks, handover, input) = (Hooks::new(api), Handover::new(api), api.input);
    let (turbofish, [_, context]) = (api.parameters().turbofish, api.context());
    let (rows, waits) = layers::functions(api, minimal, &hooks, &handover);
    let driver = Driver {
        api,
        minimal,
        handover: &handover,
        waits,
    };
    let (bounds, body) = (handover.bounds.clone(), driver.step());
    // The other methods need a stand-in only if they go through `step`, or take rows themselves.
    let [stepping, settling] = [handover.stores, api.chart.has_automatic_rows()]
        .map(|needs| if needs { bounds.clone() } else { rust!() });
    let mentions = (!api.header.declares_enum).then(|| mentions(api, minimal));
    let step = api.step(&bounds, rust!(#mentions #body));
    let transition = api.transition(false, &stepping, driver.transition());
    let wait = api.asyncness.as_ref().map(|_| rust!(.await));
    // The binder defers the bound, so that an input that is not `Clone` only loses `feed`.
    let feed = api.feed(
        &rust!(#bounds for<'__a> #input: ::core::clone::Clone,),
        rust! {
            for __input in __inputs {
                let _ = self.step #turbofish(::core::clone::Clone::clone(__input) #context) #wait;
            }
        },
    );
    let (enter, krate) = (
        api.enter(&settling, || {
            [hooks.enter_from_outside()]
                .into_iter()
                .chain(driver.enter())
                .collect()
        }),
        &api.krate,
    );
    let functions = api.inherent(TokenStream::from_iter([
        driver.timed_functions().unwrap_or_default(),
        rows,
        hooks.functions(),
        timers::functions(api, minimal, &handover).unwrap_or_default(),
        step::observer(api).unwrap_or_default(),
    ]));
    Backend {
        methods: rust!(#step #transition #feed #enter),
        helpers: rust!(use #krate::__private::Taken as __Taken; #functions),
        runs_code: true,
        has_timers: handover.timers.is_some(),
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
        let cases = chart.all_cases(block);
        let entries = cases
            .filter(|&case| fires[case])
            .filter_map(|case| chart.row_of(case).entry());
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
