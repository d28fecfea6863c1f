//! Moves outputs from states to transitions, and back.

use std::collections::HashMap;

use crate::alphabet::Names;
use crate::id::NONE;
use crate::mealy::frame::Frame;
use crate::table::{Table, cell_count};
use crate::{Alphabet, Error, Mealy, Moore, StateId};

impl Moore {
    /// The Mealy machine with the same states, whose transitions give their targets' outputs. O(k n).
    ///
    /// Its runs have the same outputs as this machine's, less the first.
    #[must_use]
    pub fn to_mealy(&self) -> Mealy {
        let emit = |&target: &u32| {
            if target == NONE {
                NONE
            } else {
                self.shows[target as usize]
            }
        };
        Mealy {
            frame: self.frame.clone(),
            emits: self.frame.table.next.iter().map(emit).collect(),
        }
    }
}

impl Mealy {
    /// The Moore machine whose runs give `first` and then the outputs of this machine's runs.
    ///
    /// `first` joins the alphabet if it is new. There is a state for each reachable pair of a state
    /// and the last output, in canonical order, and the time is linear in the size of that table.
    /// If the states have names, the pair of `A` and `x` is named `A.x`, with a `'` added for as long
    /// as that name is taken.
    ///
    /// ```
    /// use fsm_core::Mealy;
    ///
    /// let echo = Mealy::builder("S")
    ///     .transition("S", "0", "S", "low")
    ///     .transition("S", "1", "S", "high")
    ///     .build()?;
    ///
    /// let latch = echo.to_moore("low")?;
    /// assert!(latch.states().names().eq(["S.low", "S.high"]));
    /// assert_eq!(latch.to_mealy().counterexample(&echo)?, None);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn to_moore(&self, first: &str) -> Result<Moore, Error> {
        let old = &self.frame.table;
        let mut outputs = self.outputs().clone();
        let mut pairs = vec![(self.start().0, outputs.intern(first)? as u32)];
        let mut numbers = HashMap::from([(pairs[0], 0)]);
        // Many pairs share a state, so each old cell is looked up once and remembered.
        let mut targets = vec![NONE; old.next.len()];
        let mut next = Vec::new();
        let mut states = 0;
        while let Some(&(state, _)) = pairs.get(states) {
            cell_count(pairs.len(), old.inputs)?;
            next.try_reserve(old.inputs).map_err(|_| Error::TooLarge)?;
            for input in 0..old.inputs {
                let cell = old.cell(state as usize, input);
                if targets[cell] == NONE && old.next[cell] != NONE {
                    let pair = (old.next[cell], self.emits[cell]);
                    targets[cell] = *numbers.entry(pair).or_insert_with(|| {
                        pairs.push(pair);
                        pairs.len() as u32 - 1
                    });
                }
                next.push(targets[cell]);
            }
            states += 1;
        }
        let frame = Frame {
            table: Table {
                states,
                inputs: old.inputs,
                next,
            },
            start: StateId(0),
            states: pair_names(&pairs, self.states(), &outputs),
            inputs: self.inputs().clone(),
            outputs,
        };
        let shows = pairs.iter().map(|&(_, output)| output).collect();
        Ok(Moore { frame, shows })
    }
}

fn pair_names(pairs: &[(u32, u32)], states: &Alphabet, outputs: &Alphabet) -> Alphabet {
    if !states.is_named() {
        return Alphabet::numbered(pairs.len());
    }
    let mut names = Names::default();
    for (index, &(state, output)) in pairs.iter().enumerate() {
        let mut name = format!(
            "{}.{}",
            states.label(state as usize),
            outputs.label(output as usize)
        );
        while names.intern(&name) != index {
            name.push('\'');
        }
    }
    names.into_alphabet()
}
