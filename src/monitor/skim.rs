//! A scan of a long slice in [lanes](crate::lanes), where each step must be checked.

use crate::lanes::{Job, LANES, Plan, UNIT, after, units};

/// The steps that a lane takes in a row. Six lanes do not fit in the registers with their slices, so this
/// spreads the cost of turning to one.
const BURST: usize = 4;

/// How such a scan holds the state of a lane.
pub struct Skim<Number, Numbered, AreApart> {
    /// A state's number.
    pub number: Number,
    /// The state of a number.
    pub numbered: Numbered,
    /// Whether the states of two numbers are in different components.
    pub are_apart: AreApart,
}

/// Carries out the plan over leading items at each of which `step` holds. Returns their count, and the
/// number of the state after them.
#[inline]
pub fn checking<S, T>(
    mut plan: Plan<'_>,
    items: &[T],
    skim: Skim<impl Fn(&S) -> u16, impl Fn(u16) -> S, impl Fn(u16, u16) -> bool>,
    step: impl Fn(&mut S, &T) -> bool,
) -> (usize, u16) {
    loop {
        match plan.job() {
            Job::Run { start, len, from } => {
                let mut state: S = (skim.numbered)(from);
                let mut run = after(items, start).iter().take(len);
                let is_sound: bool = run.all(|item| step(&mut state, item));
                plan.ran(is_sound.then(|| (skim.number)(&state)));
            }
            Job::Sweep {
                start,
                span,
                len,
                from,
            } => {
                let (to, is_sound) = sweep(from, items, (start, span, len), &skim, &step);
                plan.swept(to, is_sound);
            }
            Job::Done { count, state } => return (count, state),
        }
    }
}

/// A function of its own, so that the registers are all its own.
#[inline(never)]
fn sweep<S, T>(
    from: [u16; LANES],
    items: &[T],
    (start, span, len): (usize, usize, usize),
    skim: &Skim<impl Fn(&S) -> u16, impl Fn(u16) -> S, impl Fn(u16, u16) -> bool>,
    step: &impl Fn(&mut S, &T) -> bool,
) -> ([u16; LANES], [bool; LANES]) {
    let mut states: [S; LANES] = core::array::from_fn(|lane| (skim.numbered)(from[lane]));
    let (mut is_sound, mut at) = ([true; LANES], start);
    while let (true, Some(units)) = (at < start + len, units(items, at, span)) {
        for burst in 0..UNIT / BURST {
            macro_rules! each {
                ($($lane:literal)*) => {$(
                    for index in 0..BURST {
                        if !step(&mut states[$lane], &units[$lane][burst * BURST + index]) {
                            unlikely();
                            is_sound[$lane] = false;
                            if (skim.are_apart)((skim.number)(&states[$lane]), from[0]) {
                                states[$lane] = (skim.numbered)(from[0]);
                            }
                        }
                    }
                )*};
            }
            each!(0 1 2 3 4 5);
        }
        at += UNIT;
    }
    let to: [u16; LANES] = core::array::from_fn(|lane| (skim.number)(&states[lane]));
    (to, is_sound)
}

#[cold]
#[inline]
fn unlikely() {}
