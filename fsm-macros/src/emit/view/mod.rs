//! A checked machine as it is emitted, by name: what `model()` and the documentation show.

#[cfg(feature = "analysis")]
pub(super) mod analysis;
#[cfg(feature = "diagram")]
mod diagram;
pub(crate) mod docs;
pub(crate) mod html;
mod lines;
mod names;
