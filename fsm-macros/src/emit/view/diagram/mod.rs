//! A machine as a picture, with its groups as boxes.
//!
//! ```text
//! View -> Scene -> Layers -> Order -> Places -> SVG
//! ```
//!
//! The scene says what is drawn. Each box is then a layered graph of its own, in which an inner box
//! is one large node. So a box holds just what is in it, and nothing overlaps, by construction.

mod align;
mod label;
mod layers;
mod order;
mod places;
mod scene;
mod shared;
mod straighten;
mod svg;
mod tiers;

use super::html::code;
use super::lines::Line;
use super::names::View;
use layers::Layers;
use order::Order;
use places::Places;
use scene::Scene;

const MOST_STATES: usize = 16;
const MOST_ARROWS: usize = 48;
const MOST_BOXES: usize = 80;

/// `lines` are those of the table.
pub(super) fn block(view: &View, lines: &[Vec<Line>]) -> String {
    let scene: Option<Scene> = (lines.len() <= MOST_STATES).then(|| Scene::new(view, lines));
    let Some(scene) = scene.filter(fits) else {
        return format!(
            "<p>A diagram is drawn for up to {MOST_STATES} states with {MOST_ARROWS} arrows \
             between them, in up to {MOST_BOXES} boxes.</p>"
        );
    };
    let layers: Layers = Layers::new(&scene);
    let order: Order = Order::new(&scene, &layers);
    let places: Places = Places::new(&scene, &layers, &order);
    let svg: String = svg::draw(&scene, &layers, &places);
    let legend: String = legend(view, &scene);
    format!("<div style=\"overflow-x:auto\">{svg}{legend}</div>")
}

fn fits(scene: &Scene) -> bool {
    let arrows = scene.arrows.iter().filter(|arrow| !arrow.is_loop());
    arrows.count() <= MOST_ARROWS && scene.boxes().len() <= MOST_BOXES
}

/// How to read the arrows from boxes, if there are any.
fn legend(view: &View, scene: &Scene) -> String {
    let shared = || scene.arrows.iter().filter(|a| !scene.is_state(a.from));
    if shared().next().is_none() {
        return String::new();
    }
    let mut text: String = "An arrow from a box applies to each state in it".to_owned();
    let is_sink = |&state: &usize| view.automaton.chart.is_sink(view.states[state]);
    if let Some(sink) = (0..view.states.len()).find(is_sink) {
        text += &format!(" but the sink, {}", code(&view.state_name(sink)));
    }
    if shared().any(|arrow| arrow.is_loop()) {
        text += "; a loop on a box keeps the state";
    }
    format!(
        "<div><small>{text}. Arrows that name the input are tried first, from the state outwards, \
         and then those for any input, such as <code>_</code>, in the same order.</small></div>"
    )
}
