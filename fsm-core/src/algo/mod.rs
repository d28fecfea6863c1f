//! Algorithms on a bare [`Table`], shared by every kind of machine.
//!
//! None of them knows what a label means. A kind of machine supplies its own initial partition,
//! and its own test for whether two states differ at once. Those that only the macros need
//! take the graphs that the macros have, and are exported by [`support`](crate::support).

mod blocks;
pub(crate) mod distance;
pub(crate) mod encoding;
mod gray;
mod hopcroft;
pub(crate) mod input_classes;
pub(crate) mod interner;
pub(crate) mod merging;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod search;
pub(crate) mod shortest_path;
mod signature;
pub(crate) mod strides;
pub(crate) mod table_filling;
pub(crate) mod totalize;
pub(crate) mod trim;

use crate::Partition;
use crate::table::Table;
pub(crate) use hopcroft::Incoming;

/// A way to find the states that behave alike. All give the same minimal machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Hopcroft's refinement: O(k n log n) on every machine. Use it unless you have a reason.
    #[default]
    Hopcroft,
    /// Moore's signature refinement: O(k n) for each input of the longest word that is needed to
    /// separate two states. Quick on shallow machines, but O(k n²) on a chain.
    Moore,
    /// Table filling: marks every pair of states that differ, in O(k n²) time and O(n²) space. For
    /// teaching and cross-checking. Past 16,384 states, or if the table does not fit in memory, it
    /// hands over to Hopcroft's.
    TableFilling,
}

impl Algorithm {
    /// The coarsest refinement of `initial` in which, on each input, the states of a class all
    /// move into one class or all lack a transition.
    pub(crate) fn refine(self, table: &Table, initial: Partition) -> Partition {
        match self {
            Self::Hopcroft => hopcroft::refine(table, initial),
            Self::Moore => signature::refine(table, initial),
            Self::TableFilling => match table_filling::Marks::fill(table, &initial) {
                Ok(marks) => marks.partition(table.states),
                Err(_) => hopcroft::refine(table, initial),
            },
        }
    }
}
