//! Builds a Mealy machine from names.

use super::draft::{Draft, draft_methods};
use crate::id::NONE;
use crate::{Error, Mealy};

/// Collects transitions by name; see [`Mealy::builder`].
///
/// States and symbols are numbered in order of first mention, so the start is state 0. Declare one
/// only to fix its place in that order, or if no transition mentions it.
#[derive(Clone, Debug)]
#[must_use]
pub struct MealyBuilder {
    draft: Draft<u32>,
}

impl Mealy {
    /// Starts to build a machine by names, from the name of its start state.
    pub fn builder(start: &str) -> MealyBuilder {
        MealyBuilder {
            draft: Draft::new(start),
        }
    }
}

impl MealyBuilder {
    draft_methods!();

    /// Adds a transition. Repeating one is harmless.
    pub fn transition(mut self, from: &str, input: &str, to: &str, output: &str) -> Self {
        let output = self.draft.output(output).0;
        self.draft.transition(from, input, to, output);
        self
    }

    /// Makes the machine, which is partial if some transition was not given.
    ///
    /// # Errors
    /// [`Error::Nondeterministic`] if two transitions of a state on one input disagree, and
    /// [`Error::TooLarge`].
    pub fn build(self) -> Result<Mealy, Error> {
        let (frame, emits) = self.draft.build(NONE)?;
        Ok(Mealy { frame, emits })
    }
}
