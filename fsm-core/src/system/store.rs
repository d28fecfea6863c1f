//! The set of configurations, numbered in the order in which they were found.
//!
//! They lie end to end in one vector, which is also the queue of the search. A slot of the hash table has
//! 32 bits: a number in the low ones, and in those that it does not need, more of the hash. So a probe
//! seldom looks at a configuration other than the one that it is after.
//!
//! The loops here and in `moves.rs` use indices into slices, which are quick even when unoptimized.

/// More configurations do not fit in the table.
pub(super) const MOST: usize = 3 << 29;

pub(super) struct Store {
    /// The words of one configuration.
    pub(super) width: usize,
    /// The first `len` hold configurations.
    pub(super) words: Box<[u64]>,
    /// For each, the one from which it was first reached. A start is its own.
    pub(super) parents: Box<[u32]>,
    pub(super) len: usize,
    /// 0 is free. Otherwise the low bits are one more than a number.
    slots: Box<[u32]>,
}

impl Store {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            words: Box::default(),
            parents: Box::default(),
            len: 0,
            slots: vec![0; 1 << 8].into(),
        }
    }

    pub(super) fn get(&self, number: usize) -> &[u64] {
        &self.words[number * self.width..][..self.width]
    }

    /// Puts in `numbers` that of each of the first `count` configurations of `batch`, and adds those that
    /// are new. A table that is too large for the cache is asked for all of them at once.
    pub(super) fn add_all(
        &mut self,
        batch: &[u64],
        count: usize,
        parent: u32,
        numbers: &mut [u64],
    ) {
        if self.len + count > self.parents.len() {
            self.grow(self.len + count);
        }
        let Self {
            width,
            words,
            parents,
            len,
            slots,
        } = self;
        let (width, mask) = (*width, slots.len() - 1);
        let (mut index, mut touched) = (0, 0);
        while index < count {
            numbers[index] = hash(batch, index * width, width);
            touched |= slots[(numbers[index] >> 32) as usize & mask];
            index += 1;
        }
        std::hint::black_box(touched);
        index = 0;
        while index < count {
            let (start, hash) = (index * width, numbers[index]);
            let (mut at, tag) = ((hash >> 32) as usize & mask, hash as u32 & !(mask as u32));
            let number: usize = loop {
                let slot: u32 = slots[at];
                if slot == 0 {
                    let mut word: usize = 0;
                    while word < width {
                        words[*len * width + word] = batch[start + word];
                        word += 1;
                    }
                    parents[*len] = parent;
                    *len += 1;
                    slots[at] = tag | *len as u32;
                    break *len - 1;
                }
                if slot & !(mask as u32) == tag {
                    let (number, mut word) = ((slot as usize & mask) - 1, 0);
                    while word < width && words[number * width + word] == batch[start + word] {
                        word += 1;
                    }
                    if word == width {
                        break number;
                    }
                }
                at = (at + 1) & mask;
            };
            numbers[index] = number as u64;
            index += 1;
        }
    }

    /// Makes room for `wanted` configurations, with the table at most three quarters full.
    fn grow(&mut self, wanted: usize) {
        let room: usize = wanted + wanted / 8 + 64;
        resize(&mut self.words, room * self.width);
        resize(&mut self.parents, room);
        let size: usize = (room + room / 3).next_power_of_two();
        if size <= self.slots.len() {
            return;
        }
        // The old table goes first: the configurations are enough to fill the new one.
        self.slots = Box::default();
        let (mut slots, mask) = (Box::<[u32]>::from(vec![0; size]), size - 1);
        let mut number: usize = 0;
        while number < self.len {
            let hash: u64 = hash(&self.words, number * self.width, self.width);
            let mut at: usize = (hash >> 32) as usize & mask;
            while slots[at] != 0 {
                at = (at + 1) & mask;
            }
            number += 1;
            slots[at] = hash as u32 & !(mask as u32) | number as u32;
        }
        self.slots = slots;
    }
}

/// Makes a slice longer. Unoptimized, it is far quicker to copy zeros than to write them.
pub(super) fn resize<T: Copy + Default>(slice: &mut Box<[T]>, len: usize) {
    let (zeros, mut items) = ([T::default(); 256], std::mem::take(slice).into_vec());
    items.reserve_exact(len - items.len());
    while items.len() < len {
        items.extend_from_slice(&zeros[..zeros.len().min(len - items.len())]);
    }
    *slice = items.into();
}

/// The high half chooses a slot, and the low half gives the tag.
#[inline(always)]
fn hash(words: &[u64], mut at: usize, width: usize) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let (end, mut hash) = (at + width, 0_u64);
    while at < end {
        hash = (hash ^ words[at]).wrapping_mul(GOLDEN_RATIO);
        hash ^= hash >> 32;
        at += 1;
    }
    hash.wrapping_mul(GOLDEN_RATIO)
}
