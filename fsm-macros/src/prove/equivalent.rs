//! `equivalent`: searches the product of two machines for an input on which they differ.

use super::doubts::{Doubts, Needs};
use super::runs::{Runs, Taken};
use super::{alphabet, choices};
use crate::kind::Answer;
use crate::lists::Listing;
use crate::meaning::code::{self, Binding};
use crate::meaning::confirm;
use crate::meaning::outputs::{Doubt, Output, Possible};
use crate::minimal::Minimal;
use crate::report::{Place, Report};
use crate::spec::chart::Row;
use crate::wording;
use std::collections::HashMap;
use std::rc::Rc;

const NAMES_COUNT: &str = "with no outputs, the names of the states are compared";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    /// Before the outputs of the start states.
    Outset,
    /// The state of each machine. An acceptor that lacked a transition is in none, and refuses.
    States([Option<usize>; 2]),
    Differed,
}

/// A column, and what each machine did with it. `None` leaves the outset.
type Edge = Option<(usize, [Option<Taken>; 2])>;

/// An input of either machine: its atom in each, a value for messages, and the doubt that it exists.
type Column = ([Option<usize>; 2], Option<String>, Option<usize>);

/// `name` is what messages call the other machine.
pub(crate) fn equivalent(machines: [&Minimal; 2], name: &str, place: Place, report: &mut Report) {
    let sides: [Runs; 2] = machines.map(|minimal| Runs::new(minimal, std::iter::empty(), report));
    let (sides, names) = (
        sides.each_ref(),
        [
            format!("`{}`", sides[0].automaton.header.name),
            name.to_owned(),
        ],
    );
    let columns = comparable(sides, &names).and_then(|()| {
        let columns = alphabet::columns(sides, place.first, report);
        columns.ok_or_else(|| format!("{} and {} read different types", names[0], names[1]))
    });
    let Ok(columns) = columns.map_err(|message| report.error(place, message)) else {
        return;
    };
    for side in sides {
        side.confirm_apart(|_| true, place.first, report);
    }
    report.confirm(confirm::primitive_fields(
        &sides[0].automaton.signature.input,
    ));
    let mut doubts = Doubts::default();
    let columns: Vec<Column> = columns
        .into_iter()
        .map(|column| {
            (
                column.atoms,
                column.sample,
                doubts.add(column.exists).flatten(),
            )
        })
        .list();
    let mut product = Product {
        sides,
        pairs: HashMap::new(),
        differences: HashMap::new(),
    };
    let headline = format!("{} is not equivalent to {}", names[0], names[1]);
    doubts.refute(
        (Node::Outset, |node: Node| node == Node::Differed),
        |node, doubts, edges| match node {
            Node::States(states) => (0..columns.len())
                .for_each(|at| product.edges(states, (at, &columns[at]), doubts, edges)),
            _ => product.outset(doubts, edges),
        },
        (place, &headline),
        |run| headline.clone() + &difference(sides, &names, &columns, run),
        report,
    );
}

fn comparable(sides: [&Runs; 2], names: &[String; 2]) -> Result<(), String> {
    let kinds = sides.map(|side| side.automaton.header.kind);
    if kinds.iter().any(|kind| kind.answer() == Answer::Sequence) {
        return Err(
            "`equivalent` does not compare transducers; `minfsm::analysis` does".to_owned(),
        );
    }
    if kinds[0].is_acceptor() != kinds[1].is_acceptor() {
        return Err(format!(
            "{} is {}, but {} is {}",
            names[0], kinds[0], names[1], kinds[1]
        ));
    }
    match (0..2).find_map(|i| Some((&names[i], obstacle(sides[i])?))) {
        Some((name, obstacle)) => Err(format!("`equivalent` cannot compare {name}: {obstacle}")),
        None => Ok(()),
    }
}

