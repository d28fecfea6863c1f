//! Fills in missing transitions.

use crate::id::NONE;
use crate::table::{Table, cell_count};
use crate::{Alphabet, Error};

/// Where a transition goes that was missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing<'a> {
    /// To a new last state, which is never left. It takes this name if the states have names.
    Sink(&'a str),
    /// Back to the state that it leaves.
    Stay,
}

/// Gives every cell a target, adding any sink to `table` and to the `names` of its states.
pub(crate) fn totalize(
    table: &mut Table,
    names: &mut Alphabet,
    missing: Missing<'_>,
) -> Result<(), Error> {
    let sink = table.states;
    if let Missing::Sink(name) = missing {
        let cells = cell_count(sink + 1, table.inputs)?;
        if !names.is_named() {
            *names = Alphabet::numbered(sink + 1);
        } else if names.intern(name)? != sink {
            return Err(Error::DuplicateName(name.into()));
        }
        table.states += 1;
        table.next.resize(cells, NONE);
    }
    for (cell, target) in table.next.iter_mut().enumerate() {
        if *target == NONE {
            *target = match missing {
                Missing::Sink(_) => sink as u32,
                Missing::Stay => (cell / table.inputs) as u32,
            };
        }
    }
    Ok(())
}
