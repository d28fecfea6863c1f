//! Runs the stages, each from one type to the next:
//!
//! ```text
//! tokens -> ast::Machine -> Spec -> Automaton -> Minimal -> tokens
//!       parse         resolve  build       check, totalize,  emit
//!                                          trim, minimize; proofs read it
//! ```

use crate::automaton::Automaton;
use crate::automaton::cells::Cells;
use crate::automaton::graph::Graph;
use crate::build::build;
use crate::check::determinism::{self, Layers};
use crate::check::{cycles, dead, gaps, patterns, rules};
use crate::earlier::{Compiled, Earlier};
use crate::editor::{self, Host};
use crate::kind::Kind;
use crate::limits::{self, TooLarge};
use crate::minimal::Minimal;
use crate::reduce::minimize::minimize;
use crate::reduce::trim::trim;
use crate::report::{Place, Report};
use crate::resolve::resolve;
use crate::spec::{Claim, Other, Spec};
use crate::{ast, emit, parse, prove, wording};
use proc_macro2::TokenStream;
use std::rc::Rc;

/// Expands `machine!`.
pub(crate) fn machine(input: TokenStream, host: Host) -> TokenStream {
    let (mut stray, mut earlier) = (Report::default(), Earlier::default());
    let machines = parse::machines(input, &mut stray).into_iter();
    let mut expansion: TokenStream = machines
        .map(|(item, report)| match item {
            ast::Item::Machine(machine) => compile(&machine, &mut earlier, report, host),
            #[cfg(feature = "system")]
            ast::Item::System(system) => crate::system::expand(system, &earlier, report, host),
        })
        .collect();
    expansion.extend(stray.errors());
    expansion
}

/// Expands a derive.
pub(crate) fn derive(input: TokenStream, kind: Kind, host: Host) -> TokenStream {
    let mut report = Report::default();
    match parse::derived(input, kind, &mut report) {
        Some(machine) => compile(&machine, &mut Earlier::default(), report, host),
        None => report.errors(),
    }
}

fn compile(
    machine: &ast::Machine,
    earlier: &mut Earlier,
    mut report: Report,
    host: Host,
) -> TokenStream {
    let name = machine.header.name.clone();
    let Some(spec) = resolve(machine, earlier, &mut report) else {
        earlier.push(Compiled {
            name,
            automaton: None,
            spec: None,
            minimal: Err(report.first_error()),
        });
        return emit::stand_ins(&machine.header, &report);
    };
    let automaton: Automaton = build(&spec, earlier, &mut report);
    let minimal: Option<Minimal> = reduce(&automaton, &mut report);
    prove_claims(&spec, &automaton, minimal.as_ref(), earlier, &mut report);
    let emitted: &Automaton = minimal.as_ref().map_or(&automaton, Minimal::automaton);
    let expansion: TokenStream = match host {
        Host::Compiler => emit::emit(emitted, minimal.as_ref(), &report),
        Host::Editor => {
            let outline: TokenStream = emit::outline(emitted, minimal.as_ref());
            editor::machine(machine, emitted, minimal.as_ref(), outline, &report)
        }
    };
    earlier.push(Compiled {
        name,
        automaton: Some(automaton),
        spec: Some(spec),
        minimal: minimal.ok_or_else(|| report.first_error()),
    });
    expansion
}

