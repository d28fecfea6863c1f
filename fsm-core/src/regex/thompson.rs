//! Thompson's construction, over bytes.
//!
//! Each part of a pattern grows from a given state and returns the state in which it ends. It adds
//! no transition into the first and none out of the last, so parts can share those states, with no
//! epsilon transition between them. A state's transitions are added in order of preference.

use std::ops::Range;

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use super::classes::{ByteSet, Classes};
use super::utf8::{self, Branch};
use crate::id::NONE;
use crate::nfa::Edge;
use crate::{Error, Nfa, StateId};

/// The transitions that may be made for each state of the limit: as many as a class can have ranges.
const EDGES_PER_STATE: usize = 128;

pub(super) struct Thompson {
    states: u32,
    edges: Vec<Edge>,
    classes: Classes,
    limit: usize,
    /// The conditions of a lexer's epsilon transitions. One whose empty range is at `n + 1` needs the
    /// `n`th. Without a list, every assertion is taken to hold.
    pub(super) conditions: Option<Vec<Condition>>,
    /// Whether preference matters in the pattern that is being built. Then a state has either
    /// epsilon transitions or those of one class, so that an order of states says it all.
    is_ordered: bool,
}

/// What must be so of the characters around a position.
#[derive(Clone, PartialEq)]
pub(super) enum Condition {
    Look(Look),
    /// Whether the next character matches this pattern.
    Next(Hir, bool),
}

/// A part that has been built, and can be copied.
struct Part {
    from: u32,
    end: u32,
    states: Range<u32>,
    edges: Range<usize>,
}

impl Thompson {
    pub(super) fn new(limit: usize) -> Result<Self, Error> {
        let mut thompson = Self {
            states: 0,
            edges: Vec::new(),
            classes: Classes::new(),
            limit,
            conditions: None,
            is_ordered: false,
        };
        thompson.add_states(1)?;
        Ok(thompson)
    }

    /// Adds a pattern at the start, and returns an end that no other pattern has.
    pub(super) fn pattern(&mut self, hir: &Hir) -> Result<StateId, Error> {
        match self.part(hir, 0)? {
            0 => self.fresh(0).map(StateId),
            end => Ok(StateId(end)),
        }
    }

    /// Like [`pattern`](Self::pattern), for a lexer: the conditions must hold at the end. Returns
    /// the pattern's own states, and its end.
    pub(super) fn rule(
        &mut self,
        hir: &Hir,
        conditions: impl Iterator<Item = Condition>,
        is_ordered: bool,
    ) -> Result<(Range<u32>, u32), Error> {
        self.is_ordered = is_ordered;
        let first: u32 = self.states;
        let start: u32 = if is_ordered { self.fresh(0)? } else { 0 };
        let mut end: u32 = self.part(hir, start)?;
        for condition in conditions {
            end = self.require(condition, end)?;
        }
        if end == 0 {
            end = self.fresh(0)?;
        }
        Ok((first..self.states, end))
    }

    /// The acceptor, in which nothing accepts yet, and the class of each byte.
    pub(super) fn finish(mut self) -> Result<(Nfa, [u8; 256]), Error> {
        let (inputs, classes) = self.classes.fold(&mut self.edges)?;
        let mut nfa = Nfa::new(self.states as usize, inputs)?;
        (nfa.starts, nfa.edges) = (vec![0], self.edges);
        Ok((nfa, classes))
    }

    /// The parser bounds the depth of this recursion.
    fn part(&mut self, hir: &Hir, from: u32) -> Result<u32, Error> {
        match hir.kind() {
            HirKind::Empty => Ok(from),
            HirKind::Look(look) => self.require(Condition::Look(*look), from),
            HirKind::Literal(literal) => {
                let mut bytes = literal.0.iter();
                bytes.try_fold(from, |from, &byte| {
                    self.class(&[vec![], vec![(byte, byte, 0)]], from)
                })
            }
            HirKind::Class(Class::Bytes(class)) => {
                let root = class.iter().map(|range| (range.start(), range.end(), 0));
                self.class(&[vec![], root.collect()], from)
            }
            HirKind::Class(Class::Unicode(class)) => self.class(&utf8::nodes(class), from),
            HirKind::Capture(capture) => self.part(&capture.sub, from),
            HirKind::Concat(parts) => parts
                .iter()
                .try_fold(from, |from, hir| self.part(hir, from)),
            HirKind::Alternation(choices) => {
                let mut ends = Vec::new();
                for choice in choices {
                    ends.push(self.part(choice, from)?);
                }
                self.join(&ends)
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, from),
        }
    }

