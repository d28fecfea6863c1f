//! `equivalent`: searches the product of two machines for an input on which they differ.

use super::alphabet::{self, Column};
use super::runs::{Runs, Taken};
use super::search;
use crate::ast::Kind;
use crate::check::Plan;
use crate::model::{Model, Output};
use crate::report::{Place, Report};
use crate::{tokens, wording};
use std::collections::HashMap;

const NAMES_COUNT: &str = "with no outputs, the names of the states are compared";

/// The state of each machine. An acceptor that lacked a transition is in none, and refuses.
/// The pair itself is `None` once the machines have differed.
type Node = Option<[Option<usize>; 2]>;

/// An input, and what each machine did with it.
type Edge = (Column, [Option<Taken>; 2]);

/// `name` is what messages call the other machine: a name, a path, or "the expression".
pub(crate) fn equivalent(
    ours: (&Model, &Plan),
    theirs: (&Model, &Plan),
    name: &str,
    place: Place,
    report: &mut Report,
) {
    let sides = [&Runs::new(ours.0, ours.1), &Runs::new(theirs.0, theirs.1)];
    let names = [&*ours.0.header.name.to_string(), name].map(|name| match name {
        "the expression" => name.to_owned(),
        _ => format!("`{name}`"),
    });
    if let Err(message) = compare(sides, &names) {
        report.error(place, message);
    }
}

fn compare(sides: [&Runs; 2], names: &[String; 2]) -> Result<(), String> {
    let [ours, theirs] = names;
    let kinds = sides.map(|side| side.model.header.kind);
    if kinds.contains(&Kind::Transducer) {
        return Err(
            "`equivalent` does not compare transducers; `minfsm::analysis` does".to_owned(),
        );
    }
    if kinds[0].is_acceptor() != kinds[1].is_acceptor() {
        return Err(format!(
            "{ours} is {}, but {theirs} is {}",
            kinds[0], kinds[1]
        ));
    }
    for (side, name) in sides.iter().zip(names) {
        if side.model.has_data() || side.model.has_hooks() {
            return Err(format!(
                "`equivalent` cannot compare {name}: it has data in its states, or hooks"
            ));
        }
    }
    let columns = alphabet::columns(sides)
        .ok_or_else(|| format!("{ours} and {theirs} read different types"))?;
    let headline = format!("{ours} is not equivalent to {theirs}");
    let starts = sides.map(|side| {
        side.model.states[side.start]
            .output
            .map(|o| &side.model.outputs[o])
    });
    if kinds.iter().all(|kind| kind.reads_state()) && !alphabet::same_output(sides, starts) {
        let answers = [0, 1].map(|i| answer(sides[i], &names[i], Some(starts[i])));
        return Err(format!(
            "{headline}: before any input\n{}",
            answers.join("\n")
        ));
    }
    let starts = sides.map(|side| side.start);
    if let Some(states) = differing_names(sides, starts) {
        let answers = [0, 1].map(|i| format!("{} starts in `{}`", names[i], states[i]));
        return Err(format!(
            "{headline}: before any input\n{}\n{NAMES_COUNT}",
            answers.join("\n")
        ));
    }

    let mut product = Product {
        sides,
        same: HashMap::new(),
    };
    let start: Node = Some(starts.map(Some));
    let found = search::shortest(
        start,
        |node| node.is_none(),
        |node, edges| {
            for &column in &columns {
                product.edges(node.unwrap_or_default(), column, edges);
            }
        },
    );
    let Some(run) = found.map_err(|exhausted| exhausted.to_string())? else {
        return Ok(());
    };
    let input = wording::sequence(run.len(), |at| show_input(sides, run[at]));
    let last = run.last().map_or([None; 2], |&(_, steps)| steps);
    let mut answers = [0, 1].map(|i| {
        answer(
            sides[i],
            &names[i],
            last[i].map(|step| sides[i].output(step)),
        )
    });
    if let Some(states) = last[0]
        .zip(last[1])
        .and_then(|(a, b)| differing_names(sides, [a.to, b.to]))
    {
        answers = [0, 1].map(|i| format!("{} goes to `{}`", names[i], states[i]));
        answers[1] += &format!("\n{NAMES_COUNT}");
    }
    let caveats = [0, 1]
        .map(|i| sides[i].caveat(&run.iter().filter_map(|edge| edge.1[i]).collect::<Vec<_>>()));
    let caveat = caveats
        .iter()
        .max_by_key(|caveat| caveat.len())
        .unwrap_or(&"");
    Err(format!(
        "{headline}\nthe shortest input that tells them apart: {input}\n{}{caveat}",
        answers.join("\n")
    ))
}

/// The names of two states, if they differ and are all that the machines have to show.
fn differing_names(sides: [&Runs; 2], states: [usize; 2]) -> Option<[String; 2]> {
    if !sides.iter().all(|side| side.model.signature.silent) {
        return None;
    }
    let names = [0, 1].map(|i| sides[i].model.states[states[i]].name());
    (names[0] != names[1]).then_some(names)
}

