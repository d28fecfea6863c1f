//! The diagram in a machine's documentation, judged by its SVG alone.

mod cases;
mod geometry;
mod picture;
mod random;
mod truth;
