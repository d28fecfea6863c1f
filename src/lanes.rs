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
//! A `const fn` cannot take a closure, so this only plans: the caller does each [`Job`] and reports back.

use crate::__private::nth;

/// As many as keep the processor busy, and still fit in its registers.
pub const LANES: usize = 6;
/// The inputs of one lane in one turn of a loop. A multiple of every stride. All lengths are multiples of it.
pub const UNIT: usize = 48;
const SEGMENTS: usize = 32;
const LONGEST_BLOCK: usize = 1 << 20;

/// What the macro has found out about a machine whose runs merge.
pub struct Forecast {
    /// The length from which lanes pay.
    pub least: usize,
    /// For each state, the number of its strongly connected component. The largest is 0.
    pub components: &'static [u8],
    /// Whether there are several, or some steps are faults, so that a guess can be seen to be wrong.
    pub has_dead_ends: bool,
}

/// Something for the caller to do. States are given by their numbers.
pub enum Job {
    /// Read the [`UNIT`] at `start` from the state `from`. Wherever the run leaves component 0, or meets a
    /// fault, put it in a likely state of that component. Report the last state to [`Plan::ran`].
    Guess {
        /// The first input.
        start: usize,
        /// The state before it.
        from: u16,
    },
    /// Run `len` inputs from `start`. Report to [`Plan::ran`].
    Run {
        /// The first input.
        start: usize,
        /// How many.
        len: usize,
        /// The state before them.
        from: u16,
    },
    /// The same for each lane. Report to [`Plan::swept`].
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
    /// Before a sweep of the first round: the lanes from this one on may need a guess.
    Guessing(usize),
    /// The second round.
    Mending,
    /// At this lane.
    Stitching(usize),
    Done,
}

/// What a lane did in a segment.
#[derive(Clone, Copy)]
struct Note {
    from: u16,
    /// `None` if it met a fault.
    to: Option<u16>,
}

/// The state of the work on one slice.
pub struct Plan<'a> {
    forecast: &'a Forecast,
    /// For each state, 1 if to end in it is a fault. May be empty.
    halts: &'a [u8],
    total: usize,
    /// The inputs that are dealt with, and the true state after them.
    count: usize,
    state: u16,
    phase: Phase,
    /// The inputs of a segment, the segments of a lane, and the one that is due.
    len: usize,
    segments: usize,
    segment: usize,
    lanes: [u16; LANES],
    notes: [[Note; LANES]; SEGMENTS],
}

impl<'a> Plan<'a> {
    /// For `total` inputs, from `state`.
    pub const fn new(forecast: &'a Forecast, halts: &'a [u8], total: usize, state: u16) -> Self {
        Self {
            forecast,
            halts,
            total,
            count: 0,
            state,
            phase: Phase::Head,
            len: 0,
            segments: 0,
            segment: 0,
            lanes: [state; LANES],
            notes: [[Note { from: 0, to: None }; LANES]; SEGMENTS],
        }
    }

    /// What to do next.
    pub const fn job(&mut self) -> Job {
        loop {
            let (start, len, from) = (self.count, self.len, self.state);
            let (span, at) = (len * self.segments, start + len * self.segment);
            let sweep = Job::Sweep {
                start: at,
                span,
                len,
                from: self.lanes,
            };
            match self.phase {
                Phase::Head if start < self.block() / 256 && start + UNIT <= self.total => {
                    self.len = (start / (2 * UNIT) + 1) * UNIT;
                    let len: usize = self.len;
                    return Job::Run { start, len, from };
                }
                Phase::Head => self.begin_block(),
                Phase::Guessing(lane) if lane >= LANES => return sweep,
                Phase::Guessing(lane) => {
                    let (home, own) = (self.lanes[0], self.lanes[lane]);
                    if self.segment == 0 || self.component(own) != self.component(home) {
                        self.lanes[lane] = home;
                        if self.component(home) == 0 && self.forecast.has_dead_ends {
                            let start: usize = at + lane * span - UNIT;
                            return Job::Guess { start, from: home };
                        }
                    }
                    self.phase = Phase::Guessing(lane + 1);
                }
                Phase::Mending if self.goes_on_mending() => return sweep,
                Phase::Mending => (self.phase, self.segment) = (Phase::Stitching(0), 0),
                Phase::Stitching(lane) if lane >= LANES => self.begin_block(),
                Phase::Stitching(lane) => match self.notes[self.segment % SEGMENTS][lane] {
                    note if note.from == from => self.ran(note.to),
                    _ => return Job::Run { start, len, from },
                },
                Phase::Done => {
                    let (count, state) = (start, from);
                    return Job::Done { count, state };
                }
            }
        }
    }

