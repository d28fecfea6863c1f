//! Questions about a Mealy machine: what is reachable, and what behaves alike.

use crate::algo::input_classes::input_classes;
use crate::algo::product::first_difference;
use crate::algo::search::reach;
use crate::id::NONE;
use crate::{AccessWords, Algorithm, Error, InputId, Mealy, OutputId, Partition, StateId};

/// A word on which two machines, or two states, agree until the last input and then differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The inputs, in the first machine's alphabet. Never empty.
    pub word: Vec<InputId>,
    /// The first's last output, in its own alphabet. `None` if it lacks the transition.
    pub left: Option<OutputId>,
    /// The second's last output, in its own alphabet. `None` if it lacks the transition.
    pub right: Option<OutputId>,
}

impl Mealy {
    /// For each state, whether some word leads to it from one of `roots`. O(k n).
    ///
    /// A root that is out of range reaches nothing.
    pub fn reachable_from(&self, roots: &[StateId]) -> Vec<bool> {
        reach(&self.table, roots).contains
    }

    /// The shortest words that lead from the start to each state. O(k n).
    pub fn access_words(&self) -> AccessWords {
        AccessWords::new(&self.table, self.start)
    }

    /// Groups the inputs that have the same target and output, or the same gap, in every state.
    pub fn input_classes(&self) -> Partition {
        input_classes(&self.table, &[&self.emits])
    }

    /// Groups the states, reachable or not, that no word tells apart. O(k n log n).
    ///
    /// `colors` has any number for each state. A colour is observed like an output: states of
    /// different colours never share a class, and nor do states that one word leads to such states.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one colour for each state.
    pub fn partition(&self, colors: &[u32]) -> Result<Partition, Error> {
        self.check_one_per_state(colors.len())?;
        let initial = Partition::whole(colors.len())
            .split_by(colors)
            .split_by(&self.emits);
        Ok(Algorithm::Hopcroft.refine(&self.table, initial))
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
        self.compare(self.start, other, other.start)
    }

    /// The shortest word that tells two states apart, or `None` if they are equivalent.
    ///
    /// It is chosen as by [`counterexample`](Self::counterexample).
    ///
    /// # Errors
    /// [`Error::UnknownState`] if a state is out of range.
    pub fn separate(&self, left: StateId, right: StateId) -> Result<Option<Counterexample>, Error> {
        self.check_state(left)?;
        self.check_state(right)?;
        self.compare(left, self, right)
    }

    fn compare(
        &self,
        from: StateId,
        other: &Self,
        other_from: StateId,
    ) -> Result<Option<Counterexample>, Error> {
        let columns = self.inputs.align(&other.inputs)?;
        let translate = self.outputs.translation(&other.outputs);
        let differ = |p, q| {
            columns.iter().enumerate().find_map(|(input, &column)| {
                let (left, right) = (self.emit(p, input), other.emit(q, column as usize));
                let same = left.map(|output| OutputId(translate(output.0))) == right;
                (!same).then_some((InputId::new(input), left, right))
            })
        };
        let found = first_difference(
            (&self.table, from),
            (&other.table, other_from),
            &columns,
            differ,
        );
        Ok(found.map(|(mut word, (last, left, right))| {
            word.push(last);
            Counterexample { word, left, right }
        }))
    }

    fn emit(&self, state: usize, input: usize) -> Option<OutputId> {
        let output = self.emits[self.table.cell(state, input)];
        (output != NONE).then_some(OutputId(output))
    }
}
