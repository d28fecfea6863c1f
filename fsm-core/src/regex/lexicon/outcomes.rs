//! Finds the states in which a token can end, and for each a shortest input that shows it.
//!
//! The DFA alone would find too many. A fork takes any surrounding, even one that the bytes on either
//! side contradict, and after a test of the next character a longer match may be certain. So the search
//! reads characters beside the DFA, and holds the input to what each fork was promised.
//!
//! That is exact for text. Among bytes that are not ASCII it may allow too much, but never too little.

use std::collections::{HashMap, VecDeque};

use super::{Around, Lexicon};
use crate::Error;
use crate::algo::distance::distances;
use crate::id::NONE;
use crate::nfa::determinize::Budget;
use crate::table::Table;

/// An input in which a token is the longest match.
pub struct Witness {
    /// What comes before the token.
    pub behind: Vec<u8>,
    /// The token.
    pub text: Vec<u8>,
    /// What follows it, up to the end of the input.
    pub ahead: Vec<u8>,
}

/// A point of the search.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// Never a fork.
    state: usize,
    /// The state of [`Around`], which is 0 between characters and where they do not matter.
    reader: usize,
    /// The kind that the character being read must have.
    promised: Option<usize>,
}

/// How a node was first reached.
#[derive(Clone, Copy)]
enum Origin {
    /// At the start of a token, after a character of this kind.
    After(usize),
    Byte(usize, u8),
}

/// The result of the search.
pub struct Outcomes {
    /// The states that a scan can be in before it has read a byte.
    pub first: Vec<usize>,
    /// Each way to reach a state that has matches, shortest first: the state, and if the token can end
    /// there, the argument for [`witness`](Self::witness).
    pub matches: Vec<(usize, Option<usize>)>,
    origins: Vec<Origin>,
    /// For each node from which the input can end with no further match, the next byte and node.
    stops: Vec<Option<Option<(u8, usize)>>>,
    /// For each kind, a character of it.
    samples: Vec<Option<Vec<u8>>>,
}

impl Outcomes {
    /// # Errors
    /// [`Error::LimitExceeded`] if the search is far too long for a lexer of `limit` states.
    pub fn new(lexicon: &Lexicon, is_text: bool, limit: usize) -> Result<Self, Error> {
        let bytes: Vec<u8> = representatives(lexicon);
        let samples: Vec<Option<Vec<u8>>> = match &lexicon.around {
            Some(around) => samples(around, &bytes),
            None => vec![Some(Vec::new())],
        };
        let mut search = Search::new(lexicon, is_text, &samples);
        for kind in (0..samples.len()).filter(|&kind| samples[kind].is_some()) {
            search.arrive(0, (0, None), &[kind], Origin::After(kind));
        }
        let first: Vec<usize> = search.nodes.iter().map(|node| node.state).collect();
        let (mut budget, mut at) = (Budget::new(limit), 0);
        while at < search.nodes.len() {
            let before: usize = search.arrivals;
            for &byte in &bytes {
                search.read(at, byte);
            }
            budget.spend(search.arrivals - before)?;
            at += 1;
        }
        let stops = search.stops();
        let nodes = search.nodes.iter().enumerate();
        let matches = nodes.filter(|(_, node)| !lexicon.matches[node.state].is_empty());
        Ok(Self {
            first,
            matches: matches
                .map(|(at, node)| (node.state, stops[at].map(|_| at)))
                .collect(),
            origins: search.origins,
            stops,
            samples,
        })
    }

    /// The input for an entry of [`matches`](Self::matches).
    pub fn witness(&self, node: usize) -> Witness {
        let (mut text, mut at) = (Vec::new(), node);
        let kind: usize = loop {
            match self.origins[at] {
                Origin::After(kind) => break kind,
                Origin::Byte(source, byte) => {
                    text.push(byte);
                    at = source;
                }
            }
        };
        text.reverse();
        let next = |at: usize| self.stops[at].flatten();
        let ahead = std::iter::successors(next(node), |&(_, at)| next(at));
        Witness {
            behind: self.samples[kind].clone().unwrap_or_default(),
            text,
            ahead: ahead.map(|(byte, _)| byte).collect(),
        }
    }
}

