//! Questions about a Moore machine: what behaves alike.

use crate::algo::input_classes::input_classes;
use crate::{Counterexample, Error, Moore, Partition, StateId};

impl Moore {
    /// Groups the inputs that have the same target, or the same gap, in every state.
    pub fn input_classes(&self) -> Partition {
        input_classes(&self.frame.table, &[])
    }

    /// Groups the states that no word tells apart, as [`Mealy::partition`](crate::Mealy::partition) does.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one colour for each state.
    pub fn partition(&self, colors: &[u32]) -> Result<Partition, Error> {
        self.frame.partition(colors, &self.shows)
    }

    /// The shortest word on which the machines differ, or `None` if they are equivalent.
    ///
    /// The word is empty if the outputs of the starts differ. Otherwise it is chosen as by
    /// [`Mealy::counterexample`](crate::Mealy::counterexample).
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one machine has an input that the other's alphabet lacks.
    pub fn counterexample(&self, other: &Self) -> Result<Option<Counterexample>, Error> {
        self.compare(self.start(), other, other.start())
    }

    /// The shortest word that tells two states apart, or `None` if they are equivalent.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if a state is out of range.
    pub fn separate(&self, left: StateId, right: StateId) -> Result<Option<Counterexample>, Error> {
        self.frame.check_state(left)?;
        self.frame.check_state(right)?;
        self.compare(left, self, right)
    }

    fn compare(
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
