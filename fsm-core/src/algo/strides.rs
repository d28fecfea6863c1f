//! What words of several inputs do to the states. In a real protocol, many words do the same.

use std::collections::HashMap;

/// The effect of every word of one length, with each distinct effect stored once.
pub struct Strides {
    /// Each distinct map from states to next states.
    pub rows: Vec<Vec<usize>>,
    /// For each word, as a number whose highest digit is the first class, its row.
    pub row_of: Vec<usize>,
}

impl Strides {
    /// For words of `len` classes, or `None` past `most` rows. There may be 256 states.
    ///
    /// `next[class][state]` is the target of a state on a class of inputs. With no classes, the
    /// result is `None`.
    pub fn new(next: &[Vec<usize>], len: usize, most: usize) -> Option<Self> {
        let mut rows = vec![Vec::from_iter(0..next.first()?.len())];
        let mut row_of = vec![0];
        for _ in 0..len {
            let (mut numbers, mut longer, mut then) = (HashMap::new(), Vec::new(), Vec::new());
            for row in &rows {
                for next in next {
                    let key: Vec<u8> = row.iter().map(|&state| next[state] as u8).collect();
                    then.push(*numbers.entry(key).or_insert_with_key(|key| {
                        longer.push(key.iter().map(|&state| usize::from(state)).collect());
                        longer.len() - 1
                    }));
                }
                if longer.len() > most {
                    return None;
                }
            }
            let extend = |&row: &usize| &then[row * next.len()..][..next.len()];
            (rows, row_of) = (longer, row_of.iter().flat_map(extend).copied().collect());
        }
        Some(Self { rows, row_of })
    }
}
