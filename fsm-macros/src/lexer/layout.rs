//! Decides which states of a lexer become direct code, and in what order.

use super::automaton::Automaton;
use crate::lists::Listing;

/// Bounds on the direct code, which keep rustc quick and within its stack.
const MOST_DIRECT: usize = 768;
const MOST_JOINS: usize = 64;
const MOST_DEPTH: usize = 24;
/// A head has the states that this many bytes lead to, which covers most names, strings and operators.
const HEAD_BYTES: usize = 2;
/// A head with more states is too large to inline.
const MOST_IN_HEAD: usize = 96;

/// Which states are code, and in what order.
pub(super) struct Layout<'a> {
    pub(super) automaton: &'a Automaton,
    /// For each direct state, where each byte leads.
    pub(super) rows: Vec<Option<[Option<usize>; 256]>>,
    /// The start, then the other joins, so that few edges lead backwards.
    pub(super) joins: Vec<usize>,
    pub(super) is_entered_from_table: Vec<bool>,
    /// Whether the other states are left to a second scanner, and not to a table.
    pub(super) is_head: bool,
}

impl<'a> Layout<'a> {
    /// The states that ASCII reaches, or as many as the bounds allow.
    pub(super) fn whole(automaton: &'a Automaton, is_text: bool) -> Self {
        let (mut order, mut rows) = (vec![0], vec![None; automaton.rows.len()]);
        rows[0] = Some(row(automaton, 0, is_text));
        let mut at = 0;
        while let Some(&state) = order.get(at) {
            let ascii = (0..128).filter_map(|byte| automaton.next(state, byte));
            for next in ascii.chain(automaton.prongs(state)) {
                if rows[next].is_none() && order.len() < MOST_DIRECT {
                    rows[next] = Some(row(automaton, next, is_text));
                    order.push(next);
                }
            }
            at += 1;
        }
        loop {
            let layout = Self::of(automaton, rows, false);
            if layout.joins.len() <= MOST_JOINS {
                return layout;
            }
            rows = layout.rows;
            order
                .drain(order.len() * 3 / 4..)
                .for_each(|state| rows[state] = None);
        }
    }

    /// The states near the start, unless they are too many.
    pub(super) fn head(automaton: &'a Automaton, is_text: bool) -> Option<Self> {
        let mut rows: Vec<Option<[Option<usize>; 256]>> = vec![None; automaton.rows.len()];
        let mut pending: Vec<usize> = vec![0];
        for _ in 0..=HEAD_BYTES {
            let mut further: Vec<usize> = Vec::new();
            while let Some(state) = pending.pop() {
                if rows[state].is_none() {
                    rows[state] = Some(row(automaton, state, is_text));
                    pending.extend(automaton.prongs(state));
                    further.extend((0..128).filter_map(|byte| automaton.next(state, byte)));
                }
            }
            pending = further;
        }
        (rows.iter().flatten().count() <= MOST_IN_HEAD).then(|| Self::of(automaton, rows, true))
    }

    fn of(
        automaton: &'a Automaton,
        rows: Vec<Option<[Option<usize>; 256]>>,
        is_head: bool,
    ) -> Self {
        let targets = |state: usize| {
            let row = rows[state]
                .as_ref()
                .map_or(&automaton.rows[state][..], |row| row);
            let mut targets: Vec<usize> = row
                .iter()
                .flatten()
                .copied()
                .chain(automaton.prongs(state))
                .filter(|&t| t != state)
                .list();
            targets.sort_unstable();
            targets.dedup();
            targets.retain(|&target| rows[target].is_some());
            targets
        };
        let mut sources = vec![0; rows.len()];
        let mut is_entered_from_table = vec![false; rows.len()];
        for (state, row) in rows.iter().enumerate() {
            if is_head && row.is_none() {
                continue;
            }
            for target in targets(state) {
                sources[target] += 1;
                is_entered_from_table[target] |= row.is_none();
            }
        }
        // Reverse postorder, in which only the edges that close a loop lead backwards.
        let (mut joins, mut seen) = (Vec::new(), vec![false; rows.len()]);
        let mut pending = vec![(0, 0, false)];
        while let Some((state, depth, is_done)) = pending.pop() {
            if is_done {
                joins.push(state);
            } else if !std::mem::replace(&mut seen[state], true) {
                let is_join = state == 0
                    || sources[state] > 1
                    || is_entered_from_table[state]
                    || depth > MOST_DEPTH;
                pending.extend(is_join.then_some((state, 0, true)));
                let depth = if is_join { 0 } else { depth + 1 };
                pending.extend(
                    targets(state)
                        .into_iter()
                        .map(|target| (target, depth, false)),
                );
            }
        }
        joins.reverse();
        Self {
            automaton,
            rows,
            joins,
            is_entered_from_table,
            is_head,
        }
    }
}

/// In text, a state that every character past ASCII leads back to need not decode them.
fn row(automaton: &Automaton, state: usize, is_text: bool) -> [Option<usize>; 256] {
    let passes_over = is_text && loops_on_all_of_unicode(automaton, state);
    std::array::from_fn(|byte| match byte >= 128 && passes_over {
        true => Some(state),
        false => automaton.next(state, byte as u8),
    })
}

fn loops_on_all_of_unicode(automaton: &Automaton, state: usize) -> bool {
    (0xC2..=0xF4).all(|lead: u8| {
        let (second, more) = match lead {
            0xC2..=0xDF => (0x80..=0xBF, 0),
            0xE0 => (0xA0..=0xBF, 1),
            0xED => (0x80..=0x9F, 1),
            0xE1..=0xEF => (0x80..=0xBF, 1),
            0xF0 => (0x90..=0xBF, 2),
            0xF4 => (0x80..=0x8F, 2),
            _ => (0x80..=0xBF, 2),
        };
        let mut at = automaton.next(state, lead);
        for mut bytes in [second, 0x80..=0xBF, 0x80..=0xBF]
            .into_iter()
            .take(more + 1)
        {
            let Some(from) = at else { return false };
            at = automaton.next(from, *bytes.start());
            if !bytes.all(|byte| automaton.next(from, byte) == at) {
                return false;
            }
        }
        at == Some(state)
    })
}
