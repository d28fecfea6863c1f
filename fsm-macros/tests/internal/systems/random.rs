//! A random system of plain machines, and its source.

use fastrand::Rng;
use std::fmt;

/// Every machine has the same names for its inputs and its outputs.
pub(super) const SYMBOLS: usize = 4;

pub(super) struct System {
    pub(super) machines: Vec<Machine>,
    /// The machine of each part.
    pub(super) parts: Vec<usize>,
    pub(super) channels: Vec<Channel>,
    pub(super) ends: Vec<States>,
    pub(super) never: Option<States>,
    pub(super) goal: Option<States>,
}

pub(super) struct Machine {
    /// For each state and input, the target and the output of a Mealy machine.
    pub(super) rows: Vec<[Option<(usize, usize)>; SYMBOLS]>,
    /// For a Moore machine, the output of each state.
    pub(super) outputs: Option<Vec<usize>>,
    pub(super) missing: Missing,
}

#[derive(Clone, Copy)]
pub(super) enum Missing {
    Reject,
    Sink,
    /// With the output of a Mealy machine.
    Stay(usize),
}

pub(super) struct Channel {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) messages: Vec<usize>,
    pub(super) capacity: usize,
    pub(super) is_lossy: bool,
    pub(super) is_unordered: bool,
    pub(super) is_deferred: bool,
}

/// Some parts, each with the states that it may be in.
pub(super) struct States(pub(super) Vec<(usize, Vec<usize>)>);

/// From one to `most` different numbers below `bound`.
fn some(rng: &mut Rng, bound: usize, most: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (0..bound).collect();
    rng.shuffle(&mut all);
    all.truncate(rng.usize(1..=most));
    all
}

impl System {
    pub(super) fn new(rng: &mut Rng) -> Self {
        let machines: Vec<Machine> = (0..2).map(|_| Machine::new(rng)).collect();
        let parts: Vec<usize> = (0..rng.usize(2..=3)).map(|_| rng.usize(..2)).collect();
        let channel = |_| Channel {
            from: rng.usize(..parts.len()),
            to: rng.usize(..parts.len()),
            messages: some(rng, SYMBOLS, 2),
            capacity: rng.usize(1..=2),
            is_lossy: rng.u8(..3) == 0,
            is_unordered: rng.u8(..3) == 0,
            is_deferred: rng.u8(..3) == 0,
        };
        let channels: Vec<Channel> = (0..parts.len()).map(channel).collect();
        let mut states = |one_in: u8| {
            let named: Vec<usize> = some(rng, parts.len(), parts.len());
            let of_part = |part: usize| (part, some(rng, machines[parts[part]].rows.len(), 2));
            let states = States(named.into_iter().map(of_part).collect());
            (rng.u8(..one_in) == 0).then_some(states)
        };
        Self {
            ends: states(2).into_iter().chain(states(2)).collect(),
            never: states(5),
            goal: states(3),
            machines,
            parts,
            channels,
        }
    }
}

impl Machine {
    fn new(rng: &mut Rng) -> Self {
        let states: usize = rng.usize(2..=4);
        let state = |state: usize| {
            let tenths: u8 = [0, 4, 7, 7, 9, 9][rng.usize(usize::from(state == 0)..6)];
            std::array::from_fn(|_| {
                (rng.u8(..10) < tenths).then(|| (rng.usize(..states), rng.usize(..SYMBOLS)))
            })
        };
        Self {
            rows: (0..states).map(state).collect(),
            outputs: (rng.u8(..3) == 0)
                .then(|| (0..states).map(|_| rng.usize(..SYMBOLS)).collect()),
            missing: match rng.u8(..3) {
                0 => Missing::Reject,
                1 => Missing::Sink,
                _ => Missing::Stay(rng.usize(..SYMBOLS)),
            },
        }
    }

    fn write(&self, number: usize, f: &mut fmt::Formatter) -> fmt::Result {
        let kind: &str = self.outputs.as_ref().map_or("mealy", |_| "moore");
        let missing: String = match self.missing {
            Missing::Reject => "reject".to_owned(),
            Missing::Sink => "sink(Dead / X0)".to_owned(),
            Missing::Stay(_) if self.outputs.is_some() => "stay".to_owned(),
            Missing::Stay(output) => format!("stay(X{output})"),
        };
        let symbols: String = list(0..SYMBOLS, "X", ", ");
        writeln!(
            f,
            "#[fsm(missing = {missing})] {kind} M{number} {{ \
             input enum I{number} {{ {symbols} }} output enum O{number} {{ {symbols} }} start S0;"
        )?;
        for (state, rows) in self.rows.iter().enumerate() {
            write!(f, "  S{state}")?;
            if let Some(outputs) = &self.outputs {
                write!(f, " / X{}", outputs[state])?;
            }
            write!(f, " {{")?;
            for (input, row) in rows.iter().enumerate() {
                match (row, &self.outputs) {
                    (Some((to, output)), None) => write!(f, " X{input} => S{to} / X{output},")?,
                    (Some((to, _)), Some(_)) => write!(f, " X{input} => S{to},")?,
                    (None, _) => {}
                }
            }
            writeln!(f, " }}")?;
        }
        writeln!(f, "}}")
    }
}

fn list(numbers: impl IntoIterator<Item = usize>, prefix: &str, between: &str) -> String {
    let names = numbers.into_iter().map(|it| format!("{prefix}{it}"));
    names.collect::<Vec<String>>().join(between)
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (number, machine) in self.machines.iter().enumerate() {
            machine.write(number, f)?;
        }
        writeln!(f, "system Whole {{")?;
        for (part, machine) in self.parts.iter().enumerate() {
            writeln!(f, "  p{part}: M{machine};")?;
        }
        for channel in &self.channels {
            writeln!(f, "  {channel};")?;
        }
        let ends = self.ends.iter().map(|it| ("end", it));
        let never = self.never.iter().map(|it| ("never bad =", it));
        let goal = self.goal.iter().map(|it| ("always_reaches", it));
        for (head, states) in ends.chain(never).chain(goal) {
            writeln!(f, "  {head} {states};")?;
        }
        writeln!(f, "}}")
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (from, to, capacity) = (self.from, self.to, self.capacity);
        let messages: String = list(self.messages.iter().copied(), "X", ", ");
        write!(
            f,
            "channel p{from} -> p{to} [{messages}], capacity = {capacity}"
        )?;
        let options = [
            (self.is_lossy, "lossy"),
            (self.is_unordered, "unordered"),
            (self.is_deferred, "deferred"),
        ];
        let mut given = options.iter().filter(|it| it.0);
        given.try_for_each(|(_, option)| write!(f, ", {option}"))
    }
}

impl fmt::Display for States {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{")?;
        for (part, states) in &self.0 {
            write!(f, " p{part}: {},", list(states.iter().copied(), "S", " | "))?;
        }
        write!(f, " }}")
    }
}
