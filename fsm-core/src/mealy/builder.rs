//! Builds a Mealy machine from names.

use crate::alphabet::Names;
use crate::id::NONE;
use crate::{Error, Mealy, StateId};

/// Collects transitions by name; see [`Mealy::builder`].
///
/// States and symbols are numbered in order of first mention, so the start is state 0. Declare one
/// only to fix its place in that order, or if no transition mentions it.
#[derive(Clone, Debug)]
#[must_use]
pub struct MealyBuilder {
    states: Names,
    inputs: Names,
    outputs: Names,
    /// Source, input, target and output.
    transitions: Vec<[usize; 4]>,
}

impl MealyBuilder {
    /// Declares states.
    pub fn states(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        declare(&mut self.states, names);
        self
    }

    /// Declares inputs.
    pub fn inputs(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        declare(&mut self.inputs, names);
        self
    }

    /// Declares outputs.
    pub fn outputs(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        declare(&mut self.outputs, names);
        self
    }

    /// Adds a transition. Repeating one is harmless.
    pub fn transition(mut self, from: &str, input: &str, to: &str, output: &str) -> Self {
        self.transitions.push([
            self.states.intern(from),
            self.inputs.intern(input),
            self.states.intern(to),
            self.outputs.intern(output),
        ]);
        self
    }

    /// Makes the machine, which is partial if some transition was not given.
    ///
    /// # Errors
    /// [`Error::Nondeterministic`] if two transitions of a state on one input disagree, and
    /// [`Error::TooLarge`].
    pub fn build(self) -> Result<Mealy, Error> {
        let mut machine = Mealy::blank(
            self.states.into_alphabet(),
            StateId::new(0),
            self.inputs.into_alphabet(),
            self.outputs.into_alphabet(),
        )?;
        for [from, input, to, output] in self.transitions {
            let cell = machine.table.cell(from, input);
            let old = (machine.table.next[cell], machine.emits[cell]);
            let new = (to as u32, output as u32);
            if old.0 != NONE && old != new {
                return Err(Error::Nondeterministic {
                    state: machine.states.label(from).into(),
                    input: machine.inputs.label(input).into(),
                });
            }
            (machine.table.next[cell], machine.emits[cell]) = new;
        }
        Ok(machine)
    }

    pub(super) fn new(start: &str) -> Self {
        let mut states = Names::default();
        states.intern(start);
        Self {
            states,
            inputs: Names::default(),
            outputs: Names::default(),
            transitions: Vec::new(),
        }
    }
}

fn declare(known: &mut Names, names: impl IntoIterator<Item = impl AsRef<str>>) {
    for name in names {
        known.intern(name.as_ref());
    }
}
