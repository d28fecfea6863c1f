//! Cuts the inside of each box into layers, and each arrow into links between adjacent layers.
//!
//! The first and the last layer of a box are its borders. The tiers lie between, with a layer for
//! labels on either side of each. Whatever takes room in a layer has a *slot* there: a state, an
//! inner box, a label, or an arrow that passes. A slot on a border is a *port*, at which an arrow
//! crosses the border or begins.

use super::scene::{Arrow, Scene};
use super::tiers::tiers;
use crate::lists::Listing;
use std::ops::Range;

/// The sides of a slot, as indices.
pub(super) const TOP: usize = 0;
pub(super) const BOTTOM: usize = 1;

pub(super) struct Layers {
    /// The layer of each slot. The scene's nodes have the first slots, under their own numbers.
    pub(super) layer_of: Vec<usize>,
    /// The slots of each layer. One with none takes no room, and links pass over it.
    pub(super) slots: Vec<Vec<usize>>,
    /// For each node, the layers inside it from the top down.
    pub(super) inside: Vec<Range<usize>>,
    /// Each has its upper end first.
    pub(super) links: Vec<[End; 2]>,
    /// For each arrow, unless it is a loop.
    pub(super) routes: Vec<Option<Route>>,
}

#[derive(Clone, Copy)]
pub(super) struct End {
    pub(super) slot: usize,
    /// If the slot is a box's, the port that the link meets.
    pub(super) port: Option<usize>,
}

pub(super) struct Route {
    /// From the top down.
    pub(super) links: Range<usize>,
    pub(super) points_down: bool,
    /// The slot that has the label.
    pub(super) label: usize,
}

/// A part of an arrow within one box, with its upper end first. It may span several layers.
type Leg = [End; 2];

impl Layers {
    pub(super) fn new(scene: &Scene) -> Self {
        let tiers: Vec<usize> = tiers(scene);
        let mut layers: Self = Self {
            layer_of: Vec::new(),
            slots: Vec::new(),
            inside: Vec::new(),
            links: Vec::new(),
            routes: Vec::new(),
        };
        for node in 0..scene.nodes.len() {
            let children = (0..scene.nodes.len()).filter(|&n| scene.nodes[n].parent == node);
            let count: usize = children.map(|n| 2 * tiers[n] + 5).max().unwrap_or(0);
            let first: usize = layers.slots.len();
            layers.slots.resize(first + count, Vec::new());
            layers.inside.push(first..first + count);
        }
        for (node, tier) in tiers.into_iter().enumerate() {
            match node == scene.page {
                true => layers.layer_of.push(0),
                false => {
                    _ = layers.add(layers.inside[scene.nodes[node].parent].start + 2 * tier + 2)
                }
            }
        }
        // Which layers are empty is known only when all arrows have their ports and labels.
        let plans: Vec<Option<(Vec<Leg>, bool, usize)>> = (scene.arrows.iter())
            .map(|arrow| (!arrow.is_loop()).then(|| layers.plan(scene, arrow)))
            .list();
        for plan in plans {
            let route: Option<Route> = plan.map(|(legs, points_down, label)| {
                let first: usize = layers.links.len();
                legs.into_iter().for_each(|leg| layers.link(leg));
                Route {
                    links: first..layers.links.len(),
                    points_down,
                    label,
                }
            });
            layers.routes.push(route);
        }
        layers
    }

    /// The layer on one side of a box.
    pub(super) fn border(&self, node: usize, side: usize) -> usize {
        [self.inside[node].start, self.inside[node].end - 1][side]
    }

    fn add(&mut self, layer: usize) -> End {
        let slot: usize = self.layer_of.len();
        self.layer_of.push(layer);
        self.slots[layer].push(slot);
        End { slot, port: None }
    }

    /// An arrow's legs from the top down, whether it points down, and the slot of its label.
    fn plan(&mut self, scene: &Scene, arrow: &Arrow) -> (Vec<Leg>, bool, usize) {
        let (home, [source, target]) = scene.meeting(arrow);
        let points_down: bool = match source == home {
            // From the nearer border.
            true => 2 * self.layer_of[target] <= self.border(home, TOP) + self.border(home, BOTTOM),
            false => self.layer_of[source] < self.layer_of[target],
        };
        let [upper, lower]: [usize; 2] = match points_down {
            true => [arrow.from, arrow.to],
            false => [arrow.to, arrow.from],
        };
        let (mut legs, top) = self.way_out(scene, upper, home, BOTTOM);
        let (last_legs, bottom) = self.way_out(scene, lower, home, TOP);
        let label: End = self.add(match points_down {
            true => self.layer_of[top.slot] + 1,
            false => self.layer_of[bottom.slot] - 1,
        });
        legs.extend([[top, label], [label, bottom]]);
        legs.extend(last_legs.into_iter().rev().map(|[from, to]| [to, from]));
        (legs, points_down, label.slot)
    }

    /// The legs from one side of a node out to the layers of `home`, and where they arrive.
    fn way_out(&mut self, scene: &Scene, node: usize, home: usize, side: usize) -> (Vec<Leg>, End) {
        if node == home {
            return (Vec::new(), self.add(self.border(home, 1 - side)));
        }
        let port: Option<End> = (!scene.is_state(node)).then(|| self.add(self.border(node, side)));
        let mut end: End = End {
            slot: node,
            port: port.map(|port| port.slot),
        };
        let mut legs: Vec<Leg> = Vec::new();
        for around in scene.outwards(node).skip(1).take_while(|&n| n != home) {
            let port: End = self.add(self.border(around, side));
            legs.push([end, port]);
            end = End {
                slot: around,
                port: Some(port.slot),
            };
        }
        (legs, end)
    }

    fn link(&mut self, [mut upper, lower]: Leg) {
        for layer in self.layer_of[upper.slot] + 1..self.layer_of[lower.slot] {
            if !self.slots[layer].is_empty() {
                let passing: End = self.add(layer);
                self.links.push([upper, passing]);
                upper = passing;
            }
        }
        self.links.push([upper, lower]);
    }
}
