//! A run from a start, by names: as text, and as a sequence diagram.

use std::fmt::{self, Display, Write};

use super::search::Search;
use crate::export::mermaid::escape;

/// The moves from a start to some configuration.
///
/// `Display` gives a line for each, with the middle of a long run left out, and then the configuration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The moves.
    pub steps: Vec<Step>,
    /// For each part, its state at the end.
    pub states: Vec<String>,
    /// For each channel, its messages at the end, from the first.
    pub contents: Vec<Vec<String>>,
    /// For the macros: a channel for whose room some move waits at the end.
    #[doc(hidden)]
    pub full: Option<usize>,
    /// The moves that are missing from the middle of `steps`. Only the macros ask for that.
    omitted: usize,
    parts: Vec<String>,
    /// The parts at the ends of each channel.
    links: Vec<[usize; 2]>,
}

/// One move of a [`Run`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The part that moves.
    pub part: usize,
    /// The channel that brings the input, unless that is free.
    pub channel: Option<usize>,
    /// The input.
    pub input: String,
    /// The state that the part enters.
    pub to: String,
    /// Its output, if it has one.
    pub output: Option<String>,
    /// Each channel that lists the output.
    pub sent: Vec<Sent>,
    /// For the macros: the number of the part's transition.
    #[doc(hidden)]
    pub transition: usize,
}

/// A message as it is sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sent {
    /// The channel.
    pub channel: usize,
    /// The message.
    pub message: String,
    /// Whether the channel lost it.
    pub is_lost: bool,
}

/// The run by which the search first came to a configuration, with at most `kept` moves at either end.
pub(super) fn retrace(search: &mut Search, end: usize, kept: usize) -> Run {
    let (system, store, moves, next) = (
        search.system,
        &search.store,
        &mut search.moves,
        &mut search.next,
    );
    let parent = |&at: &usize| Some(store.parents[at] as usize).filter(|&parent| parent != at);
    let path: Vec<usize> = std::iter::successors(Some(end), parent).collect();
    let mut steps: Vec<Step> = Vec::new();
    let omitted: usize = (path.len() - 1).saturating_sub(kept.saturating_mul(2));
    let pairs = path.windows(2).rev();
    for pair in (pairs.clone().take(kept)).chain(pairs.skip(kept.saturating_add(omitted))) {
        let (after, before) = (store.get(pair[0]), store.get(pair[1]));
        moves.expand(before, next);
        let found = next.words.chunks(store.width).position(|it| it == after);
        let one = &moves.moves[next.moves[found.unwrap_or(0)]];
        let channel: Option<usize> = one.received.map(|(channel, _)| channel);
        let sent = |&(to, message): &(usize, usize)| {
            let queue = &moves.queues[to];
            let len = |words: &[u64]| queue.contents.len(queue.field.get(words) as u32);
            Sent {
                channel: to,
                message: system.links[to].channel.messages[message].clone(),
                is_lost: len(after) + usize::from(channel == Some(to)) == len(before),
            }
        };
        let chart = &system.parts[one.part].1.chart;
        let transition = chart.transitions[one.transition];
        steps.push(Step {
            part: one.part,
            channel,
            input: chart.inputs[transition.input].clone(),
            to: chart.states[transition.to].clone(),
            output: transition.output.map(|it| chart.outputs[it].clone()),
            sent: moves.sends[one.sends.0..one.sends.1]
                .iter()
                .map(sent)
                .collect(),
            transition: one.transition,
        });
    }
    let words: &[u64] = store.get(end);
    moves.expand(words, next);
    next.unexpected.clear();
    let mut contents: Vec<Vec<String>> = Vec::new();
    for (queue, link) in moves.queues.iter().zip(&system.links) {
        let held = queue.contents.messages(queue.field.get(words) as u32);
        contents.push(
            held.iter()
                .map(|&it| link.channel.messages[it].clone())
                .collect(),
        );
    }
    Run {
        steps,
        states: (system.parts.iter().zip(&moves.states))
            .map(|((_, part), field)| part.chart.states[field.get(words)].clone())
            .collect(),
        contents,
        full: next.full,
        omitted,
        parts: system.parts.iter().map(|(name, _)| name.clone()).collect(),
        links: system.links.iter().map(|it| [it.from, it.to]).collect(),
    }
}

