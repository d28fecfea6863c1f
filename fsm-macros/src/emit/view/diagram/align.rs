//! Spaces the slots of one box so that its links are short.

use crate::lists::Listing;

/// The room between two slots of a layer.
pub(super) const SPACING: f64 = 12.;
const ROUNDS: usize = 24;

/// How far a slot reaches to either side of its position.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) left: f64,
    pub(super) right: f64,
}

/// A link, as seen from one end: it is straight if this slot is `offset` to the right of `other`.
#[derive(Clone, Copy)]
pub(super) struct Pull {
    pub(super) other: usize,
    pub(super) offset: f64,
    /// Whether the link is in the middle of an arrow, with no node at either end.
    pub(super) is_middle: bool,
}

impl Pull {
    /// A bend in the middle of an arrow is uglier than one at its end.
    pub(super) fn weight(&self) -> f64 {
        if self.is_middle { 3. } else { 1. }
    }
}

/// Sets `x`, to whole pixels, for the slots of `layers`. Each layer in turn moves to where its
/// links pull it. Later rounds favour links that are nearly straight.
pub(super) fn align(layers: &[Vec<usize>], extents: &[Extent], pulls: &[Vec<Pull>], x: &mut [f64]) {
    // A box with many slots gets fewer rounds.
    let slots: usize = layers.iter().map(Vec::len).sum();
    let rounds: usize = if slots > 60 { ROUNDS / 3 } else { ROUNDS };
    for round in 0..rounds {
        for layer in layers.iter().chain(layers.iter().rev()) {
            let wish = |&slot: &usize| {
                let (mut sum, mut total): (f64, f64) = (1e-6 * x[slot], 1e-6);
                for pull in &pulls[slot] {
                    let goal: f64 = x[pull.other] + pull.offset;
                    let weight: f64 = match 2 * round < rounds {
                        true => pull.weight(),
                        false => pull.weight() / ((goal - x[slot]).abs() + 0.5),
                    };
                    (sum, total) = (sum + weight * goal, total + weight);
                }
                (sum / total, total)
            };
            let wishes: Vec<(f64, f64)> = layer.iter().map(wish).list();
            settle(layer, extents, &wishes, x);
        }
    }
}

/// The positions nearest to the wishes, by weighted least squares, at which the slots keep their
/// order and their room: slots that would collide are pooled, and move as one.
fn settle(layer: &[usize], extents: &[Extent], wishes: &[(f64, f64)], x: &mut [f64]) {
    // Where each slot is if all are packed.
    let mut packed: Vec<f64> = Vec::with_capacity(layer.len());
    // The first slot of each pool, its shift from there, and its weight.
    let mut pools: Vec<(usize, f64, f64)> = Vec::new();
    let mut edge: f64 = 0.;
    for (place, (&slot, &(wish, weight))) in layer.iter().zip(wishes).enumerate() {
        packed.push(edge + extents[slot].left);
        edge = packed[place] + extents[slot].right + SPACING;
        let mut pool: (usize, f64, f64) = (place, wish - packed[place], weight);
        while let Some(&(first, shift, weight)) = pools.last().filter(|last| last.1 > pool.1) {
            let total: f64 = weight + pool.2;
            pool = (first, (shift * weight + pool.1 * pool.2) / total, total);
            pools.pop();
        }
        pools.push(pool);
    }
    let mut end: usize = layer.len();
    for (first, shift, _) in pools.into_iter().rev() {
        for place in first..end {
            x[layer[place]] = packed[place] + shift.round();
        }
        end = first;
    }
}
