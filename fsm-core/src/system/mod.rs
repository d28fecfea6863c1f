//! Machines that talk over bounded channels, and a search of every way in which they can interleave.
//!
//! This is what `system` in `machine!` runs. Use it directly, and optimized, for a system that is too
//! large for a macro.
//!
//! ```
//! use fsm_core::system::{Channel, FaultKind, Part, System};
//!
//! let client = Part::new("Idle")
//!     .transition("Idle", "Open", "Calling", Some("Hello"))
//!     .transition("Calling", "Welcome", "Idle", None);
//! let server = Part::new("Up").transition("Up", "Hello", "Up", Some("Welcome"));
//! let session = |reply: Channel| {
//!     System::builder()
//!         .part("client", &client)
//!         .part("server", &server)
//!         .channel(Channel::new("client", "server", ["Hello"]))
//!         .channel(reply)
//!         .build()
//! };
//! let reply = Channel::new("server", "client", ["Welcome"]);
//!
//! let outcome = session(reply.clone())?.check(1_000_000);
//! assert!(outcome.faults().is_empty());
//! assert_eq!(outcome.configurations(), 3);
//!
//! let outcome = session(reply.lossy())?.check(1_000_000);
//! let fault = &outcome.faults()[0];
//! assert_eq!((&fault.kind, fault.run.steps.len()), (&FaultKind::Deadlock, 2));
//! assert!(fault.run.to_mermaid().starts_with("sequenceDiagram"));
//! # Ok::<(), fsm_core::Error>(())
//! ```
//!
//! - A *configuration* is each part's state and each channel's contents.
//! - In a *move*, one part takes the first message of a channel to it, or a *free* input: one that no
//!   channel brings it. Its output is appended to each channel from it that lists it. If one of those has
//!   no room, the move waits.
//! - A part *refuses* an input for which its state has no transition.
//!
//! [`FaultKind`] lists what can go wrong. Nothing is proved of channels longer than stated.

mod builder;
mod contents;
mod fault;
mod moves;
pub(crate) mod part;
mod reaches;
mod run;
mod search;
mod store;

pub use builder::{Channel, States, SystemBuilder};
pub use fault::{Fault, FaultKind, Outcome};
pub use part::Part;
pub use run::{Run, Sent, Step};

use builder::{Condition, Link};

/// Parts, the channels between them, and what must hold of them.
///
/// Parts, channels and properties are numbered from 0, each in the order in which they were added.
#[derive(Clone, Debug)]
pub struct System {
    parts: Vec<(String, Part)>,
    links: Vec<Link>,
    ends: Vec<Condition>,
    nevers: Vec<(String, Condition)>,
    goals: Vec<Condition>,
}

impl System {
    /// Begins a system with nothing in it.
    pub fn builder() -> SystemBuilder {
        SystemBuilder::default()
    }

    /// Visits every configuration breadth first, and gives the faults, each with a shortest run.
    ///
    /// The time is linear in the moves, and up to as much again for each `always_reaches`. A
    /// configuration takes about 20 bytes, and 8 more for each 64 bits of states and contents past the
    /// first.
    ///
    /// Past `limit` configurations, the last fault is [`FaultKind::TooLarge`]. A few wide or busy
    /// configurations cost as much as many plain ones, so that is also so past 128 bytes, or 32 moves
    /// tried, for each one that `limit` allows. A limit below 2<sup>20</sup> counts as that in this.
    pub fn check(&self, limit: usize) -> Outcome {
        search::check(self, limit, usize::MAX)
    }

    /// For the macros: like `check`, but once it has a fault it stops after `enough` configurations, and
    /// a run has only that many moves at either end.
    #[doc(hidden)]
    pub fn check_briefly(&self, limit: usize, enough: usize) -> Outcome {
        search::check(self, limit, enough)
    }
}
