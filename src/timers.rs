//! The timers of a machine with timeouts.

use core::time::Duration;

/// The timers that run, from the outermost group's to the state's. Each has its deadline and the
/// number of its row.
#[derive(Clone, Debug)]
pub struct Timers<const N: usize> {
    /// The time of the transition that is being taken. Without one, no timer starts.
    now: Option<Duration>,
    slots: [Option<(Duration, usize)>; N],
    /// While a transition is unfinished, the number of the group that it came from.
    unfinished: Option<usize>,
}

impl<const N: usize> Timers<N> {
    /// Timers that never start, for a machine that is stepped without the time.
    pub const OFF: Self = Self {
        now: None,
        slots: [None; N],
        unfinished: None,
    };

    /// Whether timers start.
    #[inline]
    pub const fn are_on(&self) -> bool {
        self.now.is_some()
    }

    /// Sets the time from which timers start.
    #[inline]
    pub const fn set(&mut self, now: Duration) {
        self.now = Some(now);
    }

    /// Starts a timer for a row.
    #[inline]
    pub fn start(&mut self, slot: usize, row: usize, delay: Duration) {
        if let Some((slot, now)) = self.slots.get_mut(slot).zip(self.now) {
            *slot = Some((now.saturating_add(delay), row));
        }
    }

    /// Notes that a transition from a state in the group `from` has more to do. If it is cut short
    /// there, the machine is due at once, so that the caller polls it.
    #[inline]
    pub const fn leave_unfinished(&mut self, from: usize) {
        self.unfinished = Some(from);
    }

    /// The group that an unfinished transition came from.
    #[inline]
    pub const fn unfinished(&self) -> Option<usize> {
        self.unfinished
    }

    /// Finishes a transition: stops all timers but the first `count`.
    #[inline]
    pub fn keep(&mut self, count: usize) {
        self.unfinished = None;
        self.slots
            .iter_mut()
            .skip(count)
            .for_each(|slot| *slot = None);
    }

    /// When the machine must next be polled.
    #[inline]
    pub fn deadline(&self) -> Option<Duration> {
        self.unfinished
            .map_or_else(|| self.earliest(), |_| self.now)
    }

    #[inline]
    fn earliest(&self) -> Option<Duration> {
        self.slots
            .iter()
            .flatten()
            .map(|&(deadline, _)| deadline)
            .min()
    }

    /// Spends the earliest timer that is due, the innermost on a tie, and returns its row. The time
    /// is then its deadline.
    #[inline]
    pub fn take(&mut self, now: Duration) -> Option<usize> {
        let due: Duration = self.earliest().filter(|&due| due <= now)?;
        let slot = self
            .slots
            .iter_mut()
            .rfind(|slot| slot.is_some_and(|(deadline, _)| deadline == due))?;
        self.now = Some(due);
        slot.take().map(|(_, row)| row)
    }
}
