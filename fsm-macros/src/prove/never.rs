//! `never`: searches the product of the machine and the pattern for a match.

use super::doubts::Doubts;
use super::runs::{Runs, Taken};
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::meaning::outputs::{Output, Possible};
use crate::minimal::Minimal;
use crate::report::Report;
use crate::spec::claims::{Never, StepSet};
use fsm_core::{Nfa, StateId};
use std::collections::HashMap;

pub(crate) fn never(minimal: &Minimal, never: &Never, report: &mut Report) {
    let (name, span) = (&never.name, never.name.span());
    let runs = Runs::new(minimal, never.named_keys(), report);
    // A value with two names takes the row of either. That can make a step match only through a
    // set that is not negated and has one of the names.
    let is_named = |set: &StepSet, key: usize| {
        !set.negated
            && set
                .inputs
                .iter()
                .all(|&reach| reach.keys().is_some() || reach == Reach::Timeout)
            && set.names(key as u128)
    };
    runs.confirm_apart(
        |key| never.sets.iter().any(|set| is_named(set, key)),
        span,
        report,
    );

    let mut doubts = Doubts::default();
    let inputs = runs.input_doubts(&mut doubts, span);
    // For each set and output: whether a step can be in the set, if the set names its input.
    let mut passes = |set: &StepSet, output: &Output| {
        doubts.add(match &set.outputs {
            Some(outputs) => output.may_be(!set.negated, outputs, &runs.automaton.signature.output),
            None if set.negated => Possible::No,
            None => Possible::Yes,
        })
    };
    let outputs: Vec<Vec<Option<Option<usize>>>> = never
        .sets
        .iter()
        .map(|set| {
            runs.chart
                .outputs
                .iter()
                .map(|output| passes(set, output))
                .list()
        })
        .list();
    let is_in = |set: usize, step: Taken| -> Option<Option<usize>> {
        let StepSet {
            negated,
            outputs: tested,
            ..
        } = &never.sets[set];
        match (
            match runs.is_timeout(step.case) {
                true => never.sets[set].names_timeouts(),
                false => never.sets[set].names(runs.atoms.keys(step.atom).0),
            },
            runs.output_index(step),
        ) {
            (false, _) => negated.then_some(None),
            (true, Some(output)) => outputs[set][output],
            (true, None) => (!negated || tested.is_some()).then_some(None),
        }
    };

    let mut constants: HashMap<(usize, usize), Option<usize>> = HashMap::new();
    let nodes: Vec<Node> = Node::all(&never.pattern);
    let headline = format!("`{name}` can happen");
    doubts.refute(
        (
            (runs.chart.start(), nodes.len() - 1),
            |(_, node): (usize, usize)| nodes[node].accepts,
        ),
        |(state, node), doubts, edges| {
            for step in runs.steps_of_run(state) {
                for &(set, next) in &nodes[node].moves {
                    let Some(output) = is_in(set, step) else {
                        continue;
                    };
                    let names_keys = never.sets[set]
                        .inputs
                        .iter()
                        .any(|reach| reach.keys().is_some());
                    let constant = names_keys.then(|| {
                        *constants
                            .entry((step.case, step.atom))
                            .or_insert_with(|| doubts.add(runs.may_take(step)).flatten())
                    });
                    edges.push((
                        (
                            step,
                            [runs.input_doubt(&inputs, step), output, constant.flatten()],
                        ),
                        (step.to, next),
                    ));
                }
            }
        },
        (span.into(), &headline),
        |run| match run.is_empty() {
            true => format!("{headline}: its pattern matches the run of no steps"),
            false => format!(
                "{headline}; the shortest run that does it:{}",
                runs.show(run)
            ),
        },
        report,
    );
}

/// What a state of the pattern can do after any transitions that take no step.
struct Node {
    accepts: bool,
    /// Sets of steps, each with the state that it leads to.
    moves: Vec<(usize, usize)>,
}

impl Node {
    /// One for each state, and a last one for the starts together.
    fn all(pattern: &Nfa) -> Vec<Self> {
        let node = |seeds: Vec<StateId>| {
            let closure: Vec<StateId> = pattern.closure(seeds).unwrap_or_default();
            let moves = pattern
                .transitions()
                .filter(|(from, ..)| closure.binary_search(from).is_ok());
            Self {
                accepts: closure.iter().any(|&state| pattern.is_accepting(state)),
                moves: moves
                    .filter_map(|(_, set, to)| Some((set?.index(), to.index())))
                    .list(),
            }
        };
        let each = (0..pattern.state_count()).map(|state| vec![StateId::new(state)]);
        each.chain([pattern.starts()]).map(node).list()
    }
}
