//! Putting a system together by names.

use super::{Part, System};
use crate::Error;

/// A bounded queue of messages from one part to another, which holds one message unless told otherwise.
#[derive(Clone, Debug)]
pub struct Channel {
    pub(super) from: String,
    pub(super) to: String,
    pub(super) messages: Vec<String>,
    pub(super) capacity: usize,
    pub(super) is_lossy: bool,
    pub(super) is_unordered: bool,
    pub(super) is_deferred: bool,
}

impl Channel {
    /// Each message is an output of the part `from`, and an input of the part `to`.
    pub fn new(from: &str, to: &str, messages: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self {
            from: from.to_owned(),
            to: to.to_owned(),
            messages: owned(messages),
            capacity: 1,
            is_lossy: false,
            is_unordered: false,
            is_deferred: false,
        }
    }

    /// The most messages that it holds. With none, it never has room.
    #[must_use]
    pub fn capacity(self, capacity: usize) -> Self {
        Self { capacity, ..self }
    }

    /// A message may be lost as it is sent, and then needs no room.
    #[must_use]
    pub fn lossy(mut self) -> Self {
        self.is_lossy = true;
        self
    }

    /// Any message may come first.
    #[must_use]
    pub fn unordered(mut self) -> Self {
        self.is_unordered = true;
        self
    }

    /// A first message that the receiver refuses waits there, and is no fault.
    #[must_use]
    pub fn deferred(mut self) -> Self {
        self.is_deferred = true;
        self
    }
}

/// The configurations in which each named part is in one of its named states. Others may be anywhere.
///
/// ```
/// # use fsm_core::system::States;
/// let split = States::of("client", ["Online"]).and("server", ["Idle", "Closing"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct States(Vec<(String, Vec<String>)>);

impl States {
    /// `part` is in one of `states`.
    pub fn of(part: &str, states: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::default().and(part, states)
    }

    /// And so is another.
    #[must_use]
    pub fn and(mut self, part: &str, states: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.0.push((part.to_owned(), owned(states)));
        self
    }
}

fn owned(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    names.into_iter().map(|it| it.as_ref().into()).collect()
}

/// Collects the pieces of a [`System`]. Names are looked up by [`build`](Self::build).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SystemBuilder {
    parts: Vec<(String, Part)>,
    channels: Vec<Channel>,
    ends: Vec<States>,
    nevers: Vec<(String, States)>,
    goals: Vec<States>,
}

/// A channel with its names looked up.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub(super) channel: Channel,
    pub(super) from: usize,
    pub(super) to: usize,
    /// For each message, the sender's output and the receiver's input.
    pub(super) outputs: Vec<usize>,
    pub(super) inputs: Vec<usize>,
}

/// [`States`] with their names looked up: some parts, each with a flag for each of its states.
pub(super) type Condition = Vec<(usize, Vec<bool>)>;

impl SystemBuilder {
    /// Adds a part. One machine may be several parts.
    pub fn part(mut self, name: &str, machine: &Part) -> Self {
        self.parts.push((name.to_owned(), machine.clone()));
        self
    }

    /// Adds a channel.
    pub fn channel(mut self, channel: Channel) -> Self {
        self.channels.push(channel);
        self
    }

    /// The system may stop in these states, once its channels are empty.
    pub fn end(mut self, states: States) -> Self {
        self.ends.push(states);
        self
    }

    /// No run gets to these states.
    pub fn never(mut self, name: &str, states: States) -> Self {
        self.nevers.push((name.to_owned(), states));
        self
    }

    /// From every configuration, some run leads to these states.
    pub fn always_reaches(mut self, states: States) -> Self {
        self.goals.push(states);
        self
    }

    /// # Errors
    /// [`Error::DuplicateName`] for two parts of one name, or a message that a channel lists twice.
    /// [`Error::UnknownPart`], [`Error::UnknownState`], [`Error::UnknownOutput`] or
    /// [`Error::UnknownInput`] for a name that means nothing.
    pub fn build(self) -> Result<System, Error> {
        distinct(self.parts.iter().map(|(name, _)| name))?;
        let conditions = |all: &[States]| -> Result<Vec<Condition>, Error> {
            all.iter().map(|states| self.condition(states)).collect()
        };
        let mut nevers: Vec<(String, Condition)> = Vec::new();
        for (name, states) in &self.nevers {
            nevers.push((name.clone(), self.condition(states)?));
        }
        let links = self.channels.iter().map(|channel| self.link(channel));
        Ok(System {
            links: links.collect::<Result<_, _>>()?,
            ends: conditions(&self.ends)?,
            goals: conditions(&self.goals)?,
            nevers,
            parts: self.parts,
        })
    }

    fn find(&self, part: &str) -> Result<usize, Error> {
        let found: Option<usize> = self.parts.iter().position(|(name, _)| name == part);
        found.ok_or_else(|| Error::UnknownPart(part.to_owned()))
    }

    fn link(&self, channel: &Channel) -> Result<Link, Error> {
        let (from, to) = (self.find(&channel.from)?, self.find(&channel.to)?);
        let (sender, receiver) = (&self.parts[from].1.chart, &self.parts[to].1.chart);
        distinct(channel.messages.iter())?;
        Ok(Link {
            channel: channel.clone(),
            from,
            to,
            outputs: numbers(&channel.messages, &sender.outputs, Error::UnknownOutput)?,
            inputs: numbers(&channel.messages, &receiver.inputs, Error::UnknownInput)?,
        })
    }

    fn condition(&self, states: &States) -> Result<Condition, Error> {
        let mut condition: Condition = Vec::new();
        for (part, names) in &states.0 {
            let part: usize = self.find(part)?;
            let known: &[String] = &self.parts[part].1.chart.states;
            let mut flags: Vec<bool> = vec![false; known.len()];
            for state in numbers(names, known, Error::UnknownState)? {
                flags[state] = true;
            }
            condition.push((part, flags));
        }
        Ok(condition)
    }
}

fn numbers(
    names: &[String],
    known: &[String],
    unknown: fn(String) -> Error,
) -> Result<Vec<usize>, Error> {
    let number = |name: &String| known.iter().position(|it| it == name);
    let numbers = names
        .iter()
        .map(|it| number(it).ok_or_else(|| unknown(it.clone())));
    numbers.collect()
}

fn distinct<'a>(mut names: impl Iterator<Item = &'a String>) -> Result<(), Error> {
    let mut seen = std::collections::HashSet::<&String>::new();
    match names.find(|&name| !seen.insert(name)) {
        Some(name) => Err(Error::DuplicateName(name.clone())),
        None => Ok(()),
    }
}
