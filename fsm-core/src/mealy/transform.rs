//! Operations that make a new Mealy machine from an old one.

use crate::algo::quotient::Quotient;
use crate::algo::totalize::totalize;
use crate::id::NONE;
use crate::{Algorithm, Error, Mealy, Missing, StateMap};

impl Mealy {
    /// Drops the unreachable states. The others keep their names and their order. O(k n).
    #[must_use]
    pub fn trim(&self) -> (Self, StateMap) {
        self.quotient(self.frame.reachable())
    }

    /// Fills every gap with a transition that gives `output`, which joins the alphabet if it is new.
    ///
    /// A sink gives `output` on every input. A machine with no gaps is returned as it is.
    ///
    /// ```
    /// use fsm_core::{Mealy, Missing};
    ///
    /// let fuse = Mealy::builder("Whole").transition("Whole", "surge", "Blown", "pop").build()?;
    /// assert_eq!(fuse.totalize(Missing::Stay, "nothing")?.state_count(), 2);
    /// assert_eq!(fuse.totalize(Missing::Sink("Burnt"), "smoke")?.state_count(), 3);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DuplicateName`] if a state has the sink's name, and [`Error::TooLarge`].
    pub fn totalize(&self, missing: Missing<'_>, output: &str) -> Result<Self, Error> {
        let mut total = self.clone();
        if !self.is_total() {
            totalize(&mut total.frame.table, &mut total.frame.states, missing)?;
            let output = total.frame.outputs.intern(output)? as u32;
            total.emits.resize(total.frame.table.next.len(), NONE);
            for emit in total.emits.iter_mut().filter(|emit| **emit == NONE) {
                *emit = output;
            }
        }
        Ok(total)
    }

    /// The equivalent machine with the fewest states, by Hopcroft's algorithm. O(k n log n).
    ///
    /// A missing transition counts as behaviour: it is kept, and never merged with a defined one.
    ///
    /// The states are in canonical order, that of their [access words](Self::access_words), so
    /// equivalent machines over equal alphabets give the same table. If the states have names, each
    /// takes that of the lowest reachable state that it stands for.
    #[must_use]
    pub fn minimize(&self) -> (Self, StateMap) {
        self.minimize_with(Algorithm::Hopcroft)
    }

    /// The same result as [`minimize`](Self::minimize), by the given algorithm.
    #[must_use]
    pub fn minimize_with(&self, algorithm: Algorithm) -> (Self, StateMap) {
        self.quotient(self.frame.minimal(&[&self.emits], algorithm))
    }

    fn quotient(&self, quotient: Quotient) -> (Self, StateMap) {
        let machine = Self {
            frame: self.frame.quotient(&quotient),
            emits: quotient.labels(&self.emits),
        };
        (machine, quotient.into_map())
    }
}
