//! A scan of a long slice in [lanes](crate::lanes), where each step must be checked.

use crate::Machine;
use crate::lanes::{Forecast, Job, LANES, Plan, UNIT, unit, units};

/// What such a scan needs of a machine whose runs merge.
pub struct Skim<Number, Numbered, Guess> {
    /// What is known of its runs.
    pub forecast: &'static Forecast,
    /// A state's number, and the state of a number.
    pub number: Number,
    /// See `number`.
    pub numbered: Numbered,
    /// One step of a [`Job::Guess`].
    pub guess: Guess,
}

/// Moves the machine over leading items, at each of which `agrees` holds of the output. Returns how many.
#[inline]
pub fn checking<M: Machine<Input: Clone>, T>(
    machine: &mut M,
    items: &[T],
    skim: Skim<impl Fn(&M) -> u16, impl Fn(u16) -> M, impl Fn(u16, &M::Input) -> u16>,
    input: impl Fn(&T) -> &M::Input,
    agrees: impl Fn(M::Output, &T) -> bool,
) -> usize {
    let step = |state: &mut M, item: &T| agrees(state.step(input(item).clone()), item);
    let mut plan = Plan::new(skim.forecast, &[], items.len(), (skim.number)(machine));
    loop {
        match plan.job() {
            Job::Guess { start, from } => {
                let unit = unit(items, start).into_iter().flatten();
                plan.ran(Some(
                    unit.fold(from, |state, it| (skim.guess)(state, input(it))),
                ));
            }
            Job::Run { start, len, from } => {
                let (mut state, mut run) =
                    ((skim.numbered)(from), items.iter().skip(start).take(len));
                let is_sound: bool = run.all(|item| step(&mut state, item));
                plan.ran(is_sound.then(|| (skim.number)(&state)));
            }
            Job::Sweep {
                start,
                span,
                len,
                from,
            } => {
                let states: [M; LANES] = core::array::from_fn(|lane| (skim.numbered)(from[lane]));
                let (states, is_sound) = sweep(states, items, (start, span, len), &step);
                plan.swept(
                    core::array::from_fn(|lane| (skim.number)(&states[lane])),
                    is_sound,
                );
            }
            Job::Done { count, state } => {
                *machine = (skim.numbered)(state);
                return count;
            }
        }
    }
}

/// A function of its own, so that the registers are all its own.
#[inline(never)]
fn sweep<M, T>(
    states: [M; LANES],
    items: &[T],
    (start, span, len): (usize, usize, usize),
    step: &impl Fn(&mut M, &T) -> bool,
) -> ([M; LANES], [bool; LANES]) {
    let [mut a, mut b, mut c, mut d, mut e, mut f] = states;
    let (mut faults, mut at) = (0_u8, start);
    while let (true, Some(units)) = (at < start + len, units(items, at, span)) {
        for index in 0..UNIT {
            let mut lane = |lane: usize, state: &mut M| {
                if !step(state, &units[lane][index]) {
                    faults |= unlikely(1 << lane);
                }
            };
            lane(0, &mut a);
            lane(1, &mut b);
            lane(2, &mut c);
            lane(3, &mut d);
            lane(4, &mut e);
            lane(5, &mut f);
        }
        at += UNIT;
    }
    let is_sound: [bool; LANES] = core::array::from_fn(|lane| faults >> lane & 1 == 0);
    ([a, b, c, d, e, f], is_sound)
}

#[cold]
#[inline]
fn unlikely<T>(value: T) -> T {
    value
}
