//! `#[derive(Lexer)]`.

mod behaviour;
mod generate;
mod hygiene;
mod properties;
mod reference;
