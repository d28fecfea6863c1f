//! A machine as an SVG picture, in the colour of the text around it.
//!
//! States stand in the even rows. An arrow has a slot in each row that it crosses, and its label
//! beside one of them. A loop and its label are part of their state's slot.

use super::html::{shortened, text};
use super::layers::{self, Slot};
use super::lines::Line;
use super::names::View;

const MOST_STATES: usize = 16;
const MOST_ARROWS: usize = 48;
/// The characters in a line of a label, and the lines in a label.
const COLUMNS: usize = 36;
const ROWS: usize = 6;

/// Lengths in pixels. A character of a 13-pixel monospace font is 0.6 of that wide.
const CHARACTER: f64 = 7.9;
const LEADING: f64 = 16.;
const STATE_HEIGHT: f64 = 32.;
const LOOP_WIDTH: f64 = 34.;
const PORT: f64 = 14.;
const MARGIN: f64 = 14.;
const ENTRY: f64 = 24.;

/// All the transitions from one state to another.
struct Arrow {
    from: usize,
    to: usize,
    label: Vec<String>,
    /// Its slots from top to bottom, those of its states included. Empty for a loop.
    route: Vec<usize>,
    /// The slot that has the label.
    labelled: usize,
}

pub(super) fn block(view: &View, lines: &[Vec<Line>]) -> String {
    let arrows = arrows(lines);
    if lines.len() > MOST_STATES || arrows.iter().filter(|a| a.from != a.to).count() > MOST_ARROWS {
        return format!(
            "<p>A diagram is drawn for up to {MOST_STATES} states with {MOST_ARROWS} arrows \
             between them.</p>"
        );
    }
    match Picture::new(view, arrows) {
        Some(picture) => format!("<div style=\"overflow-x:auto\">{}</div>", picture.svg()),
        None => "<p>No layout was found for a diagram.</p>".to_owned(),
    }
}

fn arrows(lines: &[Vec<Line>]) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for (from, own) in lines.iter().enumerate() {
        for to in 0..lines.len() {
            let lines = own.iter().filter(|line| line.to == to);
            let mut label: Vec<String> = lines.flat_map(wrapped).collect();
            if label.len() > ROWS {
                label.truncate(ROWS - 1);
                label.push("…".to_owned());
            }
            arrows.extend((!label.is_empty()).then(|| Arrow {
                from,
                to,
                label,
                route: Vec::new(),
                labelled: from,
            }));
        }
    }
    arrows
}

fn wrapped(line: &Line) -> Vec<String> {
    let mut words: Vec<String> = line.inputs.iter().map(|i| format!("{i},")).collect();
    words.last_mut().and_then(String::pop);
    words.extend(line.output.iter().map(|output| format!("/ {output}")));
    let mut rows: Vec<String> = Vec::new();
    for word in words.iter().map(|word| shortened(word, COLUMNS)) {
        match rows.last_mut() {
            Some(row) if row.chars().count() + word.chars().count() < COLUMNS => {
                *row += &format!(" {word}");
            }
            // Alone in a row, it would be overlooked.
            Some(row) if row == "_" => *row = shortened(&format!("_ {word}"), COLUMNS),
            _ => rows.push(word),
        }
    }
    rows
}

/// Allows two columns for the scripts that may need them.
fn width(label: &[String]) -> f64 {
    let columns = |row: &String| row.chars().map(|c| 1 + u32::from(c >= '\u{2E80}')).sum();
    CHARACTER * f64::from(label.iter().map(columns).max().unwrap_or(0_u32))
}

/// The row of each state. Arrows point down, unless they lead back in breadth-first order.
fn state_rows(states: usize, start: usize, arrows: &[Arrow]) -> Vec<usize> {
    let (mut order, mut rows) = (vec![start], vec![0; states]);
    for i in 0..states {
        if i == order.len() {
            order.extend((0..states).find(|state| !order.contains(state)));
        }
        let state = order[i];
        for arrow in arrows {
            if arrow.from == state && !order.contains(&arrow.to) {
                order.push(arrow.to);
            }
            for (end, other) in [(arrow.from, arrow.to), (arrow.to, arrow.from)] {
                if end == state && order[..i].contains(&other) {
                    rows[state] = rows[state].max(rows[other] + 2);
                }
            }
        }
    }
    rows
}

struct Picture<'a> {
    view: &'a View<'a>,
    names: Vec<String>,
    arrows: Vec<Arrow>,
    /// The states' come first.
    slots: Vec<Slot>,
    x: Vec<f64>,
    /// The top and the bottom of each row.
    rows: Vec<(f64, f64)>,
}

