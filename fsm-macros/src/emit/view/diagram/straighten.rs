//! Takes the small bends out of the arrows of one box, whose slots are spaced already.
//!
//! A *run* is a node, or as many successive slots of an arrow as have room to stand in one line.
//! Each run moves, between its neighbours, to where it leaves the fewest and smallest bends.

use super::align::{Extent, Pull, SPACING};
use crate::lists::Listing;
use std::collections::BTreeMap;

const ROUNDS: usize = 3;

pub(super) fn straighten(
    layers: &[Vec<usize>],
    extents: &[Extent],
    pulls: &[Vec<Pull>],
    x: &mut [f64],
) {
    // The layer of each slot, and its place there.
    let mut seats: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
    for (layer, slots) in layers.iter().enumerate() {
        seats.extend(
            slots
                .iter()
                .zip(0..)
                .map(|(&slot, place)| (slot, (layer, place))),
        );
    }
    // The least and the greatest position that a slot's neighbours leave it.
    let room = |slot: usize, x: &[f64]| -> (f64, f64) {
        let (layer, place): (usize, usize) = seats[&slot];
        let gap = |a: usize, b: usize| extents[a].right + SPACING + extents[b].left;
        let (before, after) = (layers[layer][..place].last(), layers[layer].get(place + 1));
        (
            before.map_or(f64::NEG_INFINITY, |&other| x[other] + gap(other, slot)),
            after.map_or(f64::INFINITY, |&other| x[other] - gap(slot, other)),
        )
    };
    for _ in 0..ROUNDS {
        let mut left: BTreeMap<usize, (usize, usize)> = seats.clone();
        for &first in layers.iter().flatten() {
            if left.remove(&first).is_none() {
                continue;
            }
            let (mut run, (mut least, mut most)) = (vec![first], room(first, x));
            let goes_on = |pull: &&Pull| pull.is_middle;
            while let Some(next) = (pulls[run[run.len() - 1]].iter().filter(goes_on))
                .map(|pull| pull.other)
                .find(|other| left.contains_key(other))
            {
                let (low, high): (f64, f64) = room(next, x);
                if low > most || high < least {
                    break;
                }
                (least, most) = (least.max(low), most.min(high));
                left.remove(&next);
                run.push(next);
            }
            // On a tie the link from above wins, so a bend moves down until something gives way.
            let bias = |pull: &Pull| {
                if seats[&pull.other] < seats[&first] {
                    1.01
                } else {
                    1.
                }
            };
            let outer = run.iter().flat_map(|&slot| &pulls[slot]);
            let goals: Vec<(f64, f64)> = (outer.filter(|pull| !run.contains(&pull.other)))
                .map(|pull| (x[pull.other] + pull.offset, bias(pull) * pull.weight()))
                .list();
            // By the square root, one large bend costs less than two small ones.
            let cost = |at: f64| -> f64 {
                let bends = goals
                    .iter()
                    .map(|(goal, weight)| weight * (goal - at).abs().sqrt());
                bends.sum()
            };
            let choices = [x[first]]
                .into_iter()
                .chain(goals.iter().map(|&(goal, _)| goal));
            let choices = choices.map(|at| at.max(least).min(most));
            let best: Option<f64> = choices.min_by(|&a, &b| cost(a).total_cmp(&cost(b)));
            run.iter()
                .for_each(|&slot| x[slot] = best.unwrap_or(x[slot]));
        }
    }
}
