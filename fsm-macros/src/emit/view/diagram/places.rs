//! Gives everything its size, from the innermost box out, and then its place on the page.
//! Lengths are in pixels.

use super::align::{Extent, Pull, align};
use super::label;
use super::layers::{BOTTOM, End, Layers, TOP};
use super::order::Order;
use super::scene::Scene;
use super::straighten::straighten;
use crate::lists::Listing;

/// The room for a loop, for the arrow that marks the start, and between a line and its label.
pub(super) const LOOP: f64 = 34.;
pub(super) const ENTRY: f64 = 24.;
pub(super) const INDENT: f64 = 7.;
/// The strip at the top of a box that has its name.
pub(super) const HEADER: f64 = 24.;
const STATE_HEIGHT: f64 = 32.;
/// Between the arrows on one side of a state.
const PITCH: f64 = 16.;
const PADDING: f64 = 14.;

pub(super) struct Places {
    /// For each slot, its left edge and its size. Only nodes have a width.
    pub(super) frames: Vec<Frame>,
    /// The top and the bottom of each layer.
    pub(super) bands: Vec<(f64, f64)>,
    /// For each link and end, how far that is from the left edge of its slot.
    pub(super) offsets: Vec<[f64; 2]>,
    /// For each box, the same of its name.
    pub(super) titles: Vec<f64>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

/// The work in progress, in which positions count from the corner of the box around.
struct Sizing<'a> {
    scene: &'a Scene,
    layers: &'a Layers,
    order: &'a Order,
    places: Places,
    /// The room of each slot, with its label or its loop.
    extents: Vec<Extent>,
    heights: Vec<f64>,
    pulls: Vec<Vec<Pull>>,
    x: Vec<f64>,
    /// The links that leave each layer downwards.
    leaving: Vec<Vec<usize>>,
}

impl Places {
    pub(super) fn new(scene: &Scene, layers: &Layers, order: &Order) -> Self {
        let mut sizing: Sizing = Sizing::new(scene, layers, order);
        sizing.size_states();
        for node in (scene.page..scene.nodes.len()).rev() {
            sizing.size_box(node);
        }
        let Sizing { mut places, x, .. } = sizing;
        for node in scene.page..scene.nodes.len() {
            let around: Frame = places.frames[node];
            for layer in layers.inside[node].clone() {
                let (top, bottom) = &mut places.bands[layer];
                (*top, *bottom) = (*top + around.y, *bottom + around.y);
                for &slot in &layers.slots[layer] {
                    let frame: &mut Frame = &mut places.frames[slot];
                    frame.x = around.x + x[slot];
                    frame.y = match layer == layers.border(node, TOP) {
                        true => *top,
                        false => ((*top + *bottom - frame.height) / 2.).floor(),
                    };
                }
            }
        }
        places
    }
}

impl Frame {
    pub(super) fn middle(&self) -> f64 {
        self.y + self.height / 2.
    }
}

impl<'a> Sizing<'a> {
    fn new(scene: &'a Scene, layers: &'a Layers, order: &'a Order) -> Self {
        let slots: usize = layers.layer_of.len();
        let mut sizing: Self = Self {
            scene,
            layers,
            order,
            places: Places {
                frames: vec![Frame::default(); slots],
                bands: vec![(0., 0.); layers.slots.len()],
                offsets: vec![[0.; 2]; layers.links.len()],
                titles: vec![0.; scene.nodes.len()],
            },
            extents: vec![
                Extent {
                    left: 2.,
                    right: 2.
                };
                slots
            ],
            heights: vec![0.; slots],
            pulls: vec![Vec::new(); slots],
            x: vec![0.; slots],
            leaving: vec![Vec::new(); layers.slots.len()],
        };
        for (link, [upper, _]) in layers.links.iter().enumerate() {
            sizing.leaving[layers.layer_of[upper.slot]].push(link);
        }
        for (arrow, route) in scene.arrows.iter().zip(&layers.routes) {
            let (slot, before): (usize, f64) = match route {
                Some(route) => (route.label, 0.),
                None => (arrow.from, LOOP),
            };
            sizing.extents[slot].right += before + INDENT + arrow.label.width();
            sizing.heights[slot] = arrow.label.height();
        }
        sizing.extents[scene.start].left += ENTRY;
        sizing
    }

    fn set_size(&mut self, node: usize, width: f64, height: f64) {
        (
            self.places.frames[node].width,
            self.places.frames[node].height,
        ) = (width, height);
        self.extents[node].right += width + 4.;
        self.extents[node].left += 4.;
        self.heights[node] = self.heights[node].max(height);
    }

