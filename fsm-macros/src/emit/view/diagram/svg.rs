//! Writes a picture as SVG, in the colour of the text around it.

use super::label::Label;
use super::layers::{End, Layers, Route};
use super::places::{ENTRY, Frame, HEADER, INDENT, LOOP, Places};
use super::scene::Scene;
use crate::emit::view::html::text;

/// Shades add up, so boxes that lie deeper than this have none.
const MOST_SHADED: usize = 4;
const STROKE: &str = "stroke=\"currentColor\"";

type Point = (f64, f64);

/// Each box, state and arrow is a `<g>` with its text.
pub(super) fn draw(scene: &Scene, layers: &Layers, places: &Places) -> String {
    let mut parts: Vec<String> = Vec::new();
    parts.extend(scene.boxes().map(|node| group(scene, places, node)));
    parts.extend((0..scene.page).map(|node| state(scene, places, node)));
    let start: Frame = places.frames[scene.start];
    let (x, y): Point = (start.x, start.middle());
    parts.push(line(&format!("M{} {y}L{x} {y}", x - ENTRY)) + &head((x, y), (1., 0.)));
    for (arrow, route) in scene.arrows.iter().zip(&layers.routes) {
        let (shape, tail, beside): (String, Point, Point) = match route {
            Some(route) => between(layers, places, route),
            None => around(places.frames[arrow.from]),
        };
        // The dot tells an arrow that begins at a border from one that crosses it.
        let dot: String = match scene.is_state(arrow.from) {
            true => String::new(),
            false => format!("<circle cx=\"{}\" cy=\"{}\" r=\"3.5\"/>", tail.0, tail.1),
        };
        parts.push(shape + &dot + &label(&arrow.label, beside));
    }
    let Frame { width, height, .. } = places.frames[scene.page];
    // A wide picture shrinks to the page, but only so far: then it scrolls.
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"State diagram\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         style=\"max-width:100%;min-width:{:.0}px;height:auto\" \
         font-family=\"monospace\" font-size=\"13\" fill=\"currentColor\" stroke-width=\"1.2\">\
         <g>{}</g></svg>",
        width * 0.8,
        parts.join("</g><g>"),
    )
}

fn group(scene: &Scene, places: &Places, node: usize) -> String {
    let frame: Frame = places.frames[node];
    let is_shaded: bool = scene.outwards(node).nth(MOST_SHADED + 1).is_none();
    let shade: f64 = if is_shaded { 0.035 } else { 0. };
    let at: Point = (frame.x + places.titles[node], frame.y + HEADER / 2. + 2.);
    rectangle(frame, 6., shade, " stroke-opacity=\"0.45\"")
        + &words(
            at,
            &scene.nodes[node].name,
            " font-weight=\"bold\" fill-opacity=\"0.8\"",
        )
}

fn state(scene: &Scene, places: &Places, node: usize) -> String {
    let frame: Frame = places.frames[node];
    let mut svg: String = rectangle(frame, 9., 0.08, "");
    if scene.nodes[node].accepts {
        let inner: Frame = Frame {
            x: frame.x + 4.,
            y: frame.y + 4.,
            width: frame.width - 8.,
            height: frame.height - 8.,
        };
        svg += &rectangle(inner, 5., 0., "");
    }
    let at: Point = (frame.x + frame.width / 2., frame.middle());
    svg + &words(
        at,
        &scene.nodes[node].name,
        " text-anchor=\"middle\" font-weight=\"bold\"",
    )
}

/// A loop on the right of a node, where it begins, and where its label does.
fn around(frame: Frame) -> (String, Point, Point) {
    let (x, y): Point = (frame.x + frame.width, frame.middle());
    let (far, near): (f64, f64) = (x + LOOP + 6., x + 8.);
    let [a, b, c, d]: [f64; 4] = [y - 7., y - 21., y + 21., y + 7.];
    let path: String = format!("M{x} {a}L{near} {a}C{far} {b} {far} {c} {near} {d}");
    (
        line(&path) + &head((x, y + 5.), (-0.97, -0.24)),
        (x, a),
        (x + LOOP, y),
    )
}

/// The same of an arrow between two nodes. It is straight within a layer, and bends between two.
fn between(layers: &Layers, places: &Places, route: &Route) -> (String, Point, Point) {
    let frame = |end: End| places.frames[end.slot];
    let is_node = |end: End| end.slot < layers.inside.len();
    // The two ends of each bend, from the top down.
    let mut bends: Vec<[Point; 2]> = Vec::new();
    for link in route.links.clone() {
        let ([upper, lower], offsets) = (layers.links[link], places.offsets[link]);
        let top: f64 = places.bands[layers.layer_of[upper.slot]].1;
        let bottom: f64 = places.bands[layers.layer_of[lower.slot]].0;
        // An arrow meets a node head-on.
        let straight = |end: End| {
            if is_node(end) {
                ((bottom - top) / 3.).floor().min(8.)
            } else {
                0.
            }
        };
        bends.push([
            (frame(upper).x + offsets[0], top + straight(upper)),
            (frame(lower).x + offsets[1], bottom - straight(lower)),
        ]);
    }
    let first: Frame = frame(layers.links[route.links.start][0]);
    let last: Frame = frame(layers.links[route.links.end - 1][1]);
    let mut tail: Point = (bends[0][0].0, first.y + first.height);
    let mut tip: Point = (bends[bends.len() - 1][1].0, last.y);
    if !route.points_down {
        (tail, tip) = (tip, tail);
        bends.reverse();
        bends.iter_mut().for_each(|bend| bend.reverse());
    }
    let mut path: String = format!("M{} {}", tail.0, tail.1);
    for [(x, y), (to_x, to_y)] in bends.into_iter().filter(|[from, to]| from.0 != to.0) {
        let middle: f64 = (y + to_y) / 2.;
        path += &format!("L{x} {y}C{x} {middle} {to_x} {middle} {to_x} {to_y}");
    }
    path += &format!("L{} {}", tip.0, tip.1);
    let direction: Point = (0., if route.points_down { 1. } else { -1. });
    let beside: Frame = places.frames[route.label];
    (
        line(&path) + &head(tip, direction),
        tail,
        (beside.x, beside.y),
    )
}

fn label(label: &Label, (x, y): Point) -> String {
    let rows = label.rows.iter().enumerate().map(|(index, row)| {
        let style: &str = match row.is_aside {
            true => " font-style=\"italic\" fill-opacity=\"0.8\"",
            false => "",
        };
        words((x + INDENT, y + label.offset(index)), &row.text, style)
    });
    rows.collect()
}

fn line(path: &str) -> String {
    format!("<path fill=\"none\" {STROKE} d=\"{path}\"/>")
}

fn rectangle(frame: Frame, radius: f64, shade: f64, style: &str) -> String {
    let Frame {
        x,
        y,
        width,
        height,
    } = frame;
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" \
         fill-opacity=\"{shade}\" {STROKE}{style}/>"
    )
}

/// An arrowhead with its tip at the point, along a unit vector.
fn head((x, y): Point, (dx, dy): Point) -> String {
    let corner = |side: f64| {
        let (x, y): Point = (x - 9. * dx + side * dy, y - 9. * dy - side * dx);
        format!("L{x:.1} {y:.1}")
    };
    format!("<path d=\"M{x} {y}{}{}z\"/>", corner(4.), corner(-4.))
}

fn words((x, middle): Point, words: &str, style: &str) -> String {
    format!(
        "<text x=\"{x}\" y=\"{}\"{style}>{}</text>",
        middle + 4.5,
        text(words)
    )
}