    /// Takes the state after a guess or a run, or `None` if the run met a fault.
    pub const fn ran(&mut self, to: Option<u16>) {
        match (self.phase, to) {
            (Phase::Guessing(lane), Some(to)) => {
                self.lanes[lane % LANES] = to;
                self.phase = Phase::Guessing(lane + 1);
            }
            (phase, Some(to)) if !self.halts_in(to) => {
                (self.count, self.state) = (self.count + self.len, to);
                if let Phase::Stitching(lane) = phase {
                    self.segment += 1;
                    if self.segment >= self.segments {
                        (self.phase, self.segment) = (Phase::Stitching(lane + 1), 0);
                    }
                }
            }
            _ => self.phase = Phase::Done,
        }
    }

    /// Takes the state of each lane after a sweep, and whether it met no fault.
    pub const fn swept(&mut self, to: [u16; LANES], is_sound: [bool; LANES]) {
        let mut lane: usize = 0;
        while lane < LANES {
            self.notes[self.segment % SEGMENTS][lane] = Note {
                from: self.lanes[lane],
                to: if is_sound[lane] { Some(to[lane]) } else { None },
            };
            lane += 1;
        }
        (self.lanes, self.segment) = (to, self.segment + 1);
        if !is_sound[0] || self.halts_in(to[0]) {
            // The first lane is true, so the stitching will end in it.
            (self.phase, self.segment) = (Phase::Stitching(0), 0);
        } else if let Phase::Guessing(_) = self.phase {
            self.phase = Phase::Guessing(1);
            if self.segment >= self.segments {
                (self.phase, self.segment, self.lanes[0]) = (Phase::Mending, 0, self.state);
                while lane > 1 {
                    lane -= 1;
                    self.lanes[lane] = to[lane - 1];
                }
            }
        }
    }

    /// The length of the next block.
    const fn block(&self) -> usize {
        let left: usize = self.total - self.count;
        if left < LONGEST_BLOCK {
            left
        } else {
            LONGEST_BLOCK
        }
    }

    const fn begin_block(&mut self) {
        let units: usize = self.block() / (LANES * UNIT);
        let units_each: usize = units.div_ceil(SEGMENTS);
        self.phase = match units.checked_div(units_each) {
            Some(segments) if self.total - self.count >= self.forecast.least / 2 => {
                (self.len, self.segments) = (units_each * UNIT, segments);
                (self.segment, self.lanes[0]) = (0, self.state);
                Phase::Guessing(1)
            }
            _ => Phase::Done,
        };
    }

    /// Whether several lanes have yet to meet their first round, and may be expected to. One alone is left
    /// to the stitching.
    const fn goes_on_mending(&self) -> bool {
        let (notes, mut apart, mut lane) = (&self.notes[self.segment % SEGMENTS], 0, 0);
        while lane < LANES {
            apart += (notes[lane].from != self.lanes[lane]) as usize;
            lane += 1;
        }
        apart > 1
            && self.segment < self.segments
            && self.segment * self.len < self.forecast.least / 4
    }

    const fn component(&self, state: u16) -> u8 {
        match self.forecast.components {
            [] => 0,
            components => nth(components, state as usize),
        }
    }

    const fn halts_in(&self, state: u16) -> bool {
        (state as usize) < self.halts.len() && self.halts[state as usize] == 1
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
