//! Moore's refinement: split every class by the classes of its targets, until nothing splits.

use crate::Partition;
use crate::id::NONE;
use crate::table::Table;

pub(super) fn refine(table: &Table, mut partition: Partition) -> Partition {
    let mut signatures = Vec::new();
    loop {
        let finer = round(table, &partition, &mut signatures);
        if finer.class_count() == partition.class_count() {
            return partition;
        }
        partition = finer;
    }
}

/// Splits each class by signature, in O(k n). A signature is a row with each target replaced by
/// its class. `signatures` is working space that rounds can share.
pub(super) fn round(table: &Table, partition: &Partition, signatures: &mut Vec<u32>) -> Partition {
    signatures.clone_from(&table.next);
    let (cells, classes) = (signatures.as_mut_slice(), partition.classes.as_slice());
    let mut cell = 0;
    while cell < cells.len() {
        if cells[cell] != NONE {
            cells[cell] = classes[cells[cell] as usize];
        }
        cell += 1;
    }
    partition.split_by(signatures)
}
