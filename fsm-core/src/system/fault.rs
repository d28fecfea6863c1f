//! What a check has found.

use std::fmt::{self, Display};

use super::{Run, System};

/// The result of [`System::check`]. The system is proved if there are no [faults](Self::faults).
#[derive(Clone, Debug)]
#[must_use = "the system is proved only if there are no faults"]
pub struct Outcome {
    pub(super) faults: Vec<Fault>,
    pub(super) configurations: usize,
    pub(super) deadlocks: usize,
    pub(super) sent: Vec<Vec<bool>>,
    pub(super) received: Vec<Vec<bool>>,
}

impl Outcome {
    /// The faults: the first deadlock, the first breach of each property, and up to 16 different
    /// unexpected messages. Those of `always_reaches` come last, and the others shortest first.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The configurations that were reached.
    pub fn configurations(&self) -> usize {
        self.configurations
    }

    /// Those among them that are deadlocks, whether or not they have an unexpected message too.
    pub fn deadlocks(&self) -> usize {
        self.deadlocks
    }

    /// Whether some move sends a message, given by its channel and its place in that one's list.
    pub fn is_sent(&self, channel: usize, message: usize) -> bool {
        self.sent.get(channel).and_then(|it| it.get(message)) == Some(&true)
    }

    /// Whether some move receives it.
    pub fn is_received(&self, channel: usize, message: usize) -> bool {
        self.received.get(channel).and_then(|it| it.get(message)) == Some(&true)
    }
}

/// What is wrong with a configuration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// A part refuses a first message, on a channel that is not deferred.
    Unexpected {
        /// The channel.
        channel: usize,
        /// The message's place in its list.
        message: usize,
    },
    /// No move changes the configuration, and it is no proper end. At a proper end the channels are
    /// empty, and either an `end` matches or every part has finished.
    Deadlock,
    /// It matches a `never`.
    Never {
        /// Which of them.
        property: usize,
    },
    /// No run leads from it to the goal of an `always_reaches`.
    Stranded {
        /// Which of them.
        property: usize,
    },
    /// The search has passed its limit, so the check is not complete. The run is empty.
    TooLarge {
        /// The channel that has had the most different contents, if any has held a message.
        channel: Option<usize>,
    },
}

/// A fault, and a shortest run that ends in it. `Display` shows both.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What is wrong.
    pub kind: FaultKind,
    /// How it comes about.
    pub run: Run,
    headline: String,
}

impl Fault {
    pub(super) fn new(system: &System, kind: FaultKind, run: Run) -> Self {
        let headline: String = match kind {
            FaultKind::Unexpected { channel, message } => {
                let link = &system.links[channel];
                format!(
                    "unexpected message: `{}` in state `{}` refuses `{}`",
                    link.channel.to, run.states[link.to], link.channel.messages[message]
                )
            }
            FaultKind::Deadlock => "deadlock: no part can move".into(),
            FaultKind::Never { property } => format!("`{}` can happen", system.nevers[property].0),
            FaultKind::Stranded { property } => {
                let part = |(part, flags): &(usize, Vec<bool>)| {
                    let (name, machine) = &system.parts[*part];
                    let states = machine.chart.states.iter().zip(flags);
                    let states: Vec<&str> = states.filter(|it| *it.1).map(|it| &**it.0).collect();
                    format!("{name}: {}", states.join(" | "))
                };
                let goal: Vec<String> = system.goals[property].iter().map(part).collect();
                let verdict: &str = match run.steps.is_empty() {
                    true => "is out of reach",
                    false => "can get out of reach",
                };
                format!("`{{ {} }}` {verdict}", goal.join(", "))
            }
            FaultKind::TooLarge { channel: None } => {
                "too many configurations: the parts' states multiply".into()
            }
            FaultKind::TooLarge {
                channel: Some(channel),
            } => format!(
                "too many configurations: the channel that grows most is `{}`",
                run.channel(channel)
            ),
        };
        Self {
            kind,
            run,
            headline,
        }
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { headline, run, .. } = self;
        match self.kind {
            FaultKind::TooLarge { .. } => f.write_str(headline),
            _ if run.steps.is_empty() => write!(f, "{headline}, before any move\n{run}"),
            _ => write!(f, "{headline}; the shortest run that does it:\n{run}"),
        }
    }
}
