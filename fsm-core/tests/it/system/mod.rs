//! Systems of machines. `spec`, `random` and `classics` also serve the comparisons with other checkers.

mod building;
mod classics;
mod limits;
mod naive;
mod random;
mod reference;
mod runs;
mod spec;
mod textbook;
mod unsure;
