//! `step` on machines that run the user's code, beside the peers that can express them.
//!
//! Each machine has a file, and ignores the events that it has no use for. Its drivers are named
//! `MACHINE_CONTENDER` and never inlined, so that they are easy to find in the assembly.

mod deframer;
mod link;
mod motor;

use std::hint::black_box;

use crate::drive::KINDS;
use crate::harness::{Entry, Result, Score, timed};
use crate::sheet::Sheet;

const EVENTS: usize = 1 << 17;
const CONTENDERS: [&str; 3] = ["minfsm", "smlang", "statig"];

/// Takes a new machine over the events, and gives its final context and state.
type Driver<E, R> = fn(&[E]) -> R;

pub fn suite() -> Result {
    let title: &str = "step with guards, hooks and data";
    let sheet: Sheet = Sheet::new(title, &CONTENDERS, &["fastest peer"]);
    link::run(&sheet)?;
    motor::run(&sheet)?;
    deframer::run(&sheet)
}

/// `streams` are in the order of [`KINDS`], and `drivers` in that of [`CONTENDERS`].
fn race<E, R: PartialEq>(
    sheet: &Sheet,
    machine: &str,
    streams: [Vec<E>; 2],
    drivers: [Driver<E, R>; 3],
) -> Result {
    for (kind, events) in KINDS.iter().zip(&streams) {
        let entries: [Entry<R>; 3] = std::array::from_fn(|index: usize| {
            let drive: Driver<E, R> = drivers[index];
            Entry::new(CONTENDERS[index], move || {
                timed(|| drive(black_box(events)))
            })
        });
        let label: String = format!("{machine}, {kind}");
        sheet.race(
            &label,
            events.len(),
            entries,
            |[ours, smlang, statig]: [Score; 3]| [(ours, smlang.faster(statig), Some(1.0))],
        )?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_contenders_agree() {
        assert_eq!(super::suite(), Ok(()));
    }
}
