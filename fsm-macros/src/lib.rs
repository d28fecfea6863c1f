//! The procedural macros of [minfsm](https://docs.rs/minfsm). Depend on that crate, which
//! re-exports and documents them.

mod ast;
mod check;
mod compose;
mod emit;
mod expand;
mod import;
#[cfg(feature = "regex")]
mod lexer;
mod limits;
mod lower;
mod model;
mod packed;
mod parse;
mod prove;
mod report;
mod scalar;
mod tokens;
mod wording;

// A proc-macro crate exports nothing but its macros, so tests that call the stages are built into it.
#[cfg(test)]
#[path = "../tests/internal/mod.rs"]
mod tests;

use proc_macro::TokenStream;

/// Implemented in `fsm-macros`.
#[proc_macro]
pub fn machine(input: TokenStream) -> TokenStream {
    expand::machine(input.into()).into()
}

/// Implemented in `fsm-macros`.
#[proc_macro_derive(Mealy, attributes(fsm, on))]
pub fn derive_mealy(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), ast::Kind::Mealy).into()
}

/// Implemented in `fsm-macros`.
#[proc_macro_derive(Moore, attributes(fsm, on))]
pub fn derive_moore(input: TokenStream) -> TokenStream {
    expand::derive(input.into(), ast::Kind::Moore).into()
}

/// Implemented in `fsm-macros`.
#[cfg(feature = "regex")]
#[proc_macro_derive(Lexer, attributes(fsm, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input.into()).into()
}
