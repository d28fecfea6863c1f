//! Random step patterns, with a matcher that tries every way to split a run.

use super::machine::{INPUTS, Machine, Step};
use fastrand::Rng;

pub(super) enum Pattern {
    /// `inputs` has a bit for each.
    Step {
        negated: bool,
        inputs: u8,
        output: Option<usize>,
    },
    Anything,
    Then(Box<[Pattern; 2]>),
    Or(Box<[Pattern; 2]>),
    Repeat(Box<Pattern>, char),
}

impl Pattern {
    pub(super) fn random(rng: &mut Rng, depth: usize) -> Self {
        let choice = rng.u8(..if depth == 0 { 4 } else { 20 });
        let mut part = || Self::random(rng, depth - 1);
        match choice {
            0..=3 => Self::Step {
                negated: rng.u8(..4) == 0,
                inputs: rng.u8(1..8),
                output: rng.bool().then(|| rng.usize(..2)),
            },
            4 => Self::Anything,
            5..=14 => Self::Then(Box::new([part(), part()])),
            15 | 16 => Self::Or(Box::new([part(), part()])),
            _ => Self::Repeat(Box::new(part()), ['*', '+', '?'][usize::from(choice - 17)]),
        }
    }

    /// With only the parentheses that precedence needs. `level` is how tightly the context binds.
    pub(super) fn source(&self, machine: &Machine, level: u8) -> String {
        let join = |parts: &[Self; 2], joint, level| {
            (
                parts
                    .each_ref()
                    .map(|part| part.source(machine, level))
                    .join(joint),
                level,
            )
        };
        let (text, own) = match self {
            Self::Step {
                negated,
                inputs,
                output,
            } => {
                let named = (0..INPUTS).filter(|i| inputs >> i & 1 == 1);
                let named: Vec<&str> = named.map(|i| machine.input(i)).collect();
                let inputs = if named.len() == INPUTS {
                    "_".to_owned()
                } else {
                    named.join(" | ")
                };
                let output = output.map_or(String::new(), |o| format!(" / {}", machine.output(o)));
                (
                    format!("{}[{inputs}{output}]", if *negated { "!" } else { "" }),
                    2,
                )
            }
            Self::Anything => ("..".to_owned(), 2),
            Self::Then(parts) => join(parts, " ", 1),
            Self::Or(parts) => join(parts, " | ", 0),
            Self::Repeat(part, mark) => (format!("{}{mark}", part.source(machine, 2)), 2),
        };
        if own < level {
            format!("({text})")
        } else {
            text
        }
    }

    pub(super) fn matches(&self, run: &[Step]) -> bool {
        match self {
            Self::Step {
                negated,
                inputs,
                output,
            } => matches!(run, [step] if *negated
                != (inputs >> step.input & 1 == 1 && output.is_none_or(|o| o == step.output))),
            Self::Anything => true,
            Self::Then(parts) => (0..=run.len())
                .any(|at| parts[0].matches(&run[..at]) && parts[1].matches(&run[at..])),
            Self::Or(parts) => parts.iter().any(|part| part.matches(run)),
            Self::Repeat(part, mark) => {
                let repeats = |at| part.matches(&run[..at]) && self.matches(&run[at..]);
                run.is_empty() && *mark != '+'
                    || part.matches(run)
                    || *mark != '?' && (1..run.len()).any(repeats)
            }
        }
    }
}
