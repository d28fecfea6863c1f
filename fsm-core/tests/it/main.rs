//! Tests of `fsm-core` through its public interface.

mod acceptors;
mod building;
#[cfg(feature = "conformance")]
mod conformance;
#[cfg(feature = "dot")]
mod dot;
mod equivalence;
mod minimize;
mod moore;
mod reference;
mod scale;
mod structure;
mod support;
#[cfg(feature = "system")]
mod system;
mod textbook;
mod transducer;
mod transducer_reference;
