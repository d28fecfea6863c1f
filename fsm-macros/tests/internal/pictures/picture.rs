//! Expands a machine, and reads its SVG back into shapes.

use crate::editor::Host;
use crate::kind::Kind;
use crate::pipeline;
use proc_macro2::{TokenStream, TokenTree};

pub(super) type Point = (f64, f64);

#[derive(Clone, Copy, Debug)]
pub(super) struct Rect {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
}

/// A state or a box.
pub(super) struct Shape {
    pub(super) name: String,
    pub(super) is_box: bool,
    pub(super) rect: Rect,
    pub(super) title: Rect,
}

pub(super) struct Arrow {
    /// The shapes on whose borders it begins and ends.
    pub(super) from: String,
    pub(super) to: String,
    /// Along its line, a few pixels apart.
    pub(super) points: Vec<Point>,
    pub(super) label: Vec<(String, Rect)>,
}

pub(super) struct Picture {
    pub(super) page: Rect,
    pub(super) shapes: Vec<Shape>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) start: String,
}

/// The documentation that a macro adds: the derive, if a variant is marked as the start.
pub(super) fn docs(source: &str) -> String {
    let tokens: TokenStream = source.parse().unwrap();
    let expansion: TokenStream = match source.contains("#[fsm(start") {
        true => pipeline::derive(tokens, Kind::Mealy, Host::Compiler),
        false => pipeline::machine(tokens, Host::Compiler),
    };
    section(expansion.clone()).unwrap_or_else(|| panic!("{source}\n{expansion}"))
}

fn section(tokens: TokenStream) -> Option<String> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) => section(group.stream()),
        TokenTree::Literal(literal) => match syn::Lit::new(literal) {
            syn::Lit::Str(text) => Some(text.value()).filter(|t| t.contains("# Transitions")),
            _ => None,
        },
        _ => None,
    })
}

impl Picture {
    pub(super) fn read(docs: &str) -> Self {
        let svg: &str = &docs[docs.find("<svg").expect(docs)..docs.find("</svg>").unwrap()];
        let mut picture: Self = Self {
            page: Rect::new(0., 0., number(svg, "width"), number(svg, "height")),
            shapes: Vec::new(),
            arrows: Vec::new(),
            start: String::new(),
        };
        for part in svg.split("<g>").skip(1) {
            let mut label: Vec<(String, Rect)> = part.split("<text").skip(1).map(text).collect();
            if part.starts_with("<rect") {
                let [x, y, width, height] = ["x", "y", "width", "height"].map(|a| number(part, a));
                let (name, title) = label.remove(0);
                picture.shapes.push(Shape {
                    name,
                    is_box: !part.contains("text-anchor"),
                    rect: Rect::new(x, y, width, height),
                    title,
                });
                continue;
            }
            let points: Vec<Point> = trace(attribute(part, "d"));
            let head: &str = &part[part.find("<path d").unwrap()..];
            let to: String = picture.touched(trace(attribute(head, "d"))[0]);
            match label.is_empty() {
                true => picture.start = to,
                false => picture.arrows.push(Arrow {
                    from: picture.touched(points[0]),
                    to,
                    points,
                    label,
                }),
            }
        }
        picture
    }

    pub(super) fn shape(&self, name: &str) -> &Shape {
        self.shapes.iter().find(|s| s.name == name).expect(name)
    }

    /// The names of the boxes around a shape, from the inside out.
    pub(super) fn around(&self, name: &str) -> Vec<&str> {
        let inner: Rect = self.shape(name).rect;
        let mut boxes: Vec<&Shape> = self.shapes.iter().filter(|s| s.rect.holds(inner)).collect();
        boxes.sort_by(|a, b| b.rect.top.total_cmp(&a.rect.top));
        boxes.into_iter().map(|shape| &*shape.name).collect()
    }

    /// A line for each arrow.
    pub(super) fn listing(&self) -> Vec<String> {
        let line = |arrow: &Arrow| {
            let rows: Vec<&str> = arrow.label.iter().map(|(text, _)| &**text).collect();
            format!("{} -> {}: {}", arrow.from, arrow.to, rows.join("; "))
        };
        self.arrows.iter().map(line).collect()
    }

    fn touched(&self, point: Point) -> String {
        let touches = |s: &&Shape| s.rect.grown(0.5).has(point) && !s.rect.grown(-0.5).has(point);
        let touched: Vec<&Shape> = self.shapes.iter().filter(touches).collect();
        assert_eq!(touched.len(), 1, "borders at {point:?}");
        touched[0].name.clone()
    }
}

impl Rect {
    fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self {
            left,
            top,
            right: left + width,
            bottom: top + height,
        }
    }

    pub(super) fn grown(self, by: f64) -> Self {
        let (width, height) = (self.right - self.left, self.bottom - self.top);
        Self::new(
            self.left - by,
            self.top - by,
            width + 2. * by,
            height + 2. * by,
        )
    }

    pub(super) fn has(self, (x, y): Point) -> bool {
        self.left < x && x < self.right && self.top < y && y < self.bottom
    }

    pub(super) fn holds(self, other: Self) -> bool {
        self.has((other.left, other.top)) && self.has((other.right, other.bottom))
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
    rest.split('"').next().unwrap()
}

fn number(element: &str, name: &str) -> f64 {
    attribute(element, name).parse().unwrap()
}

/// What an element says, and the room that this takes in a 13-pixel monospace font.
fn text(element: &str) -> (String, Rect) {
    let mut pieces = element.split(['>', '<']).nth(1).unwrap().split("&#");
    let mut text: String = pieces.next().unwrap().to_owned();
    for (code, rest) in pieces.map(|piece| piece.split_once(';').unwrap()) {
        text.extend(char::from_u32(code.parse().unwrap()));
        text += rest;
    }
    let width: f64 = 7.8 * text.chars().count() as f64;
    let before: f64 = if element.contains("text-anchor") {
        width / 2.
    } else {
        0.
    };
    (
        text,
        Rect::new(
            number(element, "x") - before,
            number(element, "y") - 11.,
            width,
            14.,
        ),
    )
}

/// Points along a path of lines and cubic curves.
fn trace(path: &str) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for command in path.trim_end_matches('z').split(['M', 'L', 'C']).skip(1) {
        let numbers: Vec<f64> = command.split(' ').map(|n| n.parse().unwrap()).collect();
        let mut controls: Vec<Point> = points.last().copied().into_iter().collect();
        controls.extend(numbers.chunks(2).map(|pair| (pair[0], pair[1])));
        let (from, to): (Point, Point) = (controls[0], controls[controls.len() - 1]);
        let steps: usize = ((to.0 - from.0).hypot(to.1 - from.1) / 8.) as usize + 2;
        for t in (1..=steps).map(|step| step as f64 / steps as f64) {
            let weights: &[f64] = match controls.len() {
                1 => &[1.],
                2 => &[1. - t, t],
                _ => &[
                    (1. - t).powi(3),
                    3. * t * (1. - t).powi(2),
                    3. * t * t * (1. - t),
                    t.powi(3),
                ],
            };
            let terms = controls.iter().zip(weights);
            points.push(terms.fold((0., 0.), |sum, (p, w)| (sum.0 + w * p.0, sum.1 + w * p.1)));
        }
    }
    points
}
