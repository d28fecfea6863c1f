//! Collecting and sorting that cost rustc little.
//!
//! Every user compiles this crate, and most of its code is the standard library's, copied for each
//! closure. Each `collect` makes about fifteen functions, and each sort about thirty.

use std::cmp::Ordering;

pub(crate) trait Listing: Iterator + Sized {
    /// `collect`, into a vector.
    fn list(mut self) -> Vec<Self::Item> {
        let mut items: Vec<Self::Item> = Vec::new();
        loop {
            let Some(item) = self.next() else {
                return items;
            };
            items.push(item);
        }
    }
}

impl<I: Iterator> Listing for I {}

/// `sort_by_cached_key`, for a slice that is not of plain numbers.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).list();
    for (a, b) in swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(a, b);
    }
}

/// The swaps that sort `len` items, and keep equal ones in order.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).list();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps: Vec<(usize, usize)> = Vec::new();
    for first in 0..len {
        // Follows a cycle of the permutation. Each place on it is then marked as its own source.
        let mut place: usize = first;
        while sources[place] != first {
            let source: usize = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}
