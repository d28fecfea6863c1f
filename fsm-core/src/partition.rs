//! Partitions of states or of inputs, and grouping by equal rows of labels.

use crate::cache::{BATCH, CACHED, warm};
use crate::id::NONE;

/// A division of the indices `0..n` into classes, numbered in order of their lowest member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    pub(crate) classes: Vec<u32>,
    count: usize,
}

impl Partition {
    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.count
    }

    /// The class of the state or input at `index`.
    ///
    /// # Panics
    /// Like a slice, if `index` is out of range.
    #[inline]
    pub fn class_of(&self, index: usize) -> usize {
        self.classes[index] as usize
    }

    /// The members of each class, in increasing order.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count];
        for (index, &class) in self.classes.iter().enumerate() {
            members[class as usize].push(index);
        }
        members
    }

    /// All of `0..len` in one class.
    pub(crate) fn whole(len: usize) -> Self {
        Self {
            classes: vec![0; len],
            count: len.min(1),
        }
    }

    /// Groups indices with equal keys. Every key is less than `bound`.
    pub(crate) fn from_keys(mut keys: Vec<u32>, bound: usize) -> Self {
        let mut class_of_key = vec![NONE; bound];
        let mut count = 0;
        for key in &mut keys {
            let class = &mut class_of_key[*key as usize];
            if *class == NONE {
                *class = count;
                count += 1;
            }
            *key = *class;
        }
        Self {
            classes: keys,
            count: count as usize,
        }
    }

    /// Splits the classes so that the members of each have equal rows.
    ///
    /// `labels` holds one row for each index, all of one width. Takes expected linear time.
    pub(crate) fn split_by(&self, labels: &[u32]) -> Self {
        let len = self.classes.len();
        if len <= 1 {
            return self.clone();
        }
        let width = labels.len() / len;
        let old = self.classes.as_slice();
        let row = |index: usize| &labels[index * width..(index + 1) * width];

        // An open-addressed set of each class's lowest member, plus one. Zero marks a free slot,
        // so that with few classes most of its pages are never touched. The bits that a member
        // does not need hold more of its hash, which spares most looks at rows that differ.
        let mut slots: Box<[u32]> = vec![0; (len + len / 2).next_power_of_two()].into();
        let mask = slots.len() - 1;
        let shift = u64::BITS - slots.len().trailing_zeros();
        let member_bits = u32::MAX >> (len as u32).leading_zeros();

        let mut classes: Box<[u32]> = vec![0; len].into();
        let mut count = 0;
        let mut hashes = [0; BATCH];
        for index in 0..len {
            if index % BATCH == 0 {
                let batch = &mut hashes[..BATCH.min(len - index)];
                for (own, index) in batch.iter_mut().zip(index..) {
                    *own = hash(old[index], row(index));
                }
                if count as usize > CACHED {
                    warm(&slots, batch.iter().map(|own| (own >> shift) as usize));
                }
            }
            let own = hashes[index % BATCH];
            let tag = own as u32 & !member_bits;
            let mut slot = (own >> shift) as usize;
            classes[index] = loop {
                if slots[slot] == 0 {
                    slots[slot] = tag | (index as u32 + 1);
                    count += 1;
                    break count - 1;
                }
                if slots[slot] & !member_bits == tag {
                    let first = (slots[slot] & member_bits) as usize - 1;
                    if old[first] == old[index] && row(first) == row(index) {
                        break classes[first];
                    }
                }
                slot = (slot + 1) & mask;
            };
        }
        Self {
            classes: classes.into(),
            count: count as usize,
        }
    }
}

/// A multiplicative hash, whose high bits are the well-mixed ones.
fn hash(class: u32, row: &[u32]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = (class as u64 + 1).wrapping_mul(GOLDEN_RATIO);
    for &label in row {
        hash = (hash ^ (hash >> 32) ^ label as u64).wrapping_mul(GOLDEN_RATIO);
    }
    hash
}
