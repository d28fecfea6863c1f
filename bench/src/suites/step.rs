//! `step`, one event at a time, beside the peers and handwritten code.

use crate::drive::{KINDS, entry, step};
use crate::harness::Result;
use crate::machines::{Family, for_each_family};
use crate::sheet::Sheet;

pub fn suite() -> Result {
    let contenders = [
        "machine!", "derive", "rust-fsm", "smlang", "statig", "match", "table",
    ];
    let sheet = Sheet::new("step", &contenders, &["fastest peer", "match"]);
    for_each_family!(measure(&sheet, 0, 3.0));
    for_each_family!(measure(&sheet, 1, 2.0));
    Ok(())
}

fn measure<F: Family>(sheet: &Sheet, kind: usize, target: f64) -> Result {
    let stream = F::STREAMS[kind];
    sheet.race(
        &format!("{}, {}", F::TITLE, KINDS[kind]),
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
        |[declared, derived, rust_fsm, smlang, statig, by_match, _]| {
            let ours = declared.slower(derived);
            let peer = rust_fsm.faster(smlang).faster(statig);
            [(ours, peer, Some(target)), (ours, by_match, Some(1.0))]
        },
    )
}
