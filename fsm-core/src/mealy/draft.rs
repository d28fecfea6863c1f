//! The names and transitions that a builder has collected.

use super::frame::Frame;
use crate::alphabet::Names;
use crate::id::NONE;
use crate::{Error, OutputId, StateId};

/// A machine in the making, with a label of type `L` on each transition. State 0 is the start.
#[derive(Clone, Debug)]
pub(crate) struct Draft<L> {
    pub(crate) states: Names,
    pub(crate) inputs: Names,
    pub(crate) outputs: Names,
    /// Source, input and target, and the label.
    transitions: Vec<([usize; 3], L)>,
}

impl<L: Clone + PartialEq> Draft<L> {
    pub(crate) fn new(start: &str) -> Self {
        let mut states = Names::default();
        states.intern(start);
        Self {
            states,
            inputs: Names::default(),
            outputs: Names::default(),
            transitions: Vec::new(),
        }
    }

    pub(crate) fn output(&mut self, name: &str) -> OutputId {
        OutputId::new(self.outputs.intern(name))
    }

    pub(crate) fn transition(&mut self, from: &str, input: &str, to: &str, label: L) {
        let ids = [
            self.states.intern(from),
            self.inputs.intern(input),
            self.states.intern(to),
        ];
        self.transitions.push((ids, label));
    }

    /// The frame, and the label of each cell, which is `blank` where the transition is missing.
    pub(crate) fn build(self, blank: L) -> Result<(Frame, Vec<L>), Error> {
        let mut frame = Frame::new(
            self.states.into_alphabet(),
            StateId::new(0),
            self.inputs.into_alphabet(),
            self.outputs.into_alphabet(),
        )?;
        let mut labels = Vec::new();
        labels
            .try_reserve_exact(frame.table.next.len())
            .map_err(|_| Error::TooLarge)?;
        labels.resize(frame.table.next.len(), blank);
        for ([from, input, to], label) in self.transitions {
            let cell = frame.table.cell(from, input);
            let old = frame.table.next[cell];
            if old != NONE && (old as usize != to || labels[cell] != label) {
                return Err(Error::Nondeterministic {
                    state: frame.states.label(from).into(),
                    input: frame.inputs.label(input).into(),
                });
            }
            (frame.table.next[cell], labels[cell]) = (to as u32, label);
        }
        Ok((frame, labels))
    }
}

/// The label that `given` has for each state, if any. A state may not have two that differ.
pub(crate) fn state_labels<L: Clone + PartialEq>(
    frame: &Frame,
    given: Vec<(usize, L)>,
) -> Result<Vec<Option<L>>, Error> {
    let mut labels = vec![None; frame.table.states];
    for (state, label) in given {
        if labels[state].as_ref().is_some_and(|old| *old != label) {
            return Err(Error::ConflictingOutputs(frame.states.label(state).into()));
        }
        labels[state] = Some(label);
    }
    Ok(labels)
}

/// The public methods of a builder with a field `draft`.
macro_rules! draft_methods {
    () => {
        $crate::methods::declarations!(draft);

        /// Declares outputs.
        pub fn outputs(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
            self.draft.outputs.declare(names);
            self
        }
    };
}
pub(crate) use draft_methods;
