//! `never`: searches the product of the machine and the pattern for a match.

use super::runs::Runs;
use super::search;
use crate::ast::Thompson;
use crate::model::Never;
use crate::report::Report;

pub(super) fn prove(runs: &Runs, property: &Never, report: &mut Report) {
    let closures: Vec<Closure> = (0..property.pattern.edges.len())
        .map(|node| Closure::of(&property.pattern, node))
        .collect();
    let found = search::shortest(
        (runs.start, 0),
        |(_, node)| closures[node].accepts,
        |(state, node), edges| {
            for step in runs.steps(state) {
                let key = runs.plan.atoms.keys(step.atom).0;
                let values = runs
                    .output(step)
                    .and_then(|output| output.values.as_deref());
                for &(set, next) in &closures[node].moves {
                    if property.steps[set].may_match(key, values) {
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
