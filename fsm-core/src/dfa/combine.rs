//! The operations on languages that keep an acceptor deterministic.

use crate::algo::interner::{Interner, scatter};
use crate::id::NONE;
use crate::table::{Table, cell_count};
use crate::{Alphabet, Dfa, Error, InputId, StateId};

impl Dfa {
    /// Accepts the words that this rejects, by a missing transition or otherwise. It is total.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn complement(&self) -> Result<Self, Error> {
        let mut complement = self.totalize()?;
        for accepting in &mut complement.accepting {
            *accepting = !*accepting;
        }
        Ok(complement)
    }

    /// Accepts the words that either accepts.
    ///
    /// The result is total, over the inputs of `self`, with a state for each reachable pair of
    /// states; it is not minimized. Inputs are matched by name.
    ///
    /// ```
    /// use fsm_core::{Alphabet, Dfa, StateId};
    ///
    /// let multiples = |n| {
    ///     let next = |state: StateId, _| Some(StateId::new((state.index() + 1) % n));
    ///     Dfa::from_fn(n, StateId::new(0), Alphabet::numbered(1), |state| state.index() == 0, next)
    /// };
    /// let either = multiples(2)?.union(&multiples(4)?, 100)?;
    /// assert_eq!(either.minimize().0, multiples(2)?);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one has an input that the other's alphabet lacks,
    /// [`Error::LimitExceeded`] if the result needs more than `limit` states, and [`Error::TooLarge`].
    pub fn union(&self, other: &Self, limit: usize) -> Result<Self, Error> {
        self.product(other, limit, |left, right| left || right)
    }

    /// Accepts the words that both accept. Its form and errors are those of [`union`](Self::union).
    pub fn intersection(&self, other: &Self, limit: usize) -> Result<Self, Error> {
        self.product(other, limit, |left, right| left && right)
    }

    /// Accepts the words that `self` accepts and `other` rejects. Its form and errors are those of
    /// [`union`](Self::union).
    pub fn difference(&self, other: &Self, limit: usize) -> Result<Self, Error> {
        self.product(other, limit, |left, right| left && !right)
    }

    /// Accepts a word over `inputs` if this accepts it with each input replaced by its `image`.
    ///
    /// The states are the same. With images of one input each, this renames inputs, drops them or
    /// splits them, which brings two acceptors to one alphabet.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an image has an input that is out of range, and [`Error::TooLarge`].
    pub fn inverse_homomorphism<W: IntoIterator<Item = InputId>>(
        &self,
        inputs: Alphabet,
        mut image: impl FnMut(InputId) -> W,
    ) -> Result<Self, Error> {
        let mut table = Table::new(self.table.states, inputs.len())?;
        let (old, new) = (self.table.next.as_slice(), table.next.as_mut_slice());
        for input in 0..table.inputs {
            let mut ends: Box<[u32]> = (0..table.states as u32).collect();
            for step in image(InputId::new(input)) {
                let column = step.below(self.table.inputs)?;
                for end in &mut ends {
                    if *end != NONE {
                        *end = old[*end as usize * self.table.inputs + column];
                    }
                }
            }
            for (state, end) in ends.into_iter().enumerate() {
                new[state * table.inputs + input] = end;
            }
        }
        Ok(Self {
            table,
            accepting: self.accepting.clone(),
            start: self.start,
            states: self.states.clone(),
            inputs,
        })
    }

    /// Runs both in step. `NONE` stands for a side that has taken a missing transition.
    fn product(
        &self,
        other: &Self,
        limit: usize,
        accept: fn(bool, bool) -> bool,
    ) -> Result<Self, Error> {
        let columns: Box<[u32]> = self.inputs.align(&other.inputs)?.into();
        let gaps = vec![NONE; columns.len()];
        let mut ids = Interner::new(limit);
        let mut intern = |pairs: &mut Vec<(u32, u32)>, p: u32, q: u32| {
            let known = pairs.as_slice();
            let id = ids.intern(scatter((p as u64) << 32 | q as u64), |id| {
                known[id] == (p, q)
            })?;
            if id as usize == known.len() {
                cell_count(known.len() + 1, columns.len())?;
                pairs.push((p, q));
            }
            Ok::<_, Error>(id)
        };

        let (mut pairs, mut next, mut accepting) = (Vec::new(), Vec::new(), Vec::new());
        // Neighbouring inputs mostly lead to the same pair, so the last one is remembered.
        let mut last = (self.start.0, other.start.0);
        let mut target = intern(&mut pairs, last.0, last.1)?;
        let mut row: Box<[u32]> = gaps.clone().into();
        while let Some(&(p, q)) = pairs.get(accepting.len()) {
            let [left, right] = [(self, p), (other, q)].map(|(dfa, state)| match state {
                NONE => gaps.as_slice(),
                _ => dfa.table.row(state as usize),
            });
            let mut input = 0;
            while input < row.len() {
                let pair = (left[input], right[columns[input] as usize]);
                if pair.0 != last.0 || pair.1 != last.1 {
                    (last, target) = (pair, intern(&mut pairs, pair.0, pair.1)?);
                }
                row[input] = target;
                input += 1;
            }
            next.extend_from_slice(&row);
            accepting.push(accept(
                self.is_accepting(StateId(p)),
                other.is_accepting(StateId(q)),
            ));
        }
        Ok(Self::discovered(next, accepting, &self.inputs))
    }
}
