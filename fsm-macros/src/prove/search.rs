//! Breadth-first search for a shortest run, in a graph that is explored as it goes.

use crate::limits;
use std::collections::HashSet;
use std::hash::Hash;

/// A search that looked at too many edges.
pub(super) struct Exhausted;

impl std::fmt::Display for Exhausted {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "this is too large to prove: the limit is {} steps to examine",
            limits::CELLS
        )
    }
}

/// The edges of a shortest path from `start` to a node that `is_goal`.
pub(super) fn shortest<N: Copy + Eq + Hash, E: Copy>(
    start: N,
    is_goal: impl Fn(N) -> bool,
    mut edges: impl FnMut(N, &mut Vec<(E, N)>),
) -> Result<Option<Vec<E>>, Exhausted> {
    // Each node with the edge into it and the position of that edge's source.
    let mut found: Vec<(N, Option<(E, usize)>)> = vec![(start, None)];
    let mut seen = HashSet::from([start]);
    let (mut out, mut work, mut at) = (Vec::new(), 0, 0);
    while let Some(&(node, _)) = found.get(at) {
        if is_goal(node) {
            let back = std::iter::successors(found[at].1, |&(_, source)| found[source].1);
            let mut path: Vec<E> = back.map(|(edge, _)| edge).collect();
            path.reverse();
            return Ok(Some(path));
        }
        edges(node, &mut out);
        work += out.len();
        if work > limits::CELLS {
            return Err(Exhausted);
        }
        let new = out.drain(..).filter(|&(_, next)| seen.insert(next));
        found.extend(new.map(|(edge, next)| (next, Some((edge, at)))));
        at += 1;
    }
    Ok(None)
}
