//! Proves what a machine claims of itself, or shows the shortest run that breaks the claim.

mod alphabet;
mod choices;
mod doubts;
mod equivalent;
mod never;
#[cfg(feature = "system")]
pub(crate) mod part;
mod reaches;
mod runs;
mod timeouts;

pub(crate) use equivalent::equivalent;
pub(crate) use never::never;
pub(crate) use reaches::always_reaches;
