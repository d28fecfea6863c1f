//! Numbers the states that a construction discovers: subsets, or pairs.

use crate::Error;
use crate::id::NONE;

/// An open-addressed set of ids, counted from zero. The caller keeps what each one stands for.
pub(crate) struct Interner {
    slots: Box<[Slot]>,
    len: usize,
    limit: usize,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    id: u32,
}

const FREE: Slot = Slot { hash: 0, id: NONE };

impl Interner {
    /// A set that refuses to hold more than `limit` ids.
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            slots: vec![FREE; 64].into(),
            len: 0,
            limit,
        }
    }

    /// The id with this hash for which `equal` holds, or else the next one.
    #[inline]
    pub(crate) fn intern(
        &mut self,
        hash: u32,
        equal: impl Fn(usize) -> bool,
    ) -> Result<u32, Error> {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].id != NONE {
            let slot = self.slots[at];
            if slot.hash == hash && equal(slot.id as usize) {
                return Ok(slot.id);
            }
            at = (at + 1) & mask;
        }
        if self.len == self.limit {
            return Err(Error::LimitExceeded { limit: self.limit });
        }
        if self.len + 1 == NONE as usize {
            return Err(Error::TooLarge);
        }
        let id = self.len as u32;
        self.slots[at] = Slot { hash, id };
        self.len += 1;
        if self.len > mask / 2 {
            self.grow();
        }
        Ok(id)
    }

    fn grow(&mut self) {
        let mut slots: Box<[Slot]> = vec![FREE; 4 * self.slots.len()].into();
        let mask = slots.len() - 1;
        for slot in &self.slots {
            if slot.id != NONE {
                let mut at = slot.hash as usize & mask;
                while slots[at].id != NONE {
                    at = (at + 1) & mask;
                }
                slots[at] = *slot;
            }
        }
        self.slots = slots;
    }
}

/// Scatters the bits of `key`, so well that a sum of the results is a fair hash of a set.
#[inline]
pub(crate) fn scatter(key: u64) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let once = (!key).wrapping_mul(GOLDEN_RATIO);
    ((once ^ (once >> 29)).wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}
