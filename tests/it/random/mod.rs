//! Random machines, compiled through both macros, behave as an interpreter of their rows does.

mod generate;
mod interpret;
mod source;

use crate::scratch::Scratch;
use std::ops::RangeInclusive;

/// A machine as it is written. States are numbered, and so are the variants of an input enum.
struct Spec {
    input: Input,
    has_output: bool,
    policy: Policy,
    merge: bool,
    /// `optimize = size`
    is_small: bool,
    start: usize,
    states: Vec<Block>,
    any_state: Block,
    /// The ends of every range that the rows treat alike.
    probes: Vec<i64>,
    /// Indices into `probes`.
    word: Vec<usize>,
}

#[derive(Clone, Copy)]
enum Input {
    Enum,
    Integer(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
enum Policy {
    Total,
    /// The sink is numbered after the other states.
    Sink(u8),
    Stay(u8),
    Reject,
}

#[derive(Clone, Default)]
struct Block {
    named: Vec<(Vec<RangeInclusive<i64>>, Effect)>,
    wildcard: Option<Effect>,
}

#[derive(Clone, Copy)]
struct Effect {
    /// `None` for `self`.
    target: Option<usize>,
    output: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Front {
    Machine,
    Derive,
}

fn agree(name: &str, specs: &[Spec]) {
    let cases = specs
        .iter()
        .flat_map(|s| [(s, Front::Machine), (s, Front::Derive)]);
    let printed = Scratch::new(name).run(&source::program(cases.clone()));
    let mut lines = printed.lines();
    for (index, (spec, front)) in cases.enumerate() {
        for expected in interpret::transcript(spec, front) {
            assert_eq!(lines.next(), Some(&*expected), "module m{index} of {name}");
        }
    }
    assert_eq!(lines.next(), None);
}

fn of_minimal_size(size: usize) -> Spec {
    let seeds = (0..1000).map(|seed| 1000 * size as u64 + seed);
    let mut specs = seeds.map(|seed| generate::spec(seed, size + seed as usize % 16));
    specs
        .find(|spec| interpret::minimal_size(spec) == size)
        .unwrap()
}

#[test]
fn small_machines_agree_with_the_interpreter() {
    let specs = (0..64).map(|seed| generate::spec(seed, 1 + seed as usize % 19));
    // Ten states is the most that a packed row holds.
    let specs: Vec<Spec> = specs.chain([9, 10, 11].map(of_minimal_size)).collect();
    agree("random-small", &specs);
}

#[test]
#[ignore = "slow"]
fn machines_around_256_states_agree_with_the_interpreter() {
    agree("random-large", &[255, 256, 257].map(of_minimal_size));
}

#[test]
#[ignore = "slow"]
fn machines_optimized_for_size_agree_with_the_interpreter() {
    let dense = (0..48).map(|seed| generate::spec(seed, 1 + seed as usize % 19));
    let sparse = (0..12).map(|seed| generate::sparse(seed, 20 + 3 * seed as usize));
    let moore = (0..8).map(|seed| generate::with_outputs_by_target(seed, 2 + 5 * seed as usize));
    let specs = dense
        .chain(sparse)
        .chain(moore)
        .chain([256, 257].map(of_minimal_size));
    let is_small = true;
    let specs: Vec<Spec> = specs.map(|spec| Spec { is_small, ..spec }).collect();
    agree("random-size", &specs);
}
