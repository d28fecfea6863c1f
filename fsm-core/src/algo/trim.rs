//! Drops the states that no run reaches.

use super::quotient::Quotient;
use super::search::Reached;
use crate::id::NONE;

/// Keeps the reached states, apart and in their old order.
pub(crate) fn trim(reached: &Reached) -> Quotient {
    let mut new_of_old = vec![NONE; reached.contains.len()];
    let mut representatives = Vec::with_capacity(reached.order.len());
    for (old, &kept) in reached.contains.iter().enumerate() {
        if kept {
            new_of_old[old] = representatives.len() as u32;
            representatives.push(old as u32);
        }
    }
    Quotient {
        new_of_old,
        representatives,
    }
}
