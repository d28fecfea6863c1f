//! The operations on languages that take nondeterminism. Each is linear in the size of its result.

use super::{Edge, Nfa};
use crate::table::cell_count;
use crate::{Alphabet, Error, InputId, StateId};

impl Nfa {
    /// Accepts the words that either accepts.
    ///
    /// The result has unnamed states, those of `self` first, and the inputs of `self`. Inputs are
    /// matched by name.
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one has an input that the other's alphabet lacks, and
    /// [`Error::TooLarge`].
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        let columns = other.inputs.align(&self.inputs)?;
        let mut both = self.clone();
        let offset = both.grow(other.state_count())?;
        both.accepting[offset as usize..].copy_from_slice(&other.accepting);
        both.starts
            .extend(other.starts.iter().map(|start| start + offset));
        for (from, input, to) in other.transitions() {
            let [from, to] = [from, to].map(|state| StateId(state.0 + offset));
            both.add_transition(from, input.map(|input| InputId(columns[input.index()])), to)?;
        }
        Ok(both)
    }

    /// Accepts a word of `self` followed by a word of `other`. Its form and errors are those of
    /// [`union`](Self::union).
    ///
    /// ```
    /// use fsm_core::Nfa;
    ///
    /// let a = Nfa::builder("S").transition("S", "a", "F").accepting(["F"]).build()?;
    /// let even = a.concat(&a)?.star()?;
    /// assert!(even.accepts([a.input("a")?; 4])?);
    /// assert_eq!(even.determinize(100)?.0.minimize().0.state_count(), 2);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    pub fn concat(&self, other: &Self) -> Result<Self, Error> {
        let mut both = self.union(other)?;
        let second = both.starts.split_off(self.starts.len());
        both.link(self, &second)?;
        Ok(both)
    }

    /// Accepts any number of words of this language in a row. The states are unnamed.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn star(&self) -> Result<Self, Error> {
        let mut star = self.clone();
        let hub = star.link(self, &self.starts)?;
        star.starts = vec![hub];
        star.accepting[hub as usize] = true;
        Ok(star)
    }

    /// Accepts each word of this language backwards, with the same states.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let mut reverse = self.clone();
        for edge in &mut reverse.edges {
            (edge.from, edge.to) = (edge.to, edge.from);
        }
        reverse.starts = self.finals().collect();
        reverse.accepting.fill(false);
        for &start in &self.starts {
            reverse.accepting[start as usize] = true;
        }
        reverse
    }

    /// Accepts each word of this language with every input replaced by its `image`, a word over
    /// `inputs` that may be empty. The states are unnamed.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an image has an input that is out of range, and [`Error::TooLarge`].
    pub fn homomorphism<W: IntoIterator<Item = InputId>>(
        &self,
        inputs: Alphabet,
        mut image: impl FnMut(InputId) -> W,
    ) -> Result<Self, Error> {
        let mut mapped = Self::new(self.state_count(), inputs)?;
        mapped.starts.clone_from(&self.starts);
        mapped.accepting.clone_from(&self.accepting);
        let mut images: Vec<Vec<u32>> = Vec::new();
        for input in 0..self.inputs.len() {
            let check = |step: InputId| step.below(mapped.inputs.len()).map(|_| step.0);
            let word = image(InputId::new(input)).into_iter().map(check);
            images.push(word.collect::<Result<_, _>>()?);
        }
        for (from, input, to) in self.transitions() {
            let word = input.map_or(&[][..], |input| &images[input.index()]);
            if word.is_empty() {
                mapped.edges.push(Edge::epsilon(from.0, to.0));
            }
            let mut from = from.0;
            for (at, &step) in word.iter().enumerate() {
                let next = if at + 1 < word.len() {
                    mapped.grow(1)?
                } else {
                    to.0
                };
                mapped.edges.push(Edge::on(from, step..step + 1, next));
                from = next;
            }
        }
        Ok(mapped)
    }

    /// Makes the accepting states of `first`, whose states lead this acceptor's, go on to `targets`
    /// instead. They do so through one new state, which is returned.
    fn link(&mut self, first: &Self, targets: &[u32]) -> Result<u32, Error> {
        let hub = self.grow(1)?;
        for state in first.finals() {
            self.accepting[state as usize] = false;
            self.edges.push(Edge::epsilon(state, hub));
        }
        self.edges
            .extend(targets.iter().map(|&to| Edge::epsilon(hub, to)));
        Ok(hub)
    }

    /// Adds states, drops the names of all, and returns the first new one.
    fn grow(&mut self, more: usize) -> Result<u32, Error> {
        let first = self.state_count();
        let count = cell_count(first.saturating_add(more), 1)?;
        self.accepting.resize(count, false);
        self.states = Alphabet::numbered(count);
        Ok(first as u32)
    }

    fn finals(&self) -> impl Iterator<Item = u32> {
        (0..self.state_count() as u32).filter(|&state| self.accepting[state as usize])
    }
}
