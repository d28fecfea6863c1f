//! The front end for `dot("file")`. It declares the file's states and symbols as if they had been
//! written, and hands on its transitions as numbers, since a file may have hundreds of thousands.

#[cfg(feature = "dot")]
mod declare;
#[cfg(feature = "dot")]
pub(crate) mod names;
#[cfg(feature = "dot")]
mod read;

use crate::ast::{File, Machine};
use crate::report::Report;

/// A transition of a file. States and symbols are numbered as they are declared.
pub(crate) struct Edge {
    pub(crate) from: usize,
    /// `None` reads no input.
    pub(crate) input: Option<usize>,
    pub(crate) to: usize,
    pub(crate) output: Option<usize>,
}

/// Fills `machine` from the file and returns its transitions, ordered by source.
pub(crate) fn import(file: &File, machine: &mut Machine, report: &mut Report) -> Vec<Edge> {
    load(file, machine).unwrap_or_else(|message| {
        report.error(file.path.span(), message);
        // Without the file, nothing is known of the names that these use.
        machine.proofs.clear();
        (machine.missing, machine.damaged) = (None, true);
        machine.header.is_unread = true;
        Vec::new()
    })
}

#[cfg(feature = "dot")]
fn load(file: &File, machine: &mut Machine) -> Result<Vec<Edge>, String> {
    let contents = read::read(file, machine)?;
    Ok(declare::declare(contents, file, machine))
}

#[cfg(not(feature = "dot"))]
fn load(_: &File, _: &mut Machine) -> Result<Vec<Edge>, String> {
    Err("`dot(..)` needs the `dot` feature of minfsm".to_owned())
}
