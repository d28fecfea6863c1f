//! What a system means, as the documentation says it: whole configurations, and every move kept.

use std::collections::{BTreeSet, HashMap};

use super::spec::{Condition, Row, Spec};

/// Each part's state and each channel's messages. Those of an unordered channel are sorted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Configuration {
    pub(crate) states: Vec<usize>,
    pub(crate) contents: Vec<Vec<usize>>,
}

impl Configuration {
    pub(crate) fn start(spec: &Spec) -> Self {
        Self {
            states: vec![0; spec.parts.len()],
            contents: vec![Vec::new(); spec.links.len()],
        }
    }

    pub(crate) fn meets(&self, condition: &Condition) -> bool {
        let holds = |(part, states): &(usize, Vec<usize>)| states.contains(&self.states[*part]);
        condition.iter().all(holds)
    }

    /// Each channel, with each message that may come first in it.
    fn firsts(&self, spec: &Spec) -> BTreeSet<(usize, usize)> {
        let mut firsts: BTreeSet<(usize, usize)> = BTreeSet::new();
        for (channel, held) in self.contents.iter().enumerate() {
            let count: usize = match spec.links[channel].is_unordered {
                true => held.len(),
                false => 1,
            };
            firsts.extend(held.iter().take(count).map(|&message| (channel, message)));
        }
        firsts
    }

    /// Each channel and message that is unexpected.
    pub(crate) fn unexpected(&self, spec: &Spec) -> BTreeSet<(usize, usize)> {
        let mut firsts: BTreeSet<(usize, usize)> = self.firsts(spec);
        firsts.retain(|&(channel, message)| {
            let link = &spec.links[channel];
            let (machine, state) = (&spec.parts[link.to], self.states[link.to]);
            let input: &String = &link.messages[message];
            let takes = |row: &Row| row.from == state && row.input == *input;
            let refuses: bool = !machine.rows.iter().any(takes)
                || machine.refusals.contains(&(state, input.clone()));
            refuses && !link.is_deferred
        });
        firsts
    }

    fn is_proper_end(&self, spec: &Spec) -> bool {
        let mut parts = spec.parts.iter().zip(&self.states);
        self.contents.iter().all(Vec::is_empty)
            && (spec.ends.iter().any(|end| self.meets(end))
                || parts.all(|(machine, &state)| machine.rows.iter().all(|it| it.from != state)))
    }

    /// Every move, even one that changes nothing.
    pub(crate) fn moves<'a>(&self, spec: &'a Spec) -> Vec<Move<'a>> {
        let firsts: BTreeSet<(usize, usize)> = self.firsts(spec);
        let mut moves: Vec<Move> = Vec::new();
        for (part, machine) in spec.parts.iter().enumerate() {
            for row in machine
                .rows
                .iter()
                .filter(|it| it.from == self.states[part])
            {
                let brings = |channel: usize| {
                    let link = &spec.links[channel];
                    Some((channel, link.place(&row.input).filter(|_| link.to == part)?))
                };
                let sources: Vec<(usize, usize)> =
                    (0..spec.links.len()).filter_map(brings).collect();
                if sources.is_empty() {
                    moves.extend(self.take(spec, part, row, None));
                }
                for source in sources.into_iter().filter(|it| firsts.contains(it)) {
                    moves.extend(self.take(spec, part, row, Some(source)));
                }
            }
        }
        moves
    }

    fn take<'a>(
        &self,
        spec: &Spec,
        part: usize,
        row: &'a Row,
        received: Option<(usize, usize)>,
    ) -> Vec<Move<'a>> {
        let mut after: Self = self.clone();
        after.states[part] = row.to;
        if let Some((channel, message)) = received {
            let held: &mut Vec<usize> = &mut after.contents[channel];
            held.remove(held.iter().position(|&it| it == message).unwrap());
        }
        let mut moves: Vec<Move> = vec![Move {
            part,
            row,
            received,
            sent: Vec::new(),
            after,
        }];
        for (channel, link) in spec.links.iter().enumerate() {
            let listed: Option<usize> = row.output.as_ref().and_then(|it| link.place(it));
            let Some(message) = listed.filter(|_| link.from == part) else {
                continue;
            };
            for mut one in std::mem::take(&mut moves) {
                if link.is_lossy {
                    let mut lost: Move = one.clone();
                    lost.sent.push((channel, message, true));
                    moves.push(lost);
                }
                let held: &mut Vec<usize> = &mut one.after.contents[channel];
                if held.len() < link.capacity {
                    held.push(message);
                    if link.is_unordered {
                        held.sort_unstable();
                    }
                    one.sent.push((channel, message, false));
                    moves.push(one);
                }
            }
        }
        moves
    }
}

/// One part takes one input.
#[derive(Clone)]
pub(crate) struct Move<'a> {
    pub(crate) part: usize,
    pub(crate) row: &'a Row,
    /// The channel and the message.
    pub(crate) received: Option<(usize, usize)>,
    /// Each channel and message, and whether it is lost.
    pub(crate) sent: Vec<(usize, usize, bool)>,
    pub(crate) after: Configuration,
}

/// A configuration that has been reached.
pub(crate) struct Node {
    pub(crate) configuration: Configuration,
    /// The length of a shortest run to it.
    pub(crate) depth: usize,
    pub(crate) is_deadlock: bool,
    predecessors: Vec<usize>,
}

/// All that a system can do.
#[derive(Default)]
pub(crate) struct Graph {
    /// The shallowest first.
    pub(crate) nodes: Vec<Node>,
    pub(crate) numbers: HashMap<Configuration, usize>,
    /// Each is a channel and a message.
    pub(crate) sent: BTreeSet<(usize, usize)>,
    pub(crate) received: BTreeSet<(usize, usize)>,
}

impl Graph {
    /// `None` if there are more than `limit` configurations.
    pub(crate) fn of(spec: &Spec, limit: usize) -> Option<Self> {
        let mut graph = Self::default();
        graph.number(Configuration::start(spec), 0);
        for at in 0..=limit {
            let Some(node) = graph.nodes.get_mut(at) else {
                return Some(graph);
            };
            let (here, depth) = (&node.configuration, node.depth);
            let moves: Vec<Move> = here.moves(spec);
            node.is_deadlock =
                moves.iter().all(|it| it.after == *here) && !here.is_proper_end(spec);
            for one in moves {
                graph.received.extend(one.received);
                graph.sent.extend(one.sent.iter().map(|it| (it.0, it.1)));
                let after: usize = graph.number(one.after, depth + 1);
                graph.nodes[after].predecessors.push(at);
            }
            if graph.nodes.len() > limit {
                break;
            }
        }
        None
    }

    fn number(&mut self, configuration: Configuration, depth: usize) -> usize {
        *self.numbers.entry(configuration).or_insert_with_key(|it| {
            self.nodes.push(Node {
                configuration: it.clone(),
                depth,
                is_deadlock: false,
                predecessors: Vec::new(),
            });
            self.nodes.len() - 1
        })
    }

    /// For each node, whether some run leads from it to `goal`.
    pub(crate) fn leads_to(&self, goal: &Condition) -> Vec<bool> {
        let mut leads: Vec<bool> = vec![false; self.nodes.len()];
        let is_goal = |&at: &usize| self.nodes[at].configuration.meets(goal);
        let mut pending: Vec<usize> = (0..leads.len()).filter(is_goal).collect();
        while let Some(at) = pending.pop() {
            if !std::mem::replace(&mut leads[at], true) {
                pending.extend(&self.nodes[at].predecessors);
            }
        }
        leads
    }
}
