//! Gray codes that follow a graph: as many edges as can be found flip a single bit.

/// Assignments that the search may try. Embedding a graph in a cube is NP-hard.
const SEARCH_STEPS: usize = 200_000;

/// A code of `width` bits for each node, with 0 for `start`. `successors` is in input order.
pub(super) fn codes(successors: &[Vec<usize>], start: usize, width: u32) -> Vec<u128> {
    let order = depth_first(successors, start);
    let along = along_a_cycle(&order, width);
    let is_exact = |(node, next): (usize, &Vec<usize>)| {
        next.iter()
            .all(|&other| (along[node] ^ along[other]).count_ones() <= 1)
    };
    let codes = match successors.iter().enumerate().all(is_exact) {
        true => along,
        false => search(successors, &order, width).unwrap_or(along),
    };
    codes.into_iter().map(|code| code as u128).collect()
}

fn depth_first(successors: &[Vec<usize>], start: usize) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut pending: Vec<usize> = (0..successors.len()).rev().chain([start]).collect();
    let mut order = Vec::new();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            order.push(node);
            pending.extend(successors[node].iter().rev());
        }
    }
    order
}

/// The reflected code is symmetric, so cutting out its middle leaves a cycle of any even length.
fn along_a_cycle(order: &[usize], width: u32) -> Vec<usize> {
    let half = order.len().div_ceil(2);
    let skipped = (1_usize << width) - 2 * half;
    let mut codes = vec![0; order.len()];
    for (position, &node) in order.iter().enumerate() {
        let rank = if position < half {
            position
        } else {
            position + skipped
        };
        codes[node] = rank ^ (rank >> 1);
    }
    codes
}

/// Looks by backtracking for codes with which every edge flips one bit.
fn search(successors: &[Vec<usize>], order: &[usize], width: u32) -> Option<Vec<usize>> {
    let mut position = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(i, &node)| position[node] = i);
    // For each position, the earlier ones that it has an edge with.
    let mut earlier = vec![Vec::new(); order.len()];
    for (node, next) in successors.iter().enumerate() {
        for &other in next.iter().filter(|&&other| other != node) {
            let (a, b) = (position[node], position[other]);
            earlier[a.max(b)].push(a.min(b));
        }
    }
    let mut is_taken = vec![false; 1 << width];
    is_taken[0] = true;
    // The codes so far, each with the number of the candidate that it was.
    let (mut chosen, mut candidate) = (vec![(0_usize, 0)], 0);
    for _ in 0..SEARCH_STEPS {
        let Some(neighbours) = earlier.get(chosen.len()) else {
            return Some(position.iter().map(|&at| chosen[at].0).collect());
        };
        let code = match neighbours.first() {
            Some(&at) => (candidate < width as usize).then(|| chosen[at].0 ^ (1 << candidate)),
            None => (candidate < is_taken.len()).then_some(candidate),
        };
        let Some(code) = code else {
            let (code, tried) = chosen.pop().filter(|_| !chosen.is_empty())?;
            (is_taken[code], candidate) = (false, tried + 1);
            continue;
        };
        if !is_taken[code]
            && neighbours
                .iter()
                .all(|&at| (chosen[at].0 ^ code).count_ones() == 1)
        {
            is_taken[code] = true;
            chosen.push((code, std::mem::take(&mut candidate)));
        } else {
            candidate += 1;
        }
    }
    None
}
