//! Finds a word that two transducers translate differently.
//!
//! Once outputs are pushed and useless transitions removed, equivalent machines give equal outputs
//! at every step. So the search is that for Mealy machines, and what remains is to extend the word
//! that it finds into one whose whole translations differ.

use crate::algo::product::first_difference;
use crate::algo::search::nearest;
use crate::id::NONE;
use crate::{Counterexample, Error, InputId, OutputId, StateId, Transducer};

/// The state that a step enters and what it gives, if the machine has that step.
type Step<'a> = Option<(StateId, &'a [OutputId])>;

impl Transducer {
    /// A word with different translations, or with only one. `None` if the machines are equivalent.
    ///
    /// Symbols are matched by name, and the output alphabets need not be the same. The word need
    /// not be the shortest. Takes almost linear time after [pushing](Self::push_outputs).
    ///
    /// # Errors
    /// [`Error::AlphabetMismatch`] if one machine has an input that the other's alphabet lacks.
    pub fn counterexample(
        &self,
        other: &Self,
    ) -> Result<Option<Counterexample<Vec<OutputId>>>, Error> {
        let columns = self.inputs().align(other.inputs())?;
        let back = other.inputs().align(self.inputs())?;
        let Some(word) = witness(&self.normalized(), &other.normalized(), &columns, &back) else {
            return Ok(None);
        };
        Ok(Some(Counterexample {
            left: self.translate(word.iter().copied())?,
            right: other.translate(word.iter().map(|input| InputId(columns[input.index()])))?,
            word,
        }))
    }

    /// The initial output as a step into the start, unless this normalized machine translates nothing.
    fn entry(&self) -> Step<'_> {
        let start = self.start();
        let moves = self
            .frame
            .table
            .row(start.index())
            .iter()
            .any(|&target| target != NONE);
        (moves || self.final_output(start).is_some()).then_some((start, &self.initial))
    }

    /// A word from `from` to a final output, such that what comes out does not begin with `avoid`.
    ///
    /// In a normalized machine every live state has one, or else `avoid` would have been pushed.
    fn ending(&self, from: StateId, avoid: Option<&str>) -> Vec<InputId> {
        const HAS_ENDING: &str = "a live state of a normalized transducer has an ending";
        let table = &self.frame.table;
        let avoid = avoid
            .and_then(|name| self.outputs().index_of(name))
            .map(OutputId::new);
        let allowed = |word: &[OutputId]| word.first().is_none_or(|&first| Some(first) != avoid);
        let mut silent = table.clone();
        for (cell, target) in silent.next.iter_mut().enumerate() {
            if !self.emit(cell).is_empty() {
                *target = NONE;
            }
        }
        let (mut word, exit) = nearest(&silent, from, |state| {
            if self.final_output(state).is_some_and(allowed) {
                return Some(None);
            }
            (0..table.inputs).map(InputId::new).find_map(|input| {
                let (target, output) = self.transition(state, input)?;
                (!output.is_empty() && allowed(output)).then_some(Some((input, target)))
            })
        })
        .expect(HAS_ENDING);
        if let Some((input, target)) = exit {
            word.push(input);
            let rest = nearest(table, target, |state| self.final_output(state));
            word.extend(rest.expect(HAS_ENDING).0);
        }
        word
    }
}

/// Compares normalized machines. `columns` takes inputs from `left` to `right`, and `back` returns them.
fn witness(
    left: &Transducer,
    right: &Transducer,
    columns: &[u32],
    back: &[u32],
) -> Option<Vec<InputId>> {
    let translate = left.outputs().translation(right.outputs());
    let same = |x: Option<&[OutputId]>, y: Option<&[OutputId]>| match (x, y) {
        (Some(x), Some(y)) => x.iter().map(|x| translate(x.0)).eq(y.iter().map(|y| y.0)),
        _ => x == y,
    };
    // After unequal steps, the machine that is behind is steered away from catching up.
    let ending = |p: Step<'_>, q: Step<'_>| {
        if same(p.unzip().1, q.unzip().1) {
            return None;
        }
        let owed = |ahead: &Transducer, step: Step<'_>, given: usize| {
            Some(
                ahead
                    .outputs()
                    .label(step?.1.get(given)?.index())
                    .into_owned(),
            )
        };
        if let Some((state, x)) = p.filter(|(_, x)| q.is_none_or(|(_, y)| x.len() <= y.len())) {
            return Some(left.ending(state, owed(right, q, x.len()).as_deref()));
        }
        let (state, y) = q?;
        let word = right.ending(state, owed(left, p, y.len()).as_deref());
        Some(
            word.iter()
                .map(|input| InputId(back[input.index()]))
                .collect(),
        )
    };
    if let Some(word) = ending(left.entry(), right.entry()) {
        return Some(word);
    }

    let differ = |p, q| {
        let (p, q) = (StateId::new(p), StateId::new(q));
        if !same(left.final_output(p), right.final_output(q)) {
            return Some(Vec::new());
        }
        columns.iter().enumerate().find_map(|(input, &column)| {
            let input = InputId::new(input);
            let mut rest = ending(
                left.transition(p, input),
                right.transition(q, InputId(column)),
            )?;
            rest.insert(0, input);
            Some(rest)
        })
    };
    let (word, rest) = first_difference(
        (&left.frame.table, left.start()),
        (&right.frame.table, right.start()),
        columns,
        differ,
    )?;
    Some([word, rest].concat())
}
