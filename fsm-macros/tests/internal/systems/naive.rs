//! The meaning of a system as `docs/systems.md` gives it, with no care for speed.

use super::random::{Machine, Missing, SYMBOLS, States, System};
use std::collections::HashMap;

/// For each kind of fault, the fewest moves that lead to one.
#[derive(Debug, Default)]
pub(super) struct Verdict {
    pub(super) configurations: usize,
    pub(super) unexpected: Option<usize>,
    pub(super) deadlock: Option<usize>,
    pub(super) never: Option<usize>,
    pub(super) stranded: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    states: Vec<usize>,
    queues: Vec<Vec<usize>>,
}

pub(super) fn search(system: &System) -> Verdict {
    let start = Configuration {
        states: vec![0; system.parts.len()],
        queues: vec![Vec::new(); system.channels.len()],
    };
    let mut numbers: HashMap<Configuration, usize> = HashMap::from([(start.clone(), 0)]);
    let mut found: Vec<(Configuration, usize)> = vec![(start, 0)];
    let (mut edges, mut verdict) = (Vec::<Vec<usize>>::new(), Verdict::default());
    while let Some((here, depth)) = found.get(edges.len()).cloned() {
        let (next, is_unexpected) = here.moves(system);
        let is_stuck: bool = next.iter().all(|it| *it == here) && !here.is_proper_end(system);
        let is_bad: bool = system.never.iter().any(|it| here.is_in(it));
        verdict.unexpected = verdict.unexpected.or(is_unexpected.then_some(depth));
        verdict.deadlock = (verdict.deadlock).or((is_stuck && !is_unexpected).then_some(depth));
        verdict.never = verdict.never.or(is_bad.then_some(depth));
        let number = |there: Configuration| {
            *numbers.entry(there.clone()).or_insert_with(|| {
                found.push((there, depth + 1));
                found.len() - 1
            })
        };
        edges.push(next.into_iter().map(number).collect());
    }
    if let Some(goal) = &system.goal {
        let mut reaches: Vec<bool> = found.iter().map(|(it, _)| it.is_in(goal)).collect();
        let mut has_grown: bool = true;
        while std::mem::take(&mut has_grown) {
            for (from, targets) in edges.iter().enumerate() {
                if !reaches[from] && targets.iter().any(|&to| reaches[to]) {
                    (reaches[from], has_grown) = (true, true);
                }
            }
        }
        verdict.stranded = reaches.iter().position(|it| !it).map(|it| found[it].1);
    }
    verdict.configurations = found.len();
    verdict
}

/// The target and the output, unless the machine refuses the input.
fn step(machine: &Machine, state: usize, input: usize) -> Option<(usize, usize)> {
    let (to, output) = match (machine.rows[state][input], machine.missing) {
        (Some(row), _) => row,
        (None, Missing::Stay(output)) => (state, output),
        (None, Missing::Reject | Missing::Sink) => return None,
    };
    Some((to, machine.outputs.as_ref().map_or(output, |it| it[to])))
}

impl Configuration {
    /// Where each move leads, and whether a message is unexpected.
    fn moves(&self, system: &System) -> (Vec<Self>, bool) {
        let (mut next, mut is_unexpected) = (Vec::<Self>::new(), false);
        for part in 0..system.parts.len() {
            let incoming = system.channels.iter().filter(|it| it.to == part);
            let brought: Vec<usize> = incoming.flat_map(|it| it.messages.clone()).collect();
            for input in (0..SYMBOLS).filter(|input| !brought.contains(input)) {
                next.extend(self.clone().take(system, part, input).unwrap_or_default());
            }
        }
        for (number, channel) in system.channels.iter().enumerate() {
            let firsts =
                (0..self.queues[number].len()).filter(|&at| at == 0 || channel.is_unordered);
            for at in firsts {
                let mut rest: Self = self.clone();
                let message: usize = rest.queues[number].remove(at);
                match rest.take(system, channel.to, message) {
                    Some(results) => next.extend(results),
                    None => is_unexpected |= !channel.is_deferred,
                }
            }
        }
        (next, is_unexpected)
    }

    /// What may come of a part's taking an input, which is nothing if it must wait. `None` if it refuses.
    fn take(mut self, system: &System, part: usize, input: usize) -> Option<Vec<Self>> {
        let machine: &Machine = &system.machines[system.parts[part]];
        let (to, output) = step(machine, self.states[part], input)?;
        self.states[part] = to;
        let mut results: Vec<Self> = vec![self];
        for (number, channel) in system.channels.iter().enumerate() {
            if channel.from != part || !channel.messages.contains(&output) {
                continue;
            }
            for mut result in std::mem::take(&mut results) {
                results.extend(channel.is_lossy.then(|| result.clone()));
                let queue: &mut Vec<usize> = &mut result.queues[number];
                queue.push(output);
                if channel.is_unordered {
                    queue.sort_unstable();
                }
                results.extend((queue.len() <= channel.capacity).then_some(result));
            }
        }
        Some(results)
    }

    fn is_proper_end(&self, system: &System) -> bool {
        let has_no_rows = |(&machine, &state): (&usize, &usize)| {
            system.machines[machine].rows[state] == [None; SYMBOLS]
        };
        let may_stop: bool = system.ends.iter().any(|it| self.is_in(it))
            || system.parts.iter().zip(&self.states).all(has_no_rows);
        may_stop && self.queues.iter().all(Vec::is_empty)
    }

    fn is_in(&self, states: &States) -> bool {
        let mut parts = states.0.iter();
        parts.all(|(part, states)| states.contains(&self.states[*part]))
    }
}
