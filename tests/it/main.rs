//! The integration tests: one binary, a module for each topic.

mod allocation;
mod api;
mod applications;
mod both;
mod depth;
mod hygiene;
mod import;
mod kinds;
mod lexer;
mod limits;
mod meaning;
mod minimization;
mod monitors;
mod ownership;
mod random;
mod rows;
mod scalars;
mod scratch;
mod soundness;
mod surroundings;
#[cfg(feature = "system")]
mod system;
mod textbook;
mod ui;
mod view;
mod walks;
