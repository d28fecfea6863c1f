//! Fills the gaps of a Mealy machine.

use crate::algo::totalize::totalize;
use crate::id::NONE;
use crate::{Error, Mealy, Missing};

impl Mealy {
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
}
