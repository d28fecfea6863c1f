//! Builds a transducer from names.

use crate::mealy::draft::{Draft, draft_methods, state_labels};
use crate::{Error, OutputId, Transducer};

/// Collects transitions and outputs by name; see [`Transducer::builder`].
///
/// States and symbols are numbered as by a [`MealyBuilder`](crate::MealyBuilder).
#[derive(Clone, Debug)]
#[must_use]
pub struct TransducerBuilder {
    draft: Draft<Option<Vec<OutputId>>>,
    initial: Vec<OutputId>,
    finals: Vec<(usize, Vec<OutputId>)>,
}

impl Transducer {
    /// Starts to build a machine by names, from the name of its start state.
    pub fn builder(start: &str) -> TransducerBuilder {
        TransducerBuilder {
            draft: Draft::new(start),
            initial: Vec::new(),
            finals: Vec::new(),
        }
    }
}

impl TransducerBuilder {
    draft_methods!();

    /// Replaces the initial output, which is empty at first.
    pub fn initial_output(mut self, outputs: &[&str]) -> Self {
        self.initial = self.word(outputs);
        self
    }

    /// Lets the input end in `state`, which then gives `outputs`.
    pub fn final_output(mut self, state: &str, outputs: &[&str]) -> Self {
        let word = self.word(outputs);
        self.finals.push((self.draft.states.intern(state), word));
        self
    }

    /// Adds a transition. Repeating one is harmless.
    pub fn transition(mut self, from: &str, input: &str, to: &str, outputs: &[&str]) -> Self {
        let word = self.word(outputs);
        self.draft.transition(from, input, to, Some(word));
        self
    }

    /// Makes the machine, which is partial if some transition was not given.
    ///
    /// # Errors
    /// [`Error::Nondeterministic`] if two transitions of a state on one input disagree,
    /// [`Error::ConflictingOutputs`] if two of its final outputs do, and [`Error::TooLarge`].
    pub fn build(self) -> Result<Transducer, Error> {
        let (frame, emits) = self.draft.build(None)?;
        Ok(Transducer {
            initial: self.initial,
            emits: emits.into_iter().collect(),
            finals: state_labels(&frame, self.finals)?.into_iter().collect(),
            frame,
        })
    }

    fn word(&mut self, names: &[&str]) -> Vec<OutputId> {
        names.iter().map(|name| self.draft.output(name)).collect()
    }
}
