//! Stepping a machine never allocates.

use crate::both::both;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

thread_local! {
    /// For each thread, so that other tests do not count.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How often `work` allocates on this thread.
pub(crate) fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(work());
    ALLOCATIONS.get() - before
}

#[test]
fn the_allocator_counts() {
    assert_eq!(allocations(|| Box::new(1)), 1);
}

both! {
    no_method_allocates: #[fsm(missing = reject)] u8 => &'static str;
    Space { b'a'..=b'z' => Word / "start", b' ' => self / "gap" }
    Word { b'a'..=b'z' => self / "more", b' ' => Space / "end" }
    => {
        let (mut m, text) = (M::START, black_box(b"some words, and 1 digit"));
        assert_eq!(allocations(|| (m.step(b'a'), m.step(b'!'))), 0);
        assert_eq!(allocations(|| m.transition(b' ')), 0);
        assert_eq!(allocations(|| m.run(*text).flatten().count()), 0);
        assert_eq!(allocations(|| m.feed(text)), 0);
    }
}
