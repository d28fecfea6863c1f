//! Sequential transducers: making them, reading them and running them.

mod builder;
mod compare;
mod push;
mod transform;
mod words;

use std::fmt;

pub use builder::TransducerBuilder;

use crate::mealy::frame::Frame;
use crate::{Alphabet, Error, InputId, OutputId, StateId};
use words::Words;

/// A deterministic machine that translates words into words.
///
/// A translation is the initial output, then the sequence on each transition taken, then the final
/// output of the last state. A word has none if it meets a gap, or ends in a state with no final
/// output. Only translations count as behaviour, not the step at which each symbol comes out.
///
/// `==` compares tables and names; [`counterexample`](Self::counterexample) compares behaviour.
/// `Display` prints the table, with each final output after its state, and then any initial output.
///
/// ```
/// use fsm_core::Transducer;
///
/// let newlines = Transducer::builder("Text")
///     .transition("Text", "cr", "Held", &[])
///     .transition("Text", "lf", "Text", &["lf"])
///     .transition("Held", "cr", "Held", &["cr"])
///     .transition("Held", "lf", "Text", &["lf"])
///     .final_output("Text", &[])
///     .final_output("Held", &["cr"])
///     .build()?;
///
/// let (cr, lf) = (newlines.input("cr")?, newlines.input("lf")?);
/// let expected = vec![newlines.output("lf")?, newlines.output("cr")?];
/// assert_eq!(newlines.translate([cr, lf, cr])?, Some(expected));
/// println!("{newlines}");
/// # Ok::<(), fsm_core::Error>(())
/// ```
///
/// ```text
///               cr         lf
/// -> Text/[]    Held/[]    Text/[lf]
///    Held/[cr]  Held/[cr]  Text/[lf]
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transducer {
    frame: Frame,
    initial: Vec<OutputId>,
    /// The output of each cell of the table: `None` exactly where the transition is missing.
    emits: Words,
    /// The final output of each state.
    finals: Words,
}

impl Transducer {
    /// Builds a machine with unnamed states and an empty initial output, by asking `finish` for the
    /// final output of each state, and `f` for each transition, state by state.
    ///
    /// # Errors
    /// [`Error::UnknownState`] or [`Error::UnknownOutput`] if `start`, a target or an output is out
    /// of range, and [`Error::TooLarge`].
    pub fn from_fn(
        states: usize,
        start: StateId,
        inputs: Alphabet,
        outputs: Alphabet,
        finish: impl FnMut(StateId) -> Option<Vec<OutputId>>,
        mut f: impl FnMut(StateId, InputId) -> Option<(StateId, Vec<OutputId>)>,
    ) -> Result<Self, Error> {
        let mut frame = Frame::new(Alphabet::numbered(states), start, inputs, outputs)?;
        let finals: Words = (0..states as u32).map(StateId).map(finish).collect();
        let mut emits = Words::default();
        frame.table.fill(|state, input| {
            let (target, output) = f(state, input).unzip();
            emits.push(output.as_deref());
            target
        })?;
        frame.check_outputs(&finals.symbols)?;
        frame.check_outputs(&emits.symbols)?;
        Ok(Self {
            frame,
            initial: Vec::new(),
            emits,
            finals,
        })
    }

    /// Replaces the initial output.
    ///
    /// # Errors
    /// [`Error::UnknownOutput`] if an output is out of range.
    pub fn with_initial_output(mut self, output: Vec<OutputId>) -> Result<Self, Error> {
        self.frame.check_outputs(&output)?;
        self.initial = output;
        Ok(self)
    }

    crate::methods::framed!();

    /// What comes out before any input.
    pub fn initial_output(&self) -> &[OutputId] {
        &self.initial
    }

    /// What comes out if the input ends in `state`. `None` if it may not, or the id is out of range.
    #[inline]
    pub fn final_output(&self, state: StateId) -> Option<&[OutputId]> {
        self.finals.get(state.index())
    }

    /// The target and the outputs. `None` if the transition is missing, or an id is out of range.
    #[inline]
    pub fn transition(&self, state: StateId, input: InputId) -> Option<(StateId, &[OutputId])> {
        let (cell, target) = self.frame.follow(state, input)?;
        Some((target, self.emit(cell)))
    }

    /// Moves `state` along one transition, and returns the outputs.
    ///
    /// # Errors
    /// As for [`Mealy::step`](crate::Mealy::step).
    pub fn step(&self, state: &mut StateId, input: InputId) -> Result<&[OutputId], Error> {
        Ok(self.emit(self.frame.step(state, input)?))
    }

    /// Runs a word from the start, and returns the last state and the outputs so far: the initial
    /// output and those of the transitions, but no final output.
    ///
    /// # Errors
    /// That of the first [`step`](Self::step) to fail.
    pub fn run(
        &self,
        word: impl IntoIterator<Item = InputId>,
    ) -> Result<(StateId, Vec<OutputId>), Error> {
        let (mut state, mut outputs) = (self.start(), self.initial.clone());
        for input in word {
            outputs.extend_from_slice(self.step(&mut state, input)?);
        }
        Ok((state, outputs))
    }

    /// The translation of a whole word, or `None` if it has none.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if the run meets an id that is out of range.
    pub fn translate(
        &self,
        word: impl IntoIterator<Item = InputId>,
    ) -> Result<Option<Vec<OutputId>>, Error> {
        match self.run(word) {
            Ok((end, outputs)) => Ok(self.final_output(end).map(|last| [&outputs, last].concat())),
            Err(Error::MissingTransition { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The outputs of a cell, which are none if it has no transition.
    #[inline]
    fn emit(&self, cell: usize) -> &[OutputId] {
        self.emits.get(cell).unwrap_or(&[])
    }
}

impl fmt::Display for Transducer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |word: &[OutputId]| {
            let names = word
                .iter()
                .map(|output| self.outputs().label(output.index()));
            format!("[{}]", names.collect::<Vec<_>>().join(" "))
        };
        self.frame.write(
            f,
            |state| self.finals.get(state).map(text),
            |cell| self.emits.get(cell).map(text),
        )?;
        if !self.initial.is_empty() {
            writeln!(f, "initial output: {}", text(&self.initial))?;
        }
        Ok(())
    }
}
