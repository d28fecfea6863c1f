//! Operations that change an acceptor's states and keep its language.

use std::borrow::Cow;

use crate::algo::distance::distances;
use crate::algo::quotient::Quotient;
use crate::algo::totalize::totalize;
use crate::id::NONE;
use crate::nfa::Edge;
use crate::{Algorithm, Dfa, Error, Missing, Nfa, Partition, StateMap};

impl Dfa {
    /// Sends every missing transition to a new last state, which rejects and is never left.
    ///
    /// If the states have names it is called `Dead`, with as many `'` as make the name new. An
    /// acceptor with no gaps is returned as it is.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn totalize(&self) -> Result<Self, Error> {
        self.total().map(Cow::into_owned)
    }

    /// The acceptor of this language with the fewest states, by Hopcroft's algorithm. O(k n log n).
    ///
    /// A total acceptor gives the least total one. A partial one gives the least partial one: a
    /// state that can never accept means the same as a missing transition, so it is dropped, and
    /// the map has `None` for it. The start always remains.
    ///
    /// The states are in canonical order, that of their [access words](Self::access_words). So two
    /// acceptors of one language over equal alphabets, both total or both partial, give the same
    /// table. If the states have names, each takes that of the lowest one that it stands for.
    ///
    /// ```
    /// use fsm_core::Dfa;
    ///
    /// let only_a = Dfa::builder("S")
    ///     .accepting(["A"])
    ///     .transition("S", "a", "A")
    ///     .transition("S", "b", "Stuck")
    ///     .build()?;
    /// assert_eq!(only_a.minimize().0.state_count(), 2);
    /// assert_eq!(only_a.totalize()?.minimize().0.state_count(), 3);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> (Self, StateMap) {
        self.minimize_with(Algorithm::Hopcroft)
    }

    /// The same result as [`minimize`](Self::minimize), by the given algorithm.
    #[must_use]
    pub fn minimize_with(&self, algorithm: Algorithm) -> (Self, StateMap) {
        let pruned = (!self.is_total()).then(|| self.pruned());
        let dfa = pruned.as_ref().unwrap_or(self);
        let initial = dfa.by_acceptance();
        dfa.quotient(Quotient::minimal(&dfa.table, dfa.start, initial, algorithm))
    }

    /// The same states and transitions, as a nondeterministic acceptor.
    #[must_use]
    pub fn to_nfa(&self) -> Nfa {
        let mut edges = Vec::new();
        for from in 0..self.table.states as u32 {
            let mut first = 0;
            for run in self.table.row(from as usize).chunk_by(u32::eq) {
                let (end, to) = (first + run.len() as u32, run[0]);
                if to != NONE {
                    edges.push(Edge::on(from, first..end, to));
                }
                first = end;
            }
        }
        Nfa {
            edges,
            starts: vec![self.start.0],
            accepting: self.accepting.clone(),
            states: self.states.clone(),
            inputs: self.inputs.clone(),
        }
    }

    /// [`totalize`](Self::totalize), without a copy if there are no gaps.
    pub(super) fn total(&self) -> Result<Cow<'_, Self>, Error> {
        if self.is_total() {
            return Ok(Cow::Borrowed(self));
        }
        let mut name = String::from("Dead");
        while self.states.index_of(&name).is_some() {
            name.push('\'');
        }
        let mut total = self.clone();
        totalize(&mut total.table, &mut total.states, Missing::Sink(&name))?;
        total.accepting.push(false);
        Ok(Cow::Owned(total))
    }

    /// A copy without the transitions into states that can never accept.
    pub(super) fn pruned(&self) -> Self {
        let distances = distances(&self.table, &self.accepting);
        let mut pruned = self.clone();
        for target in &mut pruned.table.next {
            if *target != NONE && distances[*target as usize] == NONE {
                *target = NONE;
            }
        }
        pruned
    }

    pub(super) fn by_acceptance(&self) -> Partition {
        Partition::from_keys(self.accepting.iter().map(|&yes| yes as u32).collect(), 2)
    }

    pub(super) fn quotient(&self, quotient: Quotient) -> (Self, StateMap) {
        let dfa = Self {
            table: quotient.table(&self.table),
            accepting: quotient.labels(&self.accepting),
            start: quotient.state(self.start),
            states: self.states.select(quotient.representatives()),
            inputs: self.inputs.clone(),
        };
        (dfa, quotient.into_map())
    }
}
