//! Decides which states merge.

use super::automaton::Automaton;
use crate::ast::Kind;
use crate::model::Model;
use crate::report::Report;
use crate::tokens;
use std::collections::HashMap;

/// The items of a generated `impl`. A merged state's constant could not have one of these names.
const RESERVED: &[&str] = &[
    "START",
    "STATES",
    "step",
    "transition",
    "run",
    "feed",
    "canonical",
    "enter",
    "is_in",
    "output",
    "finish",
    "is_accepting",
    "accepts",
    "verdict",
    "BITS",
    "to_bits",
    "from_bits",
    "model",
];

/// For each live state, the first-declared one that nothing tells from it.
pub(super) fn canonical(model: &Model, automaton: &Automaton, live: &[bool]) -> Vec<usize> {
    let mut canonical: Vec<usize> = (0..model.states.len()).collect();
    if model.header.flags.keep || model.signature.silent {
        return canonical;
    }
    if let Ok(partition) = automaton.mealy.partition(&colors(model)) {
        let mut first = vec![None; partition.class_count()];
        for state in (0..canonical.len()).filter(|&state| live[state]) {
            canonical[state] = *first[partition.class_of(state)].get_or_insert(state);
        }
    }
    canonical
}

/// What tells states apart before any transition does.
fn colors(model: &Model) -> Vec<u32> {
    let mut known = HashMap::new();
    let is_result = model.header.kind == Kind::Mealy;
    let color = |(index, state): (usize, &crate::model::State)| {
        let alone = state.decl.flags.keep
            || state.has_data()
            || is_result
                && (state.block.cases.is_empty() && !model.computed || model.is_sink(index))
            || model.header.owned && state.decl.attrs.iter().any(is_catch_all)
            || RESERVED.contains(&&*state.name());
        let hooks = [&state.decl.hooks.entry, &state.decl.hooks.exit];
        let hooks = hooks.map(|hook| hook.as_ref().map(tokens::text));
        let count = known.len() as u32;
        let key = (alone.then_some(index), state.output, state.group, hooks);
        *known.entry(key).or_insert(count)
    };
    model.states.iter().enumerate().map(color).collect()
}

/// serde loads every unknown name as the state with `#[serde(other)]`. No alias can stand for that.
fn is_catch_all(attr: &syn::Attribute) -> bool {
    tokens::mentions(attr, "serde") && tokens::mentions(attr, "other")
}

pub(super) fn warn(model: &Model, canonical: &[usize], report: &mut Report) {
    if model.header.merge.is_some() {
        return;
    }
    for (index, state) in model.states.iter().enumerate() {
        if canonical[index] != index {
            let (name, first) = (state.name(), model.states[canonical[index]].name());
            let fact = match model.header.owned {
                true => format!("state `{name}` is merged into `{first}`"),
                false => format!("state `{name}` is equivalent to `{first}`"),
            };
            let message = format!(
                "{fact}: no input tells them apart\n\
                 if that is meant, put `#[fsm(keep)]` on the state to keep it apart, or \
                 `#[fsm(merge)]` on the machine to merge quietly"
            );
            report.warn(state.decl.name.span(), "merged_state", message);
        }
    }
}
