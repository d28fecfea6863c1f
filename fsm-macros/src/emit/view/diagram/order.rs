//! Orders the slots of each layer so that few links cross.
//!
//! A sweep goes down or up the picture, into each box as it comes to it. It sorts each layer by
//! where its links come from, then swaps neighbours while that helps. The best of several shuffled
//! starts is kept. A port has links on both sides of its border, which ties the boxes together.

use super::layers::{BOTTOM, End, Layers, TOP};
use super::scene::Scene;
use crate::lists::Listing;

/// The starts times the links, so that a large picture takes little longer than a small one.
const EFFORT: usize = 1200;
const MOST_STARTS: usize = 16;
const SWEEPS: usize = 4;
/// The passes over a layer in search of neighbours to swap.
const PASSES: usize = 3;

#[derive(Clone)]
pub(super) struct Order {
    /// The slots of each layer, from left to right.
    pub(super) slots: Vec<Vec<usize>>,
    /// The place of each slot in its layer.
    ranks: Vec<usize>,
}

/// For each slot and side, the far ends of its links.
type Neighbours = Vec<[Vec<End>; 2]>;

impl Order {
    pub(super) fn new(scene: &Scene, layers: &Layers) -> Self {
        let mut neighbours: Neighbours = vec![Default::default(); layers.layer_of.len()];
        let mut gaps: Vec<Vec<[End; 2]>> = vec![Vec::new(); layers.slots.len()];
        for &[upper, lower] in &layers.links {
            gaps[layers.layer_of[upper.slot]].push([upper, lower]);
            for (near, side, far) in [(upper, BOTTOM, lower), (lower, TOP, upper)] {
                for slot in near.port.into_iter().chain([near.slot]) {
                    neighbours[slot][side].push(far);
                }
            }
        }
        let mut downwards: Vec<usize> = Vec::new();
        list_layers(layers, scene.page, &mut downwards);
        let upwards: Vec<usize> = downwards.iter().rev().copied().list();

        let mut order: Self = Self {
            slots: layers.slots.clone(),
            ranks: vec![0; layers.layer_of.len()],
        };
        downwards.iter().for_each(|&layer| order.rank(layer));
        let mut best: (usize, Self) = (usize::MAX, order.clone());
        let mut seed: u32 = 1;
        for _ in 0..(EFFORT / (layers.links.len() + 1)).clamp(1, MOST_STARTS) {
            for sweep in 0..SWEEPS {
                let side: usize = sweep % 2;
                for &layer in [&downwards, &upwards][side] {
                    order.sort(layer, &neighbours, side);
                    // The first sweeps leave the layers ahead out of account: those are yet to move.
                    let sides: &[usize] = if sweep < 2 { &[side] } else { &[TOP, BOTTOM] };
                    order.swap_neighbours(layer, &neighbours, sides);
                }
                let crossings: usize = gaps.iter().map(|links| order.crossings(links)).sum();
                if crossings == 0 {
                    return order;
                } else if crossings < best.0 {
                    best = (crossings, order.clone());
                }
            }
            order.shuffle(&mut seed);
        }
        best.1
    }

    /// Ascends from left to right along a layer.
    pub(super) fn position(&self, end: End) -> usize {
        // No border has more ports than a picture has arrows.
        64 * self.ranks[end.slot] + end.port.map_or(0, |port| self.ranks[port])
    }

    fn rank(&mut self, layer: usize) {
        for (rank, &slot) in self.slots[layer].iter().enumerate() {
            self.ranks[slot] = rank;
        }
    }

    /// By the mean position of the neighbours on one side. A slot with none keeps its place.
    fn sort(&mut self, layer: usize, neighbours: &Neighbours, side: usize) {
        let (mut places, mut keyed): (Vec<usize>, Vec<(usize, usize)>) = Default::default();
        for (place, &slot) in self.slots[layer].iter().enumerate() {
            let ends: &[End] = &neighbours[slot][side];
            let sum: usize = ends.iter().map(|&end| self.position(end)).sum();
            if let Some(mean) = (16 * sum).checked_div(ends.len()) {
                places.push(place);
                keyed.push((mean, slot));
            }
        }
        keyed.sort_by_key(|&(mean, _)| mean);
        for (place, (_, slot)) in places.into_iter().zip(keyed) {
            self.slots[layer][place] = slot;
        }
        self.rank(layer);
    }

    fn swap_neighbours(&mut self, layer: usize, neighbours: &Neighbours, sides: &[usize]) {
        for _ in 0..PASSES {
            let mut is_settled: bool = true;
            for place in 1..self.slots[layer].len() {
                let (left, right) = (self.slots[layer][place - 1], self.slots[layer][place]);
                let mut gain: isize = 0;
                for &side in sides {
                    for &a in &neighbours[left][side] {
                        for &b in &neighbours[right][side] {
                            gain += self.position(a).cmp(&self.position(b)) as isize;
                        }
                    }
                }
                if gain > 0 {
                    self.slots[layer].swap(place - 1, place);
                    self.ranks.swap(left, right);
                    is_settled = false;
                }
            }
            if is_settled {
                break;
            }
        }
    }

    /// Among links that join the same two layers.
    fn crossings(&self, links: &[[End; 2]]) -> usize {
        let ends = |&[upper, lower]: &[End; 2]| (self.position(upper), self.position(lower));
        let mut ends: Vec<(usize, usize)> = links.iter().map(ends).list();
        ends.sort_unstable();
        let (mut seen, mut crossings): (Vec<usize>, usize) = (Vec::new(), 0);
        for (_, lower) in ends {
            let place: usize = seen.partition_point(|&other| other <= lower);
            crossings += seen.len() - place;
            seen.insert(place, lower);
        }
        crossings
    }

    /// By a fixed sequence, so that each build draws the same picture.
    fn shuffle(&mut self, seed: &mut u32) {
        for layer in 0..self.slots.len() {
            for place in 1..self.slots[layer].len() {
                *seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                self.slots[layer].swap(place, (*seed >> 16) as usize % (place + 1));
            }
            self.rank(layer);
        }
    }
}

/// The layers inside a node from the top down, each followed by those of the boxes in it.
fn list_layers(layers: &Layers, node: usize, list: &mut Vec<usize>) {
    for layer in layers.inside[node].clone() {
        list.push(layer);
        for &slot in layers.slots[layer]
            .iter()
            .filter(|&&s| s < layers.inside.len())
        {
            list_layers(layers, slot, list);
        }
    }
}