    fn require(&mut self, condition: Condition, from: u32) -> Result<u32, Error> {
        let Some(known) = &mut self.conditions else {
            return Ok(from);
        };
        let index: Option<usize> = known.iter().position(|known| *known == condition);
        let tag = index.unwrap_or(known.len()) as u32 + 1;
        known.extend(index.is_none().then_some(condition));
        let end: u32 = self.add_states(1)?;
        self.edges.push(Edge::on(from, tag..tag, end));
        Ok(end)
    }

    /// Lays out the nodes of [`utf8::nodes`] from the root to the end.
    fn class(&mut self, nodes: &[Vec<Branch>], from: u32) -> Result<u32, Error> {
        let from = if self.is_ordered {
            self.fresh(from)?
        } else {
            from
        };
        let root = nodes.len() as u32 - 1;
        let end = self.add_states(root)? + root - 1;
        for (node, branches) in (0..).zip(nodes) {
            let source = if node == root { from } else { end - node };
            let mut sets: Vec<(u32, ByteSet)> = Vec::new();
            for &(low, high, to) in branches {
                let bytes = u32::from(low)..u32::from(high) + 1;
                self.edges.push(Edge::on(source, bytes, end - to));
                let at = sets.iter().position(|set| set.0 == to).unwrap_or_else(|| {
                    sets.push((to, ByteSet::default()));
                    sets.len() - 1
                });
                sets[at].1.insert(low, high);
            }
            for (_, set) in sets {
                self.classes.split(set);
            }
        }
        Ok(end)
    }

    /// Builds the body once and copies it. With no upper bound, the last copy is the loop.
    fn repeat(&mut self, repetition: &Repetition, mut from: u32) -> Result<u32, Error> {
        let Repetition { min, max, .. } = *repetition;
        let copies = max.unwrap_or(min.max(1));
        let mut body: Option<Part> = None;
        let mut exits = Vec::new();
        // A lazy repetition prefers to leave, so its way out must exist before its body.
        let is_lazy: bool = self.is_ordered && !repetition.greedy;
        let early_exit: Option<u32> = is_lazy.then(|| self.add_states(1)).transpose()?;
        for copy in 0..copies {
            match early_exit {
                _ if copy < min => {}
                Some(exit) => self.edges.push(Edge::epsilon(from, exit)),
                None => exits.push(from),
            }
            let loops = max.is_none() && copy + 1 == copies;
            let entry = if loops { self.fresh(from)? } else { from };
            from = match &body {
                Some(body) => self.copy(body, entry)?,
                None => body.insert(self.record(&repetition.sub, entry)?).end,
            };
            if from == entry {
                break;
            }
            if loops {
                self.edges
                    .extend(early_exit.map(|exit| Edge::epsilon(from, exit)));
                self.edges.push(Edge::epsilon(from, entry));
            }
        }
        if let Some(exit) = early_exit {
            self.edges.push(Edge::epsilon(from, exit));
            return Ok(exit);
        }
        if max.is_none() {
            from = self.fresh(from)?;
        }
        let skips = exits.into_iter().filter(|&exit| exit != from);
        self.edges
            .extend(skips.map(|exit| Edge::epsilon(exit, from)));
        Ok(from)
    }

    fn record(&mut self, hir: &Hir, from: u32) -> Result<Part, Error> {
        let (state, edge) = (self.states, self.edges.len());
        let end = self.part(hir, from)?;
        Ok(Part {
            from,
            end,
            states: state..self.states,
            edges: edge..self.edges.len(),
        })
    }

    fn copy(&mut self, part: &Part, from: u32) -> Result<u32, Error> {
        let offset = self.add_states(part.states.end - part.states.start)? - part.states.start;
        let first = self.edges.len();
        self.edges.extend_from_within(part.edges.clone());
        for edge in &mut self.edges[first..] {
            edge.from = if edge.from == part.from {
                from
            } else {
                edge.from + offset
            };
            edge.to += offset;
        }
        Ok(part.end + offset)
    }

    /// A new state that follows `from` on no input.
    fn fresh(&mut self, from: u32) -> Result<u32, Error> {
        self.join(&[from])
    }

    fn join(&mut self, ends: &[u32]) -> Result<u32, Error> {
        let joint = self.add_states(1)?;
        self.edges
            .extend(ends.iter().map(|&end| Edge::epsilon(end, joint)));
        Ok(joint)
    }

    /// Returns the first of the new states.
    fn add_states(&mut self, count: u32) -> Result<u32, Error> {
        let first = self.states;
        self.states = first.saturating_add(count);
        let Self { states, limit, .. } = *self;
        if states as usize > limit || self.edges.len() > limit.saturating_mul(EDGES_PER_STATE) {
            return Err(Error::LimitExceeded { limit });
        }
        if states == NONE {
            return Err(Error::TooLarge);
        }
        Ok(first)
    }
}
