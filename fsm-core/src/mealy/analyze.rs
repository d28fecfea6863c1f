//! Questions about a Mealy machine: what is reachable, what acts alike, and where two states differ.

use crate::algo::input_classes::input_classes;
use crate::{Error, InputId, Mealy, OutputId, Partition, StateId};

/// A word on which two machines, or two states, differ.
///
/// For [`Mealy`] and [`Moore`](crate::Moore) machines, only the last outputs differ, and those are
/// given. For [`Transducer`](crate::Transducer)s, the whole translations are.
///
/// ```
/// use fsm_core::Mealy;
///
/// let once = Mealy::builder("New").transition("New", "use", "Spent", "ok");
/// let often = once.clone().transition("Spent", "use", "Spent", "ok").build()?;
///
/// let found = once.build()?.counterexample(&often)?.unwrap();
/// assert_eq!(found.word.len(), 2);
/// assert_eq!((found.left, found.right), (None, Some(often.output("ok")?)));
/// # Ok::<(), fsm_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample<T = OutputId> {
    /// The inputs, in the first machine's alphabet. Never empty for Mealy machines.
    pub word: Vec<InputId>,
    /// The first's output, in its own alphabet. `None` if it has none for this word.
    pub left: Option<T>,
    /// The second's output, in its own alphabet. `None` if it has none for this word.
    pub right: Option<T>,
}

impl Mealy {
    /// Groups the inputs that have the same target and output, or the same gap, in every state.
    pub fn input_classes(&self) -> Partition {
        input_classes(&self.frame.table, &[&self.emits])
    }

    /// For the macros: for each state, whether some word leads to it from one of `roots`.
    #[doc(hidden)]
    pub fn reachable_from(&self, roots: &[StateId]) -> Vec<bool> {
        crate::algo::search::reach(&self.frame.table, roots).contains
    }

    pub(super) fn compare(
        &self,
        from: StateId,
        other: &Self,
        other_from: StateId,
    ) -> Result<Option<Counterexample>, Error> {
        self.frame.compare(
            from,
            |cell| self.emits[cell],
            &other.frame,
            other_from,
            |cell| other.emits[cell],
        )
    }
}
