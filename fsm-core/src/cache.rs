//! Overlaps the cache misses of a loop that jumps about in a large vector.
//!
//! A loop that branches on each value it loads waits out its misses one by one. Loading a batch of
//! the values first, with no branch on any, lets the processor wait for them all at once.

/// How many values to load ahead.
pub(crate) const BATCH: usize = 128;

/// So few values stay in the cache by themselves.
pub(crate) const CACHED: usize = 1 << 13;

/// Brings the values at `indices` into the cache.
#[inline]
pub(crate) fn warm<T: Copy>(values: &[T], indices: impl Iterator<Item = usize>) {
    for index in indices {
        std::hint::black_box(values[index]);
    }
}
