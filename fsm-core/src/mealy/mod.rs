//! Mealy machines: making them, reading them and running them.
//!
//! Moore machines and transducers differ only in where their outputs stand, and share [`frame`] and
//! [`draft`].

mod analyze;
mod builder;
pub(crate) mod draft;
pub(crate) mod frame;
mod totalize;

use std::fmt;

pub use analyze::Counterexample;
pub use builder::MealyBuilder;

use crate::table::blank_cells;
use crate::{Alphabet, Error, InputId, OutputId, StateId};
use frame::Frame;

/// A deterministic machine that gives one output on each transition. It may be partial.
///
/// `==` compares tables and names; [`counterexample`](Self::counterexample) compares behaviour.
/// `Display` prints the table.
///
/// ```
/// use fsm_core::Mealy;
///
/// let door = Mealy::builder("Shut")
///     .transition("Shut", "pull", "Open", "creak")
///     .transition("Open", "push", "Shut", "bang")
///     .build()?;
///
/// let (end, outputs) = door.run([door.input("pull")?, door.input("push")?])?;
/// assert_eq!(end, door.start());
/// assert_eq!(outputs, [door.output("creak")?, door.output("bang")?]);
/// println!("{door}");
/// # Ok::<(), fsm_core::Error>(())
/// ```
///
/// ```text
///          pull        push
/// -> Shut  Open/creak  -
///    Open  -           Shut/bang
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mealy {
    pub(crate) frame: Frame,
    /// The output of each cell of the table: `NONE` exactly where the transition is missing.
    pub(crate) emits: Vec<u32>,
}

impl Mealy {
    /// Builds a machine with unnamed states by asking `f` for each transition, state by state.
    ///
    /// ```
    /// use fsm_core::{Alphabet, Mealy, OutputId, StateId};
    ///
    /// let (tick, digits) = (Alphabet::new(["tick"])?, Alphabet::numbered(10));
    /// let counter = Mealy::from_fn(100, StateId::new(0), tick, digits, |state, _| {
    ///     let count = state.index() + 1;
    ///     Some((StateId::new(count % 100), OutputId::new(count % 10)))
    /// })?;
    /// assert_eq!(counter.minimize().0.state_count(), 10);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownState`] or [`Error::UnknownOutput`] if `start`, a target or an output is out
    /// of range, and [`Error::TooLarge`].
    pub fn from_fn(
        states: usize,
        start: StateId,
        inputs: Alphabet,
        outputs: Alphabet,
        mut f: impl FnMut(StateId, InputId) -> Option<(StateId, OutputId)>,
    ) -> Result<Self, Error> {
        let frame = Frame::new(Alphabet::numbered(states), start, inputs, outputs)?;
        let mut machine = Self::blank(frame)?;
        let (inputs, outputs) = (
            machine.inputs().len() as u32,
            machine.outputs().len() as u32,
        );
        let (next, emits) = (
            machine.frame.table.next.as_mut_slice(),
            machine.emits.as_mut_slice(),
        );
        let mut cell = 0;
        for state in 0..states as u32 {
            for input in 0..inputs {
                if let Some((StateId(target), OutputId(output))) = f(StateId(state), InputId(input))
                {
                    if target as usize >= states {
                        return Err(Error::UnknownState(target.to_string()));
                    }
                    if output >= outputs {
                        return Err(Error::UnknownOutput(output.to_string()));
                    }
                    next[cell] = target;
                    emits[cell] = output;
                }
                cell += 1;
            }
        }
        Ok(machine)
    }

    crate::methods::single_output!(emits);

    /// The target and the output. `None` if the transition is missing, or an id is out of range.
    #[inline]
    pub fn transition(&self, state: StateId, input: InputId) -> Option<(StateId, OutputId)> {
        let (cell, target) = self.frame.follow(state, input)?;
        Some((target, OutputId(self.emits[cell])))
    }

    /// Moves `state` along one transition, and returns the output.
    ///
    /// # Errors
    /// [`Error::MissingTransition`], or [`Error::UnknownState`] or [`Error::UnknownInput`] for an id
    /// that is out of range. `state` is then unchanged.
    pub fn step(&self, state: &mut StateId, input: InputId) -> Result<OutputId, Error> {
        let cell = self.frame.step(state, input)?;
        Ok(OutputId(self.emits[cell]))
    }

    /// Runs a word from the start, and returns the last state and an output for each input.
    ///
    /// # Errors
    /// That of the first [`step`](Self::step) to fail.
    pub fn run(
        &self,
        word: impl IntoIterator<Item = InputId>,
    ) -> Result<(StateId, Vec<OutputId>), Error> {
        let mut state = self.start();
        let outputs = word.into_iter().map(|input| self.step(&mut state, input));
        let outputs = outputs.collect::<Result<_, _>>()?;
        Ok((state, outputs))
    }

    /// A machine on a frame that has no transitions yet.
    fn blank(frame: Frame) -> Result<Self, Error> {
        let emits = blank_cells(frame.table.states, frame.table.inputs)?;
        Ok(Self { frame, emits })
    }
}

impl fmt::Display for Mealy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let output = |cell: usize| Some(self.outputs().label(self.emits[cell] as usize).into());
        self.frame.write(f, |_| None, output)
    }
}
