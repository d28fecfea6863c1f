//! A partition that is split in place, in time proportional to the states that are picked out.

use crate::Partition;
use crate::id::NONE;

/// The states, arranged so that each block is one range of `members`.
pub(super) struct Blocks {
    members: Vec<u32>,
    places: Vec<Place>,
    spans: Vec<Span>,
    /// The blocks with marked states. Empty between splits.
    touched: Vec<u32>,
}

/// Where a state is. The fields are read together, so they share a cache line.
#[derive(Clone, Copy)]
struct Place {
    block: u32,
    /// Its index in `members`, or `NONE` once a split has left it alone in its block. Late in a
    /// refinement most states are alone, and this passes them over without loading their span.
    position: u32,
}

/// A block is `members[start..end]`, and its marked states are `members[start..marked]`.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    marked: u32,
    end: u32,
}

impl Blocks {
    /// A block for each class, under the same number.
    pub(super) fn new(partition: Partition) -> Self {
        let states = partition.classes.len();
        let mut sizes = vec![0; partition.class_count()];
        for &class in &partition.classes {
            sizes[class as usize] += 1;
        }
        let mut spans = Vec::with_capacity(states);
        let mut start = 0;
        for size in sizes {
            spans.push(Span {
                start,
                marked: start,
                end: start,
            });
            start += size;
        }
        let mut members = vec![0; states];
        let mut places = Vec::with_capacity(states);
        for (state, block) in partition.classes.into_iter().enumerate() {
            let span = &mut spans[block as usize];
            members[span.end as usize] = state as u32;
            places.push(Place {
                block,
                position: span.end,
            });
            span.end += 1;
        }
        Self {
            members,
            places,
            spans,
            touched: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn members(&self, block: u32) -> &[u32] {
        let span = self.spans[block as usize];
        &self.members[span.start as usize..span.end as usize]
    }

    /// Separates the distinct `states` from the rest of their blocks.
    ///
    /// Where a block comes apart, the smaller half takes a new number, which is added to `created`.
    pub(super) fn split(&mut self, states: &[u32], created: &mut Vec<u32>) {
        self.mark(states);
        while let Some(block) = self.touched.pop() {
            let span = &mut self.spans[block as usize];
            let Span { start, marked, end } = *span;
            span.marked = start;
            if marked == end {
                continue;
            }
            let front = Span {
                start,
                marked: start,
                end: marked,
            };
            let back = Span {
                start: marked,
                marked,
                end,
            };
            let (small, large) = if marked - start <= end - marked {
                (front, back)
            } else {
                (back, front)
            };
            *span = large;

            let new = self.spans.len() as u32;
            self.spans.push(small);
            created.push(new);
            for &state in &self.members[small.start as usize..small.end as usize] {
                self.places[state as usize].block = new;
            }
            self.retire_if_alone(small);
            self.retire_if_alone(large);
        }
    }

    pub(super) fn into_partition(self) -> Partition {
        let count = self.count();
        let mut keys = self.members;
        drop(self.spans);
        for (key, place) in keys.iter_mut().zip(self.places) {
            *key = place.block;
        }
        Partition::from_keys(keys, count)
    }

    /// Swaps each state into the marked front of its block.
    fn mark(&mut self, states: &[u32]) {
        // Unoptimized, indexing a slice is inline code, while indexing a `Vec` is a chain of calls.
        let members = self.members.as_mut_slice();
        let places = self.places.as_mut_slice();
        let spans = self.spans.as_mut_slice();
        for &state in states {
            let Place { block, position } = places[state as usize];
            if position == NONE {
                continue;
            }
            let span = &mut spans[block as usize];
            let front = span.marked;
            if front == span.start {
                self.touched.push(block);
            }
            span.marked += 1;
            let displaced = members[front as usize];
            members[position as usize] = displaced;
            places[displaced as usize].position = position;
            members[front as usize] = state;
            places[state as usize].position = front;
        }
    }

    fn retire_if_alone(&mut self, span: Span) {
        if span.end - span.start == 1 {
            self.places[self.members[span.start as usize] as usize].position = NONE;
        }
    }
}
