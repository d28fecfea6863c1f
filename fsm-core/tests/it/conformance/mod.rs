//! Conformance suites, judged by a plain search of the product of specification and implementation.

#[cfg(feature = "dot")]
mod corpus;
mod exhaustive;
mod interface;
mod mutation;
mod subject;

use fsm_core::conformance::Method;

const COMPLETE: [Method; 3] = [Method::W, Method::Wp, Method::Hsi];
