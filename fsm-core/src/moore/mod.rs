//! Moore machines: making them, reading them and running them.

mod analyze;
mod builder;
mod convert;
mod totalize;

use std::fmt;

pub use builder::MooreBuilder;

use crate::mealy::frame::Frame;
use crate::{Alphabet, Error, InputId, OutputId, StateId};

/// A deterministic machine that has one output in each state. It may be partial.
///
/// A run of `n` inputs has `n + 1` outputs, of which the first is the start's. `==` compares tables
/// and names; [`counterexample`](Self::counterexample) compares behaviour. `Display` prints the table.
///
/// ```
/// use fsm_core::Moore;
///
/// let lamp = Moore::builder("Off")
///     .state_output("Off", "dark")
///     .state_output("On", "lit")
///     .transition("Off", "press", "On")
///     .transition("On", "press", "Off")
///     .build()?;
///
/// let (_, outputs) = lamp.run([lamp.input("press")?])?;
/// assert_eq!(outputs, [lamp.output("dark")?, lamp.output("lit")?]);
/// println!("{lamp}");
/// # Ok::<(), fsm_core::Error>(())
/// ```
///
/// ```text
///              press
/// -> Off/dark  On
///    On/lit    Off
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moore {
    frame: Frame,
    /// The output of each state.
    shows: Vec<u32>,
}

impl Moore {
    /// Builds a machine with unnamed states by asking `output` for the output of each state, and
    /// `f` for each transition, state by state.
    ///
    /// # Errors
    /// [`Error::UnknownState`] or [`Error::UnknownOutput`] if `start`, a target or an output is out
    /// of range, and [`Error::TooLarge`].
    pub fn from_fn(
        states: usize,
        start: StateId,
        inputs: Alphabet,
        outputs: Alphabet,
        output: impl FnMut(StateId) -> OutputId,
        f: impl FnMut(StateId, InputId) -> Option<StateId>,
    ) -> Result<Self, Error> {
        let mut frame = Frame::new(Alphabet::numbered(states), start, inputs, outputs)?;
        let shows: Vec<_> = (0..states as u32).map(StateId).map(output).collect();
        frame.check_outputs(&shows)?;
        frame.table.fill(f)?;
        let shows = shows.into_iter().map(|output| output.0).collect();
        Ok(Self { frame, shows })
    }

    crate::methods::single_output!(shows);

    /// The output of a state. `None` if the id is out of range.
    #[inline]
    pub fn state_output(&self, state: StateId) -> Option<OutputId> {
        self.shows.get(state.index()).copied().map(OutputId)
    }

    /// The target. `None` if the transition is missing, or an id is out of range.
    #[inline]
    pub fn transition(&self, state: StateId, input: InputId) -> Option<StateId> {
        Some(self.frame.follow(state, input)?.1)
    }

    /// Moves `state` along one transition, and returns the output of the new state.
    ///
    /// # Errors
    /// As for [`Mealy::step`](crate::Mealy::step).
    pub fn step(&self, state: &mut StateId, input: InputId) -> Result<OutputId, Error> {
        self.frame.step(state, input)?;
        Ok(OutputId(self.shows[state.index()]))
    }

    /// Runs a word from the start, and returns the last state and the output of each state on the
    /// way, the start included.
    ///
    /// # Errors
    /// That of the first [`step`](Self::step) to fail.
    pub fn run(
        &self,
        word: impl IntoIterator<Item = InputId>,
    ) -> Result<(StateId, Vec<OutputId>), Error> {
        let mut state = self.start();
        let mut outputs = vec![OutputId(self.shows[state.index()])];
        for input in word {
            outputs.push(self.step(&mut state, input)?);
        }
        Ok((state, outputs))
    }

    /// The output of the target of a cell that has one.
    fn emit(&self, cell: usize) -> u32 {
        self.shows[self.frame.table.next[cell] as usize]
    }
}

impl fmt::Display for Moore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let output = |state: usize| Some(self.outputs().label(self.shows[state] as usize).into());
        self.frame.write(f, output, |_| None)
    }
}
