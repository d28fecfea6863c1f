//! `#[derive(Lexer)]`.

mod generate;
mod properties;
mod reference;