/// What a machine does that a comparison of its steps would not see.
fn obstacle(
    Runs {
        automaton, chart, ..
    }: &Runs,
) -> Option<&'static str> {
    let (signature, observer) = (&automaton.signature, &automaton.header.observer);
    let mut guards = chart.rows.iter().filter_map(Row::written_guard);
    if automaton.moves_unprompted {
        Some("it has timeouts, or rows with no pattern")
    } else if chart.has_data() || chart.has_hooks() {
        Some("it has data in its states, or hooks")
    } else if signature
        .context
        .iter()
        .any(|(name, _)| code::may_use(observer, name))
    {
        Some("its `on_transition` may change the context")
    } else if signature.error.is_some() && guards.any(code::may_exit_early) {
        Some("it has a guard that may fail")
    } else {
        None
    }
}

/// The names of two states, if they differ and are all that the machines have to show.
fn differing_names(sides: [&Runs; 2], states: [usize; 2]) -> Option<[String; 2]> {
    let are_silent = sides.iter().all(|side| side.automaton.signature.is_silent);
    let names = are_silent.then(|| [0, 1].map(|i| sides[i].chart.states[states[i]].name()));
    names.filter(|[ours, theirs]| ours != theirs)
}

/// Whether two steps run different code to compute their targets. That may change the context.
fn decisions_differ(sides: [&Runs; 2], steps: [Taken; 2]) -> bool {
    let [ours, theirs] = [0, 1].map(|i| {
        let (chart, row) = (sides[i].chart, sides[i].chart.case_rows[steps[i].case]);
        let is_leaf = chart.rows[row].guard.is_some() && chart.rows[row].written_guard().is_none();
        let decision = chart.rows[row..]
            .iter()
            .take(if is_leaf { usize::MAX } else { 1 })
            .find_map(|row| row.decision())?;
        Some(code::likeness_across(
            &decision.choice.skeleton(),
            &choices::bindings(sides[i], steps[i].case),
        ))
    });
    ours != theirs || ours == Some(None)
}

/// Positions in two chains, with the doubt that they can be taken together.
type Pair = ([usize; 2], Option<usize>);

/// An output, and the case whose variables it sees, if any.
type Given = (Option<usize>, Option<usize>);

struct Product<'a> {
    sides: [&'a Runs<'a>; 2],
    pairs: HashMap<[Vec<usize>; 2], Rc<[Pair]>>,
    /// Whether two outputs can differ, as [`Doubts::add`] puts it.
    differences: HashMap<[Given; 2], Option<Option<usize>>>,
}

