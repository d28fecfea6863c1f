//! `always_reaches`, with no record of the moves between configurations.
//!
//! A depth-first search from a configuration stops as soon as it meets one that leads to the goal. Every
//! configuration whose strongly connected component is still open then leads there too, since it leads to
//! the search's path. A component that closes first has no way to the goal. So each configuration is
//! expanded at most once.

use super::builder::Condition;
use super::search::Search;

/// What is known of a configuration. Any other mark is one more than its place among the open ones.
const UNSEEN: u32 = 0;
const LEADS: u32 = u32::MAX;
const STUCK: u32 = u32::MAX - 1;
/// Among the pending configurations: all that follow the last on the path have been tried.
const LEAVE: u32 = u32::MAX;

/// The first configuration from which no run leads to the goal.
pub(super) fn first_stuck(search: &mut Search, goal: &Condition) -> Option<usize> {
    let mut marks: Box<[u32]> = vec![UNSEEN; search.store.len].into();
    let mut at: usize = 0;
    while at < marks.len() {
        if search.moves.meets(search.store.get(at), goal) {
            marks[at] = LEADS;
        }
        at += 1;
    }
    let mut stacks = Stacks::default();
    (0..marks.len()).find(|&root| {
        if marks[root] == UNSEEN {
            stacks.settle(root as u32, search, &mut marks);
        }
        marks[root] == STUCK
    })
}

#[derive(Default)]
struct Stacks {
    pending: Vec<u32>,
    /// The configurations that have been entered, and whose component is not closed.
    open: Vec<u32>,
    /// The marks of those on the search's path, and of those among them that may be a component's first.
    path: Vec<u32>,
    firsts: Vec<u32>,
}

impl Stacks {
    /// Marks `root`, and all that it meets on the way, as leading to the goal or as stuck.
    fn settle(&mut self, root: u32, search: &mut Search, marks: &mut [u32]) {
        self.pending.push(root);
        while let Some(number) = self.pending.pop() {
            if number == LEAVE {
                self.leave(marks);
                continue;
            }
            let mark: u32 = marks[number as usize];
            match mark {
                UNSEEN if self.enter(number, search, marks) => break,
                UNSEEN | STUCK => {}
                open => {
                    while self.firsts.last().is_some_and(|&first| first > open) {
                        self.firsts.pop();
                    }
                }
            }
        }
        while let Some(number) = self.open.pop() {
            marks[number as usize] = LEADS;
        }
        self.pending.clear();
        self.path.clear();
        self.firsts.clear();
    }

    /// Returns whether one move leads to a configuration that leads to the goal.
    fn enter(&mut self, number: u32, search: &mut Search, marks: &mut [u32]) -> bool {
        self.open.push(number);
        let mark = self.open.len() as u32;
        marks[number as usize] = mark;
        search.expand(number as usize);
        search.next.unexpected.clear();
        let (next, moves) = (&search.next, &search.moves.moves);
        let mut index: usize = 0;
        while index < next.len {
            if marks[next.numbers[index] as usize] == LEADS && moves[next.moves[index]].is_sure {
                return true;
            }
            index += 1;
        }
        self.path.push(mark);
        self.firsts.push(mark);
        self.pending.push(LEAVE);
        while index > 0 {
            index -= 1;
            if moves[next.moves[index]].is_sure {
                self.pending.push(next.numbers[index] as u32);
            }
        }
        false
    }

    fn leave(&mut self, marks: &mut [u32]) {
        let mark: Option<u32> = self.path.pop();
        if let Some(mark) = mark.filter(|_| self.firsts.last() == mark.as_ref()) {
            self.firsts.pop();
            for number in self.open.drain(mark as usize - 1..) {
                marks[number as usize] = STUCK;
            }
        }
    }
}
