//! The last part of each test: words that tell states apart.
//!
//! They come from a splitting tree. The states start in blocks by their own outputs, and a block is
//! split by its states' responses to a shortest word that separates two of them. All the words make
//! the characterizing set, and those that split the blocks of one state make its identifier. Two
//! identifiers are harmonized, because both hold the word that parted their states.

use super::Method;
use crate::{InputId, Mealy, OutputId, StateId};

/// Sets of words. A set lists indices into `words`, in the words' order, and is never empty.
#[derive(Clone, Debug)]
pub(super) struct Suffixes {
    method: Method,
    /// The empty word, then the separating words.
    words: Vec<Vec<InputId>>,
    characterizing: Vec<u32>,
    /// One for each state, if the method uses them.
    identifiers: Vec<Vec<u32>>,
}

/// The set that holds the empty word alone.
const NOTHING: &[u32] = &[0];

impl Suffixes {
    /// `shows` is what each state gives with no input. States that show the same are inequivalent.
    pub(super) fn new(machine: &Mealy, shows: &[OutputId], method: Method) -> Self {
        let mut words = vec![Vec::new()];
        let mut identifiers = match method {
            Method::TransitionCover => Vec::new(),
            Method::W | Method::Wp | Method::Hsi => split(machine, shows, &mut words),
        };
        match method {
            Method::TransitionCover | Method::W => identifiers = Vec::new(),
            Method::Wp => {
                for (state, set) in identifiers.iter_mut().enumerate() {
                    *set = needed(machine, shows, StateId::new(state), set, &words);
                }
            }
            Method::Hsi => {}
        }
        Self {
            method,
            characterizing: longest((0..words.len() as u32).collect(), &words),
            identifiers: (identifiers.into_iter())
                .map(|set| longest(set, &words))
                .collect(),
            words,
        }
    }

    /// The words to try after a prefix that leads to `end`, in order.
    pub(super) fn after(
        &self,
        end: Option<StateId>,
        deepest: bool,
    ) -> impl Iterator<Item = &[InputId]> {
        let set = match (end, self.method, deepest) {
            (None, ..) | (_, Method::TransitionCover, _) => NOTHING,
            (_, Method::W, _) | (_, Method::Wp, false) => &self.characterizing,
            (Some(end), Method::Wp | Method::Hsi, _) => &self.identifiers[end.index()],
        };
        set.iter().map(|&word| &self.words[word as usize][..])
    }
}

/// Adds the tree's words to `words`, and lists for each state those on its way from the root.
fn split(machine: &Mealy, shows: &[OutputId], words: &mut Vec<Vec<InputId>>) -> Vec<Vec<u32>> {
    let mut paths = vec![NOTHING.to_vec(); shows.len()];
    let mut blocks = Vec::new();
    let states: Vec<_> = (0..shows.len()).map(StateId::new).collect();
    divide(&states, |state| shows[state.index()], &mut blocks);
    while let Some(block) = blocks.pop() {
        let Ok(Some(found)) = machine.separate(block[0], block[block.len() - 1]) else {
            unreachable!("the states of a minimal machine differ");
        };
        let outputs = |state| response(machine, state, &found.word).collect::<Vec<_>>();
        divide(&block, outputs, &mut blocks);
        for state in block {
            paths[state.index()].push(words.len() as u32);
        }
        words.push(found.word);
    }
    paths
}

/// Groups `states` by `key`, and adds the groups of two or more to `blocks`.
fn divide<K: Ord>(states: &[StateId], key: impl Fn(StateId) -> K, blocks: &mut Vec<Vec<StateId>>) {
    let mut keyed: Vec<_> = states.iter().map(|&state| (key(state), state)).collect();
    keyed.sort_unstable();
    let groups = keyed.chunk_by(|a, b| a.0 == b.0);
    for group in groups.filter(|group| group.len() > 1) {
        blocks.push(group.iter().map(|&(_, state)| state).collect());
    }
}

/// The outputs of a word up to its first gap, which therefore shows in their number.
fn response(
    machine: &Mealy,
    mut state: StateId,
    word: &[InputId],
) -> impl Iterator<Item = OutputId> {
    word.iter().map_while(move |&input| {
        let (target, output) = machine.transition(state, input)?;
        state = target;
        Some(output)
    })
}

/// Enough of `path` to tell `state` from every other. The last words often do it alone.
fn needed(
    machine: &Mealy,
    shows: &[OutputId],
    state: StateId,
    path: &[u32],
    words: &[Vec<InputId>],
) -> Vec<u32> {
    let mut rivals: Vec<_> = (0..shows.len()).map(StateId::new).collect();
    rivals.retain(|&rival| rival != state && shows[rival.index()] == shows[state.index()]);
    let mut set = NOTHING.to_vec();
    for &index in path.iter().rev() {
        let (word, before) = (&words[index as usize], rivals.len());
        rivals.retain(|&rival| response(machine, rival, word).eq(response(machine, state, word)));
        if rivals.len() < before {
            set.push(index);
        }
    }
    set
}

/// Sorts a set and drops each word that begins another, since running the longer runs both.
fn longest(mut set: Vec<u32>, words: &[Vec<InputId>]) -> Vec<u32> {
    set.sort_by_key(|&word| &words[word as usize]);
    set.dedup_by(|later, kept| {
        let extends = words[*later as usize].starts_with(&words[*kept as usize]);
        if extends {
            *kept = *later;
        }
        extends
    });
    set
}
