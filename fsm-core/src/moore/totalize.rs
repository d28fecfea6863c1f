//! Fills the gaps of a Moore machine.

use crate::algo::totalize::totalize;
use crate::{Error, Missing, Moore};

impl Moore {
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
}
