//! What shows a machine by name: `model()` and its documentation.

#[cfg(feature = "analysis")]
mod model;
mod pictures;
