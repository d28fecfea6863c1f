//! What a machine should do, worked out from its rows with no help from the library.

use super::{Block, Effect, Front, Input, Policy, Spec};
use std::collections::{HashMap, HashSet};

impl Block {
    pub(super) fn named(&self, input: i64) -> Option<Effect> {
        let mut rows = self.named.iter();
        let row = rows.find(|(ranges, _)| ranges.iter().any(|range| range.contains(&input)));
        row.map(|&(_, effect)| effect)
    }
}

fn row(spec: &Spec, state: usize, input: i64) -> Option<Effect> {
    let any = &spec.any_state;
    spec.states.get(state).and_then(|own| {
        own.named(input)
            .or(any.named(input))
            .or(own.wildcard)
            .or(any.wildcard)
    })
}

/// The next state, and the output unless the input is rejected.
fn step(spec: &Spec, state: usize, input: i64) -> (usize, Option<u8>) {
    match (row(spec, state, input), spec.policy) {
        (Some(row), _) => (row.target.unwrap_or(state), Some(row.output)),
        (None, Policy::Sink(output)) => (spec.states.len(), Some(output)),
        (None, Policy::Stay(output)) => (state, Some(output)),
        (None, Policy::Reject) => (state, None),
        (None, Policy::Total) => panic!("the generator left a gap"),
    }
}

/// The inputs that a macro must reckon with. A derive cannot see the variants of its input, so
/// it allows for one that no row names, unless that would leave a gap for rustc to refuse.
fn possible_inputs(spec: &Spec, front: Front) -> Vec<i64> {
    let has_wildcard = |own: &Block| own.wildcard.or(spec.any_state.wildcard).is_some();
    let is_open = spec.policy != Policy::Total || spec.states.iter().all(has_wildcard);
    let is_unseen = front == Front::Derive && matches!(spec.input, Input::Enum);
    let unnamed = (is_unseen && is_open).then_some(-1);
    spec.probes.iter().copied().chain(unnamed).collect()
}

fn reachable(spec: &Spec, inputs: &[i64]) -> Vec<usize> {
    let mut seen = vec![false; spec.states.len() + 1];
    let mut pending = vec![spec.start];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state], true) {
            pending.extend(inputs.iter().map(|&input| step(spec, state, input).0));
        }
    }
    (0..seen.len()).filter(|&state| seen[state]).collect()
}

/// Whether all the rows that a run can take give the same output.
fn has_one_output(spec: &Spec, inputs: &[i64]) -> bool {
    let mut outputs = HashSet::new();
    for state in reachable(spec, inputs) {
        outputs.extend(
            inputs
                .iter()
                .filter_map(|&input| Some(row(spec, state, input)?.output)),
        );
    }
    outputs.len() <= 1
}

/// For each reachable state, the first reachable one that nothing tells from it.
fn canonical(spec: &Spec, inputs: &[i64]) -> Vec<usize> {
    let live = reachable(spec, inputs);
    let name_is_result = |state: usize| {
        let own = spec.states.get(state);
        !spec.has_output || own.is_none_or(|own| own.named.is_empty() && own.wildcard.is_none())
    };
    let mut first = vec![0; spec.states.len() + 1];
    loop {
        let (mut known, mut refined) = (HashMap::new(), first.clone());
        for &state in &live {
            let steps = inputs.iter().map(|&input| step(spec, state, input));
            let steps: Vec<_> = steps.map(|(next, output)| (first[next], output)).collect();
            let signature = (name_is_result(state).then_some(state), steps);
            refined[state] = *known.entry(signature).or_insert(state);
        }
        if refined == first {
            return first;
        }
        first = refined;
    }
}

pub(super) fn minimal_size(spec: &Spec) -> usize {
    let first = canonical(spec, &spec.probes);
    reachable(spec, &spec.probes)
        .iter()
        .filter(|&&s| first[s] == s)
        .count()
}

/// The lines that the compiled machine should print.
pub(super) fn transcript(spec: &Spec, front: Front) -> Vec<String> {
    let inputs = possible_inputs(spec, front);
    let is_minimal = front == Front::Machine || spec.merge;
    let first = match front == Front::Machine && !spec.merge && has_one_output(spec, &inputs) {
        true => (0..=spec.states.len()).collect(),
        false => canonical(spec, &inputs),
    };
    let shown = |state: usize| if is_minimal { first[state] } else { state };
    let result = |state: usize, input: i64| {
        let value = |output: u8| match spec.has_output {
            true => output.to_string(),
            false => "()".to_owned(),
        };
        match step(spec, state, input).1 {
            Some(output) if spec.policy == Policy::Reject => format!("Ok({})", value(output)),
            Some(output) => value(output),
            None => {
                let (state, input) = (shown(state), spec.input.literal(input));
                format!("Err(Rejected {{ state: \"S{state}\", input: {input} }})")
            }
        }
    };
    let line = |method: &str, state: usize, input: i64| {
        let next = shown(step(spec, state, input).0);
        format!("{method} S{next} {}", result(state, input))
    };

    let mut states = reachable(spec, &inputs);
    states.retain(|&state| shown(state) == state);
    let variants = match front {
        Front::Machine => states.len(),
        Front::Derive => spec.states.len() + usize::from(matches!(spec.policy, Policy::Sink(_))),
    };
    let mut lines = vec![format!("{} states, wide: {}", states.len(), variants > 256)];
    for &state in &states {
        lines.push(format!("state S{state} S{}", first[state]));
        lines.extend(
            spec.probes
                .iter()
                .map(|&input| line("transition", state, input)),
        );
    }
    let (mut state, mut results) = (spec.start, Vec::new());
    for input in spec.word.iter().map(|&probe| spec.probes[probe]) {
        lines.push(line("step", state, input));
        results.push(result(state, input));
        state = step(spec, state, input).0;
        lines.push(format!("feed S{}", shown(state)));
    }
    lines.push(format!("run S{} [{}]", shown(state), results.join(", ")));
    lines
}
