//! Deterministic and nondeterministic acceptors, and regular expressions.

mod decisions;
mod minimize;
mod misuse;
mod operations;
#[cfg(feature = "regex")]
mod patterns;
mod reference;
#[cfg(feature = "regex")]
mod refusals;
mod textbook;
