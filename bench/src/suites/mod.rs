//! A suite is one module, with one line in [`SUITES`].

mod bulk;
mod minimize;
mod step;

use crate::harness::Result;

pub type Suite = (&'static str, fn() -> Result);

pub const SUITES: &[Suite] = &[
    ("step", step::suite),
    ("bulk", bulk::suite),
    ("minimize", minimize::suite),
];
