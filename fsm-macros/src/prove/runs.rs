//! The steps that a checked machine can take, and how messages show them.

use crate::check::{Atoms, Plan};
use crate::model::{Model, Output, OutputTest, Symbol, Target};

pub(super) struct Runs<'a> {
    pub(super) model: &'a Model,
    pub(super) plan: &'a Plan,
    pub(super) start: usize,
    /// The plan's atoms, or a finer cut of them.
    pub(super) atoms: Atoms,
    /// For each of `atoms`, the plan's that holds it.
    columns: Vec<usize>,
    /// For each output, whether it names what may be an associated constant, and so any value.
    constants: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub(super) from: usize,
    pub(super) atom: usize,
    pub(super) case: usize,
    pub(super) to: usize,
}

impl<'a> Runs<'a> {
    pub(super) fn new(model: &'a Model, plan: &'a Plan) -> Self {
        Self::over(model, plan, plan.atoms.clone())
    }

    pub(super) fn over(model: &'a Model, plan: &'a Plan, atoms: Atoms) -> Self {
        let columns = (0..atoms.len())
            .map(|atom| plan.atoms.of(atoms.keys(atom).0))
            .collect();
        let start = model.start.as_ref().map_or(0, |start| start.state);
        Self {
            model,
            plan,
            start,
            atoms,
            columns,
            constants: constants(model),
        }
    }

    /// The ways in which a state may answer an atom: `None` is a rejection.
    pub(super) fn choices(&self, from: usize, atom: usize) -> impl Iterator<Item = Option<Taken>> {
        self.plan
            .cells
            .chain(from, self.columns[atom])
            .map(move |case| {
                let to = self.model.next(from, case);
                let is_step = !matches!(self.model.row_of(case).target, Target::Reject);
                is_step.then_some(Taken {
                    from,
                    atom,
                    case,
                    to,
                })
            })
    }

    /// Every step from a state. A rejected input is none: it leaves no trace in the machine.
    pub(super) fn steps(&self, from: usize) -> impl Iterator<Item = Taken> {
        let atoms = (0..self.atoms.len()).filter(|&atom| !self.plan.void[self.columns[atom]]);
        atoms.flat_map(move |atom| self.choices(from, atom).flatten())
    }

    pub(super) fn output(&self, step: Taken) -> Option<&'a Output> {
        self.output_index(step)
            .map(|output| &self.model.outputs[output])
    }

    /// What the step's output may evaluate to, if the macro can tell.
    pub(super) fn values(&self, step: Taken) -> Option<&'a [Symbol]> {
        let output = self.output_index(step).filter(|&o| !self.constants[o])?;
        self.model.outputs[output].values.as_deref()
    }

    fn output_index(&self, step: Taken) -> Option<usize> {
        match self.model.header.kind.reads_state() {
            true => self.model.states[step.to].output,
            false => self.model.row_of(step.case).output,
        }
    }

    pub(super) fn input(&self, step: Taken) -> String {
        self.atoms.show(self.model, step.atom, Some(step.case))
    }

    /// A line for each step, with the middle of a long run left out.
    pub(super) fn show(&self, run: &[Taken]) -> String {
        const END: usize = 15;
        let name = |state: usize| self.model.states[state].name();
        let mut text = String::new();
        for (i, &step) in run.iter().enumerate() {
            if (END..run.len().saturating_sub(END)).contains(&i) {
                text.extend(
                    (i == END).then(|| format!("\n  ({} more steps)", run.len() - 2 * END)),
                );
                continue;
            }
            let output = self
                .output(step)
                .map(|output| format!(" / {}", output.text));
            let (from, input, to) = (name(step.from), self.input(step), name(step.to));
            let (number, output) = (i + 1, output.unwrap_or_default());
            text.push_str(&format!("\n  {number}. {from}: {input} => {to}{output}"));
        }
        text += self.caveat(run);
        let mut outputs = run.iter().filter_map(|&step| self.output_index(step));
        if let Some(output) = outputs.find(|&output| self.constants[output]) {
            text += &format!(
                "\n`{}` is spelt like a constant, which may be any output; if it is a variant, name it in a `never`",
                self.model.outputs[output].text
            );
        }
        text
    }

    /// A line that says so, if the run rests on code that the macro cannot evaluate.
    pub(super) fn caveat(&self, run: &[Taken]) -> &'static str {
        let is_guarded = |step: &Taken| {
            self.plan
                .cells
                .chain(step.from, self.columns[step.atom])
                .nth(1)
                .is_some()
        };
        let is_computed = |&step: &Taken| {
            let values = self.output(step).map(|output| &output.values);
            values.is_some_and(|values| values.as_ref().is_none_or(|values| values.len() > 1))
        };
        match (run.iter().any(is_guarded), run.iter().any(is_computed)) {
            (true, true) => {
                "\nguards count as able to go either way, and computed outputs as able to be anything"
            }
            (true, false) => "\nguards count as able to go either way",
            (false, true) if self.model.header.kind != crate::ast::Kind::Transducer => {
                "\ncomputed outputs count as able to be anything"
            }
            _ => "",
        }
    }
}

/// In a type declared elsewhere, `Type::NAME` may be a variant or a constant. rustc checks that
/// the names in properties are variants. Of the others, those in capitals count as constants.
fn constants(model: &Model) -> Vec<bool> {
    let steps = model.nevers.iter().flat_map(|never| &never.steps);
    let tests: Vec<&OutputTest> = steps
        .flat_map(|step| step.outputs.iter().flatten())
        .collect();
    let is_constant = |value: &Symbol| {
        matches!(value, Symbol::Variant(name) if !name.contains(char::is_lowercase))
            && !tests
                .iter()
                .any(|test| matches!(test, OutputTest::Is(named) if named == value))
    };
    let is_foreign = !model.output_patterns.is_empty();
    let outputs = model.outputs.iter();
    outputs
        .map(|output| is_foreign && output.values.iter().flatten().any(is_constant))
        .collect()
}
