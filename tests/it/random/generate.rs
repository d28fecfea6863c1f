//! Draws a machine that has no errors, but has twins, unreachable states and shadowed rows.

use super::{Block, Effect, Input, Policy, Spec};
use fastrand::Rng;
use std::ops::RangeInclusive;

type Ranges = Vec<RangeInclusive<i64>>;

pub(super) fn spec(seed: u64, size: usize) -> Spec {
    let rng = &mut Rng::with_seed(seed);
    let (input, ranges) = alphabet(rng, if size > 100 { 5 } else { 24 });
    let policy = match rng.u8(..4) {
        0 => Policy::Total,
        1 => Policy::Sink(rng.u8(..4)),
        2 => Policy::Stay(rng.u8(..4)),
        _ => Policy::Reject,
    };
    let any_state = match rng.bool() {
        true => block(rng, &ranges[1..], size, 0.2),
        false => Block::default(),
    };
    let mut states: Vec<Block> = Vec::new();
    for state in 0..size {
        let mut own = block(rng, &ranges[1..], size, 0.6);
        // The first range leads on to the next state, so most states are reachable.
        let (target, output) = (Some((state + 1) % size), rng.u8(..3));
        own.named
            .push((vec![ranges[0].clone()], Effect { target, output }));
        rng.shuffle(&mut own.named);
        if state > 0 && rng.usize(..size) < 2 {
            own = states[rng.usize(..state)].clone();
        } else if rng.usize(..size * 3) == 0 {
            own = Block::default();
        }
        let covers = |value: &i64| {
            [&own, &any_state]
                .iter()
                .any(|b| b.named(*value).or(b.wildcard).is_some())
        };
        if policy == Policy::Total && !ranges.iter().all(|range| covers(range.start())) {
            own.wildcard = Some(effect(rng, size));
        }
        states.push(own);
    }
    let mut probes: Vec<i64> = ranges.iter().flat_map(|r| [*r.start(), *r.end()]).collect();
    probes.dedup();
    Spec {
        input,
        has_output: rng.u8(..8) > 0,
        policy,
        merge: rng.bool(),
        is_small: false,
        start: if rng.bool() { 0 } else { rng.usize(..size) },
        states,
        any_state,
        word: (0..40).map(|_| rng.usize(..probes.len())).collect(),
        probes,
    }
}

/// A machine with at most two rows in a state, so that most of its cells are alike.
pub(super) fn sparse(seed: u64, size: usize) -> Spec {
    let mut spec = spec(seed, size);
    for (state, block) in spec.states.iter_mut().enumerate() {
        let leads_on = |effect: &Effect| effect.target == Some((state + 1) % size);
        block.named.sort_by_key(|(_, effect)| !leads_on(effect));
        block.named.truncate(2);
        block.wildcard = None;
    }
    spec.any_state.wildcard = None;
    if spec.policy == Policy::Total {
        spec.policy = Policy::Reject;
    }
    spec
}

/// A machine in which every transition into a state has the same output.
pub(super) fn with_outputs_by_target(seed: u64, size: usize) -> Spec {
    let mut spec = spec(seed, size);
    (spec.policy, spec.any_state) = (Policy::Total, Block::default());
    for (state, block) in spec.states.iter_mut().enumerate() {
        let (target, output) = (None, 0);
        let rest = block.wildcard.get_or_insert(Effect { target, output });
        for effect in block.named.iter_mut().map(|row| &mut row.1).chain([rest]) {
            effect.output = (effect.target.unwrap_or(state) % 3) as u8;
        }
    }
    spec
}

/// An input type, cut into at most `most` ranges.
fn alphabet(rng: &mut Rng, most: usize) -> (Input, Ranges) {
    let (name, least, greatest) = match rng.u8(..6) {
        0 => ("u8", 0, 255),
        1 => ("i8", -128, 127),
        2 => ("u16", 0, 65_535),
        3 => ("i32", i32::MIN.into(), i32::MAX.into()),
        _ => return (Input::Enum, (0..rng.i64(1..6)).map(|v| v..=v).collect()),
    };
    let mut firsts: Vec<i64> = (0..rng.usize(..most))
        .map(|_| rng.i64(least..=greatest))
        .collect();
    firsts.extend([least, greatest + 1]);
    firsts.sort_unstable();
    firsts.dedup();
    let ranges = firsts.windows(2).map(|pair| pair[0]..=pair[1] - 1);
    (Input::Integer(name), ranges.collect())
}

/// Rows that name about the share `density` of the ranges.
fn block(rng: &mut Rng, ranges: &[RangeInclusive<i64>], size: usize, density: f64) -> Block {
    let mut named: Vec<(Ranges, Effect)> = Vec::new();
    for range in ranges {
        if rng.f64() >= density {
            continue;
        }
        match named.last_mut() {
            Some((alternatives, _)) if rng.u8(..3) == 0 => alternatives.push(range.clone()),
            _ => named.push((vec![range.clone()], effect(rng, size))),
        }
    }
    let wildcard = (rng.u8(..3) == 0).then(|| effect(rng, size));
    Block { named, wildcard }
}

fn effect(rng: &mut Rng, size: usize) -> Effect {
    Effect {
        target: (rng.u8(..5) > 0).then(|| rng.usize(..size)),
        output: rng.u8(..3),
    }
}