    /// The arrows on one side of a state meet it in the order in which they come.
    fn size_states(&mut self) {
        let links: &[[End; 2]] = &self.layers.links;
        for state in 0..self.scene.page {
            let meeting: [Vec<usize>; 2] = [0, 1].map(|end| {
                let mut own: Vec<usize> = (0..links.len()).list();
                own.retain(|&link| links[link][end].slot == state);
                own.sort_by_key(|&link| self.order.position(links[link][1 - end]));
                own
            });
            let most: f64 = meeting[0].len().max(meeting[1].len()) as f64;
            let name: f64 = label::width(&self.scene.nodes[state].name);
            let half: f64 = (name.max(PITCH * (most - 1.)) / 2.).ceil() + PADDING;
            self.set_size(state, 2. * half, STATE_HEIGHT);
            for (end, own) in meeting.iter().enumerate() {
                for (place, &link) in own.iter().enumerate() {
                    let steps: f64 = place as f64 - (own.len() - 1) as f64 / 2.;
                    self.places.offsets[link][end] = half + PITCH * steps;
                }
            }
        }
    }

    /// The boxes inside have their sizes already.
    fn size_box(&mut self, node: usize) {
        let inside = self.layers.inside[node].clone();
        for &link in self.leaving[inside.clone()].iter().flatten() {
            let ends: [End; 2] = self.layers.links[link];
            let offsets: &mut [f64; 2] = &mut self.places.offsets[link];
            for (offset, end) in offsets.iter_mut().zip(ends) {
                *offset = end.port.map_or(*offset, |port| self.x[port]);
            }
            let is_middle: bool = ends.iter().all(|end| end.slot >= self.scene.nodes.len());
            for (near, far) in [(0, 1), (1, 0)] {
                self.pulls[ends[near].slot].push(Pull {
                    other: ends[far].slot,
                    offset: offsets[far] - offsets[near],
                    is_middle,
                });
            }
        }
        let layers: &[Vec<usize>] = &self.order.slots[inside];
        align(layers, &self.extents, &self.pulls, &mut self.x);
        straighten(layers, &self.extents, &self.pulls, &mut self.x);
        let (width, height): (f64, f64) = (self.enclose(node), self.stack(node));
        self.set_size(node, width, height);
    }

    /// Puts the sides of a box around its slots and its name, and returns its width. The name goes
    /// in a corner, clear of the arrows that come through the top.
    fn enclose(&mut self, node: usize) -> f64 {
        let slots = || {
            self.order.slots[self.layers.inside[node].clone()]
                .iter()
                .flatten()
        };
        let (mut left, mut right): (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);
        for &slot in slots() {
            left = left.min(self.x[slot] - self.extents[slot].left - 10.);
            right = right.max(self.x[slot] + self.extents[slot].right + 10.);
        }
        let title: f64 = label::width(&self.scene.nodes[node].name) + 20.;
        let ports: &[usize] = &self.order.slots[self.layers.border(node, TOP)];
        let lacks_left: f64 = title - (ports.first().map_or(right, |&port| self.x[port]) - left);
        let lacks_right: f64 = title - (right - ports.last().map_or(left, |&port| self.x[port]));
        if lacks_left <= lacks_right.max(0.) + 2. * PADDING {
            left -= lacks_left.max(0.);
            self.places.titles[node] = 10.;
        } else {
            right += lacks_right.max(0.);
            self.places.titles[node] = right - left - title + 10.;
        }
        slots().for_each(|&slot| self.x[slot] -= left);
        right - left
    }

    /// Puts the layers of a box below each other, and returns its height.
    fn stack(&mut self, node: usize) -> f64 {
        let [first, last]: [usize; 2] = [TOP, BOTTOM].map(|side| self.layers.border(node, side));
        let mut top: f64 = 0.;
        for layer in first..last {
            let slots: &[usize] = &self.order.slots[layer];
            let height: f64 = match layer == first {
                true if node == self.scene.page => PADDING,
                true => HEADER,
                false if slots.is_empty() => continue,
                false => slots
                    .iter()
                    .map(|&slot| self.heights[slot])
                    .fold(0., f64::max),
            };
            self.places.bands[layer] = (top, top + height);
            // Curves that go far sideways need more height to stay apart.
            let reach = |&link: &usize| {
                let (ends, offsets) = (self.layers.links[link], self.places.offsets[link]);
                (self.x[ends[0].slot] + offsets[0] - self.x[ends[1].slot] - offsets[1]).abs()
            };
            let gap: f64 = match self.leaving[layer].iter().map(reach).reduce(f64::max) {
                Some(reach) if layer == first => (10. + reach / 5.).min(110.),
                Some(reach) => (20. + reach / 6.).min(110.),
                None if layer == first => 4.,
                None => PADDING,
            };
            top += height + gap.round();
        }
        self.places.bands[last] = (top, top);
        top
    }
}