/// `None` if the machine has errors.
fn reduce(automaton: &Automaton, report: &mut Report) -> Option<Minimal> {
    let Automaton { header, chart, .. } = automaton;
    rules::check(automaton, report);
    if chart.states.is_empty() {
        return None;
    }
    let totalized = Layers::new(automaton).and_then(
        |Layers {
             blocks,
             conflicts,
             repeats,
         }| {
            let cells = Cells::totalize(
                automaton,
                blocks,
                conflicts.iter().map(|conflict| conflict.cases[0]),
            )?;
            Ok((
                Graph::new(automaton, &Rc::new(cells), |_| true)?,
                conflicts,
                repeats,
            ))
        },
    );
    let too_large = |TooLarge| {
        report.error(
            header.name.span(),
            wording::too_large(&header.name, chart.states.len()),
        )
    };
    let (graph, conflicts, repeats) = totalized.map_err(too_large).ok()?;
    let live: Vec<bool> = trim(&graph);

    cycles::report(&graph, report);
    determinism::report(&graph, &conflicts, report);
    let void: Vec<bool> = gaps::report(&graph, &live, report);
    if report.failed() || report.has_lost_tokens() {
        return None;
    }
    let fires: Vec<bool> = graph.cells.firing(chart, |_| true);
    patterns::confirm(&graph, &live, report);
    dead::warn_of_rows(chart, &graph.cells, &fires, &repeats, report);
    dead::warn_of_unreachable(chart, &live, report);
    minimize(graph, void, live, report)
}

fn prove_claims(
    spec: &Spec,
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    earlier: &Earlier,
    report: &mut Report,
) {
    for claim in &spec.claims {
        match (claim, minimal) {
            (Claim::AlwaysReaches(goal), _) => {
                prove::always_reaches(automaton, minimal, goal, report);
                from_other_starts(spec, goal.span().into(), earlier, report, |ours, report| {
                    prove::always_reaches(ours.automaton(), Some(ours), goal, report)
                });
            }
            (_, None) => {}
            (Claim::Never(never), Some(minimal)) => {
                prove::never(minimal, never, report);
                from_other_starts(
                    spec,
                    never.name.span().into(),
                    earlier,
                    report,
                    |ours, report| prove::never(ours, never, report),
                );
            }
            (Claim::Equivalent(place, name, other), Some(ours)) => {
                let mut own = Report::default();
                let unnamed: Option<Minimal>;
                let theirs: Option<(&Spec, &Minimal)> = match other {
                    Other::Earlier(number) => earlier.spec(*number).zip(earlier.minimal(*number)),
                    Other::Unnamed(spec) => {
                        unnamed = reduce(&build(spec, earlier, &mut own), &mut own);
                        unnamed.as_ref().map(|minimal| (&**spec, minimal))
                    }
                };
                report.absorb(own);
                let Some((their_spec, theirs)) = theirs else {
                    continue;
                };
                prove::equivalent([ours, theirs], name, *place, report);
                from_other_starts(spec, *place, earlier, report, |ours, report| {
                    prove::equivalent([ours, theirs], name, *place, report)
                });
                from_other_starts(their_spec, *place, earlier, report, |theirs, report| {
                    prove::equivalent([ours, theirs], name, *place, report)
                });
            }
        }
    }
}

/// Proves a claim again from each state that a guessed start does not lead to. Where that fails,
/// costs too much, or the file is only an operand, the user must name the start.
fn from_other_starts(
    spec: &Spec,
    place: Place,
    earlier: &Earlier,
    report: &mut Report,
    prove: impl Fn(&Minimal, &mut Report),
) {
    let Some(guess) = spec.guess.as_ref().filter(|_| !report.failed()) else {
        return;
    };
    let count: usize = guess.stranded.len();
    let is_affordable: bool = count <= limits::OTHER_STARTS
        && (spec.chart())
            .is_some_and(|chart| count * chart.cases.len() <= limits::OTHER_START_WORK);
    for (state, id) in &guess.stranded {
        let mut own = Report::default();
        let other: Option<Spec> = is_affordable.then(|| spec.starting_in(*state)).flatten();
        let minimal: Option<Minimal> =
            other.and_then(|other| reduce(&build(&other, earlier, &mut own), &mut own));
        minimal.iter().for_each(|minimal| prove(minimal, &mut own));
        if minimal.is_none() || own.failed() {
            return report.error(place, guess.refusal(id, own.first_error()));
        }
        report.absorb(own);
    }
}