impl Product<'_> {
    fn outset(&mut self, doubts: &mut Doubts, edges: &mut Vec<((Edge, Needs), Node)>) {
        let (sides, starts) = (self.sides, self.sides.map(|side| side.chart.start()));
        let has_outputs = sides
            .iter()
            .all(|side| side.automaton.header.kind.reads_state());
        let outputs = [0, 1].map(|i| {
            (
                sides[i].chart.states[starts[i]]
                    .output()
                    .filter(|_| has_outputs),
                None,
            )
        });
        let differs = differing_names(sides, starts)
            .map(|_| None)
            .or_else(|| self.outputs_differ(outputs, doubts));
        edges.extend(differs.map(|doubt| ((None, [None, doubt, None]), Node::Differed)));
        edges.push(((None, [None; 3]), Node::States(starts.map(Some))));
    }

    fn edges(
        &mut self,
        states: [Option<usize>; 2],
        (at, column): (usize, &Column),
        doubts: &mut Doubts,
        edges: &mut Vec<((Edge, Needs), Node)>,
    ) {
        let (sides, (atoms, _, exists)) = (self.sides, column);
        let cells = [0, 1].map(|i| states[i].zip(atoms[i]));
        let chains: [Vec<usize>; 2] = [0, 1].map(|i| {
            cells[i]
                .iter()
                .flat_map(|&(state, atom)| sides[i].cases(state, atom))
                .list()
        });
        let pairs: Option<Rc<[Pair]>> = chains
            .iter()
            .any(|chain| chain.len() > 1)
            .then(|| self.pairs(&chains, doubts));
        for &(positions, together) in pairs.as_deref().unwrap_or(&[([0, 0], None)]) {
            let steps = [0, 1].map(|i| {
                let (state, atom) = cells[i]?;
                sides[i].take(state, atom, *chains[i].get(positions[i])?)
            });
            let (edge, differs) = (Some((at, steps)), self.steps_differ(steps, doubts));
            edges.extend(differs.map(|doubt| ((edge, [*exists, doubt, together]), Node::Differed)));
            if differs != Some(None) && steps.iter().any(Option::is_some) {
                edges.push((
                    (edge, [*exists, None, together]),
                    Node::States(steps.map(|step| step.map(|step| step.to))),
                ));
            }
        }
    }

    fn pairs(&mut self, chains: &[Vec<usize>; 2], doubts: &mut Doubts) -> Rc<[Pair]> {
        let sides = self.sides;
        let ty = &sides[0].automaton.signature.input;
        // Rows for two constants are taken together only if those are one value.
        let doubt = |positions: [usize; 2]| {
            let cases = [0, 1].map(|i| {
                chains[i]
                    .get(positions[i])
                    .map(|&case| &sides[i].chart.cases[case])
            });
            let [ours, theirs] = [
                cases[0]?.constant(ty)?,
                &sides[1]
                    .automaton
                    .signature
                    .input
                    .outside(cases[1]?.constant(ty)?),
            ];
            let names = [ours, theirs].map(|path| crate::tokens::text(path).replace("::<>", ""));
            let is_same = confirm::matches(ty, ours, [theirs]);
            let note = format!("`{}` and `{}` are one value", names[0], names[1]);
            (names[0] != names[1]).then(|| Doubt {
                conditions: vec![quote::quote!(!(#is_same))],
                note,
                ..Doubt::default()
            })
        };
        let pairs = self.pairs.entry(chains.clone()).or_insert_with(|| {
            let with_doubt = |positions: [usize; 2]| {
                (
                    positions,
                    doubt(positions).and_then(|doubt| doubts.add(Possible::Doubtful(doubt))?),
                )
            };
            choices::pairs(sides, chains)
                .into_iter()
                .map(with_doubt)
                .collect()
        });
        pairs.clone()
    }

    fn steps_differ(
        &mut self,
        steps: [Option<Taken>; 2],
        doubts: &mut Doubts,
    ) -> Option<Option<usize>> {
        let sides = self.sides;
        if sides[0].automaton.header.kind.is_acceptor() {
            let accepts = |i: usize| {
                steps[i].is_some_and(|step| sides[i].chart.states[step.to].is_accepting())
            };
            return (accepts(0) != accepts(1)).then_some(None);
        }
        let [Some(a), Some(b)] = steps else {
            return steps.iter().any(Option::is_some).then_some(None);
        };
        if decisions_differ(sides, [a, b]) {
            return Some(None);
        }
        let given = |side: &Runs, step: Taken| -> Given {
            let case = &side.chart.cases[step.case];
            let has_variables = side.automaton.signature.context.is_some()
                || !case.bindings.is_empty()
                || case.condition.is_some()
                || !side.chart.row_of(step.case).leaf_bindings().is_empty();
            (
                side.output_index(step),
                (has_variables && !side.automaton.header.kind.reads_state()).then_some(step.case),
            )
        };
        differing_names(sides, [a.to, b.to])
            .map(|_| None)
            .or_else(|| self.outputs_differ([given(sides[0], a), given(sides[1], b)], doubts))
    }

    fn outputs_differ(&mut self, given: [Given; 2], doubts: &mut Doubts) -> Option<Option<usize>> {
        let sides = self.sides;
        *self.differences.entry(given).or_insert_with(|| {
            let [(Some(a), _), (Some(b), _)] = given else {
                return given
                    .iter()
                    .any(|(output, _)| output.is_some())
                    .then_some(None);
            };
            let outputs: [&Output; 2] = [&sides[0].chart.outputs[a], &sides[1].chart.outputs[b]];
            let bindings: [Vec<Binding>; 2] = [0, 1].map(|i| {
                given[i]
                    .1
                    .map(|case| choices::bindings(sides[i], case))
                    .unwrap_or_default()
            });
            doubts.add(match alphabet::same_label(sides, outputs) {
                Some(true) => Possible::No,
                Some(false) => Possible::Yes,
                None => Output::may_differ([0, 1].map(|i| {
                    (
                        outputs[i],
                        &sides[i].automaton.signature.output,
                        &*bindings[i],
                    )
                })),
            })
        })
    }
}

/// What follows the headline: the input, and both answers to it.
fn difference(sides: [&Runs; 2], names: &[String; 2], columns: &[Column], run: &[Edge]) -> String {
    let run: Vec<(usize, [Option<Taken>; 2])> = run.iter().flatten().copied().list();
    let lines = |line: &dyn Fn(usize) -> String| {
        format!("{} {}\n{} {}", names[0], line(0), names[1], line(1))
    };
    let Some(&(_, last)) = run.last() else {
        let starts = sides.map(|side| side.chart.start());
        let output = |i: usize| {
            sides[i].chart.states[starts[i]]
                .output()
                .map(|output| &sides[i].chart.outputs[output])
        };
        return match differing_names(sides, starts) {
            Some(states) => format!(
                ": before any input\n{}\n{NAMES_COUNT}",
                lines(&|i| format!("starts in `{}`", states[i]))
            ),
            None => format!(
                ": before any input\n{}",
                lines(&|i| answer(sides[i], Some(output(i))))
            ),
        };
    };
    let answers = match last[0]
        .zip(last[1])
        .and_then(|(a, b)| differing_names(sides, [a.to, b.to]))
    {
        Some(states) => format!(
            "{}\n{NAMES_COUNT}",
            lines(&|i| format!("goes to `{}`", states[i]))
        ),
        None if last[0]
            .zip(last[1])
            .is_some_and(|(a, b)| decisions_differ(sides, [a, b])) =>
        {
            "they do not compute the target by the same code, which may change the context"
                .to_owned()
        }
        None => lines(&|i| answer(sides[i], last[i].map(|step| sides[i].output(step)))),
    };
    let input = wording::sequence(run.len(), |at| {
        show_input(sides, &columns[run[at].0], run[at].1)
    });
    let caveats =
        [0, 1].map(|i| sides[i].caveat(&run.iter().filter_map(|(_, steps)| steps[i]).list()));
    let caveat = caveats
        .into_iter()
        .max_by_key(|caveat| caveat.len())
        .unwrap_or_default();
    format!("\nthe shortest input that tells them apart: {input}\n{answers}{caveat}")
}

fn show_input(sides: [&Runs; 2], (atoms, sample, _): &Column, steps: [Option<Taken>; 2]) -> String {
    let is_guarded =
        |i: usize| steps[i].is_some_and(|step| sides[i].chart.cases[step.case].condition.is_some());
    if let Some(sample) = sample.as_ref().filter(|_| !is_guarded(0) && !is_guarded(1)) {
        return sample.clone();
    }
    // The side that says most about the input: with a guard, or naming this one value.
    let telling = |&i: &usize| {
        let keys = atoms[i].map(|atom| sides[i].atoms.keys(atom));
        let is_named = atoms[i].is_some_and(|atom| sides[i].atoms.is_named(atom));
        (
            is_guarded(i),
            is_named,
            keys.map(|(first, last)| first == last),
            i == 0,
        )
    };
    let i = [0, 1].into_iter().max_by_key(telling).unwrap_or(0);
    sides[i].automaton.show_input(
        sides[i].atoms.keys(atoms[i].unwrap_or(0)),
        steps[i].map(|step| step.case),
    )
}

/// What a machine does at the end of the input: it has no transition, or one with some output.
fn answer(side: &Runs, step: Option<Option<&Output>>) -> String {
    match (
        side.automaton.header.kind.is_acceptor(),
        step,
        step.flatten().map(|output| &*output.text),
    ) {
        (true, _, Some("true")) => "accepts".to_owned(),
        (true, ..) => "does not accept".to_owned(),
        (false, None, _) => "has no transition".to_owned(),
        (false, _, Some(text)) => format!("gives `{text}`"),
        (false, _, None) => "gives no output".to_owned(),
    }
}
