//! The loops that drive a contender over a stream of events.
//!
//! The loops are never inlined, so that they are easy to find in the assembly.

use std::hint::black_box;

use crate::harness::{Entry, timed};
use crate::machines::{Bulk, Contender};

/// What the contenders of a race must agree on.
#[derive(PartialEq)]
pub struct Trace {
    outputs: Vec<u8>,
    final_state: String,
}

/// The kinds of stream, in the order in which a machine lists them.
pub const KINDS: [&str; 2] = ["random", "predictable"];

/// Enters `C` in a race, to be taken from its start state over `stream` by one of the loops below.
pub fn entry<'a, C: Contender + 'a>(
    stream: &[u8],
    drive: fn(C, &[C::Event], &mut [u8]) -> C,
) -> Entry<'a, Trace> {
    let events: Vec<_> = stream.iter().map(|&n| C::EVENTS[usize::from(n)]).collect();
    Entry::new(C::NAME, move || {
        // Not zeroes, which would leave the page faults to the timed loop.
        let mut outputs = vec![u8::MAX; events.len()];
        let machine = black_box(C::start());
        let (machine, time) = timed(|| drive(machine, black_box(&events), &mut outputs));
        let trace = Trace {
            outputs,
            final_state: machine.state_name(),
        };
        (trace, time)
    })
}

#[inline(never)]
pub fn step<C: Contender>(mut machine: C, events: &[C::Event], outputs: &mut [u8]) -> C {
    for (&event, slot) in events.iter().zip(outputs) {
        *slot = machine.step(event);
    }
    machine
}

#[inline(never)]
pub fn step_without_outputs<C: Contender>(mut machine: C, events: &[C::Event], _: &mut [u8]) -> C {
    for &event in events {
        machine.step(event);
    }
    machine
}

#[inline(never)]
pub fn run<C: Bulk>(mut machine: C, events: &[C::Event], outputs: &mut [u8]) -> C {
    machine.run(events, outputs);
    machine
}

#[inline(never)]
pub fn feed<C: Bulk>(mut machine: C, events: &[C::Event], _: &mut [u8]) -> C {
    machine.feed(events);
    machine
}
