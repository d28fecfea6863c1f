//! Spelling is not meaning: each test tries to break an assumption about code that the macro
//! cannot see.

mod aliases;
mod batch;
mod bindings;
mod bounds;
mod equivalent;
mod gaps;
mod macros;
mod merging;
mod never;
mod one_value;
mod paths;
mod reaches;
mod scans;
mod seeded;
