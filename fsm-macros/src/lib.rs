//! The procedural macros of [minfsm](https://docs.rs/minfsm). Depend on that crate, which
//! re-exports and documents them.

mod ast;
mod automaton;
mod build;
mod check;
mod earlier;
mod editor;
mod emit;
mod import;
mod kind;
#[cfg(feature = "regex")]
mod lexer;
mod limits;
mod lists;
mod meaning;
mod minimal;
mod numbering;
mod packed;
mod parse;
mod pipeline;
mod prove;
mod reduce;
mod report;
mod resolve;
mod spec;
#[cfg(feature = "system")]
mod system;
mod tokens;
mod wording;

// A proc-macro crate exports nothing but its macros, so tests that call the stages are built into it.
#[cfg(test)]
#[path = "../tests/internal/mod.rs"]
mod tests;

use editor::Host;
use proc_macro::TokenStream;

/// Implemented in `fsm-macros`.
#[proc_macro]
pub fn machine(input: TokenStream) -> TokenStream {
    pipeline::machine(input.into(), Host::detect()).into()
}

/// Implemented in `fsm-macros`.
#[proc_macro_derive(Mealy, attributes(fsm, on))]
pub fn derive_mealy(input: TokenStream) -> TokenStream {
    pipeline::derive(input.into(), kind::Kind::Mealy, Host::detect()).into()
}

/// Implemented in `fsm-macros`.
#[proc_macro_derive(Moore, attributes(fsm, on))]
pub fn derive_moore(input: TokenStream) -> TokenStream {
    pipeline::derive(input.into(), kind::Kind::Moore, Host::detect()).into()
}

/// Implemented in `fsm-macros`.
#[cfg(feature = "regex")]
#[proc_macro_derive(Lexer, attributes(fsm, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input.into(), Host::detect()).into()
}
