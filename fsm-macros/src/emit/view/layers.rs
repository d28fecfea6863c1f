//! Places a diagram's boxes in rows, with layout-rs.
//!
//! Its search for cycles takes exponential time in general. So it gets a graph that is in layers
//! already, in which labels and loops are part of boxes, and it only orders and spaces each row.

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation::TopToBottom;
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// Past this many boxes, the search for fewer crossings takes too long.
const MOST_UNTANGLED: usize = 160;

/// Room in a row, around the point that edges aim at.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub(super) row: usize,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) height: f64,
}

/// The horizontal position of each slot. Each link goes from a slot to one in the next row.
pub(super) fn place(slots: &[Slot], mut links: Vec<(usize, usize)>) -> Option<Vec<f64>> {
    // From the top down, no edge's target has a successor yet, so the search for cycles ends at once.
    links.sort_by_key(|&(from, _)| slots[from].row);
    let run = || {
        let mut graph = VisualGraph::new(TopToBottom);
        graph.dag.set_validate(false);
        let add = |slot: &Slot| {
            let size = Point::new(slot.left + slot.right, slot.height);
            let shape = ShapeKind::new_box("");
            let mut element = Element::create(shape, StyleAttr::simple(), TopToBottom, size);
            let aim = Point::new((slot.left - slot.right) / 2., 0.);
            element.pos = Position::new(Point::zero(), size, aim, Point::splat(14.));
            graph.add_node(element)
        };
        let nodes: Vec<_> = slots.iter().map(add).collect();
        for &(from, to) in &links {
            graph.add_edge(Arrow::invisible(), nodes[from], nodes[to]);
        }
        let as_given = slots.len() > MOST_UNTANGLED;
        graph.do_it(false, as_given, false, &mut SVGWriter::new());
        nodes.iter().map(|&n| graph.pos(n).center().x).collect()
    };
    // layout-rs checks itself with assertions, and no picture is worth a failed build.
    std::panic::catch_unwind(run).ok()
}
