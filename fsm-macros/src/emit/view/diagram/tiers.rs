//! Stacks the children of each box in *tiers*, so that no arrow joins two of one tier.

use super::scene::Scene;
use crate::lists::Listing;

/// The tier of each node within its box. Arrows point down, unless they lead back in breadth-first
/// order.
pub(super) fn tiers(scene: &Scene) -> Vec<usize> {
    let arrows = scene.arrows.iter().filter(|arrow| !arrow.is_loop());
    let meetings = arrows.map(|arrow| scene.meeting(arrow));
    let siblings: Vec<[usize; 2]> = meetings
        .filter_map(|(home, ends)| (ends[0] != home).then_some(ends))
        .list();
    let mut tiers: Vec<Option<usize>> = vec![None; scene.nodes.len()];
    for node in breadth_first(scene)
        .into_iter()
        .flat_map(|s| scene.outwards(s))
    {
        if tiers[node].is_none() {
            let joined = siblings.iter().filter(|ends| ends.contains(&node));
            let above = joined.filter_map(|&[a, b]| tiers[a + b - node]);
            tiers[node] = Some(above.max().map_or(0, |tier| tier + 1));
        }
    }
    tiers.into_iter().map(Option::unwrap_or_default).list()
}

/// The states from the start on. The arrows of a box wait until the states' own lead no further,
/// so that the main path comes before the ways out of it.
fn breadth_first(scene: &Scene) -> Vec<usize> {
    let mut order: Vec<usize> = vec![scene.start];
    while order.len() < scene.page {
        let new_target = |from: usize| {
            let mut targets = scene.arrows.iter().filter(|a| a.from == from).map(|a| a.to);
            targets.find(|&to| scene.is_state(to) && !order.contains(&to))
        };
        let own: Option<usize> = order.iter().copied().find_map(new_target);
        let shared = || {
            order
                .iter()
                .flat_map(|&s| scene.outwards(s))
                .find_map(new_target)
        };
        let kept = || (0..scene.page).find(|state| !order.contains(state));
        let next: Option<usize> = own.or_else(shared).or_else(kept);
        order.extend(next);
    }
    order
}
