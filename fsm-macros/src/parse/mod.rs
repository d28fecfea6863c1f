//! Tokens to [`ast`](crate::ast). A parser reports a fault, skips it and goes on.

mod body;
mod definition;
mod depth;
mod derive;
mod fragments;
mod machine;
mod options;
mod proofs;
mod recover;
mod rows;

pub(crate) use derive::derived;
pub(crate) use machine::machines;
