//! Operations that make a new Moore machine from an old one.

use crate::algo::quotient::Quotient;
use crate::algo::totalize::totalize;
use crate::{Algorithm, Error, Missing, Moore, StateMap};

impl Moore {
    /// Drops the unreachable states. The others keep their names and their order. O(k n).
    #[must_use]
    pub fn trim(&self) -> (Self, StateMap) {
        self.quotient(self.frame.reachable())
    }

    /// Fills every gap. A machine with no gaps is returned as it is.
    ///
    /// A sink has `output`, which joins the alphabet if it is new. [`Missing::Stay`] does not use it.
    ///
    /// # Errors
    /// [`Error::DuplicateName`] if a state has the sink's name, and [`Error::TooLarge`].
    pub fn totalize(&self, missing: Missing<'_>, output: &str) -> Result<Self, Error> {
        let mut total = self.clone();
        if !self.is_total() {
            totalize(&mut total.frame.table, &mut total.frame.states, missing)?;
            if total.state_count() > self.state_count() {
                total.shows.push(total.frame.outputs.intern(output)? as u32);
            }
        }
        Ok(total)
    }

    /// The equivalent Moore machine with the fewest states, by Hopcroft's algorithm. O(k n log n).
    ///
    /// Gaps, the order of states and their names are as in [`Mealy::minimize`](crate::Mealy::minimize).
    #[must_use]
    pub fn minimize(&self) -> (Self, StateMap) {
        self.minimize_with(Algorithm::Hopcroft)
    }

    /// The same result as [`minimize`](Self::minimize), by the given algorithm.
    #[must_use]
    pub fn minimize_with(&self, algorithm: Algorithm) -> (Self, StateMap) {
        self.quotient(self.frame.minimal(&[&self.shows], algorithm))
    }

    fn quotient(&self, quotient: Quotient) -> (Self, StateMap) {
        let frame = self.frame.quotient(&quotient);
        let shows = quotient.labels(&self.shows);
        (Self { frame, shows }, quotient.into_map())
    }
}
