//! The first part of each test: an access word, then every word up to a length.

use crate::{AccessWords, InputId, Mealy, StateId};

pub(super) struct Prefix {
    pub(super) word: Vec<InputId>,
    /// Where it leads. `None` if its last input has no transition.
    pub(super) end: Option<StateId>,
    /// How many inputs follow the longest access word that it begins with.
    pub(super) depth: usize,
}

/// Gives each prefix once, by increasing depth, and holds only the path to the current one.
pub(super) struct Prefixes<'a> {
    machine: &'a Mealy,
    access: AccessWords,
    /// For each cell, whether it is the last step of an access word.
    in_tree: Vec<bool>,
    limit: usize,
    depth: usize,
    /// Whether this depth has had a prefix that can be extended.
    goes_on: bool,
    /// The next state to search from at this depth.
    root: usize,
    word: Vec<InputId>,
    /// The states after the access word, each with the next input to try.
    path: Vec<(StateId, usize)>,
}

impl<'a> Prefixes<'a> {
    /// The states of `machine` are in the canonical order that minimization gives.
    pub(super) fn new(machine: &'a Mealy, limit: usize) -> Self {
        let access = machine.access_words();
        let table = &machine.frame.table;
        let mut in_tree = vec![false; table.next.len()];
        // A search from the start meets the states in their order, and so the cells in theirs.
        let mut entered = 1;
        for (cell, &target) in table.next.iter().enumerate() {
            if target == entered {
                in_tree[cell] = true;
                entered += 1;
            }
        }
        Self {
            machine,
            access,
            in_tree,
            limit,
            depth: 0,
            goes_on: false,
            root: 0,
            word: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Moves to the next state's access word, going one deeper after the last state.
    fn next_root(&mut self) -> Option<StateId> {
        if self.root == self.machine.state_count() {
            if self.depth == self.limit || !self.goes_on {
                return None;
            }
            (self.depth, self.root, self.goes_on) = (self.depth + 1, 0, false);
        }
        let root = StateId::new(self.root);
        self.root += 1;
        self.word = self.access.word(root)?;
        Some(root)
    }

    fn found(&mut self, last: Option<InputId>, end: Option<StateId>) -> Prefix {
        self.goes_on |= end.is_some();
        Prefix {
            word: [&self.word, last.as_slice()].concat(),
            end,
            depth: self.depth,
        }
    }
}

impl Iterator for Prefixes<'_> {
    type Item = Prefix;

    fn next(&mut self) -> Option<Prefix> {
        let table = &self.machine.frame.table;
        loop {
            let depth = self.path.len();
            let Some((state, untried)) = self.path.last_mut() else {
                let root = self.next_root()?;
                if self.depth == 0 {
                    return Some(self.found(None, Some(root)));
                }
                self.path.push((root, 0));
                continue;
            };
            if *untried == table.inputs {
                self.path.pop();
                self.word.pop();
                continue;
            }
            let (state, input) = (*state, InputId::new(*untried));
            *untried += 1;
            // That would be another state's access word, which has a search of its own.
            if depth == 1 && self.in_tree[table.cell(state.index(), input.index())] {
                continue;
            }
            let end = self.machine.transition(state, input).map(|(to, _)| to);
            if depth == self.depth {
                return Some(self.found(Some(input), end));
            }
            if let Some(end) = end {
                self.word.push(input);
                self.path.push((end, 0));
            }
        }
    }
}
