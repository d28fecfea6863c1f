//! What every deterministic machine with outputs has, wherever those outputs stand.

use std::fmt;

use crate::algo::product::first_difference;
use crate::algo::quotient::Quotient;
use crate::id::NONE;
use crate::table::Table;
use crate::{
    Algorithm, Alphabet, Counterexample, Error, InputId, OutputId, Partition, StateId, grid,
};

/// A table, its start and its names. Each kind keeps its labels, of cells or of states, beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) table: Table,
    pub(crate) start: StateId,
    pub(crate) states: Alphabet,
    pub(crate) inputs: Alphabet,
    pub(crate) outputs: Alphabet,
}

impl Frame {
    /// A frame with every transition missing.
    pub(crate) fn new(
        states: Alphabet,
        start: StateId,
        inputs: Alphabet,
        outputs: Alphabet,
    ) -> Result<Self, Error> {
        if outputs.len() >= NONE as usize {
            return Err(Error::TooLarge);
        }
        let table = Table::new(states.len(), inputs.len())?;
        let frame = Self {
            table,
            start,
            states,
            inputs,
            outputs,
        };
        frame.check_state(start)?;
        Ok(frame)
    }

    /// The cell and the target of a transition, if there is one.
    #[inline]
    pub(crate) fn follow(&self, state: StateId, input: InputId) -> Option<(usize, StateId)> {
        if state.index() >= self.table.states || input.index() >= self.table.inputs {
            return None;
        }
        let cell = self.table.cell(state.index(), input.index());
        match self.table.next[cell] {
            NONE => None,
            target => Some((cell, StateId(target))),
        }
    }

    /// Moves `state` along a transition and returns its cell, or says why there is none.
    pub(crate) fn step(&self, state: &mut StateId, input: InputId) -> Result<usize, Error> {
        if let Some((cell, target)) = self.follow(*state, input) {
            *state = target;
            return Ok(cell);
        }
        self.check_state(*state)?;
        input.below(self.table.inputs)?;
        Err(Error::MissingTransition {
            state: self.states.label(state.index()).into(),
            input: self.inputs.label(input.index()).into(),
        })
    }

    /// Merges the reachable states that behave alike. Each of `labels` has a row for each state.
    pub(crate) fn minimal(&self, labels: &[&[u32]], algorithm: Algorithm) -> Quotient {
        Quotient::minimal(&self.table, self.start, self.group(labels), algorithm)
    }

    /// Groups all the states that behave alike, observing `colors` as well as `labels`.
    pub(crate) fn partition(&self, colors: &[u32], labels: &[u32]) -> Result<Partition, Error> {
        self.check_one_per_state(colors.len())?;
        Ok(Algorithm::Hopcroft.refine(&self.table, self.group(&[colors, labels])))
    }

    pub(crate) fn quotient(&self, quotient: &Quotient) -> Self {
        Self {
            table: quotient.table(&self.table),
            start: quotient.state(self.start),
            states: self.states.select(quotient.representatives()),
            inputs: self.inputs.clone(),
            outputs: self.outputs.clone(),
        }
    }

    /// The least word whose last transition gives different outputs, or is in only one frame.
    ///
    /// `emit` and `other_emit` give the output of a cell that has a transition.
    pub(crate) fn compare(
        &self,
        from: StateId,
        emit: impl Fn(usize) -> u32,
        other: &Self,
        other_from: StateId,
        other_emit: impl Fn(usize) -> u32,
    ) -> Result<Option<Counterexample>, Error> {
        let columns = self.inputs.align(&other.inputs)?;
        let translate = self.outputs.translation(&other.outputs);
        let differ = |p, q| {
            columns.iter().enumerate().find_map(|(input, &column)| {
                let (p, q) = (
                    self.table.cell(p, input),
                    other.table.cell(q, column as usize),
                );
                let left = (self.table.next[p] != NONE).then(|| OutputId(emit(p)));
                let right = (other.table.next[q] != NONE).then(|| OutputId(other_emit(q)));
                let same = left.map(|output| OutputId(translate(output.0))) == right;
                (!same).then_some((InputId::new(input), left, right))
            })
        };
        let found = first_difference(
            (&self.table, from),
            (&other.table, other_from),
            &columns,
            differ,
        );
        Ok(found.map(|(mut word, (last, left, right))| {
            word.push(last);
            Counterexample { word, left, right }
        }))
    }

    /// Prints the table. A state's or a cell's label, if it has one, follows a slash.
    pub(crate) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        state_label: impl Fn(usize) -> Option<String>,
        cell_label: impl Fn(usize) -> Option<String>,
    ) -> fmt::Result {
        let text = |state: usize, label: Option<String>| match label {
            Some(label) => format!("{}/{label}", self.states.label(state)),
            None => self.states.label(state).into_owned(),
        };
        let heading = |state| text(state, state_label(state));
        let cell = |state, input| {
            let (cell, target) = self.follow(StateId::new(state), InputId::new(input))?;
            Some(text(target.index(), cell_label(cell)))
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

    pub(crate) fn check_state(&self, state: StateId) -> Result<(), Error> {
        state.below(self.table.states).map(drop)
    }

    pub(crate) fn check_outputs(&self, outputs: &[OutputId]) -> Result<(), Error> {
        let known = self.outputs.len();
        outputs
            .iter()
            .try_for_each(|output| output.below(known).map(drop))
    }

    pub(crate) fn check_one_per_state(&self, found: usize) -> Result<(), Error> {
        let expected = self.table.states;
        if found != expected {
            return Err(Error::LengthMismatch { expected, found });
        }
        Ok(())
    }

    fn group(&self, labels: &[&[u32]]) -> Partition {
        let whole = Partition::whole(self.table.states);
        labels
            .iter()
            .fold(whole, |partition, labels| partition.split_by(labels))
    }
}
