//! Tokens to [`ast`](crate::ast). A parser reports a fault, skips it and goes on.

mod body;
mod definition;
pub(crate) mod depth;
mod derive;
mod fragments;
mod machine;
pub(crate) mod options;
mod peers;
mod proofs;
pub(crate) mod recover;
mod rows;
pub(crate) mod written;

pub(crate) use derive::derived;
pub(crate) use machine::machines;
