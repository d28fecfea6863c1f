//! Takes keywords out of the DFA, and finds them by a perfect hash.
//!
//! A tree of keywords costs a hard branch at each letter of every name, and most of the code. Its
//! states differ from the state of a plain name only in what they accept, so they can be merged into
//! that. A name is then read as one run, and looked up when it has ended.

use super::ast::Lexer;
use super::automaton::{Automaton, leading_to};
use super::walk::action;
use crate::lists::Listing;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A key is the text, padded with zeros, and its length in the last of 16 bytes.
const LONGEST: usize = 15;
/// With fewer keywords the tree is as quick. With more, a slot would not fit in a byte.
const COUNT: std::ops::RangeInclusive<usize> = 4..=255;
const MULTIPLIERS_PER_SIZE: usize = 256;

/// The texts that end in the state of a name, but have another action.
pub(super) struct Keywords {
    /// The pattern of a name that is no keyword.
    pub(super) name: usize,
    /// Each key, with its pattern.
    entries: Vec<(u128, usize)>,
    multiplier: u64,
    /// For each hash, 0 or an entry's number from 1.
    slots: Vec<u8>,
}

impl Keywords {
    /// The keywords and the automaton without them, if they are few and short enough.
    pub(super) fn split(lexer: &Lexer, automaton: &Automaton) -> Option<(Self, Automaton)> {
        let state = name_state(automaton)?;
        let name = automaton.accepts[state]?;
        let merged = shadows(automaton, state);
        let is_keyword = |s: usize| merged[s] && automaton.accepts[s] != Some(name);
        let entries = entries(automaton, is_keyword).filter(|e| COUNT.contains(&e.len()))?;
        let rest = merge(automaton, &merged, state);
        // A pattern that also wins elsewhere gets two arms, and a callback must be written only once.
        let is_written_twice = |&(_, pattern): &(u128, usize)| {
            lexer.patterns[pattern].callback.is_some() && rest.accepts.contains(&Some(pattern))
        };
        if entries.iter().any(is_written_twice) {
            return None;
        }
        let (multiplier, slots) = perfect_hash(&entries)?;
        let keywords = Self {
            name,
            entries,
            multiplier,
            slots,
        };
        Some((keywords, rest))
    }

    /// Whether some keyword has this pattern's action.
    pub(super) fn has(&self, pattern: usize) -> bool {
        self.entries.iter().any(|entry| entry.1 == pattern)
    }