struct Product<'a> {
    sides: [&'a Runs<'a>; 2],
    /// Whether two outputs are the same, by their addresses, once it has been worked out.
    same: HashMap<[Option<*const Output>; 2], bool>,
}

impl Product<'_> {
    fn edges(&mut self, states: [Option<usize>; 2], column: Column, edges: &mut Vec<(Edge, Node)>) {
        let [ours, theirs] = [0, 1].map(|i| {
            let cell = states[i].zip(column[i]);
            let choices = cell
                .into_iter()
                .flat_map(|(state, atom)| self.sides[i].choices(state, atom));
            let choices: Vec<Option<Taken>> = choices.collect();
            if choices.is_empty() {
                vec![None]
            } else {
                choices
            }
        });
        // The same guards in the same order go the same way. Any others may go every way.
        let are_alike = ours.len() == theirs.len()
            && (ours.iter().zip(&theirs).rev().skip(1))
                .all(|(&a, &b)| self.guard(0, a) == self.guard(1, b));
        for (i, &a) in ours.iter().enumerate() {
            for (_, &b) in theirs
                .iter()
                .enumerate()
                .filter(|&(j, _)| i == j || !are_alike)
            {
                let next = match [a, b] {
                    _ if !self.agree([a, b]) => None,
                    [None, None] => continue,
                    steps => Some(steps.map(|step| step.map(|step| step.to))),
                };
                edges.push(((column, [a, b]), next));
            }
        }
    }

    fn guard(&self, side: usize, step: Option<Taken>) -> Option<&str> {
        let condition = self.sides[side].model.cases[step?.case].condition.as_ref();
        condition.map(|condition| &*condition.text)
    }

    fn agree(&mut self, steps: [Option<Taken>; 2]) -> bool {
        let sides = self.sides;
        if sides[0].model.header.kind.is_acceptor() {
            let accepts = |i: usize| {
                steps[i].is_some_and(|step| sides[i].model.states[step.to].is_accepting())
            };
            return accepts(0) == accepts(1);
        }
        let [Some(a), Some(b)] = steps else {
            return steps.iter().all(Option::is_none);
        };
        let outputs = [sides[0].output(a), sides[1].output(b)];
        // An output that uses a binding means the same only under the same pattern.
        let pattern = |i: usize, step: Taken| {
            let case = &sides[i].model.cases[step.case];
            let is_open = outputs[i].is_some_and(|output| {
                !case.bindings.is_empty() && {
                    case.bindings
                        .iter()
                        .any(|name| tokens::mentions(&output.code, &tokens::name(name)))
                }
            });
            let fields = || case.pattern.clone().into_iter().last();
            is_open.then(|| (tokens::text(&fields()), case.bindings.clone()))
        };
        let key = outputs.map(|output| output.map(std::ptr::from_ref));
        *self
            .same
            .entry(key)
            .or_insert_with(|| alphabet::same_output(sides, outputs))
            && pattern(0, a) == pattern(1, b)
            && differing_names(sides, [a.to, b.to]).is_none()
    }
}

fn show_input(sides: [&Runs; 2], (column, steps): Edge) -> String {
    let is_guarded =
        |i: usize| steps[i].is_some_and(|step| sides[i].model.cases[step.case].condition.is_some());
    let keys = |i: usize| column[i].map(|atom| sides[i].plan.atoms.keys(atom));
    let is_named = |i: usize| column[i].is_some_and(|atom| sides[i].plan.atoms.is_named(atom));
    if let (Some((a0, a1)), Some((b0, b1)), [true, true], false) = (
        keys(0),
        keys(1),
        sides.map(|side| matches!(side.model.domain.values, crate::model::Values::Scalars(_))),
        is_guarded(0) || is_guarded(1),
    ) {
        return sides[0].model.domain.sample(a0.max(b0), a1.min(b1));
    }
    // The side that says most about the input: with a guard, or naming this one value.
    let telling = |&i: &usize| {
        (
            is_guarded(i),
            is_named(i),
            keys(i).map(|(a, b)| a == b),
            i == 0,
        )
    };
    let side = [0, 1].into_iter().max_by_key(telling).unwrap_or(0);
    let (atom, case) = (column[side].unwrap_or(0), steps[side].map(|step| step.case));
    sides[side].plan.atoms.show(sides[side].model, atom, case)
}

/// What a machine does at the end of the input: it has no transition, or one with some output.
fn answer(side: &Runs, name: &str, step: Option<Option<&Output>>) -> String {
    let text = step.flatten().map(|output| &*output.text);
    match (side.model.header.kind.is_acceptor(), step, text) {
        (true, _, Some("true")) => format!("{name} accepts"),
        (true, ..) => format!("{name} does not accept"),
        (false, None, _) => format!("{name} has no transition"),
        (false, _, Some(text)) => format!("{name} gives `{text}`"),
        (false, _, None) => format!("{name} gives no output"),
    }
}
