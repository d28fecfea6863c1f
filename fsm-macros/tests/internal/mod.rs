//! Tests that expand the macros without rustc.

mod layers;
mod lists;
mod mutation;
#[cfg(feature = "dot")]
mod names;
#[cfg(feature = "diagram")]
mod pictures;
mod proofs;
// Each optional feature adds to the expansion.
#[cfg(all(
    feature = "dot",
    feature = "regex",
    feature = "system",
    not(feature = "analysis"),
    not(feature = "diagram")
))]
mod snapshots;
#[cfg(feature = "system")]
mod systems;
