//! Moore's refinement: split every class by its members' signatures, until nothing splits.

use crate::Partition;
use crate::id::NONE;
use crate::table::Table;

/// A state's signature is its row, with each target replaced by that target's class.
pub(super) fn refine(table: &Table, mut partition: Partition) -> Partition {
    let mut signatures = vec![NONE; table.next.len()];
    loop {
        for (signature, &target) in signatures.iter_mut().zip(&table.next) {
            if target != NONE {
                *signature = partition.classes[target as usize];
            }
        }
        let finer = partition.split_by(&signatures);
        if finer.class_count() == partition.class_count() {
            return partition;
        }
        partition = finer;
    }
}
