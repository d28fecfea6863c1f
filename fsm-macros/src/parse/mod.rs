//! Tokens to [`ast`](crate::ast). A parser reports a fault, skips it and goes on.

mod body;
mod definition;
mod depth;
mod derive;
mod fragments;
#[cfg(feature = "regex")]
mod lexer;
mod machine;
mod options;
mod proofs;
mod recover;
mod rows;

pub(crate) use derive::derived;
#[cfg(feature = "regex")]
pub(crate) use lexer::lexer;
pub(crate) use machine::machines;
