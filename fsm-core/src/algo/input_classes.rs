//! Groups the inputs that no state tells apart.

use crate::Partition;
use crate::table::Table;

/// Groups the inputs whose columns are equal, in `table` and in each vector of cell labels.
pub(crate) fn input_classes(table: &Table, labels: &[&[u32]]) -> Partition {
    let mut partition = Partition::whole(table.inputs);
    // A band of rows at a time keeps the transposed copy small, and allows an early end.
    const BAND: usize = 64;
    let mut columns = Vec::new();
    for first in (0..table.states).step_by(BAND) {
        if partition.class_count() == table.inputs {
            break;
        }
        let end = table.cell(table.states.min(first + BAND), 0);
        for cells in [table.next.as_slice()].iter().chain(labels) {
            columns.clear();
            for input in 0..table.inputs {
                let mut cell = table.cell(first, input);
                while cell < end {
                    columns.push(cells[cell]);
                    cell += table.inputs;
                }
            }
            partition = partition.split_by(&columns);
        }
    }
    partition
}
