//! Moves every output to the earliest point at which it is certain.
//!
//! A state is *live* if some word leads from it to a final output. Its *lead* is the longest common
//! prefix of all that it can still give. Pushing takes each state's lead off the front of its
//! outputs, and adds it to the end of the transitions that enter it.
//!
//! Leads are never written out, since along a chain their total length is quadratic. Each live state
//! has a *sample*, one of the things that it can give, as a linked list that shares its tail with a
//! successor's. The lead is a prefix of the sample, so only its length is needed. That is the least
//! of how far the sample agrees with each way out, and of each transition's length plus its target's
//! lead: a shortest-path problem.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::words::Words;
use crate::algo::Incoming;
use crate::id::NONE;
use crate::{OutputId, Transducer};

impl Transducer {
    /// The equivalent machine that gives each output as early as possible.
    ///
    /// Every state, reachable or not, keeps its number, and every transition its target. What all
    /// translations begin with joins the initial output. Transitions after which no final output
    /// can be reached are part of no translation, and lose their outputs.
    ///
    /// Takes O(k n (log n + d)) time at worst, where `d` is the most that any state gives on its
    /// shortest way to a final output, that output included.
    ///
    /// ```
    /// use fsm_core::Transducer;
    ///
    /// let late = Transducer::builder("A")
    ///     .transition("A", "go", "B", &[])
    ///     .final_output("B", &["done"])
    ///     .build()?;
    /// assert_eq!(late.push_outputs().initial_output(), [late.output("done")?]);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    #[must_use]
    pub fn push_outputs(&self) -> Self {
        self.pushed(&Leads::new(self))
    }

    /// Pushes, and removes the transitions into states that are not live.
    pub(super) fn normalized(&self) -> Self {
        let leads = Leads::new(self);
        let mut machine = self.pushed(&leads);
        let next = &mut machine.frame.table.next;
        for target in next.iter_mut() {
            if *target != NONE && leads.lengths[*target as usize] == DEAD {
                *target = NONE;
            }
        }
        let kept = |(cell, &target)| machine.emits.get(cell).filter(|_| target != NONE);
        machine.emits = next.iter().enumerate().map(kept).collect();
        machine
    }

    fn pushed(&self, leads: &Leads) -> Self {
        let table = &self.frame.table;
        let (mut emits, mut finals) = (Words::default(), Words::default());
        let mut word = Vec::new();
        for (state, &lead) in leads.lengths.iter().enumerate() {
            finals.push(self.finals.get(state).map(|last| &last[lead..]));
            for (input, &target) in table.row(state).iter().enumerate() {
                if target == NONE {
                    emits.push(None);
                } else {
                    leads.shift(self.emit(table.cell(state, input)), target, lead, &mut word);
                    emits.push(Some(&word));
                }
            }
        }
        leads.shift(&self.initial, self.start().0, 0, &mut word);
        Self {
            frame: self.frame.clone(),
            initial: word,
            emits,
            finals,
        }
    }
}

/// The length of the lead of a state that is not live.
const DEAD: usize = usize::MAX;
/// The empty list.
const END: usize = usize::MAX;

struct Leads {
    /// A symbol, and the index of the link after it.
    links: Vec<(OutputId, usize)>,
    /// The first link of each state's sample.
    samples: Vec<usize>,
    lengths: Vec<usize>,
}

impl Leads {
    fn new(machine: &Transducer) -> Self {
        let table = &machine.frame.table;
        let incoming = Incoming::new(table);
        let mut leads = Self {
            links: Vec::new(),
            samples: vec![END; table.states],
            lengths: vec![DEAD; table.states],
        };
        let live = leads.sample(machine, &incoming);
        for &state in &live {
            for (input, &target) in table.row(state).iter().enumerate() {
                if target != NONE && leads.lengths[target as usize] != DEAD {
                    leads.agree(
                        state,
                        machine.emit(table.cell(state, input)),
                        target as usize,
                    );
                }
            }
        }

        // Dijkstra's algorithm, backwards from every live state at once.
        let lengths = leads.lengths.as_mut_slice();
        let mut queue: BinaryHeap<_> = live
            .iter()
            .map(|&state| Reverse((lengths[state], state)))
            .collect();
        while let Some(Reverse((length, target))) = queue.pop() {
            if length > lengths[target] {
                continue;
            }
            for &cell in incoming.cells_into(target) {
                let source = cell as usize / table.inputs;
                let through = length + machine.emit(cell as usize).len();
                if through < lengths[source] {
                    lengths[source] = through;
                    queue.push(Reverse((through, source)));
                }
            }
        }
        leads
    }

    /// Searches backwards from the final outputs, and gives each state found a sample, with its
    /// length as a first bound on the lead. Returns those states, nearest first.
    fn sample(&mut self, machine: &Transducer, incoming: &Incoming) -> Vec<usize> {
        let mut live = Vec::new();
        for state in 0..machine.state_count() {
            if let Some(last) = machine.finals.get(state) {
                self.samples[state] = self.prepend(last, END);
                self.lengths[state] = last.len();
                live.push(state);
            }
        }
        let mut done = 0;
        while let Some(&target) = live.get(done) {
            for &cell in incoming.cells_into(target) {
                let source = cell as usize / machine.frame.table.inputs;
                if self.lengths[source] == DEAD {
                    let word = machine.emit(cell as usize);
                    self.samples[source] = self.prepend(word, self.samples[target]);
                    self.lengths[source] = word.len() + self.lengths[target];
                    live.push(source);
                }
            }
            done += 1;
        }
        live
    }

    fn prepend(&mut self, word: &[OutputId], mut list: usize) -> usize {
        for &symbol in word.iter().rev() {
            self.links.push((symbol, list));
            list = self.links.len() - 1;
        }
        list
    }

    /// Cuts the bound on `state`'s lead to where its sample parts from `word` and `target`'s sample.
    fn agree(&mut self, state: usize, word: &[OutputId], target: usize) {
        let links = self.links.as_slice();
        let bound = self.lengths[state].min(word.len() + self.lengths[target]);
        let (mut own, mut other) = (self.samples[state], self.samples[target]);
        let mut agreed = 0;
        while agreed < bound {
            let symbol;
            if agreed < word.len() {
                symbol = word[agreed];
            } else if own == other {
                agreed = bound;
                break;
            } else {
                (symbol, other) = links[other];
            }
            if links[own].0 != symbol {
                break;
            }
            own = links[own].1;
            agreed += 1;
        }
        self.lengths[state] = agreed;
    }

    /// Sets `out` to `word` and `target`'s lead, less the first `skip` symbols.
    fn shift(&self, word: &[OutputId], target: u32, skip: usize, out: &mut Vec<OutputId>) {
        out.clear();
        let lead = self.lengths[target as usize];
        if lead == DEAD || word.len() + lead == skip {
            return;
        }
        out.extend_from_slice(word);
        let mut link = self.samples[target as usize];
        for _ in 0..lead {
            out.push(self.links[link].0);
            link = self.links[link].1;
        }
        out.drain(..skip);
    }
}
