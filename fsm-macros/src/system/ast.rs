//! A system as it was written.

use crate::report::Place;
use crate::tokens;
use proc_macro2::Ident;
use syn::{Attribute, Visibility};

pub(super) struct System {
    pub(super) attrs: Vec<Attribute>,
    pub(super) vis: Visibility,
    pub(super) name: Ident,
    pub(super) state_limit: Option<usize>,
    /// `mermaid`: whether errors end with their run as a diagram.
    pub(super) draws: bool,
    pub(super) parts: Vec<Part>,
    pub(super) channels: Vec<Channel>,
    pub(super) ends: Vec<States>,
    pub(super) nevers: Vec<(Ident, States)>,
    pub(super) goals: Vec<States>,
}

/// `name: Machine;`
pub(super) struct Part {
    pub(super) name: Ident,
    pub(super) machine: Ident,
}

/// `channel from -> to [messages], options;`
pub(super) struct Channel {
    pub(super) from: Ident,
    pub(super) to: Ident,
    pub(super) messages: Vec<Ident>,
    pub(super) capacity: usize,
    pub(super) is_lossy: bool,
    pub(super) is_unordered: bool,
    pub(super) is_deferred: bool,
}

/// `{ part: State | Group, .. }`
pub(super) struct States {
    pub(super) place: Place,
    pub(super) parts: Vec<(Ident, Vec<Ident>)>,
}

impl System {
    /// Those of every `end`, `never` and `always_reaches`.
    pub(super) fn all_states(&self) -> impl Iterator<Item = &States> {
        let nevers = self.nevers.iter().map(|(_, states)| states);
        self.ends.iter().chain(nevers).chain(&self.goals)
    }
}

impl Channel {
    pub(super) fn lists(&self, message: &str) -> bool {
        self.messages.iter().any(|it| tokens::name(it) == message)
    }

    /// Its `from -> to`.
    pub(super) fn place(&self) -> Place {
        Place {
            first: self.from.span(),
            last: self.to.span(),
        }
    }
}
