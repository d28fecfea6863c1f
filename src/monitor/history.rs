//! The last few steps of a run, in a ring.

#[derive(Clone)]
pub(super) struct History<T, const N: usize> {
    ring: [Option<T>; N],
    /// Where the next step goes, which is also the oldest.
    next: usize,
    count: u64,
}

impl<T, const N: usize> History<T, N> {
    pub(super) const fn new() -> Self {
        Self {
            ring: [const { None }; N],
            next: 0,
            count: 0,
        }
    }

    /// How many steps there have been, forgotten ones included.
    pub(super) const fn count(&self) -> u64 {
        self.count
    }

    #[inline]
    pub(super) fn push(&mut self, step: T) {
        if let Some(slot) = self.ring.get_mut(self.next) {
            *slot = Some(step);
        }
        self.next = if self.next + 1 < N { self.next + 1 } else { 0 };
        self.count = self.count.wrapping_add(1);
    }

    /// Counts all of `steps`, but converts only those that will be remembered.
    pub(super) fn extend<S>(&mut self, steps: &[S], convert: impl Fn(&S) -> T) {
        let forgotten = steps.len().saturating_sub(N);
        self.count = self.count.wrapping_add(forgotten as u64);
        for step in steps.iter().skip(forgotten) {
            self.push(convert(step));
        }
    }

    /// From the oldest to the newest.
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        let ring = self.ring.iter();
        ring.clone()
            .skip(self.next)
            .chain(ring.take(self.next))
            .flatten()
    }
}
