//! The breadth-first search. A configuration's number is its place in the queue, so the first with a
//! fault has a shortest run.

use std::collections::HashSet;

use super::fault::{Fault, FaultKind, Outcome};
use super::moves::{Moves, Successors};
use super::store::{self, Store};
use super::{System, reaches, run};

/// For each configuration of the limit, the bytes that may be stored and the moves that may be tried.
const BYTES: usize = 128;
const WORK: usize = 32;
const LEAST_LIMIT: usize = 1 << 20;
/// The most kinds of unexpected message that are reported.
const MOST_UNEXPECTED: usize = 16;

pub(super) struct Search<'a> {
    pub(super) system: &'a System,
    pub(super) moves: Moves,
    pub(super) store: Store,
    pub(super) next: Successors,
}

/// What the search has noted on its way.
#[derive(Default)]
struct Findings {
    /// Each with the number of its configuration.
    faults: Vec<(FaultKind, usize)>,
    deadlocks: usize,
    has_deadlock: bool,
    /// Each channel, message and state of the receiver that has been reported.
    unexpected: HashSet<(usize, usize, usize)>,
}

pub(super) fn check(system: &System, limit: usize, enough: usize) -> Outcome {
    let moves = Moves::new(system);
    let mut search = Search {
        system,
        store: Store::new(moves.width),
        moves,
        next: Successors::default(),
    };
    let limit: usize = limit.min(store::MOST);
    let (mut found, mut is_used) = (Findings::default(), vec![false; search.moves.moves.len()]);
    let fits: bool =
        search.add_starts(limit) && search.explore(limit, enough, &mut found, &mut is_used);
    let mut faults: Vec<(FaultKind, usize)> = found.faults;
    if !fits {
        let queues = search.moves.queues.iter().enumerate().rev();
        let largest = queues.max_by_key(|(_, queue)| queue.contents.count());
        let channel = largest
            .filter(|it| it.1.contents.count() > 1)
            .map(|it| it.0);
        faults.push((FaultKind::TooLarge { channel }, 0));
    } else if search.store.len <= enough || faults.is_empty() {
        for (property, goal) in system.goals.iter().enumerate() {
            let stuck: Option<usize> = reaches::first_stuck(&mut search, goal);
            faults.extend(stuck.map(|at| (FaultKind::Stranded { property }, at)));
        }
    }
    let [sent, received] = search.traffic(&is_used);
    let fault = |(kind, at)| {
        let run = run::retrace(&mut search, at, enough);
        Fault::new(system, kind, run)
    };
    Outcome {
        faults: faults.into_iter().map(fault).collect(),
        configurations: search.store.len,
        deadlocks: found.deadlocks,
        sent,
        received,
    }
}

