//! Gives back to states the names that an export could not use as ids.

use super::{Graph, excerpt, fault_at};
use crate::Error;
use crate::alphabet::Names;

impl Graph {
    /// Names each node that has a `state_name` by it, instead of by its id.
    pub(super) fn rename_states(mut self) -> Result<Self, Error> {
        if (self.nodes.iter()).all(|node| node.style.state_name.is_none()) {
            return Ok(self);
        }
        let mut names = Names::default();
        for (state, node) in self.nodes.iter().enumerate() {
            let name = match node.style.state_name {
                Some(label) => self.labels[label as usize].symbol().into(),
                None => self.states.label(state),
            };
            if names.intern(&name) != state {
                let name = excerpt(&name);
                let message = format!("two states are named {name}; change a `state_name`");
                return Err(fault_at(node.position, message));
            }
        }
        self.states = names.into_alphabet();
        Ok(self)
    }
}
