//! One row of a subset construction.
//!
//! The inputs are cut into *segments* at the ends of the ranges of a subset's transitions, so that a
//! wide range costs one closure.

use super::Edge;
use crate::Error;
use crate::id::NONE;

pub(crate) struct Segments {
    /// For each input, and for the end of the inputs, the number of its segment.
    segments: Box<[u32]>,
    /// For each segment, the targets of the transitions on it, in their order.
    seeds: Box<[Vec<u32>]>,
    row: Box<[u32]>,
    /// The number of the empty subset, once it has been met.
    dead: u32,
}

impl Segments {
    pub(crate) fn new(inputs: usize) -> Self {
        Self {
            segments: vec![0; inputs + 1].into(),
            seeds: vec![Vec::new(); inputs].into(),
            row: vec![NONE; inputs].into(),
            dead: NONE,
        }
    }

    /// Begins the row of a subset with these transitions. `spend` is told of each one's work.
    pub(crate) fn spread(
        &mut self,
        edges: &[Edge],
        mut spend: impl FnMut(usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        cut(edges, &mut self.segments);
        for edge in edges {
            let mut segment = self.segments[edge.first as usize] as usize;
            let end = self.segments[edge.end as usize] as usize;
            spend(end - segment)?;
            while segment < end {
                self.seeds[segment].push(edge.to);
                segment += 1;
            }
        }
        Ok(())
    }

    /// Ends that row. `subset_of` gives the number of the closure of some states.
    pub(crate) fn row(
        &mut self,
        mut subset_of: impl FnMut(&[u32]) -> Result<u32, Error>,
    ) -> Result<&[u32], Error> {
        let mut input = 0;
        while input < self.row.len() {
            let segment = self.segments[input];
            let seeds = &mut self.seeds[segment as usize];
            let mut target = self.dead;
            if !seeds.is_empty() {
                target = subset_of(seeds)?;
                seeds.clear();
            } else if self.dead == NONE {
                self.dead = subset_of(&[])?;
                target = self.dead;
            }
            while self.segments[input] == segment {
                self.row[input] = target;
                input += 1;
            }
        }
        Ok(&self.row)
    }
}

/// Numbers the segments from zero. The entry past the last input is a segment of its own.
fn cut(edges: &[Edge], segments: &mut [u32]) {
    for edge in edges {
        segments[edge.first as usize] = NONE;
        segments[edge.end as usize] = NONE;
    }
    segments[segments.len() - 1] = NONE;
    segments[0] = 0;
    let mut input = 1;
    while input < segments.len() {
        segments[input] = segments[input - 1] + (segments[input] == NONE) as u32;
        input += 1;
    }
}
