//! Seeded random systems.

use fastrand::Rng;

use super::spec::{Condition, Link, Machine, Row, Spec};

const MESSAGES: [&str; 4] = ["A", "B", "C", "D"];
const FREE: [&str; 2] = ["Go", "Tick"];
/// Seven bits' worth.
const IDLE_STATES: usize = 100;

/// A system of up to four parts that move. One in four has idle parts among them, so that its
/// configurations take more than 64 bits.
pub(crate) fn system(seed: u64) -> Spec {
    let rng: &mut Rng = &mut Rng::with_seed(seed);
    let count: usize = [1, 2, 2, 2, 3, 3, 4][rng.usize(..7)];
    let idle: usize = if seed % 4 == 3 { rng.usize(10..24) } else { 0 };
    let mut active: Vec<usize> = (0..count + idle).collect();
    rng.shuffle(&mut active);
    active.truncate(count);

    let mut spec = Spec::default();
    for _ in 0..rng.usize(count - 1..=count + 1) {
        spec.links.push(link(rng, &active));
    }
    for part in 0..count + idle {
        spec.parts.push(match active.contains(&part) {
            true => machine(rng, part, &spec.links),
            false => with_states(IDLE_STATES),
        });
    }
    for link in &mut spec.links {
        let (sender, receiver) = (&spec.parts[link.from], &spec.parts[link.to]);
        link.messages.retain(|message| {
            let is_output = |row: &Row| row.output.as_ref() == Some(message);
            sender.rows.iter().any(is_output) && receiver.rows.iter().any(|it| it.input == *message)
        });
    }
    for list in [&mut spec.ends, &mut spec.nevers, &mut spec.goals] {
        for _ in 0..rng.usize(..3) {
            list.push(condition(rng, &active, &spec.parts));
        }
    }
    spec
}

fn link(rng: &mut Rng, parts: &[usize]) -> Link {
    let mut messages: Vec<String> = MESSAGES.map(String::from).into();
    rng.shuffle(&mut messages);
    messages.truncate(rng.usize(1..=3));
    Link {
        from: parts[rng.usize(..parts.len())],
        to: parts[rng.usize(..parts.len())],
        messages,
        capacity: rng.usize(1..=4),
        is_lossy: rng.u8(..3) == 0,
        is_unordered: rng.u8(..3) == 0,
        is_deferred: rng.bool(),
    }
}

fn with_states(count: usize) -> Machine {
    Machine {
        states: (0..count).map(|state| format!("S{state}")).collect(),
        ..Machine::default()
    }
}

fn machine(rng: &mut Rng, part: usize, links: &[Link]) -> Machine {
    let listed = |end: fn(&Link) -> usize| {
        let own = links.iter().filter(move |&link| end(link) == part);
        own.flat_map(|link| link.messages.iter().map(String::as_str))
    };
    let mut inputs: Vec<&str> = listed(|link| link.to).chain(FREE).collect();
    inputs.sort_unstable();
    inputs.dedup();
    let outputs: Vec<&str> = listed(|link| link.from).chain(["Log"]).collect();
    let (count, density) = (rng.usize(1..=5), rng.u8(4..=10));
    let mut machine: Machine = with_states(count);
    for from in 0..count {
        if from > 0 && rng.u8(..6) == 0 {
            continue;
        }
        for &input in &inputs {
            let is_rare: bool = from > 0 && FREE.contains(&input);
            if rng.u8(..if is_rare { 25 } else { 10 }) >= density {
                continue;
            }
            for _ in 0..[1, 1, 1, 1, 2, 3][rng.usize(..6)] {
                machine.rows.push(Row {
                    from,
                    input: input.into(),
                    to: rng.usize(..count),
                    output: (rng.u8(..5) > 0).then(|| outputs[rng.usize(..outputs.len())].into()),
                });
            }
            if rng.u8(..12) == 0 {
                machine.refusals.push((from, input.into()));
            }
        }
    }
    rng.shuffle(&mut machine.rows);
    machine
}

/// It may name one part twice, and then both must hold.
fn condition(rng: &mut Rng, active: &[usize], parts: &[Machine]) -> Condition {
    let mut condition: Condition = Vec::new();
    for _ in 0..rng.usize(1..=active.len()) {
        let part: usize = active[rng.usize(..active.len())];
        let count: usize = parts[part].states.len();
        condition.push((
            part,
            (0..rng.u8(1..=2)).map(|_| rng.usize(..count)).collect(),
        ));
    }
    condition
}