    /// An `Option` of the action of the keyword from `__start` to `__end`.
    pub(super) fn look_up(&self, krate: &TokenStream) -> TokenStream {
        let is_short: bool = are_short(&self.entries);
        let entry = |key: u128, action: u16| match is_short {
            true => {
                let (text, len) = (key as u64, (key >> (8 * LONGEST)) as u32);
                quote!((#text, #len, #action))
            }
            false => quote!((#key, #action)),
        };
        let entries = (self.entries.iter()).map(|&(key, it)| entry(key, action(Some(it)) as u16));
        let (none, multiplier) = (entry(0, 0), self.multiplier);
        let slots = Literal::byte_string(&self.slots);
        let function: TokenStream = match is_short {
            true => rust!(short_keyword),
            false => rust!(keyword),
        };
        rust! {
            #krate::lexer::__private::#function(
                __bytes, __start..__end, #multiplier, #slots, &[#none, #(#entries),*]
            )
        }
    }
}

/// Whether each key's text fits eight bytes, and differs from the others' even without its length.
fn are_short(entries: &[(u128, usize)]) -> bool {
    entries.iter().all(|&(key, _)| {
        let len: u128 = key >> (8 * LONGEST);
        (1..=8).contains(&len) && (key >> (8 * (len - 1))) as u8 != 0
    })
}

/// The accepting state with a loop to which most states lead.
fn name_state(automaton: &Automaton) -> Option<usize> {
    let rows = &automaton.rows;
    let (mut sources, mut last) = (vec![0; rows.len()], vec![usize::MAX; rows.len()]);
    for state in (0..rows.len()).filter(|&state| automaton.accepts[state].is_some()) {
        for &next in rows[state].iter().flatten() {
            sources[next] += usize::from(std::mem::replace(&mut last[next], state) != state);
        }
    }
    (0..rows.len())
        .filter(|&state| automaton.accepts[state].is_some() && rows[state].contains(&Some(state)))
        .max_by_key(|&state| sources[state])
}

/// Marks the accepting states that move as `name` does, except that they may go to a marked state
/// where it loops.
fn shadows(automaton: &Automaton, name: usize) -> Vec<bool> {
    let rows = &automaton.rows;
    let mut marked = vec![false; rows.len()];
    for _ in 0..LONGEST {
        let mut has_grown = false;
        for state in (0..rows.len()).rev() {
            let agrees = |(own, names): (&Option<usize>, &Option<usize>)| {
                own == names || (*names == Some(name) && own.is_some_and(|own| marked[own]))
            };
            let is_open = state != name && !marked[state] && automaton.accepts[state].is_some();
            if is_open && rows[state].iter().zip(&rows[name]).all(agrees) {
                (marked[state], has_grown) = (true, true);
            }
        }
        if !has_grown {
            break;
        }
    }
    marked
}

/// Every text that ends in a keyword's state, unless one is too long or passes a fork, or there are too
/// many.
fn entries(
    automaton: &Automaton,
    is_keyword: impl Fn(usize) -> bool,
) -> Option<Vec<(u128, usize)>> {
    let leads_to_keyword: Vec<bool> = leading_to(&automaton.sources(), &is_keyword);

    let (mut entries, mut pending) = (Vec::new(), vec![(0, 0_u128, 0)]);
    while let Some((state, text, len)) = pending.pop() {
        if automaton.prongs(state).any(|next| leads_to_keyword[next]) {
            return None;
        }
        if is_keyword(state) {
            entries.push((
                text | ((len as u128) << (8 * LONGEST)),
                automaton.accepts[state]?,
            ));
        }
        for byte in 0..=255 {
            let next = automaton.next(state, byte);
            if let Some(next) = next.filter(|&next| leads_to_keyword[next]) {
                if len == LONGEST || entries.len() > *COUNT.end() {
                    return None;
                }
                pending.push((next, text | (u128::from(byte) << (8 * len)), len + 1));
            }
        }
    }
    Some(entries)
}

/// A multiplier under which no two keys share a slot, and the slots. Hashes as `keyword` or
/// `short_keyword` does.
fn perfect_hash(entries: &[(u128, usize)]) -> Option<(u64, Vec<u8>)> {
    let is_short: bool = are_short(entries);
    let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
    for bits in entries.len().ilog2() + 2..=14 {
        for _ in 0..MULTIPLIERS_PER_SIZE {
            multiplier = multiplier
                .wrapping_mul(0xD134_2543_DE82_EF95)
                .wrapping_add(2);
            let mut slots = vec![0; 1 << bits];
            let is_perfect = entries.iter().zip(1..=255).all(|(&(key, _), number)| {
                let high: u64 = if is_short { 0 } else { (key >> 64) as u64 };
                let folded = key as u64 ^ high.rotate_left(5);
                let slot = folded.wrapping_mul(multiplier) >> (64 - bits);
                std::mem::replace(&mut slots[slot as usize], number) == 0
            });
            if is_perfect {
                return Some((multiplier, slots));
            }
        }
    }
    None
}

/// The automaton in which `name` stands for the `merged` states too.
fn merge(automaton: &Automaton, merged: &[bool], name: usize) -> Automaton {
    let kept: Vec<usize> = (0..merged.len()).filter(|&state| !merged[state]).list();
    let mut number = vec![kept.partition_point(|&state| state < name); merged.len()];
    for (new, &old) in kept.iter().enumerate() {
        number[old] = new;
    }
    let row = |&state: &usize| {
        let row = automaton.rows[state].iter();
        row.map(|next| next.map(|next| number[next])).list()
    };
    Automaton {
        accepts: kept.iter().map(|&state| automaton.accepts[state]).list(),
        rows: kept.iter().map(row).list(),
        surroundings: automaton.surroundings.clone(),
        around: automaton.around.clone(),
        ..*automaton
    }
}
