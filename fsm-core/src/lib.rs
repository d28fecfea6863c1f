//! Finite automata and their algorithms.
//!
//! This is the library that the `minfsm` macros run at compile time. Use it directly to build,
//! minimize and compare machines at run time. To step a machine that is known in advance, use the
//! macros instead: their code needs no allocator and is faster.
//!
//! ```
//! use fsm_core::Mealy;
//!
//! let parity = Mealy::builder("Even")
//!     .transition("Even", "tick", "Odd", "1")
//!     .transition("Odd", "tick", "EvenAgain", "0")
//!     .transition("EvenAgain", "tick", "Odd", "1")
//!     .build()?;
//!
//! let (minimal, map) = parity.minimize();
//! assert_eq!(minimal.state_count(), 2);
//! assert_eq!(map.get(parity.state("EvenAgain")?), Some(minimal.start()));
//! assert_eq!(minimal.counterexample(&parity)?, None);
//! # Ok::<(), fsm_core::Error>(())
//! ```
//!
//! | Type | What it is |
//! |---|---|
//! | [`Mealy`], [`Moore`] | an output for each transition, or for each state |
//! | [`Transducer`] | a sequence of outputs for each transition, and one at the end |
//! | [`Dfa`] | a deterministic acceptor: set operations, decisions with witnesses, pumping |
//! | [`Nfa`] | a nondeterministic one: concatenation, star, reversal, the subset construction |
//! | `Regex` | a pattern as an [`Nfa`] over classes of bytes, under the default `regex` feature |
//! | `dot::Graph` | a DOT file to read a machine from, under the default `dot` feature |
//! | `conformance::Suite` | tests for an implementation of a machine, under the default `conformance` feature |
//! | `system::System` | machines that talk over channels, checked for deadlock, under the default `system` feature |
//!
//! Costs are given for a machine of `n` states and `k` inputs. A machine is a dense table of `k n`
//! cells, which must number less than 2<sup>32</sup> - 1. No algorithm recurses over states, and
//! every result is the same from run to run.

mod algo;
mod alphabet;
mod cache;
#[cfg(feature = "conformance")]
pub mod conformance;
mod dfa;
#[cfg(feature = "dot")]
pub mod dot;
mod error;
mod export;
mod grid;
mod id;
mod mealy;
mod methods;
mod moore;
mod nfa;
mod partition;
#[cfg(feature = "regex")]
mod regex;
#[doc(hidden)]
pub mod support;
#[cfg(feature = "system")]
pub mod system;
mod table;
mod transducer;

pub use algo::Algorithm;
pub use algo::quotient::StateMap;
pub use algo::search::AccessWords;
pub use algo::totalize::Missing;
pub use alphabet::Alphabet;
pub use dfa::{Dfa, DfaBuilder, PairTable, Pumping};
pub use error::Error;
pub use id::{InputId, OutputId, StateId};
pub use mealy::{Counterexample, Mealy, MealyBuilder};
pub use moore::{Moore, MooreBuilder};
pub use nfa::{Nfa, NfaBuilder, Subsets};
pub use partition::Partition;
#[cfg(feature = "regex")]
pub use regex::Regex;
pub use transducer::{Transducer, TransducerBuilder};
