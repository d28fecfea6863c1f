//! Emptiness, universality, equivalence and inclusion, each decided by a search for a witness.
//!
//! Of several shortest words, the witness is always the one with the lowest inputs first.

use crate::algo::input_classes::input_classes;
use crate::algo::product::first_difference;
use crate::algo::search::{nearest, reach};
use crate::id::NONE;
use crate::{Dfa, Error, InputId, Partition, StateId};

impl Dfa {
    /// Groups the inputs that have the same target, or the same gap, in every state.
    pub fn input_classes(&self) -> Partition {
        input_classes(&self.table, &[])
    }

    /// The shortest word that is accepted, or `None` if the language is empty. O(k n).
    ///
    /// Of several shortest words, this gives the one with the lowest inputs first.
    pub fn shortest_accepted(&self) -> Option<Vec<InputId>> {
        self.shortest_accepted_from(self.start)
    }

    /// The shortest word that is rejected, or `None` if the language is universal. O(k n).
    ///
    /// Of several shortest words, this gives the one with the lowest inputs first.
    pub fn shortest_rejected(&self) -> Option<Vec<InputId>> {
        let access = self.access_words();
        let states = reach(&self.table, &[self.start]).order;
        let ends_badly = states
            .iter()
            .find(|&&state| !self.accepting[state as usize]);
        let ends_badly = ends_badly.and_then(|&state| access.word(StateId(state)));
        let falls_off = states.iter().find_map(|&state| {
            let row = self.table.row(state as usize);
            let gap = row.iter().position(|&target| target == NONE)?;
            let mut word = access.word(StateId(state))?;
            word.push(InputId::new(gap));
            Some(word)
        });
        let words = ends_badly.into_iter().chain(falls_off);
        words.min_by(|a, b| (a.len(), a).cmp(&(b.len(), b)))
    }

    /// The shortest word that only one of the two accepts, or `None` if they are equivalent.
    ///
    /// Inputs are matched by name, and the word is in those of `self`. Of several shortest words,
    /// this gives the one with the lowest inputs first. Takes almost linear time.
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one has an input that the other's alphabet lacks.
    pub fn counterexample(&self, other: &Self) -> Result<Option<Vec<InputId>>, Error> {
        self.compare(self.start, other, other.start)
    }

    /// The shortest word that `self` accepts and `other` rejects, or `None` if the language of
    /// `self` is included in that of `other`.
    ///
    /// # Errors
    /// Those of [`difference`](Self::difference), which this searches.
    pub fn shortest_not_in(
        &self,
        other: &Self,
        limit: usize,
    ) -> Result<Option<Vec<InputId>>, Error> {
        Ok(self.difference(other, limit)?.shortest_accepted())
    }

    /// The shortest word that is accepted from only one of two states, or `None` if they are
    /// equivalent. [`pair_table`](Self::pair_table) has the same words for all pairs at once.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if a state is out of range.
    pub fn separate(&self, left: StateId, right: StateId) -> Result<Option<Vec<InputId>>, Error> {
        left.below(self.table.states)?;
        right.below(self.table.states)?;
        self.compare(left, self, right)
    }

    /// The least word that leads from `from` to an accepting state.
    pub(super) fn shortest_accepted_from(&self, from: StateId) -> Option<Vec<InputId>> {
        let goal = |state: StateId| self.accepting[state.0 as usize].then_some(());
        nearest(&self.table, from, goal).map(|(word, ())| word)
    }

    fn compare(
        &self,
        from: StateId,
        other: &Self,
        other_from: StateId,
    ) -> Result<Option<Vec<InputId>>, Error> {
        let columns = self.inputs.align(&other.inputs)?;
        let (left, right) = (self.total()?, other.total()?);
        let differ = |p: usize, q: usize| (left.accepting[p] != right.accepting[q]).then_some(());
        let found = first_difference(
            (&left.table, from),
            (&right.table, other_from),
            &columns,
            differ,
        );
        Ok(found.map(|(word, ())| word))
    }
}
