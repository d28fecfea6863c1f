//! Support for inputs of a type that the macro cannot see into, where two names may match one value.
//!
//! The names that a machine's rows use are numbered. Each is a path alone, and so has one value, or
//! is a variant with a payload.

/// The names that match a value: the first path that equals it, and the variant with a payload that
/// it is. `usize::MAX` stands for none.
pub type Matched = [usize; 2];

const NONE: usize = usize::MAX;

/// A list in which nothing has matched yet. For a variant with a payload, that is the last word.
pub const fn unmatched<const N: usize>() -> [Matched; N] {
    [[NONE; 2]; N]
}

/// Two names that match one value and are of different `classes`, if there are such.
/// `overlaps` has what matches the value of each name.
pub const fn clash(overlaps: &[Matched], classes: &[usize]) -> Option<[usize; 2]> {
    let mut name = 0;
    while name < overlaps.len() {
        let [path, variant] = overlaps[name];
        if path != NONE && classes[path] != classes[name] {
            return Some([path, name]);
        }
        if variant != NONE && classes[variant] != classes[name] {
            return Some([variant, name]);
        }
        name += 1;
    }
    None
}

/// Of the names that match an input, the one that `state` tries first; one past the last if none does.
/// `ranks` has a little-endian `u16` for each state and name.
#[inline]
pub const fn first_tried(
    input: Matched,
    overlaps: &[Matched],
    ranks: &[u8],
    state: usize,
) -> usize {
    let (mut best, mut best_rank, mut name) = (overlaps.len(), u32::MAX, 0);
    while name < overlaps.len() {
        let at = 2 * (state * overlaps.len() + name);
        let rank = match at < ranks.len() && at + 1 < ranks.len() {
            true => u16::from_le_bytes([ranks[at], ranks[at + 1]]) as u32,
            false => u32::MAX,
        };
        let matches = name == input[1] || input[0] != NONE && overlaps[name][0] == input[0];
        if matches && rank < best_rank {
            (best, best_rank) = (name, rank);
        }
        name += 1;
    }
    best
}

/// An error message that is put together while the program compiles.
pub struct Message {
    bytes: [u8; 1024],
    len: usize,
}

impl Message {
    /// Says that the names of a [`clash`] are one value, and goes on with `consequence`.
    pub const fn of_clash([first, second]: [usize; 2], names: &[&str], consequence: &str) -> Self {
        let parts = [
            "`",
            names[first],
            "` and `",
            names[second],
            "` match one value, ",
            consequence,
        ];
        let mut message = Self {
            bytes: [0; 1024],
            len: 0,
        };
        let mut part = 0;
        while part < parts.len() && message.len + parts[part].len() <= message.bytes.len() {
            let mut at = 0;
            while at < parts[part].len() {
                message.bytes[message.len + at] = parts[part].as_bytes()[at];
                at += 1;
            }
            message.len += at;
            part += 1;
        }
        message
    }

    /// The text.
    pub const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}
