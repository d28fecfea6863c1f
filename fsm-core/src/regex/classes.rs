//! Folds the bytes that a pattern does not tell apart into classes, and names them.

use std::collections::HashSet;

use crate::nfa::Edge;
use crate::{Alphabet, Error};

/// A set of bytes: a bit for each of the low 128, and for each of the high.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct ByteSet(u128, u128);

impl ByteSet {
    pub(super) fn insert(&mut self, low: u8, high: u8) {
        let below = |end: u32| u128::MAX.checked_shl(end).map_or(u128::MAX, |rest| !rest);
        let (first, end) = (u32::from(low), u32::from(high) + 1);
        self.0 |= below(end) & !below(first);
        self.1 |= below(end.saturating_sub(128)) & !below(first.saturating_sub(128));
    }

    fn contains(self, byte: u8) -> bool {
        let half = if byte < 128 { self.0 } else { self.1 };
        (half >> (byte % 128)) & 1 == 1
    }

    fn lowest(self) -> u32 {
        match self.0 {
            0 => 128 + self.1.trailing_zeros(),
            low => low.trailing_zeros(),
        }
    }

    /// The set as a pattern: one byte, a bracket, or a negated bracket if that is shorter.
    fn name(self) -> String {
        let (inside, outside) = (self.ranges(), Self(!self.0, !self.1).ranges());
        if self.0.count_ones() + self.1.count_ones() == 1 {
            inside
        } else if !outside.is_empty() && outside.len() + 1 < inside.len() {
            format!("[^{outside}]")
        } else {
            format!("[{inside}]")
        }
    }

    fn ranges(self) -> String {
        let bytes: Vec<u8> = (0..=255).filter(|&byte| self.contains(byte)).collect();
        let ranges = bytes.chunk_by(|&a, &b| a + 1 == b).map(|run| match *run {
            [low, _, .., high] => format!("{}-{}", spell(low), spell(high)),
            _ => run.iter().copied().map(spell).collect(),
        });
        ranges.collect()
    }
}

fn spell(byte: u8) -> String {
    match byte {
        b'\\' | b'[' | b']' | b'^' | b'-' => format!("\\{}", byte as char),
        b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        b'!'..=b'~' => (byte as char).into(),
        _ => format!("\\x{byte:02X}"),
    }
}

/// The coarsest partition of the bytes in which every set seen so far is a union of classes.
pub(super) struct Classes {
    classes: Vec<ByteSet>,
    seen: HashSet<ByteSet>,
}

impl Classes {
    pub(super) fn new() -> Self {
        Self {
            classes: vec![ByteSet(u128::MAX, u128::MAX)],
            seen: HashSet::new(),
        }
    }

    pub(super) fn split(&mut self, set: ByteSet) {
        if !self.seen.insert(set) {
            return;
        }
        let mut parted = Vec::new();
        for class in &mut self.classes {
            let inside = ByteSet(class.0 & set.0, class.1 & set.1);
            if inside.0 | inside.1 != 0 && inside != *class {
                *class = ByteSet(class.0 & !set.0, class.1 & !set.1);
                parted.push(inside);
            }
        }
        self.classes.append(&mut parted);
    }

    /// Turns `edges` over bytes into edges over classes, and gives the names and each byte's class.
    ///
    /// A class goes with the edge that has its lowest byte. As classes are numbered by that byte, a
    /// range of bytes becomes one range of classes, or none.
    pub(super) fn fold(mut self, edges: &mut Vec<Edge>) -> Result<(Alphabet, [u8; 256]), Error> {
        self.classes.sort_by_key(|class| class.lowest());
        let before = |byte| self.classes.partition_point(|class| class.lowest() < byte) as u32;
        let before: Box<[u32]> = (0..=256).map(before).collect();
        edges.retain_mut(|edge| {
            if edge.is_epsilon() {
                return true;
            }
            (edge.first, edge.end) = (before[edge.first as usize], before[edge.end as usize]);
            edge.first < edge.end
        });

        let mut class_of = [0; 256];
        for (index, class) in self.classes.iter().enumerate() {
            for byte in (0..=255).filter(|&byte| class.contains(byte)) {
                class_of[byte as usize] = index as u8;
            }
        }
        let names = Alphabet::new(self.classes.iter().map(|class| class.name()))?;
        Ok((names, class_of))
    }
}