impl Search<'_> {
    /// Lists in `next` what follows a configuration, with the numbers.
    #[inline]
    pub(super) fn expand(&mut self, number: usize) {
        let next: &mut Successors = &mut self.next;
        self.moves.expand(self.store.get(number), next);
        (self.store).add_all(&next.words, next.len, number as u32, &mut next.numbers);
    }

    /// Adds every mix of the parts' starts. False if they are too many.
    fn add_starts(&mut self, limit: usize) -> bool {
        let starts = || self.system.parts.iter().map(|(_, part)| &part.chart.starts);
        let count: usize = starts().fold(1, |count, own| count.saturating_mul(own.len()));
        let fits: bool = count <= limit.min(LEAST_LIMIT / self.moves.width);
        for mut mix in 0..if fits { count } else { 1 } {
            let mut words: Vec<u64> = vec![0; self.moves.width];
            for (own, field) in starts().zip(&self.moves.states) {
                field.set(&mut words, own[mix % own.len()]);
                mix /= own.len();
            }
            (self.store).add_all(&words, 1, self.store.len as u32, &mut [0]);
        }
        fits
    }

    /// Expands each configuration in turn. False if a limit is passed.
    fn explore(
        &mut self,
        limit: usize,
        enough: usize,
        found: &mut Findings,
        is_used: &mut [bool],
    ) -> bool {
        let [most_bytes, most_work] =
            [BYTES, WORK].map(|it| it.saturating_mul(limit.max(LEAST_LIMIT)));
        let finished: Vec<Vec<bool>> = (self.system.parts.iter())
            .map(|(_, part)| part.chart.finished_states())
            .collect();
        let nevers: &[(String, _)] = &self.system.nevers;
        let mut has_happened: Box<[bool]> = vec![false; nevers.len()].into();
        let mut at: usize = 0;
        while at < self.store.len && (at <= enough || found.faults.is_empty()) {
            let mut property: usize = 0;
            while property < nevers.len() {
                if !has_happened[property]
                    && self.moves.meets(self.store.get(at), &nevers[property].1)
                {
                    has_happened[property] = true;
                    found.faults.push((FaultKind::Never { property }, at));
                }
                property += 1;
            }
            self.expand(at);
            let (next, mut index, mut can_move) = (&self.next, 0, false);
            while index < next.len {
                let taken: usize = next.moves[index];
                is_used[taken] = true;
                can_move =
                    can_move || next.numbers[index] != at as u64 && self.moves.moves[taken].is_sure;
                index += 1;
            }
            if next.overflows {
                return false;
            }
            if !can_move || !next.unexpected.is_empty() {
                let is_stuck: bool = !can_move && !self.is_proper_end(at, &finished);
                self.note(at, is_stuck, found);
            }
            at += 1;
            let is_due: bool = at % 64 == 0;
            if self.store.len > limit
                || self.moves.work > most_work
                || is_due && self.bytes() > most_bytes
            {
                return false;
            }
        }
        true
    }

    fn bytes(&self) -> usize {
        let cells = self.moves.queues.iter().map(|it| it.contents.cells.len());
        8 * self.store.len * self.store.width + 4 * cells.sum::<usize>()
    }

    fn is_proper_end(&self, at: usize, finished: &[Vec<bool>]) -> bool {
        let (words, moves) = (self.store.get(at), &self.moves);
        let has_finished =
            |(field, flags): (&super::moves::Field, &Vec<bool>)| flags[field.get(words)];
        moves.queues.iter().all(|queue| queue.field.get(words) == 0)
            && (moves.states.iter().zip(finished).all(has_finished)
                || self.system.ends.iter().any(|end| moves.meets(words, end)))
    }

    /// Notes the faults of the configuration that was last expanded.
    #[cold]
    fn note(&mut self, at: usize, is_stuck: bool, found: &mut Findings) {
        found.deadlocks += usize::from(is_stuck);
        // A deadlock beside an unexpected message is only its consequence.
        if is_stuck && self.next.unexpected.is_empty() && !found.has_deadlock {
            found.has_deadlock = true;
            found.faults.push((FaultKind::Deadlock, at));
        }
        for (channel, message) in self.next.unexpected.drain(..) {
            let receiver: usize = self.system.links[channel].to;
            let state: usize = self.moves.states[receiver].get(self.store.get(at));
            let has_room: bool = found.unexpected.len() < MOST_UNEXPECTED;
            if has_room && found.unexpected.insert((channel, message, state)) {
                found
                    .faults
                    .push((FaultKind::Unexpected { channel, message }, at));
            }
        }
    }

    /// For each channel and message: whether some move sent it, and whether some move received it.
    fn traffic(&self, is_used: &[bool]) -> [Vec<Vec<bool>>; 2] {
        let links = self.system.links.iter();
        let mut sent: Vec<Vec<bool>> = links.map(|link| vec![false; link.inputs.len()]).collect();
        let mut received: Vec<Vec<bool>> = sent.clone();
        for (one, _) in self.moves.moves.iter().zip(is_used).filter(|it| *it.1) {
            for &(channel, message) in &self.moves.sends[one.sends.0..one.sends.1] {
                sent[channel][message] = true;
            }
            if let Some((channel, message)) = one.received {
                received[channel][message] = true;
            }
        }
        [sent, received]
    }
}
