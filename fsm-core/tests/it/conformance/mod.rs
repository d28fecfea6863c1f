//! Conformance suites, judged by a plain search of the product of specification and implementation.

mod exhaustive;
mod interface;
mod mutation;
mod subject;

use fsm_core::conformance::Method;

const COMPLETE: [Method; 3] = [Method::W, Method::Wp, Method::Hsi];
