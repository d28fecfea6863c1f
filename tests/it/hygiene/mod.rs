//! Machines in crates whose names, macros and lints could trip generated code.

#[macro_use]
mod matrix;

mod fragments;
mod items;
mod lints;
mod names;
mod places;
