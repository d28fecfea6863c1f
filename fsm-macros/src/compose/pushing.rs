//! Moves a transducer's outputs as early as they can go. States that differ only in when they
//! give an output then have the same rows, and merge like those of a Mealy machine.

use super::tabulate::{self, Move};
use crate::check::{Atoms, Plan};
use crate::model::{Model, Output, Target, Values};
use crate::report::Report;
use crate::tokens;
use fsm_core::{Alphabet, InputId, OutputId, StateId, Transducer};
use quote::quote;
use std::collections::HashMap;

/// Outputs are static, so a row that binds its input stands for one row for each value.
const BOUND_VALUES: u128 = 1024;

/// Rewrites the rows of a checked transducer. Returns whether it could.
pub(crate) fn push_outputs(model: &mut Model, plan: &Plan, report: &mut Report) -> bool {
    let Some(atoms) = split_bound_atoms(model, plan, report) else {
        return false;
    };
    let case_at = |state: usize, atom: usize| {
        let coarse = plan.atoms.of(atoms.keys(atom).0);
        plan.cells.chain(state, coarse).next()
    };
    let mut outputs = Interner::new(std::mem::take(&mut model.outputs));
    let (states, width) = (model.states.len(), atoms.len());
    let mut cells = Vec::with_capacity(states * width);
    for (state, atom) in (0..states).flat_map(|state| (0..width).map(move |atom| (state, atom))) {
        let case =
            case_at(state, atom).filter(|&c| !matches!(model.row_of(c).target, Target::Reject));
        cells.push(case.map(|case| {
            let word = outputs.instantiate(model, case, atoms.keys(atom).0);
            (StateId::new(model.next(state, case)), word)
        }));
    }
    // A run may begin at a root, so no output can move out of one. An extra input, with an output
    // that nothing else has, pins it.
    let pin = outputs.list.len();
    let pushed = Transducer::from_fn(
        states,
        StateId::new(model.start.as_ref().map_or(0, |start| start.state)),
        Alphabet::numbered(width + 1),
        Alphabet::numbered(pin + 1),
        |state| Some(outputs.symbols(model.states[state.index()].output)),
        |state, input| match input.index() {
            atom if atom < width => cells[state.index() * width + atom].take(),
            _ => (model.is_root(state.index())).then(|| (state, vec![OutputId::new(pin)])),
        },
    );
    let pushed = match pushed {
        Ok(transducer) => transducer.push_outputs(),
        Err(error) => {
            super::refuse(&error, model.header.name.span(), model, report);
            return false;
        }
    };
    let ty = model.signature.output.ty.clone();
    for (index, state) in model.states.iter_mut().enumerate() {
        let word = pushed.final_output(StateId::new(index)).unwrap_or(&[]);
        state.output = Some(outputs.word(word, &ty));
    }
    tabulate::replace_rows(model, &atoms, |state, atom| {
        case_at(state, atom)?;
        let step = pushed.transition(StateId::new(state), InputId::new(atom));
        Some(Move {
            target: step.map(|(target, _)| target.index()),
            output: step.map(|(_, word)| outputs.word(word, &ty)),
        })
    });
    model.outputs = outputs.list;
    true
}

/// The atoms, with one for each value that some row binds.
fn split_bound_atoms(model: &Model, plan: &Plan, report: &mut Report) -> Option<Atoms> {
    let (mut firsts, mut values) = (vec![0], 0_u128);
    for atom in 0..plan.atoms.len() {
        let cases = (0..model.states.len()).filter_map(|s| plan.cells.chain(s, atom).next());
        let Some(binding) = cases
            .filter_map(|case| model.cases[case].bindings.first())
            .next()
        else {
            continue;
        };
        let (first, last) = plan.atoms.keys(atom);
        values = values.saturating_add(last - first).saturating_add(1);
        let is_number = matches!(model.domain.values, Values::Scalars(_));
        if values > BOUND_VALUES || !is_number || !plan.atoms.is_named(atom) {
            let message = format!(
                "a transducer's outputs are static, so its rows can bind only an integer, `char` \
                 or `bool`, and at most {BOUND_VALUES} values in all\n\
                 read text as `u8`, or use a `mealy` machine"
            );
            report.error(binding.span(), message);
            return None;
        }
        firsts.extend(first..=last);
    }
    firsts.dedup();
    Some(plan.atoms.cut_at(firsts))
}

/// The model's outputs, with those that pushing adds.
struct Interner {
    list: Vec<Output>,
    symbols: HashMap<String, usize>,
    words: HashMap<Vec<usize>, usize>,
}

impl Interner {
    fn new(list: Vec<Output>) -> Self {
        let keys = list.iter().map(|output| output.key.clone());
        Self {
            symbols: keys.zip(0..).collect(),
            words: HashMap::new(),
            list,
        }
    }

    fn symbols(&self, word: Option<usize>) -> Vec<OutputId> {
        let symbols = word.iter().flat_map(|&word| &self.list[word].symbols);
        symbols.map(|&symbol| OutputId::new(symbol)).collect()
    }

    /// A case's output, with its bindings set to the value of `key`.
    fn instantiate(&mut self, model: &Model, case: usize, key: u128) -> Vec<OutputId> {
        let mut word = self.symbols(model.row_of(case).output);
        let (Values::Scalars(scalar), bindings) =
            (&model.domain.values, &model.cases[case].bindings)
        else {
            return word;
        };
        for symbol in &mut word {
            let code = &self.list[symbol.index()].code;
            let used = bindings
                .iter()
                .filter(|b| tokens::mentions(code, &tokens::name(b)));
            let used: Vec<_> = used.collect();
            if used.is_empty() {
                continue;
            }
            let (value, ty) = (scalar.literal(key), &model.signature.input.ty);
            let code = match *used[0] == tokens::text(code) {
                true => value,
                false => quote!({ #(let #used: #ty = #value;)* #code }),
            };
            let output = Output::constant(code);
            let index = self.symbols.entry(output.key.clone()).or_insert_with(|| {
                self.list.push(output);
                self.list.len() - 1
            });
            *symbol = OutputId::new(*index);
        }
        word
    }

    fn word(&mut self, word: &[OutputId], ty: &proc_macro2::TokenStream) -> usize {
        let symbols = word.iter().map(|symbol| symbol.index()).collect();
        *self.words.entry(symbols).or_insert_with_key(|symbols| {
            self.list
                .push(Output::word(symbols.clone(), &self.list, ty));
            self.list.len() - 1
        })
    }
}
