//! Questions about a Mealy machine: what is reachable, and what behaves alike.

use crate::algo::input_classes::input_classes;
use crate::{Error, InputId, Mealy, OutputId, Partition, StateId};

/// A word on which two machines, or two states, differ.
///
/// For [`Mealy`] and [`Moore`](crate::Moore) machines, only the last outputs differ, and those are
/// given. For [`Transducer`](crate::Transducer)s, the whole translations are.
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

    /// Groups the states, reachable or not, that no word tells apart. O(k n log n).
    ///
    /// `colors` has any number for each state. A colour is observed like an output: states of
    /// different colours never share a class, and nor do states that one word leads to such states.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one colour for each state.
    pub fn partition(&self, colors: &[u32]) -> Result<Partition, Error> {
        self.frame.partition(colors, &self.emits)
    }

    /// For the macros: for each state, whether some word leads to it from one of `roots`.
    #[doc(hidden)]
    pub fn reachable_from(&self, roots: &[StateId]) -> Vec<bool> {
        crate::algo::search::reach(&self.frame.table, roots).contains
    }

    /// The shortest word on which the machines differ, or `None` if they are equivalent.
    ///
    /// Symbols are matched by name, and the output alphabets need not be the same. A transition
    /// that only one machine has is a difference. Of several shortest words, this gives the one
    /// with the lowest inputs first. Takes almost linear time in the sizes of the two tables.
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
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one machine has an input that the other's alphabet lacks.
    pub fn counterexample(&self, other: &Self) -> Result<Option<Counterexample>, Error> {
        self.compare(self.frame.start, other, other.frame.start)
    }

    /// The shortest word that tells two states apart, or `None` if they are equivalent.
    ///
    /// It is chosen as by [`counterexample`](Self::counterexample).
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
        self.frame.compare(
            from,
            |cell| self.emits[cell],
            &other.frame,
            other_from,
            |cell| other.emits[cell],
        )
    }
}
