//! The pattern of a `never`.

use crate::meaning::domain::Reach;
use crate::meaning::outputs::OutputSet;
use fsm_core::Nfa;
use proc_macro2::Ident;

pub(crate) struct Never {
    pub(crate) name: Ident,
    pub(crate) sets: Vec<StepSet>,
    /// Its inputs are the indices of `sets`.
    pub(crate) pattern: Nfa,
}

/// `[input / output]`, or if it is negated, all other steps.
pub(crate) struct StepSet {
    pub(crate) negated: bool,
    pub(crate) inputs: Vec<Reach>,
    /// `None` for any output.
    pub(crate) outputs: Option<OutputSet>,
}

impl Never {
    /// The keys that its steps name.
    pub(crate) fn named_keys(&self) -> impl Iterator<Item = (u128, u128)> {
        self.sets
            .iter()
            .flat_map(|set| &set.inputs)
            .filter_map(|reach| reach.keys())
    }
}

impl StepSet {
    /// Whether the input side matches the key, before any negation.
    pub(crate) fn names(&self, key: u128) -> bool {
        let contains = |(first, last): (u128, u128)| (first..=last).contains(&key);
        self.inputs
            .iter()
            .any(|&reach| reach != Reach::Timeout && reach.keys().is_none_or(contains))
    }

    /// The same for a timeout.
    pub(crate) fn names_timeouts(&self) -> bool {
        self.inputs.iter().any(|reach| reach.keys().is_none())
    }
}
