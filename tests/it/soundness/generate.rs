//! Random machines with planted twins.

use super::{Block, Change, Field, Input, PARENTS, Row, Spec, State};
use fastrand::Rng;

const CHANGES: [Change; 9] = [
    Change::Guard,
    Change::GuardOrder,
    Change::Literal,
    Change::Binding,
    Change::Entry,
    Change::Exit,
    Change::Reentry,
    Change::Group,
    Change::Data,
];

/// Three random states, a copy of each, and one more state in every group.
const STATES: usize = 6 + PARENTS.len();

pub(super) fn spec(seed: usize) -> Spec {
    let rng = &mut Rng::with_seed(seed as u64);
    let changes = [Change::Nothing, CHANGES[seed % 9], CHANGES[seed / 3 % 9]];
    let (mut states, mut twins) = (Vec::new(), Vec::new());
    for change in changes {
        twins.push((states.len(), states.len() + 1, change));
        states.extend(plant(rng, states.len(), change));
    }
    states.extend((0..PARENTS.len()).map(|group| State {
        block: block(rng),
        group: Some(group),
        has_data: rng.bool(),
    }));
    let input = |_| match rng.u8(..5) {
        0 => Input::Go(rng.usize(..STATES)),
        _ => Input::Pair(rng.usize(..3), [rng.u32(..3), rng.u32(..3)]),
    };
    Spec {
        states,
        twins,
        word: (0..400).map(input).collect(),
        groups: PARENTS.map(|_| block(rng)),
        any_state: block(rng).rows,
    }
}

fn plant(rng: &mut Rng, index: usize, change: Change) -> [State; 2] {
    let mut state = State {
        block: block(rng),
        group: rng.bool().then(|| rng.usize(..PARENTS.len())),
        has_data: change == Change::Data,
    };
    // Two rows that are tried first, so that a change in them always matters.
    let row = |fields, guard, target| Row {
        pattern: Some((0, fields)),
        guard: Some(guard),
        target,
        output: guard,
    };
    let first = [
        row([Field::Bound, Field::Ignored], 20, None),
        row(
            [Field::Literal(0), Field::Bound],
            21,
            Some(rng.usize(..STATES)),
        ),
    ];
    state.block.rows.splice(..0, first);
    if change == Change::Reentry {
        state.block.exit = Some(1);
    }
    let mut twin = state.clone();
    let Block { rows, entry, exit } = &mut twin.block;
    let mut other = |hook: Option<u32>| (hook.is_none() || rng.bool()).then_some(9);
    match change {
        Change::Nothing | Change::Data => {}
        Change::Guard => rows[0].guard = Some(22),
        Change::GuardOrder => rows.swap(0, 1),
        Change::Literal => rows[1].pattern = Some((0, [Field::Literal(1), Field::Bound])),
        Change::Binding => rows[0].pattern = Some((0, [Field::Ignored, Field::Bound])),
        Change::Entry => *entry = other(*entry),
        Change::Exit => *exit = other(*exit),
        Change::Reentry => rows[0].target = Some(index + 1),
        Change::Group => twin.group = Some(state.group.map_or(0, |g| (g + 1) % PARENTS.len())),
    }
    [state, twin]
}

/// No two rows have the same condition, so none conflict.
fn block(rng: &mut Rng) -> Block {
    let mut rows = Vec::new();
    for variant in [Some(0), Some(1), Some(2), None] {
        for kind in 0..4 {
            if rng.u8(..4) > 0 {
                continue;
            }
            let mut fields = [Field::Ignored; 2];
            if rng.bool() {
                fields[0] = Field::Bound;
            }
            if kind == 1 || kind == 2 && rng.bool() {
                fields[1] = Field::Literal(rng.u32(..3));
            }
            rng.shuffle(&mut fields);
            if variant.is_some() || kind != 1 {
                rows.push(Row {
                    pattern: variant.map(|variant| (variant, fields)),
                    guard: (kind > 1).then(|| 2 * rng.u32(..2) + kind % 2),
                    target: (rng.u8(..4) > 0).then(|| rng.usize(..STATES)),
                    output: rng.u32(..3),
                });
            }
        }
    }
    rng.shuffle(&mut rows);
    let [entry, exit] = [0, 4].map(|base| rng.bool().then(|| base + rng.u32(..4)));
    Block { rows, entry, exit }
}
