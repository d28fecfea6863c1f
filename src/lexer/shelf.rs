//! Keeps the [trails](super::trails) of lexers that come and go, so that each loan of the position does
//! not read far in vain once more.
//!
//! Its size cannot depend on those lexers, so it has room for a few trails of a few of them. To forget
//! a trail costs only time.

/// The lexers that are remembered, and the trails of each.
const LEXERS: usize = 3;
pub(super) const TRAILS: usize = 4;

#[derive(Clone, Copy)]
pub struct Shelf([Entry; LEXERS]);

/// As in `Trails`.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) lexer: u64,
    pub(super) at: usize,
    pub(super) until: usize,
    /// Each is one more than a state, or 0.
    pub(super) states: [u16; TRAILS],
}

impl Shelf {
    pub(super) const EMPTY: Self = Self(
        [Entry {
            lexer: 0,
            at: 0,
            until: 0,
            states: [0; TRAILS],
        }; LEXERS],
    );

    #[inline]
    pub(super) fn get(&self, lexer: u64) -> Option<&Entry> {
        self.0.iter().find(|entry| entry.lexer == lexer)
    }

    /// Replaces that lexer's entry, or else the one whose trails end first.
    #[inline]
    pub(super) fn put(&mut self, new: Entry) {
        let entries = self.0.iter_mut();
        if let Some(old) = entries.min_by_key(|old| (old.lexer != new.lexer, old.until)) {
            *old = new;
        }
    }
}
