//! Makes a checked automaton as small as it can be.

pub(crate) mod minimize;
mod pushing;
pub(crate) mod trim;
