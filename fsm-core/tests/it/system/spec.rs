//! A system as plain data, from which fsm-core and each other checker get their models.

use fsm_core::system::{Channel, Part, States, System, SystemBuilder};

/// A transition.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) from: usize,
    pub(crate) input: String,
    pub(crate) to: usize,
    pub(crate) output: Option<String>,
}

/// A part, which starts in its first state.
#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub(crate) states: Vec<String>,
    pub(crate) rows: Vec<Row>,
    /// Each state and input that may be refused in spite of its rows.
    pub(crate) refusals: Vec<(usize, String)>,
}

impl Machine {
    /// Reads rows such as `Idle Open Calling Hello; Calling Welcome Idle`: from, input, to, any output.
    pub(crate) fn parse(rows: &str) -> Self {
        let mut machine = Self::default();
        for row in rows.split(';').filter(|row| !row.trim().is_empty()) {
            let words: Vec<&str> = row.split_whitespace().collect();
            let [from, to] = [words[0], words[2]].map(|name| {
                let known: Option<usize> = machine.states.iter().position(|it| it == name);
                known.unwrap_or_else(|| {
                    machine.states.push(name.into());
                    machine.states.len() - 1
                })
            });
            machine.rows.push(Row {
                from,
                input: words[1].into(),
                to,
                output: words.get(3).map(|&it| it.into()),
            });
        }
        machine
    }

    /// The same machine in fsm-core, with its states in the same order.
    pub(crate) fn part(&self) -> Part {
        let name = |state: usize| self.states[state].as_str();
        let mut part = Part::new(name(0));
        for state in &self.states {
            part = part.refusing(state, "Unused");
        }
        for row in &self.rows {
            let output: Option<&str> = row.output.as_deref();
            part = part.transition(name(row.from), &row.input, name(row.to), output);
        }
        for (state, input) in &self.refusals {
            part = part.refusing(name(*state), input);
        }
        part
    }
}

/// A channel.
#[derive(Clone, Debug, Default)]
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) messages: Vec<String>,
    pub(crate) capacity: usize,
    pub(crate) is_lossy: bool,
    pub(crate) is_unordered: bool,
    pub(crate) is_deferred: bool,
}

impl Link {
    /// The place of a message in the list.
    pub(crate) fn place(&self, message: &str) -> Option<usize> {
        self.messages.iter().position(|it| it == message)
    }
}

/// Some parts, each with the states in which it may be.
pub(crate) type Condition = Vec<(usize, Vec<usize>)>;

/// A system, whose parts are named `p0`, `p1` and so on.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spec {
    pub(crate) parts: Vec<Machine>,
    pub(crate) links: Vec<Link>,
    pub(crate) ends: Vec<Condition>,
    pub(crate) nevers: Vec<Condition>,
    pub(crate) goals: Vec<Condition>,
}

impl Spec {
    /// Adds a reliable channel for messages that are parted by spaces.
    pub(crate) fn link(&mut self, from: usize, to: usize, messages: &str, capacity: usize) {
        self.links.push(Link {
            from,
            to,
            messages: messages.split(' ').map(String::from).collect(),
            capacity,
            ..Link::default()
        });
    }

    /// The condition that each of some parts is in one of some states, which are parted by spaces.
    pub(crate) fn when<'a>(&self, parts: impl IntoIterator<Item = (usize, &'a str)>) -> Condition {
        let states = |(part, names): (usize, &str)| {
            let number = |name| self.parts[part].states.iter().position(|it| it == name);
            (
                part,
                names.split(' ').map(|it| number(it).unwrap()).collect(),
            )
        };
        parts.into_iter().map(states).collect()
    }

    /// The same system in fsm-core.
    pub(crate) fn system(&self) -> System {
        let name = |part: usize| format!("p{part}");
        let mut builder: SystemBuilder = System::builder();
        for (part, machine) in self.parts.iter().enumerate() {
            builder = builder.part(&name(part), &machine.part());
        }
        for link in &self.links {
            let mut channel = Channel::new(&name(link.from), &name(link.to), &link.messages);
            if link.is_lossy {
                channel = channel.lossy();
            }
            if link.is_unordered {
                channel = channel.unordered();
            }
            if link.is_deferred {
                channel = channel.deferred();
            }
            builder = builder.channel(channel.capacity(link.capacity));
        }
        let states = |condition: &Condition| {
            let and = |all: States, (part, states): &(usize, Vec<usize>)| {
                let names = states.iter().map(|&it| &self.parts[*part].states[it]);
                all.and(&name(*part), names)
            };
            condition.iter().fold(States::default(), and)
        };
        for end in &self.ends {
            builder = builder.end(states(end));
        }
        for (number, never) in self.nevers.iter().enumerate() {
            builder = builder.never(&format!("never{number}"), states(never));
        }
        for goal in &self.goals {
            builder = builder.always_reaches(states(goal));
        }
        builder.build().unwrap()
    }
}
