//! `step`, one event at a time, beside the peers and handwritten code.

use crate::drive::{entry, random_stream, step};
use crate::harness::{Result, race};
use crate::machines::{Family, for_each_family};

pub fn suite() -> Result {
    let stream = random_stream();
    for_each_family!(measure(&stream));
    Ok(())
}

fn measure<F: Family>(stream: &[u8]) -> Result {
    let [declared, derived, rust_fsm, smlang, statig, by_match, table] = race(
        &format!("step, {} states, random events", F::STATES),
        stream.len(),
        [
            entry(stream, step::<F::Declared>),
            entry(stream, step::<F::Derived>),
            entry(stream, step::<F::RustFsm>),
            entry(stream, step::<F::Smlang>),
            entry(stream, step::<F::Statig>),
            entry(stream, step::<F::Match>),
            entry(stream, step::<F::Table>),
        ],
    )?;
    let fastest_peer = rust_fsm.faster(smlang).faster(statig);
    for ours in [declared, derived] {
        ours.compare(fastest_peer, Some(3.0));
        ours.compare(by_match, Some(1.0));
        ours.compare(table, None);
    }
    Ok(())
}
