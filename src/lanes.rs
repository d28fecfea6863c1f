//! Runs the parts of a long slice side by side, so that a step need not wait for the one before.
//!
//! A block of the slice is cut into *lanes*, and each lane into *segments*. The first lane starts in the
//! true state, and the others in guessed ones. A *sweep* takes every lane through one segment, and notes
//! the state before and after. Runs of most machines forget where they began, so the later notes of a lane
//! are right, and with them the state in which the next lane truly starts. A second round of sweeps starts
//! from those states, and stops once it meets the first.
//!
//! Last, the segments are *stitched* in order: where the true state is the one that was noted, the note is
//! taken, and otherwise the segment is run again. So the result is exact, however bad the guesses are.
//!
//! A wrong guess is apt to meet a fault, or to leave its strongly connected component for good. A sweep may
//! then put the lane in any state, if it reports the segment as *unsound*.
//!
//! Runs need not merge on every input, so a short block goes first. If it does not pay, the plan gives up.
//!
//! A `const fn` cannot take a closure, so this only plans: the caller does each [`Job`] and reports back.

use crate::__private::nth;

/// As many as keep the processor busy, and still fit in its registers.
pub const LANES: usize = 6;
/// The inputs of one lane in one turn of a loop. A multiple of every stride. All lengths are multiples of it.
pub const UNIT: usize = 48;
const SEGMENTS: usize = 32;
const LONGEST_BLOCK: usize = length(1 << 20);
/// A short block goes first if what is left holds this many of them.
const TRIAL_SHARE: usize = 4;
/// How many blocks in a row may be cut short, because the run moves on to another component.
const PATIENCE: u8 = 4;

/// What the macro has found out about a machine whose runs merge.
pub struct Forecast {
    /// The length from which lanes pay.
    pub least: usize,
    /// For each state, the number of its strongly connected component. Empty if there is only one.
    pub components: &'static [u8],
}

impl Forecast {
    /// Whether two states are in different components.
    #[inline(always)]
    pub const fn are_apart(&self, one: u16, other: u16) -> bool {
        let all: &[u8] = self.components;
        !all.is_empty() && nth(all, one as usize) != nth(all, other as usize)
    }
}

/// Something for the caller to do. States are given by their numbers.
pub enum Job {
    /// Run `len` inputs from `start`, exactly. Report to [`Plan::ran`].
    Run {
        /// The first input.
        start: usize,
        /// How many.
        len: usize,
        /// The state before them.
        from: u16,
    },
    /// Run `len` inputs in each lane. Report to [`Plan::swept`].
    Sweep {
        /// The first input of the first lane.
        start: usize,
        /// How far each lane is from the last.
        span: usize,
        /// The inputs of each lane.
        len: usize,
        /// The state of each.
        from: [u16; LANES],
    },
    /// The first `count` inputs have no fault, and lead to `state`. The rest are the caller's.
    Done {
        /// The inputs that are dealt with.
        count: usize,
        /// The state after them.
        state: u16,
    },
}

#[derive(Clone, Copy)]
enum Phase {
    /// The first inputs are run alone, so that an early fault costs little.
    Head,
    /// The first round of sweeps.
    Guessing,
    /// The second round.
    Mending,
    /// At this lane.
    Stitching(usize),
    /// The true run was unsound in a segment, so no later note is of use. That segment ends the block.
    Leaving,
    Done,
}

/// What a lane did in a segment.
#[derive(Clone, Copy)]
struct Note {
    from: u16,
    /// `None` if it was unsound.
    to: Option<u16>,
}

/// The state of the work on one slice.
pub struct Plan<'a> {
    forecast: &'a Forecast,
    /// For each state, 1 if to end in it is a fault. No run may leave those. May be empty.
    halts: &'a [u8],
    total: usize,
    /// The inputs that are dealt with, and the true state after them.
    count: usize,
    state: u16,
    phase: Phase,
    /// The inputs of a lane and of a whole segment, and the segment that is due.
    span: usize,
    len: usize,
    segment: usize,
    /// The inputs of this block that notes have dealt with.
    noted: usize,
    patience: u8,
    lanes: [u16; LANES],
    notes: [[Note; LANES]; SEGMENTS],
}

impl<'a> Plan<'a> {
    /// For `total` inputs, from `state`.
    #[inline]
    pub const fn new(forecast: &'a Forecast, halts: &'a [u8], total: usize, state: u16) -> Self {
        Self {
            forecast,
            halts,
            total,
            count: 0,
            state,
            phase: Phase::Head,
            span: 0,
            len: 0,
            segment: 0,
            noted: 0,
            patience: PATIENCE,
            lanes: [state; LANES],
            notes: [[Note { from: 0, to: None }; LANES]; SEGMENTS],
        }
    }

    /// What to do next.
    pub const fn job(&mut self) -> Job {
        loop {
            let (start, from) = (self.count, self.state);
            match self.phase {
                Phase::Head if start < min(self.total / 256, 8 * UNIT) => {
                    (self.span, self.len) = (UNIT, UNIT);
                    return self.run();
                }
                Phase::Head => self.begin_block(true),
                Phase::Guessing => return self.sweep(),
                Phase::Mending if self.goes_on_mending() => return self.sweep(),
                Phase::Mending => (self.phase, self.segment) = (Phase::Stitching(0), 0),
                Phase::Stitching(lane) if lane < LANES => {
                    let note: Note = self.notes[self.segment % SEGMENTS][lane];
                    if note.from == from && note.to.is_some() {
                        self.noted += self.due();
                        self.ran(note.to);
                    } else if note.from == from {
                        self.phase = Phase::Leaving;
                    } else if self.forecast.are_apart(note.from, from) {
                        self.cut_short();
                    } else {
                        return self.run();
                    }
                }
                Phase::Stitching(_) if self.noted < self.span * LANES / 4 * 3 => {
                    self.phase = Phase::Done;
                }
                Phase::Stitching(_) => {
                    self.patience = PATIENCE;
                    self.begin_block(false);
                }
                Phase::Leaving => return self.run(),
                Phase::Done => {
                    let (count, state) = (start, from);
                    return Job::Done { count, state };
                }
            }
        }
    }

