//! Random machines, with their source and their meaning.

use fastrand::Rng;

pub(super) const INPUTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Mealy,
    Moore,
    Dfa,
}

#[derive(Clone, Copy, PartialEq)]
enum Policy {
    Total,
    Stay,
    Sink,
    Reject,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Step {
    pub(super) input: usize,
    pub(super) to: usize,
    pub(super) output: usize,
}

#[derive(Clone, Default)]
struct Cell {
    guarded: Option<Step>,
    plain: Option<Step>,
}

#[derive(Clone)]
pub(super) struct Machine {
    pub(super) kind: Kind,
    /// Whether inputs are ranges of `u8`, and not variants.
    is_scalar: bool,
    policy: Policy,
    cells: Vec<[Cell; INPUTS]>,
    /// Of each state, and then of the sink.
    pub(super) outputs: Vec<usize>,
}

impl Machine {
    pub(super) fn random(rng: &mut Rng, has_guards: bool) -> Self {
        let kind = [Kind::Mealy, Kind::Moore, Kind::Dfa][rng.usize(..3)];
        let policies = [Policy::Total, Policy::Stay, Policy::Sink, Policy::Reject];
        let policy = policies[rng.usize(..if kind == Kind::Dfa { 3 } else { 4 })];
        let len = rng.usize(1..=4);
        let mut outputs: Vec<usize> = (0..len).map(|_| rng.usize(..2)).chain([0]).collect();
        if kind == Kind::Dfa {
            outputs[rng.usize(..len)] = 1;
        }
        let cells = vec![Default::default(); len];
        let mut machine = Self {
            kind,
            is_scalar: rng.bool(),
            policy,
            cells,
            outputs,
        };
        for cell in 0..len * INPUTS {
            machine.redraw(cell / INPUTS, cell % INPUTS, rng, has_guards);
        }
        machine
    }

    /// With one cell drawn anew, which may change nothing.
    pub(super) fn mutant(&self, rng: &mut Rng) -> Self {
        let mut mutant = self.clone();
        mutant.redraw(rng.usize(..self.len()), rng.usize(..INPUTS), rng, false);
        mutant
    }

    fn redraw(&mut self, state: usize, input: usize, rng: &mut Rng, has_guards: bool) {
        let is_guarded = has_guards && self.kind != Kind::Dfa && rng.u8(..5) == 0;
        let is_written = self.policy == Policy::Total || rng.u8(..4) > 0;
        let mut step = || Step {
            input,
            to: rng.usize(..self.len()),
            output: rng.usize(..2),
        };
        let (guarded, plain) = (is_guarded.then(&mut step), is_written.then(&mut step));
        self.cells[state][input] = Cell { guarded, plain };
    }

    /// The number of written states, which is also the index of the sink.
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn steps(&self, state: usize) -> Vec<Step> {
        let of_input = |input: usize| {
            let cell = self
                .cells
                .get(state)
                .map(|row| row[input].clone())
                .unwrap_or_default();
            let to = match self.policy {
                Policy::Stay => Some(state),
                Policy::Sink => Some(self.len()),
                Policy::Total | Policy::Reject => None,
            };
            let missing = to.map(|to| Step {
                input,
                to,
                output: 0,
            });
            cell.guarded.into_iter().chain(cell.plain.or(missing))
        };
        let answer = |step: Step| match self.kind {
            Kind::Mealy => step,
            _ => Step {
                output: self.outputs[step.to],
                ..step
            },
        };
        (0..INPUTS).flat_map(of_input).map(answer).collect()
    }

    pub(super) fn input(&self, input: usize) -> &'static str {
        [["A", "B", "C"], ["0..=9", "10..=99", "100..=255"]][usize::from(self.is_scalar)][input]
    }

    /// The input that a message shows as `text`.
    pub(super) fn read_input(&self, text: &str) -> usize {
        let text = text.split(" if ").next().unwrap();
        match text.split("..").next().unwrap().parse::<u8>() {
            Ok(number) => number.to_string().len() - 1,
            Err(_) => (0..INPUTS).find(|&i| self.input(i) == text).expect(text),
        }
    }

    pub(super) fn output(&self, output: usize) -> &'static str {
        [["X", "Y"], ["false", "true"]][usize::from(self.kind == Kind::Dfa)][output]
    }

    /// With `is_cut`, the rows for the middle range of a scalar are written as two.
    pub(super) fn source(&self, name: &str, is_cut: bool, proof: &str) -> String {
        let (is_mealy, is_dfa) = (self.kind == Kind::Mealy, self.kind == Kind::Dfa);
        let policy = match self.policy {
            Policy::Total => String::new(),
            Policy::Stay => format!("missing = stay{}", if is_mealy { "(X)" } else { "" }),
            Policy::Sink => format!(
                "missing = sink(S{}{})",
                self.len(),
                if is_dfa { "" } else { " / X" }
            ),
            Policy::Reject => "missing = reject".to_owned(),
        };
        let kind = ["mealy", "moore", "dfa"][self.kind as usize];
        let mut text = format!("#[fsm(keep, {policy})] {kind} {name} {{ start S0; ");
        text += &match self.is_scalar {
            true => "input u8; ".to_owned(),
            false => format!("input enum {name}In {{ A, B, C }} "),
        };
        let accepting = (0..self.len()).filter(|&s| self.outputs[s] == 1);
        text += &match is_dfa {
            true => format!(
                "accept {};",
                accepting
                    .map(|s| format!("S{s}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            false => format!("output enum {name}Out {{ X, Y }}"),
        };
        let slash = |kind: Kind, output: usize| match self.kind == kind {
            true => format!(" / {}", self.output(output)),
            false => String::new(),
        };
        for (state, cells) in self.cells.iter().enumerate() {
            text += &format!("\nS{state}{} {{ ", slash(Kind::Moore, self.outputs[state]));
            for cell in cells {
                for (step, guard) in [(cell.guarded, " if coin()"), (cell.plain, "")] {
                    let Some(Step { input, to, output }) = step else {
                        continue;
                    };
                    let input = match self.input(input) {
                        "10..=99" if is_cut => "10..50 | 50..100",
                        whole => whole,
                    };
                    text += &format!("{input}{guard} => S{to}{}, ", slash(Kind::Mealy, output));
                }
            }
            text += "}";
        }
        format!("{text}\n{proof} }}\n")
    }
}
