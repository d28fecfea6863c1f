//! Finds an automaton's faults. Nothing here changes it.

pub(crate) mod cycles;
pub(crate) mod dead;
pub(crate) mod determinism;
pub(crate) mod gaps;
pub(crate) mod patterns;
pub(crate) mod rules;
mod typos;
