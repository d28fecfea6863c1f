//! Operations that make a smaller transducer.

use crate::algo::quotient::Quotient;
use crate::{Algorithm, StateMap, Transducer};

impl Transducer {
    /// The equivalent transducer with the fewest states: [pushes](Self::push_outputs) the outputs,
    /// then merges states by Hopcroft's algorithm.
    ///
    /// States that are part of no translation are dropped, and map to `None`, so the result may be
    /// partial. The start always stays. The order of states and their names are as in
    /// [`Mealy::minimize`](crate::Mealy::minimize): equivalent machines over equal alphabets give the
    /// same table.
    #[must_use]
    pub fn minimize(&self) -> (Self, StateMap) {
        self.minimize_with(Algorithm::Hopcroft)
    }

    /// The same result as [`minimize`](Self::minimize), by the given algorithm.
    #[must_use]
    pub fn minimize_with(&self, algorithm: Algorithm) -> (Self, StateMap) {
        let pushed = self.normalized();
        let (finals, emits) = (pushed.finals.labels(), pushed.emits.labels());
        pushed.quotient(pushed.frame.minimal(&[&finals, &emits], algorithm))
    }

    pub(super) fn quotient(&self, quotient: Quotient) -> (Self, StateMap) {
        let kept = quotient.representatives();
        let machine = Self {
            frame: self.frame.quotient(&quotient),
            initial: self.initial.clone(),
            emits: self.emits.rows(kept, self.frame.table.inputs),
            finals: self.finals.rows(kept, 1),
        };
        (machine, quotient.into_map())
    }
}