impl<'a> Picture<'a> {
    fn new(view: &'a View<'a>, mut arrows: Vec<Arrow>) -> Option<Self> {
        let name = |state| {
            let output = view.shown_state_output(state).map(|o| format!(" / {o}"));
            let name = view.state_name(state) + &output.unwrap_or_default();
            shortened(&name, COLUMNS)
        };
        let names: Vec<String> = (0..view.states.len()).map(name).collect();
        let rows = state_rows(names.len(), view.start, &arrows);
        let slot = |state: usize| {
            let ends = arrows
                .iter()
                .filter(|a| (a.from == state) != (a.to == state));
            let ports = PORT * ends.count() as f64;
            let half = width(&names[state..=state]).max(ports) / 2. + 14.;
            Slot {
                row: rows[state],
                left: half,
                right: half,
                height: STATE_HEIGHT,
            }
        };
        let mut slots: Vec<Slot> = (0..names.len()).map(slot).collect();
        let mut links = Vec::new();
        for arrow in &mut arrows {
            let mut ends = [arrow.from, arrow.to];
            ends.sort_by_key(|&state| rows[state]);
            if arrow.from != arrow.to {
                let first = slots.len();
                slots.extend((rows[ends[0]] + 1..rows[ends[1]]).map(|row| Slot {
                    row,
                    left: 3.,
                    right: 3.,
                    height: LEADING,
                }));
                let between = first..slots.len();
                let leaves_down = ends[0] == arrow.from;
                arrow.labelled = if leaves_down { first } else { between.end - 1 };
                arrow.route = [ends[0]].into_iter().chain(between).collect();
                arrow.route.push(ends[1]);
                links.extend(arrow.route.windows(2).map(|pair| (pair[0], pair[1])));
            }
            let slot = &mut slots[arrow.labelled];
            slot.right += width(&arrow.label) + 8.;
            slot.right += if arrow.route.is_empty() {
                LOOP_WIDTH
            } else {
                0.
            };
            slot.height = slot.height.max(LEADING * arrow.label.len() as f64);
        }

        let mut x = layers::place(&slots, links.clone())?;
        let lefts = x.iter().zip(&slots).map(|(x, slot)| x - slot.left);
        let shift = MARGIN - lefts.fold(f64::INFINITY, f64::min);
        x.iter_mut().for_each(|x| *x = (*x + shift).round());
        let (mut rows, mut top) = (Vec::new(), MARGIN + ENTRY);
        for row in 0..=slots.iter().map(|slot| slot.row).max()? {
            let heights = slots.iter().filter(|s| s.row == row).map(|s| s.height);
            let bottom = top + heights.fold(0., f64::max);
            rows.push((top, bottom));
            // Curves that go far sideways need more height to stay apart.
            let leaving = links.iter().filter(|&&(from, _)| slots[from].row == row);
            let reach = leaving
                .map(|&(a, b)| (x[a] - x[b]).abs())
                .fold(0., f64::max);
            top = bottom + (24. + reach / 7.).min(110.).round();
        }
        Some(Self {
            view,
            names,
            arrows,
            slots,
            x,
            rows,
        })
    }

