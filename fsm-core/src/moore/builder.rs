//! Builds a Moore machine from names.

use crate::mealy::draft::{Draft, draft_methods, state_labels};
use crate::{Error, Moore};

/// Collects outputs and transitions by name; see [`Moore::builder`].
///
/// States and symbols are numbered as by a [`MealyBuilder`](crate::MealyBuilder).
#[derive(Clone, Debug)]
#[must_use]
pub struct MooreBuilder {
    draft: Draft<()>,
    shows: Vec<(usize, u32)>,
}

impl Moore {
    /// Starts to build a machine by names, from the name of its start state.
    pub fn builder(start: &str) -> MooreBuilder {
        MooreBuilder {
            draft: Draft::new(start),
            shows: Vec::new(),
        }
    }
}

impl MooreBuilder {
    draft_methods!();

    /// Gives a state its output. Every state needs one.
    pub fn state_output(mut self, state: &str, output: &str) -> Self {
        self.shows
            .push((self.draft.states.intern(state), self.draft.output(output).0));
        self
    }

    /// Adds a transition. Repeating one is harmless.
    pub fn transition(mut self, from: &str, input: &str, to: &str) -> Self {
        self.draft.transition(from, input, to, ());
        self
    }

    /// Makes the machine, which is partial if some transition was not given.
    ///
    /// # Errors
    /// [`Error::MissingOutput`] or [`Error::ConflictingOutputs`] unless each state has one output,
    /// [`Error::Nondeterministic`] if a state has two targets on one input, and [`Error::TooLarge`].
    pub fn build(self) -> Result<Moore, Error> {
        let (frame, _) = self.draft.build(())?;
        let given = state_labels(&frame, self.shows)?.into_iter().enumerate();
        let shows = given
            .map(|(state, output)| {
                output.ok_or_else(|| Error::MissingOutput(frame.states.label(state).into()))
            })
            .collect::<Result<_, _>>()?;
        Ok(Moore { frame, shows })
    }
}