    /// Takes the state after a run, or `None` if the run met a fault.
    #[inline]
    pub const fn ran(&mut self, to: Option<u16>) {
        match to {
            Some(to) if !self.halts_in(to) => {
                (self.count, self.state) = (self.count + self.due(), to)
            }
            _ => self.phase = Phase::Done,
        }
        match self.phase {
            Phase::Stitching(lane) => {
                self.segment += 1;
                if self.due() == 0 {
                    (self.phase, self.segment) = (Phase::Stitching(lane + 1), 0);
                }
            }
            Phase::Leaving => self.cut_short(),
            _ => {}
        }
    }

    /// Takes the state of each lane after a sweep, and whether it was sound.
    pub const fn swept(&mut self, to: [u16; LANES], is_sound: [bool; LANES]) {
        let is_guessing: bool = matches!(self.phase, Phase::Guessing);
        let mut lane: usize = 0;
        while lane < LANES {
            self.notes[self.segment % SEGMENTS][lane] = Note {
                from: self.lanes[lane],
                to: if is_sound[lane] { Some(to[lane]) } else { None },
            };
            let is_lost: bool = is_guessing && self.forecast.are_apart(to[lane], to[0]);
            self.lanes[lane] = if is_lost { to[0] } else { to[lane] };
            lane += 1;
        }
        self.segment += 1;
        if !is_sound[0] || self.halts_in(to[0]) {
            // The first lane is true, so the stitching will end in it.
            (self.phase, self.segment) = (Phase::Stitching(0), 0);
        } else if is_guessing && self.due() == 0 {
            (self.phase, self.segment, self.lanes[0]) = (Phase::Mending, 0, self.state);
            while lane > 1 {
                lane -= 1;
                self.lanes[lane] = to[lane - 1];
            }
        }
    }

    /// The inputs of the segment that is due. The last may be short, and past it there are none.
    #[inline]
    const fn due(&self) -> usize {
        min(self.len, self.span.saturating_sub(self.segment * self.len))
    }

    const fn run(&self) -> Job {
        Job::Run {
            start: self.count,
            len: self.due(),
            from: self.state,
        }
    }

    const fn sweep(&self) -> Job {
        Job::Sweep {
            start: self.count + self.segment * self.len,
            span: self.span,
            len: self.due(),
            from: self.lanes,
        }
    }

    const fn begin_block(&mut self, is_trial: bool) {
        let (left, least) = (self.total - self.count, self.forecast.least);
        let is_short: bool = is_trial && left / TRIAL_SHARE >= least;
        let units: usize = min(if is_short { least } else { left }, LONGEST_BLOCK) / (LANES * UNIT);
        let units_each: usize = units.div_ceil(SEGMENTS);
        self.span = units * UNIT;
        self.len = if units_each < 2 { 2 } else { units_each } * UNIT;
        (self.segment, self.noted, self.lanes) = (0, 0, [self.state; LANES]);
        self.phase = match units > 0 && left >= least / 2 && self.patience > 0 {
            true => Phase::Guessing,
            false => Phase::Done,
        };
    }

    /// Drops the notes that are left, since they are of another component.
    const fn cut_short(&mut self) {
        self.patience = self.patience.saturating_sub(1);
        self.begin_block(true);
    }

    /// Whether several lanes have yet to meet their first round, and may be expected to. One alone is left
    /// to the stitching.
    const fn goes_on_mending(&self) -> bool {
        let (notes, mut apart, mut lane) = (&self.notes[self.segment % SEGMENTS], 0, 0);
        while lane < LANES {
            apart += (notes[lane].from != self.lanes[lane]) as usize;
            lane += 1;
        }
        apart > 1 && self.segment * self.len < min(self.span / 2, self.forecast.least / 4)
    }

    #[inline]
    const fn halts_in(&self, state: u16) -> bool {
        (state as usize) < self.halts.len() && self.halts[state as usize] == 1
    }
}

#[inline]
const fn min(one: usize, other: usize) -> usize {
    if one < other { one } else { other }
}

/// A number of inputs, or the most that there can be where `usize` is narrow.
pub const fn length(count: u32) -> usize {
    if count as usize as u32 == count {
        count as usize
    } else {
        usize::MAX
    }
}

/// The items from `start` on.
#[inline(always)]
pub const fn after<T>(items: &[T], start: usize) -> &[T] {
    match items.split_at_checked(start) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// The [`UNIT`] at `start`.
#[inline(always)]
pub const fn unit<T>(items: &[T], start: usize) -> Option<&[T; UNIT]> {
    after(items, start).first_chunk()
}

/// That of each lane.
#[inline(always)]
pub const fn units<T>(items: &[T], start: usize, span: usize) -> Option<[&[T; UNIT]; LANES]> {
    let Some(first) = unit(items, start) else {
        return None;
    };
    let (mut units, mut lane) = ([first; LANES], 1);
    while lane < LANES {
        let Some(own) = unit(items, start + lane * span) else {
            return None;
        };
        units[lane] = own;
        lane += 1;
    }
    Some(units)
}
