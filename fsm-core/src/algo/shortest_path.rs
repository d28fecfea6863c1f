//! Breadth-first search for a shortest path, in a graph that is explored as it goes.

use std::collections::HashSet;
use std::hash::Hash;

use super::search::retrace;
use crate::Error;

/// The edges of a shortest path from `start` to a node that `is_goal`, or `None` if there is none.
///
/// `edges` appends each edge out of a node, with its target, to an empty list. Of several shortest
/// paths, this gives the one whose edges are listed first. The time is linear in the edges examined.
///
/// # Errors
/// [`Error::LimitExceeded`] once more than `limit` edges were examined. Its message speaks of
/// states, so a caller should word its own.
pub fn shortest_path<N: Copy + Eq + Hash, E: Copy>(
    start: N,
    limit: usize,
    is_goal: impl Fn(N) -> bool,
    mut edges: impl FnMut(N, &mut Vec<(E, N)>),
) -> Result<Option<Vec<E>>, Error> {
    // Each node with the edge into it and the position of that edge's source.
    let mut found: Vec<(N, Option<(E, usize)>)> = vec![(start, None)];
    let mut seen: HashSet<N> = HashSet::from([start]);
    let mut out: Vec<(E, N)> = Vec::new();
    let (mut work, mut at): (usize, usize) = (0, 0);
    while let Some(&(node, _)) = found.get(at) {
        if is_goal(node) {
            return Ok(Some(retrace(at, |at| found[at].1)));
        }
        edges(node, &mut out);
        work += out.len();
        if work > limit {
            return Err(Error::LimitExceeded { limit });
        }
        let new = out.drain(..).filter(|&(_, next)| seen.insert(next));
        found.extend(new.map(|(edge, next)| (next, Some((edge, at)))));
        at += 1;
    }
    Ok(None)
}
