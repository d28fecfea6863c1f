//! The least acceptor of the UTF-8 of one character of a class.
//!
//! The class's sequences of byte ranges come in order, so those with a common prefix are neighbours,
//! and form a tree. Equal subtrees then become one node.

use std::collections::HashMap;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// The lowest and the highest byte of a range, and the node that it leads to.
pub(super) type Branch = (u8, u8, u32);

/// Each node's branches. Node 0 is the end and the last is the root; branches lead to lower nodes.
pub(super) fn nodes(class: &ClassUnicode) -> Vec<Vec<Branch>> {
    let ranges = class.iter();
    let sequences: Vec<_> = ranges
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        .collect();
    let mut tree = Tree {
        nodes: vec![Vec::new()],
        known: HashMap::new(),
    };
    let root = tree.branches(&sequences, 0);
    tree.nodes.push(root);
    tree.nodes
}

struct Tree {
    nodes: Vec<Vec<Branch>>,
    known: HashMap<Vec<Branch>, u32>,
}

impl Tree {
    /// The branches for sequences whose first `depth` ranges are the same.
    fn branches(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Vec<Branch> {
        let mut branches = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let ranges = group[0].as_slice();
            let mut node = 0;
            if depth + 1 < ranges.len() {
                let below = self.branches(group, depth + 1);
                node = *self.known.entry(below).or_insert_with_key(|below| {
                    self.nodes.push(below.clone());
                    self.nodes.len() as u32 - 1
                });
            }
            let range = ranges[depth];
            match branches.last_mut() {
                Some((_, high, to)) if *to == node && *high + 1 == range.start => *high = range.end,
                _ => branches.push((range.start, range.end, node)),
            }
        }
        branches
    }
}
