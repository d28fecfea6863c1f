//! What a picture shows: states, the boxes around them, and arrows.

use super::label::{COLUMNS, Caption, Label};
use super::shared::{self, Owner, Transition};
use crate::emit::view::html::shortened;
use crate::emit::view::lines::Line;
use crate::emit::view::names::View;
use crate::lists::Listing;
use crate::spec::chart::Chart;
use crate::tokens;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

pub(super) struct Scene {
    /// The view's states, then the page, then the boxes, each after the one around it.
    pub(super) nodes: Vec<Node>,
    /// The node that holds all others. It is laid out like a box, but not drawn.
    pub(super) page: usize,
    pub(super) start: usize,
    pub(super) arrows: Vec<Arrow>,
}

pub(super) struct Node {
    pub(super) name: String,
    /// The page is its own.
    pub(super) parent: usize,
    pub(super) accepts: bool,
}

/// All the transitions from a state or a box to one state, or a box's rows that stay.
pub(super) struct Arrow {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: Label,
}

impl Scene {
    pub(super) fn new(view: &View, lines: &[Vec<Line>]) -> Self {
        let chart: &Chart = &view.automaton.chart;
        let transitions: Vec<Transition> = shared::transitions(view).unwrap_or_else(|| flat(lines));
        // A group gets a box if a state is left in it, and the machine if an arrow begins there.
        let around = view.states.iter().flat_map(|&state| chart.ancestors(state));
        let mut groups: BTreeSet<usize> = around.collect();
        if !transitions.iter().any(|t| t.from == Owner::Group(0)) {
            groups.remove(&0);
        }
        let page: usize = view.states.len();
        let boxes: BTreeMap<usize, usize> = groups.into_iter().zip(page + 1..).collect();
        let box_of = |group: usize| boxes.get(&group).copied().unwrap_or(page);

        let state = |state: usize| {
            let output = view.shown_state_output(state).map(|o| format!(" / {o}"));
            let name: String = view.state_name(state) + &output.unwrap_or_default();
            let parent: usize = box_of(chart.states[view.states[state]].group);
            Node::new(&name, parent, view.accepts(state))
        };
        let mut nodes: Vec<Node> = (0..page).map(state).list();
        nodes.push(Node::new("", page, false));
        for group in boxes.keys().map(|&group| &chart.groups[group].decl) {
            let parent: usize = group.parent.map_or(page, box_of);
            nodes.push(Node::new(&tokens::name(&group.name), parent, false));
        }

        let mut captions: BTreeMap<(usize, usize), Vec<Caption>> = BTreeMap::new();
        for Transition { from, to, caption } in transitions {
            let from: usize = match from {
                Owner::State(state) => state,
                Owner::Group(group) => box_of(group),
            };
            let ends: (usize, usize) = (from, to.unwrap_or(from));
            captions.entry(ends).or_default().push(caption);
        }
        let arrow = |((from, to), captions): ((usize, usize), Vec<Caption>)| Arrow {
            from,
            to,
            label: Label::new(captions.iter()),
        };
        Self {
            nodes,
            page,
            start: view.start,
            arrows: captions.into_iter().map(arrow).list(),
        }
    }

    pub(super) fn is_state(&self, node: usize) -> bool {
        node < self.page
    }

    pub(super) fn boxes(&self) -> Range<usize> {
        self.page + 1..self.nodes.len()
    }

    /// A node, and what is around it from the inside out, as far as the page.
    pub(super) fn outwards(&self, node: usize) -> impl Iterator<Item = usize> {
        let parent = |&node: &usize| (node != self.page).then(|| self.nodes[node].parent);
        std::iter::successors(Some(node), parent)
    }

    /// The innermost box, or the page, in which all of an arrow between two nodes lies; and for
    /// each end, the child of that which holds it. An arrow from a box to a state inside lies in
    /// that box, which then stands for its own end.
    pub(super) fn meeting(&self, arrow: &Arrow) -> (usize, [usize; 2]) {
        let mut paths: [Vec<usize>; 2] = [arrow.from, arrow.to].map(|n| self.outwards(n).list());
        let mut home: usize = self.page;
        while let Some(&common) = paths[0].last().filter(|&n| Some(n) == paths[1].last()) {
            home = common;
            paths.iter_mut().for_each(|path| _ = path.pop());
        }
        (home, paths.map(|path| path.last().copied().unwrap_or(home)))
    }
}

impl Node {
    fn new(name: &str, parent: usize, accepts: bool) -> Self {
        Self {
            name: shortened(name, COLUMNS),
            parent,
            accepts,
        }
    }
}

impl Arrow {
    pub(super) fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

/// With nothing shared, a state's arrows say what its lines in the table do.
fn flat(lines: &[Vec<Line>]) -> Vec<Transition> {
    let mut transitions: Vec<Transition> = Vec::new();
    for (state, lines) in lines.iter().enumerate() {
        transitions.extend(lines.iter().map(|line| Transition {
            from: Owner::State(state),
            to: Some(line.to),
            caption: Caption {
                inputs: line.inputs.clone(),
                output: line.output.clone(),
                exceptions: Vec::new(),
            },
        }));
    }
    transitions
}
