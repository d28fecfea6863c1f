//! A suite is one module, with one line in [`SUITES`].

mod accepts;
mod awaiting;
mod build;
mod build_rows;
mod bulk;
mod guards;
mod lexer;
mod lexer_build;
mod minimize;
mod openfst;
mod scan;
mod step;
mod system;

use crate::harness::Result;

pub type Suite = (&'static str, fn() -> Result);

pub const SUITES: &[Suite] = &[
    ("step", step::suite),
    ("guards", guards::suite),
    ("async", awaiting::suite),
    ("bulk", bulk::suite),
    ("scan", scan::suite),
    ("accepts", accepts::suite),
    ("minimize", minimize::suite),
    ("build", build::suite),
    ("build-rows", build_rows::suite),
    ("lexer", lexer::suite),
    ("lexer-build", lexer_build::suite),
    ("system", system::suite),
    ("system-build", system::build_suite),
];
