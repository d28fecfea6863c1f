//! Finds the start arrows that are known by how they are drawn.
//!
//! A *marker* is a node that is no state. No edge leads to it, it has a look that the states lack,
//! and its edges do not read as transitions. They are start arrows.

use super::{Edge, Graph, Node};
use crate::alphabet::Names;

/// Whether a node is a point, invisible, text without an outline, and blank.
type Looks = [bool; 4];

/// The graph without its markers. The node whose id is `state` is none.
pub(super) fn resolve(mut graph: Graph, state: Option<&str>) -> Graph {
    let mut is_marker: Vec<bool> = markers(&graph);
    if let Some(state) = state.and_then(|id| graph.states.index_of(id)) {
        is_marker[state] = false;
    }
    if !is_marker.contains(&true) {
        return graph;
    }
    let mut states = Names::default();
    let mut nodes: Vec<Node> = Vec::new();
    let mut numbers: Vec<u32> = vec![0; is_marker.len()];
    for (old, id) in graph
        .states
        .names()
        .enumerate()
        .filter(|(old, _)| !is_marker[*old])
    {
        numbers[old] = states.intern(&id) as u32;
        nodes.push(graph.nodes[old]);
    }
    for start in &mut graph.starts {
        start.0 = numbers[start.0 as usize];
    }
    for old in std::mem::take(&mut graph.edges) {
        let (from, to): (u32, u32) = (numbers[old.from as usize], numbers[old.to as usize]);
        let edge = Edge { from, to, ..old };
        if is_marker[old.from as usize] {
            graph.starts.push((to, edge.at));
            graph
                .drawn_arrows
                .push((graph.states.label(old.from as usize).into(), edge));
        } else {
            graph.edges.push(edge);
        }
    }
    // Ragel draws an arrow to each named entry point too.
    if graph.is_from_ragel() {
        graph.drawn_arrows.retain(|(id, _)| id == "ENTRY");
        graph.starts = graph
            .drawn_arrows
            .iter()
            .map(|(_, arrow)| (arrow.to, arrow.at))
            .collect();
    }
    Graph {
        states: states.into_alphabet(),
        nodes,
        ..graph
    }
}

/// What a node's edges say.
#[derive(Clone, Copy, Default)]
struct Edges {
    incoming: bool,
    outgoing: bool,
    /// The first label that is not blank.
    label: Option<u32>,
    /// One has an output, or two have different labels.
    are_transitions: bool,
}

fn markers(graph: &Graph) -> Vec<bool> {
    let is_blank: Vec<bool> = graph
        .labels
        .iter()
        .map(|label| label.symbol().is_empty())
        .collect();
    let mut reacts: Vec<Option<bool>> = vec![None; graph.labels.len()];
    let mut edges: Vec<Edges> = vec![Edges::default(); graph.nodes.len()];
    for &(start, _) in &graph.starts {
        edges[start as usize].incoming = true;
    }
    for edge in &graph.edges {
        edges[edge.to as usize].incoming = true;
        let from: &mut Edges = &mut edges[edge.from as usize];
        from.outgoing = true;
        if let Some(label) = edge.label.filter(|&label| !is_blank[label as usize]) {
            let has_output = || graph.labels[label as usize].reactions("").is_some();
            from.are_transitions = from.are_transitions
                || *from.label.get_or_insert(label) != label
                || *reacts[label as usize].get_or_insert_with(has_output);
        }
    }
    let looks_of = |(node, id): (&Node, std::borrow::Cow<str>)| -> Looks {
        let style = node.style;
        let label = style
            .label
            .filter(|&label| !graph.labels[label as usize].is_default());
        let blank: bool = label.map_or(id.trim().is_empty(), |label| is_blank[label as usize]);
        // Beside `__start0`, a blank node is a state with an empty name or output.
        let blank: bool = blank && graph.starts.is_empty();
        [style.point, style.invisible, style.is_bare(), blank]
    };
    let looks: Vec<Looks> = graph
        .nodes
        .iter()
        .zip(graph.states.names())
        .map(looks_of)
        .collect();

    // A dot at the end of an edge, with none from it, may be no state either.
    let is_state = |node: &usize| {
        edges[*node].incoming && (edges[*node].outgoing || !graph.nodes[*node].style.is_dot())
    };
    let states: Vec<usize> = (0..looks.len()).filter(is_state).collect();
    let is_special: Looks = [0, 1, 2, 3]
        .map(|look| !states.is_empty() && states.iter().all(|&state| !looks[state][look]));
    let is_marker = |node: usize| {
        let (mut looks, edges): (Looks, Edges) = (looks[node], edges[node]);
        let style = graph.nodes[node].style;
        looks[3] &= !style.double_circle && !style.two_peripheries;
        let stands_out = |look: usize| looks[look] && is_special[look];
        match (edges.outgoing, edges.label) {
            _ if edges.incoming || edges.are_transitions => false,
            // A title, a legend or a spacer.
            (false, _) => (0..3).any(stands_out),
            (true, None) => looks.contains(&true) || style.is_dot(),
            (true, Some(_)) => (0..4).any(stands_out),
        }
    };
    (0..looks.len()).map(is_marker).collect()
}
