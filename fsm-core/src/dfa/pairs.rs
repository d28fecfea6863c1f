//! The filled table of pairs, kept for its witnesses.

use std::fmt;

use crate::algo::table_filling::Marks;
use crate::{Dfa, Error, InputId, StateId, grid};

/// For each pair of an acceptor's states, a word that tells them apart; see [`Dfa::pair_table`].
///
/// `Display` prints the triangle of words, with `ε` for the empty one and `=` for equivalent states.
#[derive(Clone, Debug)]
pub struct PairTable {
    total: Dfa,
    /// The number of states before any dead one was added.
    states: usize,
    marks: Marks,
}

impl Dfa {
    /// Fills the table of all pairs of states, reachable or not. O(k n²) time and O(n²) space.
    ///
    /// ```
    /// use fsm_core::Dfa;
    ///
    /// let chain = Dfa::builder("A").transition("A", "x", "B").transition("B", "x", "C");
    /// let chain = chain.accepting(["C"]).build()?;
    /// let witness = chain.pair_table()?.witness(chain.state("A")?, chain.state("B")?)?;
    /// assert_eq!(witness, Some(vec![chain.input("x")?]));
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] past 16,384 states, and [`Error::TooLarge`].
    pub fn pair_table(&self) -> Result<PairTable, Error> {
        let total = self.totalize()?;
        Ok(PairTable {
            marks: Marks::fill(&total.table, &total.by_acceptance())?,
            states: self.table.states,
            total,
        })
    }
}

impl PairTable {
    /// The word that [`Dfa::separate`] gives, in O(k) time for each of its inputs.
    ///
    /// # Errors
    /// [`Error::UnknownState`] if a state is out of range.
    pub fn witness(&self, left: StateId, right: StateId) -> Result<Option<Vec<InputId>>, Error> {
        let (p, q) = (left.below(self.states)?, right.below(self.states)?);
        Ok(self.marks.witness(&self.total.table, p, q))
    }
}

impl fmt::Display for PairTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Dfa {
            table,
            states,
            inputs,
            ..
        } = &self.total;
        let name = |state| states.label(state).into_owned();
        let cell = |row: usize, column| {
            if column > row {
                return Some(String::new());
            }
            Some(match self.marks.witness(table, row + 1, column) {
                None => "=".into(),
                Some(word) if word.is_empty() => "ε".into(),
                Some(word) => {
                    let names: Vec<_> = word
                        .iter()
                        .map(|input| inputs.label(input.index()))
                        .collect();
                    names.join(" ")
                }
            })
        };
        let columns: Vec<String> = (0..self.states - 1).map(name).collect();
        grid::write_columns(f, columns.len(), &[], &columns, |row| name(row + 1), cell)
    }
}
