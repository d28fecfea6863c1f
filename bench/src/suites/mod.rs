//! A suite is one module, with one line in [`SUITES`].

mod build;
mod bulk;
mod lexer;
mod lexer_build;
mod minimize;
mod openfst;
mod step;

use crate::harness::Result;

pub type Suite = (&'static str, fn() -> Result);

pub const SUITES: &[Suite] = &[
    ("step", step::suite),
    ("bulk", bulk::suite),
    ("minimize", minimize::suite),
    ("build", build::suite),
    ("lexer", lexer::suite),
    ("lexer-build", lexer_build::suite),
];
