//! Numbers the contents that one channel is found to hold.
//!
//! Contents are the nodes of a tree: each is its parent and one more message. An unordered channel keeps
//! its messages sorted. To send and to receive are then look-ups, once they have been worked out, and a
//! long queue takes no more bits in a configuration than a short one.

use super::Channel;

/// The number of no messages.
pub(super) const EMPTY: u32 = 0;
/// In a table: not worked out yet.
pub(super) const UNKNOWN: u32 = u32::MAX;
/// In a table: there is no room, or no such message.
pub(super) const CANNOT: u32 = u32::MAX - 1;

// A node's cells. `kinds` for sending follow, and then those for receiving: one, or one for each kind.
const PARENT: usize = 0;
const LAST: usize = 1;
const LEN: usize = 2;
pub(super) const FIRST: usize = 3;
pub(super) const SENDS: usize = 4;

pub(super) struct Contents {
    /// `width` for each node.
    pub(super) cells: Vec<u32>,
    pub(super) width: usize,
    /// The kinds of message.
    pub(super) kinds: usize,
    pub(super) is_unordered: bool,
    capacity: usize,
}

impl Contents {
    pub(super) fn new(channel: &Channel) -> Self {
        let (kinds, is_unordered) = (channel.messages.len(), channel.is_unordered);
        let mut contents = Self {
            cells: Vec::new(),
            width: SENDS + kinds + if is_unordered { kinds } else { 1 },
            kinds,
            is_unordered,
            capacity: channel.capacity,
        };
        contents.add([EMPTY, 0, 0, 0]);
        contents.cells[SENDS + kinds..].fill(CANNOT);
        contents
    }

    /// The bits that a node's number needs, however many are found.
    pub(super) fn bits(&self) -> u32 {
        let (kinds, most) = (self.kinds as u64, u64::from(u32::MAX));
        let (mut count, mut of_length) = (1_u64, 1_u64);
        if kinds <= 1 {
            count += kinds * most.min(self.capacity as u64);
        }
        for length in (1..=self.capacity as u64).take_while(|_| kinds > 1) {
            of_length = match self.is_unordered {
                true => of_length.saturating_mul(kinds + length - 1) / length,
                false => of_length.saturating_mul(kinds),
            };
            count = count.saturating_add(of_length);
            if count > most {
                break;
            }
        }
        u64::BITS - (count.min(most) - 1).leading_zeros()
    }

    /// The nodes so far.
    pub(super) fn count(&self) -> usize {
        self.cells.len() / self.width
    }

    pub(super) fn len(&self, node: u32) -> usize {
        self.get(node, LEN) as usize
    }

    /// The messages, from the first.
    pub(super) fn messages(&self, node: u32) -> Vec<usize> {
        let nodes = std::iter::successors(Some(node), |&it| Some(self.get(it, PARENT)));
        let nodes = nodes.take_while(|&it| it != EMPTY);
        let mut messages: Vec<usize> = nodes.map(|it| self.get(it, LAST) as usize).collect();
        messages.reverse();
        messages
    }

    /// The contents with `message` added, or [`CANNOT`].
    pub(super) fn send(&mut self, node: u32, message: u32) -> u32 {
        let (is_unordered, column) = (self.is_unordered, SENDS + message as usize);
        let goes_last = |it: &Self, node: u32| !is_unordered || it.get(node, LAST) <= message;
        self.edit(node, column, goes_last, |it, node| it.child(node, message))
    }

    /// The contents without their first message, or if any may come first, without `message`.
    pub(super) fn receive(&mut self, node: u32, message: u32) -> u32 {
        let is_unordered: bool = self.is_unordered;
        let column: usize = SENDS + self.kinds + if is_unordered { message as usize } else { 0 };
        let is_last = |it: &Self, node: u32| match is_unordered {
            true => it.get(node, LAST) == message,
            false => it.get(node, LEN) == 1,
        };
        self.edit(node, column, is_last, |it, node| it.get(node, PARENT))
    }

    /// Takes messages off the end up to the `place` of a change, makes it, and puts them back. Each
    /// result on the way is noted in `column`.
    fn edit(
        &mut self,
        mut node: u32,
        column: usize,
        is_place: impl Fn(&Self, u32) -> bool,
        change: impl Fn(&mut Self, u32) -> u32,
    ) -> u32 {
        let mut above: Vec<u32> = Vec::new();
        while self.get(node, column) == UNKNOWN && !is_place(self, node) {
            above.push(node);
            node = self.get(node, PARENT);
        }
        let mut result: u32 = self.get(node, column);
        if result == UNKNOWN {
            result = change(self, node);
            self.cells[node as usize * self.width + column] = result;
        }
        while let Some(node) = above.pop() {
            if result != CANNOT {
                result = self.child(result, self.get(node, LAST));
            }
            self.cells[node as usize * self.width + column] = result;
        }
        result
    }

    /// The contents with `message` at the end, where it belongs.
    fn child(&mut self, node: u32, message: u32) -> u32 {
        let cell: usize = node as usize * self.width + SENDS + message as usize;
        if self.cells[cell] == UNKNOWN {
            let len: u32 = self.get(node, LEN);
            let first: u32 = if len == 0 {
                message
            } else {
                self.get(node, FIRST)
            };
            self.cells[cell] = self.add([node, message, len + 1, first]);
        }
        self.cells[cell]
    }

    fn add(&mut self, head: [u32; SENDS]) -> u32 {
        let start: usize = self.cells.len();
        self.cells.extend_from_slice(&head);
        let is_full: bool = head[LEN] as usize >= self.capacity;
        let sends: u32 = if is_full { CANNOT } else { UNKNOWN };
        self.cells.resize(start + SENDS + self.kinds, sends);
        self.cells.resize(start + self.width, UNKNOWN);
        (start / self.width) as u32
    }

    #[inline(always)]
    fn get(&self, node: u32, column: usize) -> u32 {
        self.cells[node as usize * self.width + column]
    }
}