    fn svg(&self) -> String {
        let mut ink = Ink::default();
        for (state, name) in self.names.iter().enumerate() {
            let (x, y, half) = (self.x[state], self.y(state), self.slots[state].left);
            ink.capsule(x, y, half, STATE_HEIGHT / 2., 0.08);
            if self.view.accepts(state) {
                ink.capsule(x, y, half - 4., STATE_HEIGHT / 2. - 4., 0.);
            }
            ink.text(x, y, name, " text-anchor=\"middle\" font-weight=\"bold\"");
        }
        let x = self.x[self.view.start];
        let top = self.y(self.view.start) - STATE_HEIGHT / 2.;
        ink.line(&format!("M{x} {}V{}", top - ENTRY, top - 6.));
        ink.head(x, top, (0., 1.));
        for arrow in &self.arrows {
            let x = match arrow.route.is_empty() {
                true => self.draw_loop(arrow.from, &mut ink),
                false => self.draw_route(arrow, &mut ink),
            };
            let top = self.y(arrow.labelled) - LEADING * (arrow.label.len() - 1) as f64 / 2.;
            for (i, row) in arrow.label.iter().enumerate() {
                ink.text(x + 7., top + LEADING * i as f64, row, "");
            }
        }

        let rights = self.x.iter().zip(&self.slots).map(|(x, s)| x + s.right);
        let width = (rights.fold(0., f64::max) + MARGIN).ceil();
        let height = self.rows.last().map_or(0., |row| row.1) + MARGIN;
        // A wide picture shrinks to the page, but only so far: then it scrolls.
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"State diagram\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             style=\"max-width:100%;min-width:{:.0}px;height:auto\" \
             font-family=\"monospace\" font-size=\"13\" fill=\"currentColor\">\
             <g stroke=\"currentColor\" stroke-width=\"1.2\">{}</g>{}</svg>",
            width * 0.8,
            ink.strokes,
            ink.fills,
        )
    }

    fn y(&self, slot: usize) -> f64 {
        let (top, bottom) = self.rows[self.slots[slot].row];
        (top + bottom) / 2.
    }

    /// Returns where the label may begin.
    fn draw_loop(&self, state: usize, ink: &mut Ink) -> f64 {
        let (x, y) = (self.x[state] + self.slots[state].left, self.y(state));
        ink.line(&format!("M{x:.1} {}h8c32 -14 32 28 0 14", y - 7.));
        ink.head(x, y + 5., (-0.97, -0.24));
        x + LOOP_WIDTH
    }

    /// Returns where the label may begin.
    fn draw_route(&self, arrow: &Arrow, ink: &mut Ink) -> f64 {
        let (route, last) = (&arrow.route, arrow.route.len() - 1);
        let (upper, lower) = (route[0], route[last]);
        let first = (
            self.port(upper, route[1]),
            self.y(upper) + STATE_HEIGHT / 2.,
        );
        let end = (
            self.port(lower, route[last - 1]),
            self.y(lower) - STATE_HEIGHT / 2.,
        );
        let (mut x, mut y) = (first.0, self.rows[self.slots[upper].row].1);
        let mut path = format!("M{x:.1} {}V{y}", first.1);
        for &slot in &route[1..] {
            let (top, bottom) = self.rows[self.slots[slot].row];
            let (to, stop) = match slot == lower {
                true => end,
                false => (self.x[slot], bottom),
            };
            // An arrow meets a state head-on.
            let from = if slot == route[1] { y + 6. } else { y };
            let until = if slot == lower { top - 6. } else { top };
            let middle = (from + until) / 2.;
            path += &format!("V{from}C{x:.1} {middle} {to:.1} {middle} {to:.1} {until}V{stop}");
            (x, y) = (to, stop);
        }
        ink.line(&path);
        match arrow.to == lower {
            true => ink.head(end.0, end.1, (0., 1.)),
            false => ink.head(first.0, first.1, (0., -1.)),
        }
        self.x[arrow.labelled]
    }

    /// Where the arrow through the slot `next` meets a state. Those on one side keep their order.
    fn port(&self, state: usize, next: usize) -> f64 {
        let links = self.arrows.iter().flat_map(|arrow| arrow.route.windows(2));
        let others = links.filter(|link| link.contains(&state));
        let others = others.map(|link| link[0] + link[1] - state);
        let side = others.filter(|&other| self.slots[other].row == self.slots[next].row);
        let side: Vec<f64> = side.map(|other| self.x[other]).collect();
        let before = side.iter().filter(|&&x| x < self.x[next]).count();
        self.x[state] + PORT * (before as f64 - (side.len() - 1) as f64 / 2.)
    }
}

/// SVG elements.
#[derive(Default)]
struct Ink {
    strokes: String,
    fills: String,
}

impl Ink {
    fn line(&mut self, path: &str) {
        self.strokes += &format!("<path fill=\"none\" d=\"{path}\"/>");
    }

    fn capsule(&mut self, x: f64, y: f64, across: f64, down: f64, shade: f64) {
        let (left, top, width, height) = (x - across, y - down, 2. * across, 2. * down);
        self.strokes += &format!(
            "<rect x=\"{left:.1}\" y=\"{top}\" width=\"{width:.1}\" height=\"{height}\" \
             rx=\"{}\" fill-opacity=\"{shade}\"/>",
            down - 7.
        );
    }

    /// An arrowhead with its tip at the point, along a unit vector.
    fn head(&mut self, x: f64, y: f64, (dx, dy): (f64, f64)) {
        let corner = |side: f64| {
            let (x, y) = (x - 9. * dx + side * dy, y - 9. * dy - side * dx);
            format!("L{x:.1} {y:.1}")
        };
        self.fills += &format!("<path d=\"M{x:.1} {y}{}{}z\"/>", corner(4.), corner(-4.));
    }

    fn text(&mut self, x: f64, middle: f64, label: &str, style: &str) {
        let (y, label) = (middle + 4.5, text(label));
        self.fills += &format!("<text x=\"{x:.1}\" y=\"{y}\"{style}>{label}</text>");
    }
}
