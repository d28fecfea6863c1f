//! One machine in one contender's language, named by `CASE`. Only `M`, `start` and `step` differ
//! between the programs, so the rest cancels when that of no machine is subtracted.

#![no_std]
#![no_main]

use core::hint::black_box;

include!(concat!(env!("OUT_DIR"), "/", env!("CASE"), ".rs"));

/// Every contender's `step` is inlined here, and sees a state and an input that it cannot predict.
#[inline(never)]
fn measured(machine: &mut M, input: Input) -> u32 {
    step(machine, input).map_or(0, |output| output as u32 + 1)
}

fn check() -> bool {
    let (mut machine, mut sum) = (start(), 0);
    let measured: fn(&mut M, Input) -> u32 = black_box(measured);
    for &input in black_box(&INPUTS) {
        sum = board::mix(sum, measured(&mut machine, input));
    }
    sum == *black_box(&SUM)
}

board::program!(check());
