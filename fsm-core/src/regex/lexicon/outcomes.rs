//! Finds the states in which a token can end, and for each a shortest input that shows it.
//!
//! The DFA alone would find too many. A fork takes any surrounding, even one that the text on either
//! side contradicts, and after a test of the next character a longer match may be certain. So the search
//! reads [units](super::units) whose kinds it knows, and holds the input to what each fork was promised.

use std::collections::VecDeque;

use super::units::{Unit, units};
use super::{Around, Lexicon};
use crate::Error;
use crate::id::NONE;
use crate::nfa::determinize::Budget;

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
#[derive(Clone, Copy)]
struct Node {
    /// Never a fork.
    state: usize,
    /// The kind that must come next.
    promised: Option<usize>,
    /// How it was first reached: from which node, unless it is first, and after which unit, if any.
    origin: (Option<usize>, Option<usize>),
}

/// The result of the search.
pub struct Outcomes {
    /// The states that a scan can be in before it has read a byte.
    pub first: Vec<usize>,
    /// Each way to reach a state that has matches, shortest first: the state, and if the token can end
    /// there, the argument for [`witness`](Self::witness).
    pub matches: Vec<(usize, Option<usize>)>,
    units: Vec<Unit>,
    nodes: Vec<Node>,
    /// For each node from which the input can end with no further match, the next unit and node.
    stops: Vec<Option<Option<(usize, usize)>>>,
}

impl Outcomes {
    /// # Errors
    /// [`Error::LimitExceeded`] if the search is far too long for a lexer of `limit` states.
    pub fn new(lexicon: &Lexicon, is_text: bool, limit: usize) -> Result<Self, Error> {
        let units: Vec<Unit> = units(lexicon, is_text);
        let mut search = Search::new(lexicon, &units, limit);
        search.arrive(0, &[Around::EDGE], (None, None))?;
        for (number, unit) in units.iter().enumerate() {
            search.arrive(0, &unit.behind, (None, Some(number)))?;
        }
        let first: Vec<usize> = search.nodes.iter().map(|node| node.state).collect();
        let mut at: usize = 0;
        while let Some(&node) = search.nodes.get(at) {
            for (number, unit) in units.iter().enumerate() {
                if node
                    .promised
                    .is_some_and(|kind| !unit.ahead.contains(&kind))
                {
                    continue;
                }
                let mut state: usize = node.state;
                for &byte in &unit.bytes {
                    state = lexicon.target(state, lexicon.classes[byte as usize] as usize);
                }
                if state != lexicon.dead || node.promised.is_some() {
                    search.arrive(state, &unit.behind, (Some(at), Some(number)))?;
                }
            }
            at += 1;
        }
        let (stops, nodes) = (search.stops(), search.nodes);
        let matches = (0..nodes.len()).filter(|&at| !lexicon.matches[nodes[at].state].is_empty());
        Ok(Self {
            first,
            matches: matches
                .map(|at| (nodes[at].state, stops[at].map(|_| at)))
                .collect(),
            units,
            nodes,
            stops,
        })
    }

    /// The input for an entry of [`matches`](Self::matches).
    pub fn witness(&self, node: usize) -> Witness {
        let bytes = |unit: Option<usize>| unit.map_or(&[][..], |unit| &self.units[unit].bytes);
        let path = std::iter::successors(Some(node), |&at| self.nodes[at].origin.0);
        let mut read: Vec<&[u8]> = path.map(|at| bytes(self.nodes[at].origin.1)).collect();
        let behind: Vec<u8> = read.pop().unwrap_or_default().to_vec();
        read.reverse();
        let next = |at: usize| self.stops[at].flatten();
        let ahead = std::iter::successors(next(node), |&(_, at)| next(at));
        Witness {
            behind,
            text: read.concat(),
            ahead: (ahead.flat_map(|(unit, _)| bytes(Some(unit))).copied()).collect(),
        }
    }
}

struct Search<'a> {
    lexicon: &'a Lexicon,
    /// The kinds that may lie ahead.
    kinds: Vec<usize>,
    nodes: Vec<Node>,
    /// For each node, the nodes that lead to it, each with a unit that does.
    sources: Vec<Vec<(usize, usize)>>,
    /// For no promise and then for each kind, the node of each state.
    numbers: Vec<Vec<u32>>,
    budget: Budget,
}

impl<'a> Search<'a> {
    fn new(lexicon: &'a Lexicon, units: &[Unit], limit: usize) -> Self {
        let mut kinds: Vec<usize> = vec![Around::EDGE];
        for &kind in units.iter().flat_map(|unit| &unit.ahead) {
            kinds.extend((!kinds.contains(&kind)).then_some(kind));
        }
        let count: usize = (lexicon.around.as_ref()).map_or(0, |around| around.behind.len());
        Self {
            lexicon,
            kinds,
            nodes: Vec::new(),
            sources: Vec::new(),
            numbers: vec![vec![NONE; lexicon.matches.len()]; count + 1],
            budget: Budget::new(limit),
        }
    }

    /// Adds the node of `state`. For a fork, adds those after it, with one of `behind` behind.
    fn arrive(
        &mut self,
        state: usize,
        behind: &[usize],
        origin: (Option<usize>, Option<usize>),
    ) -> Result<(), Error> {
        let lexicon: &Lexicon = self.lexicon;
        let (true, Some(around)) = (lexicon.is_fork[state], &lexicon.around) else {
            self.add(state, None, origin);
            return self.budget.spend(1);
        };
        for &last in behind {
            for index in 0..self.kinds.len() {
                let next: usize = self.kinds[index];
                let surrounding: usize = around.behind[last] * around.behind.len() + next;
                let target: usize = lexicon.target(state, lexicon.byte_columns + surrounding);
                self.add(target, Some(next), origin);
            }
        }
        self.budget.spend(behind.len() * self.kinds.len())
    }

    fn add(
        &mut self,
        state: usize,
        promised: Option<usize>,
        origin: (Option<usize>, Option<usize>),
    ) {
        let number: &mut u32 = &mut self.numbers[promised.map_or(0, |kind| kind + 1)][state];
        if *number == NONE {
            *number = self.nodes.len() as u32;
            self.sources.push(Vec::new());
            self.nodes.push(Node {
                state,
                promised,
                origin,
            });
        }
        if let (Some(source), Some(unit)) = origin {
            let sources: &mut Vec<(usize, usize)> = &mut self.sources[*number as usize];
            if sources.last().is_none_or(|last| last.0 != source) {
                sources.push((source, unit));
            }
        }
    }

    /// Searches backwards from the nodes at which the input may end, through those with no match.
    fn stops(&self) -> Vec<Option<Option<(usize, usize)>>> {
        let may_end = |node: &Node| node.promised.is_none_or(|kind| kind == Around::EDGE);
        let nodes = self.nodes.iter();
        let mut stops: Vec<_> = nodes.map(|node| may_end(node).then_some(None)).collect();
        let mut pending: VecDeque<usize> =
            (0..stops.len()).filter(|&at| stops[at].is_some()).collect();
        while let Some(at) = pending.pop_front() {
            if !self.lexicon.matches[self.nodes[at].state].is_empty() {
                continue;
            }
            for &(source, unit) in &self.sources[at] {
                if stops[source].is_none() {
                    stops[source] = Some(Some((unit, at)));
                    pending.push_back(source);
                }
            }
        }
        stops
    }
}
