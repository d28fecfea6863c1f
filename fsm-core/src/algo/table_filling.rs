//! Table filling: marks each pair of states with the length of the shortest word that separates it.
//!
//! The pairs that differ at once are marked first. Each round then marks the pairs that one input
//! leads to a pair of the round before. Working backwards reads each pair of transitions once, so
//! the whole takes O(k n²) time.

use crate::id::NONE;
use crate::table::{Table, blank_cells};
use crate::{Error, InputId, Partition};

/// The most states whose pairs are tabled: half a gigabyte of marks.
const MAX_STATES: usize = 16_384;

/// A mark for each unordered pair of distinct states, or `NONE` if they are equivalent.
#[derive(Clone, Debug)]
pub(crate) struct Marks(Vec<u32>);

impl Marks {
    /// Two states differ at once if `initial` parts them, or if only one has some transition.
    pub(crate) fn fill(table: &Table, initial: &Partition) -> Result<Self, Error> {
        if table.states > MAX_STATES {
            return Err(Error::LimitExceeded { limit: MAX_STATES });
        }
        let gaps: Vec<u32> = table.next.iter().map(|&to| (to == NONE).into()).collect();
        let classes = initial.split_by(&gaps).classes;
        let mut sources = vec![Vec::new(); table.next.len()];
        for (cell, &target) in table.next.iter().enumerate() {
            if target != NONE {
                let (source, input) = (cell / table.inputs, cell % table.inputs);
                sources[table.cell(target as usize, input)].push(source as u16);
            }
        }

        let mut marks = blank_cells(place(table.states, 0), 1)?;
        let mut round = Vec::new();
        for p in 0..table.states {
            for q in (0..p).filter(|&q| classes[p] != classes[q]) {
                marks[place(p, q)] = 0;
                round.push((p as u16, q as u16));
            }
        }
        let mut length = 0;
        while !round.is_empty() {
            length += 1;
            for (p, q) in std::mem::take(&mut round) {
                for input in 0..table.inputs {
                    for &r in &sources[table.cell(p.into(), input)] {
                        for &s in &sources[table.cell(q.into(), input)] {
                            let mark = &mut marks[place(r.into(), s.into())];
                            if *mark == NONE {
                                *mark = length;
                                round.push((r, s));
                            }
                        }
                    }
                }
            }
        }
        Ok(Self(marks))
    }

    /// The shortest word, lowest inputs first, after which `p` and `q` differ at once.
    pub(crate) fn witness(
        &self,
        table: &Table,
        mut p: usize,
        mut q: usize,
    ) -> Option<Vec<InputId>> {
        let mut word = Vec::new();
        for left in (0..self.get(p, q)?).rev() {
            let mut steps = table.row(p).iter().zip(table.row(q));
            let input = steps
                .position(|(&r, &s)| r != NONE && self.get(r as usize, s as usize) == Some(left))?;
            word.push(InputId::new(input));
            (p, q) = (table.row(p)[input] as usize, table.row(q)[input] as usize);
        }
        Some(word)
    }

    pub(super) fn partition(&self, states: usize) -> Partition {
        let lowest_alike = |p| (0..p).find(|&q| self.get(p, q).is_none()).unwrap_or(p) as u32;
        Partition::from_keys((0..states).map(lowest_alike).collect(), states)
    }

    fn get(&self, p: usize, q: usize) -> Option<u32> {
        (p != q && self.0[place(p, q)] != NONE).then(|| self.0[place(p, q)])
    }
}

/// The index of a pair in the triangle below the diagonal.
fn place(p: usize, q: usize) -> usize {
    let (high, low) = if p > q { (p, q) } else { (q, p) };
    (high * high - high) / 2 + low
}
