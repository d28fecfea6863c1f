//! A system in Stateright, as compact as it can be: a state is one integer, and an action is the next.
//!
//! The search is breadth first. Stateright copies the path for each state that it queues, so depth first
//! is far slower on systems as deep as these.

use stateright::{Checker, Model, Property};

use super::rules::{Rule, rules};
use super::spec::Spec;

/// Some bits of a state. A channel's hold its messages plus one, from the lowest, in `step` bits each.
#[derive(Clone, Copy)]
struct Field {
    shift: u32,
    bits: u32,
    step: u32,
}

impl Field {
    fn get(self, state: u128) -> u32 {
        (state >> self.shift) as u32 & ((1 << self.bits) - 1)
    }

    fn flip(self, bits: u32) -> u128 {
        u128::from(bits) << self.shift
    }
}

/// A system of ordered channels.
struct Packed {
    /// For each part, its field and the rules of each state.
    parts: Vec<(Field, Vec<Vec<Rule>>)>,
    channels: Vec<Field>,
}

impl Packed {
    fn new(spec: &Spec) -> Self {
        let mut used: u32 = 0;
        let mut field = |most: usize, count: usize| {
            let step: u32 = usize::BITS - most.leading_zeros();
            let (shift, bits) = (used, step * count as u32);
            used += bits;
            assert!(used < u128::BITS && bits < u32::BITS);
            Field { shift, bits, step }
        };
        let counts = spec.parts.iter().map(|it| it.states.len());
        let mut parts: Vec<(Field, Vec<Vec<Rule>>)> = counts
            .map(|count| (field(count - 1, 1), vec![Vec::new(); count]))
            .collect();
        for rule in rules(spec) {
            parts[rule.part].1[rule.from].push(rule);
        }
        let channels = spec
            .links
            .iter()
            .map(|it| field(it.messages.len(), it.capacity));
        Self {
            parts,
            channels: channels.collect(),
        }
    }

    /// The state with a rule's message taken and its own sent, if the rule applies.
    fn exchange(&self, mut state: u128, rule: &Rule) -> Option<u128> {
        if let Some((channel, message)) = rule.received {
            let field: Field = self.channels[channel];
            let held: u32 = field.get(state);
            if held & ((1 << field.step) - 1) != message as u32 + 1 {
                return None;
            }
            state ^= field.flip(held ^ held >> field.step);
        }
        for &(channel, message) in &rule.sent {
            let field: Field = self.channels[channel];
            let end: u32 =
                (u32::BITS - field.get(state).leading_zeros()).next_multiple_of(field.step);
            if end == field.bits {
                return None;
            }
            state ^= field.flip((message as u32 + 1) << end);
        }
        Some(state)
    }
}

impl Model for Packed {
    type State = u128;
    type Action = u128;

    fn init_states(&self) -> Vec<u128> {
        vec![0]
    }

    fn actions(&self, &state: &u128, actions: &mut Vec<u128>) {
        for (field, by_state) in &self.parts {
            for rule in &by_state[field.get(state) as usize] {
                if let Some(next) = self.exchange(state, rule) {
                    actions.push(next ^ field.flip((rule.from ^ rule.to) as u32));
                }
            }
        }
    }

    fn next_state(&self, _: &u128, action: u128) -> Option<u128> {
        Some(action)
    }

    /// Without a property it would stop at once. This one is free, where a real check would not be.
    fn properties(&self) -> Vec<Property<Self>> {
        vec![Property::always("goes on", |_, _| true)]
    }
}

/// The configurations of a system.
pub(super) fn count(spec: &Spec) -> Option<usize> {
    let checker = Packed::new(spec).checker().threads(1).spawn_bfs().join();
    let count: usize = checker.unique_state_count();
    // To free the states is no part of the search.
    std::mem::forget(checker);
    Some(count)
}