/// The most readable of each set of bytes that neither DFA tells apart.
fn representatives(lexicon: &Lexicon) -> Vec<u8> {
    let taste = |byte: u8| (byte.is_ascii_graphic(), byte.is_ascii_alphanumeric());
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
    if lexicon.around.is_some() {
        bytes.sort_by_key(|&byte| std::cmp::Reverse(taste(byte)));
    }
    bytes
}

/// A shortest character of each kind that has one.
fn samples(around: &Around, bytes: &[u8]) -> Vec<Option<Vec<u8>>> {
    let mut samples: Vec<Option<Vec<u8>>> = vec![None; around.behind.len()];
    let mut seen: Vec<bool> = vec![false; around.rows.len()];
    let mut pending: VecDeque<(usize, Vec<u8>)> = VecDeque::from([(0, Vec::new())]);
    while let Some((state, text)) = pending.pop_front() {
        for &byte in bytes.iter().filter(|_| !around.rows[state].is_empty()) {
            let next: usize = around.next(state, byte);
            if !std::mem::replace(&mut seen[next], true) {
                pending.push_back((next, [&text[..], &[byte]].concat()));
            }
        }
        samples[around.kinds[state]].get_or_insert(text);
    }
    samples[Around::BROKEN] = None;
    samples
}

struct Search<'a> {
    lexicon: &'a Lexicon,
    is_text: bool,
    /// For each state, whether it leads to a fork.
    may_fork: Vec<bool>,
    /// The kinds that may lie ahead.
    kinds: Vec<usize>,
    /// In a lexer of bytes, the kinds that may lie behind after a byte that is not ASCII.
    high_kinds: Vec<usize>,
    nodes: Vec<Node>,
    origins: Vec<Origin>,
    /// For each node, the nodes that lead to it, each with a byte that does.
    sources: Vec<Vec<(usize, u8)>>,
    /// For each state, its node with nothing read and nothing promised. Most nodes are such.
    plain: Vec<Option<usize>>,
    others: HashMap<Node, usize>,
    arrivals: usize,
}

