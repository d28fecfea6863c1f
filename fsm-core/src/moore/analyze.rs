//! Questions about a Moore machine: which inputs act alike, and where two states differ.

use crate::algo::input_classes::input_classes;
use crate::{Counterexample, Error, Moore, Partition, StateId};

impl Moore {
    /// Groups the inputs that have the same target, or the same gap, in every state.
    pub fn input_classes(&self) -> Partition {
        input_classes(&self.frame.table, &[])
    }

    pub(super) fn compare(
        &self,
        from: StateId,
        other: &Self,
        other_from: StateId,
    ) -> Result<Option<Counterexample>, Error> {
        let name = |machine: &Self, state: StateId| {
            machine
                .outputs()
                .label(machine.shows[state.index()] as usize)
                .into_owned()
        };
        if name(self, from) != name(other, other_from) {
            self.inputs().align(other.inputs())?;
            return Ok(Some(Counterexample {
                word: Vec::new(),
                left: self.state_output(from),
                right: other.state_output(other_from),
            }));
        }
        self.frame.compare(
            from,
            |cell| self.emit(cell),
            &other.frame,
            other_from,
            |cell| other.emit(cell),
        )
    }
}
