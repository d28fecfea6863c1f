//! The integration tests: one binary, a module for each topic.

mod allocation;
mod api;
mod both;
mod hygiene;
mod limits;
mod minimization;
mod ownership;
mod random;
mod rows;
mod scalars;
mod scratch;
mod surroundings;
mod textbook;
mod ui;