impl<'a> Search<'a> {
    fn new(lexicon: &'a Lexicon, is_text: bool, samples: &[Option<Vec<u8>>]) -> Self {
        let count: usize = lexicon.matches.len();
        let mut high_kinds: Vec<usize> = vec![Around::BROKEN];
        let mut may_fork: Vec<bool> = vec![false; count];
        if let Some(around) = &lexicon.around {
            let mut pending: Vec<usize> = (128..=255).map(|byte| around.next(0, byte)).collect();
            let mut seen: Vec<bool> = vec![false; around.rows.len()];
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut seen[state], true) {
                    high_kinds.push(around.kinds[state]);
                    pending.extend(&around.rows[state]);
                }
            }
            high_kinds.sort_by_key(|&kind| around.behind[kind]);
            high_kinds.dedup_by_key(|&mut kind| around.behind[kind]);
            may_fork = leads_to_fork(lexicon);
        }
        Self {
            lexicon,
            is_text,
            may_fork,
            kinds: (0..samples.len())
                .filter(|&kind| samples[kind].is_some())
                .collect(),
            high_kinds,
            nodes: Vec::new(),
            origins: Vec::new(),
            sources: Vec::new(),
            plain: vec![None; count],
            others: HashMap::new(),
            arrivals: 0,
        }
    }

    /// Follows a byte from a node.
    fn read(&mut self, from: usize, byte: u8) {
        let (lexicon, node) = (self.lexicon, self.nodes[from]);
        let state: usize = lexicon.target(node.state, lexicon.classes[byte as usize] as usize);
        if (state == lexicon.dead && node.promised.is_none()) || node.promised == Some(Around::EDGE)
        {
            return;
        }
        let origin = Origin::Byte(from, byte);
        let Some(around) = &lexicon.around else {
            return self.arrive(state, (0, None), &[], origin);
        };
        let tracks: bool = self.is_text && (node.reader != 0 || self.may_fork[node.state]);
        let (mut progress, mut behind) = ((0, None), Vec::new());
        if tracks || node.promised.is_some() {
            let reader: usize = around.next(node.reader, byte);
            let kind: usize = around.kinds[reader];
            if !around.rows[reader].is_empty() {
                progress = (reader, node.promised);
            } else if kind == Around::BROKEN || node.promised.is_some_and(|it| it != kind) {
                return;
            }
            behind.push(kind);
        }
        if !self.is_text {
            behind = match byte.is_ascii() {
                true => vec![around.kinds[around.next(0, byte)]],
                false => self.high_kinds.clone(),
            };
        }
        self.arrive(state, progress, &behind, origin);
    }

    /// Adds the node of `state`. For a fork, adds those after it, with one of `behind` behind.
    fn arrive(
        &mut self,
        state: usize,
        (reader, promised): (usize, Option<usize>),
        behind: &[usize],
        origin: Origin,
    ) {
        let lexicon: &Lexicon = self.lexicon;
        let (true, Some(around)) = (lexicon.is_fork[state], &lexicon.around) else {
            let node = Node {
                state,
                reader,
                promised,
            };
            return self.add(node, origin);
        };
        for &last in behind {
            for index in 0..self.kinds.len() {
                let next: usize = self.kinds[index];
                let surrounding: usize = around.behind[last] * around.behind.len() + next;
                let node = Node {
                    state: lexicon.target(state, lexicon.byte_columns + surrounding),
                    reader: 0,
                    promised: Some(next),
                };
                self.add(node, origin);
            }
        }
    }

    fn add(&mut self, node: Node, origin: Origin) {
        self.arrivals += 1;
        let new: usize = self.nodes.len();
        let at: usize = match node.reader == 0 && node.promised.is_none() {
            true => *self.plain[node.state].get_or_insert(new),
            false => *self.others.entry(node).or_insert(new),
        };
        if at == new {
            self.nodes.push(node);
            self.origins.push(origin);
            self.sources.push(Vec::new());
        }
        if let Origin::Byte(source, byte) = origin {
            if self.sources[at].last().is_none_or(|last| last.0 != source) {
                self.sources[at].push((source, byte));
            }
        }
    }

    /// Searches backwards from the nodes at which the input may end, through those with no match.
    fn stops(&self) -> Vec<Option<Option<(u8, usize)>>> {
        let may_end = |node: &Node| match (node.promised, &self.lexicon.around) {
            (Some(kind), Some(around)) => around.kinds[node.reader] == kind,
            _ => node.reader == 0,
        };
        let nodes = self.nodes.iter();
        let mut stops: Vec<_> = nodes.map(|node| may_end(node).then_some(None)).collect();
        let mut pending: VecDeque<usize> =
            (0..stops.len()).filter(|&at| stops[at].is_some()).collect();
        while let Some(at) = pending.pop_front() {
            if !self.lexicon.matches[self.nodes[at].state].is_empty() {
                continue;
            }
            for &(source, byte) in &self.sources[at] {
                if stops[source].is_none() {
                    stops[source] = Some(Some((byte, at)));
                    pending.push_back(source);
                }
            }
        }
        stops
    }
}

fn leads_to_fork(lexicon: &Lexicon) -> Vec<bool> {
    let table = Table {
        states: lexicon.matches.len(),
        inputs: lexicon.width,
        next: lexicon.next.clone(),
    };
    let distances: Box<[u32]> = distances(&table, &lexicon.is_fork);
    distances.iter().map(|&it| it != NONE).collect()
}
