//! Mealy machines: making them, reading them and running them.

mod analyze;
mod builder;
mod transform;

use std::fmt;

pub use analyze::Counterexample;
pub use builder::MealyBuilder;

use crate::id::NONE;
use crate::table::{Table, blank_cells};
use crate::{Alphabet, Error, InputId, OutputId, StateId, grid};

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
    table: Table,
    /// The output of each cell of `table`: `NONE` exactly where the transition is missing.
    emits: Vec<u32>,
    start: StateId,
    states: Alphabet,
    inputs: Alphabet,
    outputs: Alphabet,
}

impl Mealy {
    /// Starts to build a machine by names, from the name of its start state.
    pub fn builder(start: &str) -> MealyBuilder {
        MealyBuilder::new(start)
    }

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
        let mut machine = Self::blank(Alphabet::numbered(states), start, inputs, outputs)?;
        let (inputs, outputs) = (machine.inputs.len() as u32, machine.outputs.len() as u32);
        let (next, emits) = (
            machine.table.next.as_mut_slice(),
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

    /// Names the states, in order.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] unless there is one name for each state.
    pub fn with_state_names(mut self, names: Alphabet) -> Result<Self, Error> {
        self.check_one_per_state(names.len())?;
        self.states = names;
        Ok(self)
    }

    /// The number of states, reachable or not.
    pub fn state_count(&self) -> usize {
        self.table.states
    }

    /// The state in which a run begins.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The names of the states, which are their numbers if they were given none.
    pub fn states(&self) -> &Alphabet {
        &self.states
    }

    /// The input alphabet.
    pub fn inputs(&self) -> &Alphabet {
        &self.inputs
    }

    /// The output alphabet.
    pub fn outputs(&self) -> &Alphabet {
        &self.outputs
    }

    /// The state called `name`, or [`Error::UnknownState`].
    pub fn state(&self, name: &str) -> Result<StateId, Error> {
        let index = self.states.index_of(name);
        index
            .map(StateId::new)
            .ok_or_else(|| Error::UnknownState(name.into()))
    }

    /// The input called `name`, or [`Error::UnknownInput`].
    pub fn input(&self, name: &str) -> Result<InputId, Error> {
        let index = self.inputs.index_of(name);
        index
            .map(InputId::new)
            .ok_or_else(|| Error::UnknownInput(name.into()))
    }

    /// The output called `name`, or [`Error::UnknownOutput`].
    pub fn output(&self, name: &str) -> Result<OutputId, Error> {
        let index = self.outputs.index_of(name);
        index
            .map(OutputId::new)
            .ok_or_else(|| Error::UnknownOutput(name.into()))
    }

    /// Whether every state has a transition on every input.
    pub fn is_total(&self) -> bool {
        self.table.is_total()
    }

    /// The target and the output. `None` if the transition is missing, or an id is out of range.
    #[inline]
    pub fn transition(&self, state: StateId, input: InputId) -> Option<(StateId, OutputId)> {
        if state.index() >= self.table.states || input.index() >= self.table.inputs {
            return None;
        }
        let cell = self.table.cell(state.index(), input.index());
        match self.table.next[cell] {
            NONE => None,
            target => Some((StateId(target), OutputId(self.emits[cell]))),
        }
    }

    /// Moves `state` along one transition, and returns the output.
    ///
    /// # Errors
    /// [`Error::MissingTransition`], or [`Error::UnknownState`] or [`Error::UnknownInput`] for an id
    /// that is out of range. `state` is then unchanged.
    pub fn step(&self, state: &mut StateId, input: InputId) -> Result<OutputId, Error> {
        if let Some((target, output)) = self.transition(*state, input) {
            *state = target;
            return Ok(output);
        }
        self.check_state(*state)?;
        if input.index() >= self.table.inputs {
            return Err(Error::UnknownInput(input.index().to_string()));
        }
        Err(Error::MissingTransition {
            state: self.states.label(state.index()).into(),
            input: self.inputs.label(input.index()).into(),
        })
    }

    /// Runs a word from the start, and returns the last state and an output for each input.
    ///
    /// # Errors
    /// That of the first [`step`](Self::step) to fail.
    pub fn run(
        &self,
        word: impl IntoIterator<Item = InputId>,
    ) -> Result<(StateId, Vec<OutputId>), Error> {
        let mut state = self.start;
        let outputs = word.into_iter().map(|input| self.step(&mut state, input));
        let outputs = outputs.collect::<Result<_, _>>()?;
        Ok((state, outputs))
    }

    /// A machine with every transition missing.
    fn blank(
        states: Alphabet,
        start: StateId,
        inputs: Alphabet,
        outputs: Alphabet,
    ) -> Result<Self, Error> {
        if outputs.len() >= NONE as usize {
            return Err(Error::TooLarge);
        }
        let table = Table::new(states.len(), inputs.len())?;
        let emits = blank_cells(states.len(), inputs.len())?;
        let machine = Self {
            table,
            emits,
            start,
            states,
            inputs,
            outputs,
        };
        machine.check_state(start)?;
        Ok(machine)
    }

    fn check_state(&self, state: StateId) -> Result<(), Error> {
        if state.index() >= self.table.states {
            return Err(Error::UnknownState(state.index().to_string()));
        }
        Ok(())
    }

    fn check_one_per_state(&self, found: usize) -> Result<(), Error> {
        let expected = self.table.states;
        if found != expected {
            return Err(Error::LengthMismatch { expected, found });
        }
        Ok(())
    }
}

impl fmt::Display for Mealy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heading = |state| self.states.label(state).into_owned();
        let cell = |state, input| {
            let (target, output) = self.transition(StateId::new(state), InputId::new(input))?;
            let output = self.outputs.label(output.index());
            Some(format!("{}/{output}", self.states.label(target.index())))
        };
        grid::write(
            f,
            self.table.states,
            self.start.index(),
            &self.inputs,
            heading,
            cell,
        )
    }
}
