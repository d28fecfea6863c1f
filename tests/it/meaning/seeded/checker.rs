//! Decides claims by brute force, on values. A guard may go either way at each step.

use super::names::{Form, Pattern};
use super::{Action, Spec};
use std::collections::BTreeSet;

/// One step of a `never` pattern.
#[derive(Clone)]
pub(super) struct Step {
    /// Whether `..` comes before it.
    pub(super) follows_any: bool,
    pub(super) is_negated: bool,
    pub(super) input: Option<Pattern>,
    /// A variant of `Out`.
    pub(super) output: Option<usize>,
}

pub(super) fn never(spec: &Spec, steps: &[Step]) -> bool {
    let reached = closure((0, 0), |(state, matched)| {
        let Some(step) = steps.get(matched) else {
            return Vec::new();
        };
        let mut next = Vec::new();
        for (value, action) in moves(spec, state) {
            let (target, output) = (action.target.unwrap_or(state), output(spec, action));
            let fits = (step.input.as_ref()).is_none_or(|input| input.values.contains(&value))
                && step.output.is_none_or(|wanted| wanted == output);
            next.extend((fits != step.is_negated).then_some((target, matched + 1)));
            next.extend(step.follows_any.then_some((target, matched)));
        }
        next
    });
    reached.iter().all(|&(_, matched)| matched < steps.len())
}

/// What `never` would say if each name were a value of its own.
pub(super) fn never_by_spelling(spec: &Spec, steps: &[Step]) -> bool {
    let (names, mut spec, mut steps) = (&spec.names, spec.clone(), steps.to_vec());
    let blocks = spec.states.iter_mut().chain([&mut spec.any_state]);
    let rows = blocks.flat_map(|block| &mut block.named);
    let claimed = steps.iter_mut().filter_map(|step| step.input.as_mut());
    for pattern in rows.flat_map(|row| &mut row.patterns).chain(claimed) {
        if pattern.form != Form::Range {
            let index = names.patterns.iter().position(|p| p.name == pattern.name);
            pattern.values = vec![index.unwrap()];
            spec.names
                .values
                .resize(names.patterns.len(), String::new());
        }
    }
    for (index, output) in spec.names.outputs.iter_mut().enumerate() {
        output.1 = index;
    }
    never(&spec, &steps)
}

/// The way back may use only the values that `is_usable`.
pub(super) fn always_reaches(spec: &Spec, goal: usize, is_usable: impl Fn(usize) -> bool) -> bool {
    let reach = |from, is_usable: &dyn Fn(usize) -> bool| {
        closure(from, |state| {
            let usable = moves(spec, state).filter(|&(value, _)| is_usable(value));
            usable.filter_map(|(_, action)| action.target).collect()
        })
    };
    let mut states = reach(0, &|_| true).into_iter();
    states.all(|state| reach(state, &is_usable).contains(&goal))
}

pub(super) fn equivalent(ours: &Spec, theirs: &Spec) -> bool {
    let mut agree = true;
    closure((0, 0), |(p, q)| {
        let mut next = Vec::new();
        for value in 0..ours.names.values.len() {
            let (left, right) = (choices(ours, p, value), choices(theirs, q, value));
            let guards: Vec<u32> = left.iter().chain(&right).filter_map(|a| a.guard).collect();
            for bits in 0..1 << guards.len() {
                let holds =
                    |guard| bits >> guards.iter().position(|&g| g == guard).unwrap() & 1 == 1;
                let take =
                    |all: &[Action]| *all.iter().find(|a| a.guard.is_none_or(holds)).unwrap();
                let (a, b) = (take(&left), take(&right));
                agree &= (output(ours, a), a.effect) == (output(theirs, b), b.effect);
                next.push((a.target.unwrap_or(p), b.target.unwrap_or(q)));
            }
        }
        next
    });
    agree
}

fn choices(spec: &Spec, state: usize, value: usize) -> Vec<Action> {
    spec.choices(state, |pattern| pattern.values.contains(&value))
}

/// Each value, with each thing that the state may do on it.
fn moves(spec: &Spec, state: usize) -> impl Iterator<Item = (usize, Action)> {
    let on = move |value| {
        choices(spec, state, value)
            .into_iter()
            .map(move |a| (value, a))
    };
    (0..spec.names.values.len()).flat_map(on)
}

fn output(spec: &Spec, action: Action) -> usize {
    spec.names.outputs[action.output].1
}

fn closure<T: Copy + Ord>(start: T, mut next: impl FnMut(T) -> Vec<T>) -> BTreeSet<T> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            pending.extend(next(node));
        }
    }
    seen
}