impl Run {
    /// The run as a Mermaid sequence diagram.
    ///
    /// A note shows each move. A message's arrow stands where it is received. One that is lost ends in a
    /// cross where it is sent, and one that is still in its channel is dotted, at the end.
    pub fn to_mermaid(&self) -> String {
        let mut text: String = "sequenceDiagram\n".to_owned();
        let mut line = |line: fmt::Arguments| _ = writeln!(text, "    {line}");
        for (number, name) in self.parts.iter().enumerate() {
            line(format_args!("participant p{number} as {}", escape(name)));
        }
        let arrow = |channel: usize, head: &str, message: &str| {
            let [from, to] = self.links[channel];
            format!("p{from}{head}p{to}: {}", escape(message))
        };
        for (at, step) in self.steps.iter().enumerate() {
            let number: usize = self.number(at);
            if let Some(channel) = step.channel {
                line(format_args!("{}", arrow(channel, "->>", &step.input)));
            }
            let output = step.output.iter().map(|it| format!(" / {}", escape(it)));
            line(format_args!(
                "Note over p{}: {number}. {} → {}{}",
                step.part,
                escape(&step.input),
                escape(&step.to),
                output.collect::<String>()
            ));
            for sent in step.sent.iter().filter(|sent| sent.is_lost) {
                line(format_args!("{}", arrow(sent.channel, "-x", &sent.message)));
            }
        }
        for (channel, held) in self.contents.iter().enumerate() {
            for message in held {
                line(format_args!("{}", arrow(channel, "--)", message)));
            }
        }
        text
    }

    /// A channel, as in `client -> server`.
    pub(super) fn channel(&self, channel: usize) -> String {
        let [from, to] = self.links[channel].map(|part| &self.parts[part]);
        format!("{from} -> {to}")
    }

    /// The number of a move, from 1.
    fn number(&self, at: usize) -> usize {
        at + 1
            + if 2 * at < self.steps.len() {
                0
            } else {
                self.omitted
            }
    }

    fn step(&self, step: &Step) -> String {
        let mut text = format!("{}: {} => {}", self.parts[step.part], step.input, step.to);
        text.extend(step.output.iter().map(|output| format!(" / {output}")));
        for sent in step.sent.iter().filter(|sent| sent.is_lost) {
            text += &match step.sent.len() {
                1 => ", which is lost".to_owned(),
                _ => format!(", lost on {}", self.channel(sent.channel)),
            };
        }
        text
    }
}

/// The items, with the middle of a long list replaced by what `gap` makes of its length.
fn shortened(
    len: usize,
    item: impl Fn(usize) -> String,
    gap: impl Fn(usize) -> String,
) -> Vec<String> {
    const END: usize = 20;
    if len <= 2 * END + 1 {
        return (0..len).map(item).collect();
    }
    let head = (0..END).map(&item).chain([gap(len - 2 * END)]);
    head.chain((len - END..len).map(&item)).collect()
}

impl Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let more = |count: usize| format!("({count} more)");
        let step = |at: usize| format!("{}. {}", self.number(at), self.step(&self.steps[at]));
        for line in shortened(self.steps.len(), step, |count| {
            format!("({} more steps)", count + self.omitted)
        }) {
            writeln!(f, "  {line}")?;
        }
        let state = |part: usize| format!("{}: {}", self.parts[part], self.states[part]);
        let states: String = shortened(self.parts.len(), state, more).join(", ");
        write!(f, "the parts are then in {{ {states} }}")?;
        let mut held = (0..self.contents.len()).filter(|&it| !self.contents[it].is_empty());
        if held.clone().next().is_none() && !self.links.is_empty() {
            return write!(f, ", and the channels are empty");
        }
        held.try_for_each(|channel| {
            let messages: &[String] = &self.contents[channel];
            let list: String =
                shortened(messages.len(), |at| messages[at].clone(), more).join(", ");
            let full: &str = if self.full == Some(channel) {
                ", and is full"
            } else {
                ""
            };
            write!(f, "\n`{}` holds [{list}]{full}", self.channel(channel))
        })
    }
}
