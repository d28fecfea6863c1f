//! The few pieces of input of which a search must try every sequence.
//!
//! Where patterns look around and match whole characters, a *unit* is one character of each set that they
//! do not tell apart. Otherwise it is one byte of each class. Where patterns mix characters with bytes
//! that are not ASCII, such a byte does not decide the kind, and so stands for every kind that it may.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Around, Lexicon};

pub(super) struct Unit {
    pub(super) bytes: Vec<u8>,
    /// The kinds that a fork may see ahead just before it, and behind just after it.
    pub(super) ahead: Vec<usize>,
    pub(super) behind: Vec<usize>,
}

/// The most readable come first if there are forks. Otherwise they are in the order of the classes.
pub(super) fn units(lexicon: &Lexicon, is_text: bool) -> Vec<Unit> {
    let mut bytes: Vec<u8> = representatives(lexicon);
    let Some(around) = &lexicon.around else {
        return bytes.iter().map(|&byte| exact(vec![byte], 0)).collect();
    };
    bytes.sort_by_key(|&byte| std::cmp::Reverse(taste(byte)));
    let whole = |bytes: Vec<u8>| {
        let step = |state: usize, &byte: &u8| match around.rows[state].is_empty() {
            true => state,
            false => around.next(state, byte),
        };
        let kind: usize = around.kinds[bytes.iter().fold(0, step)];
        exact(bytes, kind)
    };
    let (low, high): (Vec<u8>, Vec<u8>) = bytes.into_iter().partition(u8::is_ascii);
    let mut units: Vec<Unit> = low.into_iter().map(|byte| whole(vec![byte])).collect();
    match &lexicon.characters {
        Some(characters) => {
            units.extend(characters.iter().map(|c| whole(c.to_string().into())));
            units.extend((!is_text).then(|| whole(vec![0xFF])));
        }
        None => {
            let mut behind: Vec<usize> = kinds_after(around, &high);
            behind.push(Around::BROKEN);
            units.extend(high.iter().map(|&byte| Unit {
                bytes: vec![byte],
                ahead: kinds_after(around, &[byte]),
                behind: behind.clone(),
            }));
        }
    }
    units
}

fn exact(bytes: Vec<u8>, kind: usize) -> Unit {
    let (ahead, behind) = (vec![kind], vec![kind]);
    Unit {
        bytes,
        ahead,
        behind,
    }
}

fn taste(byte: u8) -> (bool, bool) {
    (byte.is_ascii_graphic(), byte.is_ascii_alphanumeric())
}

/// The most readable of each set of bytes that neither DFA tells apart.
fn representatives(lexicon: &Lexicon) -> Vec<u8> {
    let key = |byte: u8| {
        let own = (lexicon.around.as_ref()).map(|it| (it.classes[usize::from(byte)], byte < 128));
        (lexicon.classes[usize::from(byte)], own)
    };
    let (mut bytes, mut places) = (Vec::<u8>::new(), HashMap::new());
    for byte in 0..=255 {
        let place: usize = *places.entry(key(byte)).or_insert(bytes.len());
        match bytes.get_mut(place) {
            Some(known) if taste(byte) > taste(*known) => *known = byte,
            Some(_) => {}
            None => bytes.push(byte),
        }
    }
    bytes
}

/// The kinds of what begins with one of these bytes.
fn kinds_after(around: &Around, bytes: &[u8]) -> Vec<usize> {
    let mut pending: Vec<usize> = bytes.iter().map(|&byte| around.next(0, byte)).collect();
    let (mut seen, mut kinds) = (vec![false; around.rows.len()], Vec::<usize>::new());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            kinds.push(around.kinds[state]);
            pending.extend(&around.rows[state]);
        }
    }
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

/// One of each set of characters past ASCII that the patterns do not tell apart. `None` if some
/// pattern matches a part of a character.
pub(super) fn characters<'a>(patterns: impl Iterator<Item = &'a Hir>) -> Option<Vec<char>> {
    let mut pending: Vec<&Hir> = patterns.collect();
    // Each set, as the code points at which it starts and stops.
    let mut sets: Vec<Vec<u32>> = Vec::new();
    let bounds = |first: char, last: char| [u32::from(first), u32::from(last) + 1];
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            _ if !hir.properties().is_utf8() => return None,
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class.iter().flat_map(|it| bounds(it.start(), it.end()));
                sets.push(ranges.collect());
            }
            HirKind::Literal(literal) => {
                let text = std::str::from_utf8(&literal.0).ok()?.chars();
                sets.extend(text.filter(|c| !c.is_ascii()).map(|c| bounds(c, c).into()));
            }
            kind => pending.extend(kind.subs()),
        }
    }
    sets.sort_unstable();
    sets.dedup();
    // The surrogates are no characters, so a run begins after them.
    let mut firsts: Vec<u32> = [sets.concat(), vec![0x80, 0xE000]].concat();
    firsts.retain(|&first| first >= 0x80 && char::from_u32(first).is_some());
    firsts.sort_unstable();
    firsts.dedup();
    // For each run between two cuts, the sets that it is in.
    let mut members: Vec<Vec<usize>> = vec![Vec::new(); firsts.len()];
    for (number, set) in sets.iter().enumerate() {
        for range in set.chunks(2) {
            let [from, to] = [0, 1].map(|end| firsts.partition_point(|&it| it < range[end]));
            members[from..to].iter_mut().for_each(|it| it.push(number));
        }
    }
    let mut seen = std::collections::HashSet::new();
    let runs = firsts.into_iter().zip(members);
    let distinct = runs.filter_map(|(first, sets)| seen.insert(sets).then_some(first));
    Some(distinct.filter_map(char::from_u32).collect())
}
