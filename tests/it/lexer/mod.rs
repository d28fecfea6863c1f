//! `#[derive(Lexer)]`.

mod behaviour;
mod choices;
mod chunks;
mod context;
mod generate;
mod hygiene;
mod lifetimes;
mod linear;
mod looking;
mod matcher;
mod nested;
mod patterns;
mod properties;
mod reference;
mod rescanning;
