//! `system`. A system that builds is proved, so these tests check that it was searched in full: each
//! count of configurations is worked out apart from the macro. False claims are in `tests/ui`.

mod alternating_bit;
mod channels;
mod commit;
mod parts;
mod philosophers;
mod surroundings;
mod twin;
mod unknowns;
