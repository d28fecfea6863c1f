//! `never`: searches the product of the machine and the pattern for a match.

use super::runs::Runs;
use super::search;
use crate::ast::Thompson;
use crate::check::Plan;
use crate::model::{Model, Never, Reach, Step, Symbol};
use crate::report::Report;
use crate::{lower, wording};

pub(super) fn prove(model: &Model, plan: &Plan, property: &Never, report: &mut Report) {
    check_strings(model, property, report);
    let Some(steps) = settle(model, property, report) else {
        return;
    };
    // A computed machine need not tell apart the inputs that the pattern does.
    let cuts = steps
        .iter()
        .flat_map(|step| &step.inputs)
        .flat_map(|reach| match *reach {
            Reach::Keys(first, last) => [first, last.wrapping_add(1)],
            _ => [0, 0],
        });
    let mut cuts: Vec<u128> = cuts
        .chain([0])
        .filter(|&cut| cut <= model.domain.last())
        .collect();
    cuts.sort_unstable();
    cuts.dedup();
    let runs = Runs::over(model, plan, plan.atoms.cut_at(cuts));
    let closures: Vec<Closure> = (0..property.pattern.edges.len())
        .map(|node| Closure::of(&property.pattern, node))
        .collect();
    let found = search::shortest(
        (runs.start, 0),
        |(_, node)| closures[node].accepts,
        |(state, node), edges| {
            for step in runs.steps(state) {
                let key = runs.atoms.keys(step.atom).0;
                let values = runs.values(step);
                for &(set, next) in &closures[node].moves {
                    if steps[set].may_match(key, values) {
                        edges.push((step, (step.to, next)));
                    }
                }
            }
        },
    );
    let name = &property.name;
    let message = match found {
        Ok(None) => return,
        Ok(Some(run)) if run.is_empty() => {
            format!("`{name}` can happen: its pattern matches the run of no steps")
        }
        Ok(Some(run)) => format!(
            "`{name}` can happen; the shortest run that does it:{}",
            runs.show(&run)
        ),
        Err(exhausted) => exhausted.to_string(),
    };
    report.error(name.span(), message);
}

/// The pattern's steps with their deferred inputs lowered, unless one of those means nothing.
fn settle(model: &Model, property: &Never, report: &mut Report) -> Option<Vec<Step>> {
    let (mut steps, mut is_whole) = (property.steps.clone(), true);
    for step in &mut steps {
        for pattern in std::mem::take(&mut step.deferred) {
            let reach = lower::deferred_input(&pattern, &model.domain);
            is_whole &= reach.is_ok();
            step.inputs
                .extend(reach.map_err(|error| report.push(error)));
        }
    }
    is_whole.then_some(steps)
}

/// Every string has the right type, so the alphabet is what the machine's rows and states give.
fn check_strings(model: &Model, property: &Never, report: &mut Report) {
    let mut known = Vec::new();
    for output in &model.outputs {
        let Some(values) = &output.values else { return };
        for value in values {
            let Symbol::Text(text) = value else { return };
            known.push(text.as_str());
        }
    }
    for string in &property.strings {
        if !known.contains(&&*string.value()) {
            report.error_with(string.span(), || {
                wording::unknown("output", &string.value(), &known)
            });
        }
    }
}

/// What a node of the pattern can do after any edges that take no step.
struct Closure {
    accepts: bool,
    /// Sets of steps, each with the node that it leads to.
    moves: Vec<(usize, usize)>,
}

impl Closure {
    fn of(pattern: &Thompson, node: usize) -> Self {
        let mut seen = vec![false; pattern.edges.len()];
        let (mut pending, mut moves) = (vec![node], Vec::new());
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut seen[node], true) {
                continue;
            }
            for &(set, next) in &pattern.edges[node] {
                match set {
                    Some(set) => moves.push((set, next)),
                    None => pending.push(next),
                }
            }
        }
        let accepts = seen[pattern.accepting];
        Self { accepts, moves }
    }
}
