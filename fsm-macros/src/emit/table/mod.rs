//! The back end of plain machines: a table over classes of inputs.
//!
//! Its parts meet through the functions that they define:
//!
//! | Function | Gives | Written in |
//! |---|---|---|
//! | `Self::__class(&input)` | the class of an input | `classify.rs`, `small.rs` |
//! | `__next_state(state, class)`, `__result(state, class)` | a cell of the table | `tables.rs` |
//! | `Self::__output(result)` | the user's output | `tables.rs` |
//! | `__word_of(state)`, `__advance(word, class)`, `__state_in(word)` | a faster step for loops | `walk.rs` |
//! | `Self::__skim(word, inputs, ..)` | the word far into a long slice | `lanes.rs` |
//!
//! The table's states are the machine's own enum or, for a derive, a private twin of it.

mod classify;
mod grid;
mod ids;
mod lanes;
mod loops;
mod nibbles;
mod numbers;
mod overlap;
mod skims;
mod small;
mod steps;
mod tables;
mod walk;

use super::api::{Api, Backend};
use crate::minimal::Minimal;
use crate::tokens::rust;
use lanes::Lanes;
use tables::Tables;
use walk::Walk;

pub(super) fn backend(api: &Api, minimal: &Minimal) -> Backend {
    let tables = Tables::new(api, minimal);
    let walk = Walk::new(api, tables.grid.next.clone()).beside(tables.next_numbers());
    let (step, (transition, conditional)) = (steps::step(&tables), steps::transition(&tables));
    let lanes: Option<Lanes> = Lanes::new(&tables, &walk);
    let lanes: Option<&Lanes> = lanes.as_ref();
    let (feed, accepts) = (
        loops::feed(&tables, &walk, lanes),
        loops::accepts(&tables, &walk, lanes),
    );
    let has_cursor = api.is_self_contained() && (walk.is_one_word() || walk.is_numbers());
    let cursor = has_cursor.then(|| steps::by_word(&tables, &walk));
    let scans = api
        .is_self_contained()
        .then(|| loops::scans(&tables, &walk, lanes));
    let lanes = lanes.map(Lanes::items);
    // The tables come last, since they declare only the lists that something has used.
    let (walk, tables) = (walk.functions(&tables.states, &api.krate), tables.items());
    Backend {
        methods: rust!(#step #transition #feed #accepts),
        helpers: rust!(#conditional use ::core::primitive::{u64, usize}; #tables #walk #lanes #cursor),
        has_cursor,
        scans: scans.unwrap_or_default(),
        ..Backend::default()
    }
}
