//! Boxes hold what they should, and nothing is drawn over anything else.

use super::picture::{Picture, Rect, docs};
use super::random::{Block, Machine};

#[test]
fn boxes_hold_exactly_their_members_and_nothing_overlaps() {
    for seed in 0..150 {
        let machine: Machine = Machine::new(seed);
        let source: String = machine.source();
        let picture: Picture = Picture::read(&docs(&source));
        assert_tidy(&picture, &source);
        let has_frame: bool = picture.shapes.iter().any(|shape| shape.name == "G0");
        assert_eq!(
            has_frame,
            picture.arrows.iter().any(|a| a.from == "G0"),
            "{source}"
        );
        for shape in &picture.shapes {
            let blocks: &[Block] = if shape.is_box {
                &machine.groups
            } else {
                &machine.states
            };
            let block: &Block = blocks.iter().find(|b| b.name == shape.name).unwrap();
            let groups = machine.around(block).into_iter().map(|group| &*group.name);
            let expected: Vec<&str> = groups.filter(|&name| has_frame || name != "G0").collect();
            assert_eq!(picture.around(&shape.name), expected, "{source}");
            let holds_a_state: bool = picture
                .shapes
                .iter()
                .any(|s| !s.is_box && shape.rect.holds(s.rect));
            assert_eq!(holds_a_state, shape.is_box, "{source}");
        }
    }
}

pub(super) fn assert_tidy(picture: &Picture, source: &str) {
    let labels = picture.arrows.iter().flat_map(|arrow| &arrow.label);
    let titles = picture.shapes.iter().map(|shape| shape.title);
    let texts: Vec<Rect> = labels.map(|&(_, rect)| rect).chain(titles).collect();
    for (index, shape) in picture.shapes.iter().enumerate() {
        let (name, rect): (&str, Rect) = (&shape.name, shape.rect);
        assert!(
            picture.page.holds(rect) && rect.holds(shape.title),
            "{name} in {source}"
        );
        for other in &picture.shapes[..index] {
            let is_nested: bool = other.is_box && other.rect.holds(rect.grown(4.));
            assert!(
                is_nested || !rect.grown(4.).meets(other.rect),
                "{name} in {source}"
            );
        }
        let inside = texts.iter().filter(|&&text| rect.meets(text));
        assert!(
            inside.clone().all(|&text| rect.holds(text)),
            "text on {name} in {source}"
        );
        assert!(
            shape.is_box || inside.count() == 1,
            "text in {name} in {source}"
        );
    }
    for (index, &text) in texts.iter().enumerate() {
        assert!(picture.page.holds(text), "{text:?} in {source}");
        assert!(
            !texts[..index].iter().any(|other| other.meets(text)),
            "{text:?} in {source}"
        );
    }
    for arrow in &picture.arrows {
        // It enters only the boxes that hold one of its ends.
        let open: Vec<&str> = [picture.around(&arrow.from), picture.around(&arrow.to)].concat();
        let closed = picture
            .shapes
            .iter()
            .filter(|shape| !open.contains(&&*shape.name));
        let closed: Vec<Rect> = closed
            .map(|s| s.rect.grown(-0.5))
            .chain(texts.clone())
            .collect();
        for &point in &arrow.points {
            let is_clear: bool = picture.page.has(point) && !closed.iter().any(|r| r.has(point));
            assert!(
                is_clear,
                "{} -> {} at {point:?} in {source}",
                arrow.from, arrow.to
            );
        }
    }
}
