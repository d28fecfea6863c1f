//! Decides which states merge.

use super::pushing;
use crate::automaton::Automaton;
use crate::automaton::graph::Graph;
use crate::lists::Listing;
use crate::meaning::patterns::Case;
use crate::meaning::{code, confirm};
use crate::minimal::Minimal;
use crate::numbering::Numbering;
use crate::report::Report;
use crate::spec::chart::State;
use crate::{kind::Answer, tokens};
use fsm_core::support::Encoding;
use std::collections::HashSet;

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

/// `None` if the smallest machine cannot be made, which is reported.
pub(crate) fn minimize(
    graph: Graph,
    void: Vec<bool>,
    live: Vec<bool>,
    report: &mut Report,
) -> Option<Minimal> {
    let header = graph.automaton.header.clone();
    let names_are_results = !header.merge && has_one_output(&graph, &live);
    let (graph, void) = match header.kind.answer() {
        Answer::Sequence => pushing::push_outputs(&graph, &void, report)?,
        _ => (graph, void),
    };
    let mut canonical: Vec<usize> = (0..live.len()).list();
    // A derive keeps its states anyway, and only `canonical()` asks which are alike.
    if !(names_are_results && header.declares_enum) {
        let held = void
            .contains(&true)
            .then(|| Graph::new(&graph.automaton, &graph.cells, |atom| !void[atom]).ok());
        let mealy = &held
            .as_ref()
            .and_then(Option::as_ref)
            .unwrap_or(&graph)
            .mealy;
        if let Ok(partition) = mealy.partition(&colors(&graph)) {
            let mut first: Vec<Option<usize>> = vec![None; partition.class_count()];
            for state in (0..live.len()).filter(|&state| live[state]) {
                canonical[state] = *first[partition.class_of(state)].get_or_insert(state);
            }
        }
    }
    let minimal = Minimal {
        graph,
        void,
        live,
        canonical,
    };
    confirm_merges(&minimal, report);
    // Where nothing is accepted all states merge, which is no further news.
    if !warn_if_empty(&minimal, report) && !header.merge && !names_are_results {
        warn_of_merges(&minimal, report);
    }
    one_hot_fits(&minimal, report).then_some(minimal)
}

/// Whether all that a run can be given is one output, so that only the state's name says anything.
fn has_one_output(graph: &Graph, live: &[bool]) -> bool {
    let Automaton { header, chart, .. } = &graph.automaton;
    let mut first: Option<Option<usize>> = None;
    let mut is_first = |output: Option<usize>| *first.get_or_insert(output) == output;
    let mut states = (0..live.len()).filter(|&state| live[state]);
    match header.kind.answer() {
        Answer::Acceptance => false,
        Answer::OfState => {
            states.all(|state| chart.is_sink(state) || is_first(chart.states[state].output()))
        }
        Answer::OfRow | Answer::Sequence => states.all(|state| {
            let mut cases = graph.cells.cases_of(chart, state).into_iter();
            cases.all(|case| {
                Some(case) == chart.fallback_of(state) || is_first(chart.row_of(case).output())
            })
        }),
    }
}

/// What tells states apart before any transition does.
fn colors(
    Graph {
        automaton, cells, ..
    }: &Graph,
) -> Vec<u32> {
    let mut numbering = Numbering::new();
    let color = |(index, state): (usize, &State)| {
        let stands_alone = state.is_result
            || automaton.header.observer.is_some()
            || !cells.unprompted(index).is_empty()
            || state.decl.flags.keep
            || state.has_data()
            || automaton.header.declares_enum && state.decl.attrs.iter().any(is_catch_all)
            || RESERVED.contains(&&*state.name())
            || automaton.moves_unprompted && state.name() == "timed";
        let hooks =
            code::likeness(&state.decl.hooks.entry).zip(code::likeness(&state.decl.hooks.exit));
        numbering.of_some(
            hooks
                .filter(|_| !stands_alone)
                .map(|hooks| (state.output(), state.group, hooks)),
        ) as u32
    };
    automaton.chart.states.iter().enumerate().map(color).list()
}

/// serde loads every unknown name as the state with `#[serde(other)]`. No alias can stand for that.
fn is_catch_all(attr: &syn::Attribute) -> bool {
    tokens::mentions(attr, "serde") && tokens::mentions(attr, "other")
}

/// Two states that act alike on each name may still differ on a value that has two, unless they
/// try the same names in the same order.
fn confirm_merges(minimal: &Minimal, report: &mut Report) {
    let Automaton {
        signature,
        domain,
        chart,
        ..
    } = minimal.automaton();
    if minimal.merged().next().is_some() {
        report.confirm(Case::confirm_irrefutable(
            chart.cases.iter(),
            &signature.input,
        ));
    }
    let order = |state: usize| -> Vec<(u128, u128)> {
        let cases = minimal.cells().cases_of(chart, state).into_iter();
        cases
            .filter_map(|case| chart.cases[case].reach.keys())
            .list()
    };
    let mut seen: HashSet<Vec<Option<usize>>> = HashSet::new();
    for (state, first) in minimal.merged().filter(|_| domain.may_overlap()) {
        let orders = [order(state), order(first)];
        if orders[0] == orders[1] {
            continue;
        }
        let mut classes = vec![None; domain.names().len()];
        let all = minimal.graph.atom_classes(&[first]);
        for key in orders
            .concat()
            .into_iter()
            .flat_map(|(first, last)| first as usize..=last as usize)
        {
            classes[key] = Some(all[key]);
        }
        if seen.insert(classes.clone()) {
            let (state, first) = (&chart.states[state], chart.states[first].name());
            let consequence = format!(
                "so state `{}` cannot be merged into `{first}`\nput `#[fsm(keep)]` on it",
                state.name()
            );
            report.confirm(confirm::apart(
                &signature.input,
                domain,
                &classes,
                state.decl.name.span(),
                &consequence,
            ));
        }
    }
}

/// Returns whether the machine is an acceptor that accepts nothing.
fn warn_if_empty(minimal: &Minimal, report: &mut Report) -> bool {
    let Automaton { header, chart, .. } = minimal.automaton();
    let is_empty = header.kind.is_acceptor() && minimal.verdicts()[chart.start()] == Some(false);
    if is_empty {
        let message = format!(
            "`{}` accepts nothing: no input leads to an accepting state",
            header.name
        );
        report.warn(header.name.span(), "empty_language", message);
    }
    is_empty
}

fn warn_of_merges(minimal: &Minimal, report: &mut Report) {
    let Automaton { header, chart, .. } = minimal.automaton();
    for (state, first) in minimal.merged().take(crate::limits::DIAGNOSTICS) {
        let (name, first) = (chart.states[state].name(), chart.states[first].name());
        let when = match minimal.graph.way_to(state) {
            Some(way) if way.is_empty() => "at the start".to_owned(),
            Some(way) => format!("after `{way}`"),
            None => "after a row that leads to it".to_owned(),
        };
        let fact = match header.declares_enum {
            true => format!(
                "state `{name}` is merged into `{first}`: no input tells them apart\n\
                 {when}, the machine is in `{first}`, not `{name}`"
            ),
            false => {
                format!("state `{name}` is equivalent to `{first}`: no input tells them apart")
            }
        };
        let message = format!(
            "{fact}\nif that is meant, put `#[fsm(keep)]` on the state to keep it apart, or \
             `#[fsm(merge)]` on the machine to merge quietly"
        );
        report.warn(
            chart.states[state].decl.name.span(),
            "merged_state",
            message,
        );
    }
}

/// A one-hot code has a bit for each variant, and must fit in a `u128`.
fn one_hot_fits(minimal: &Minimal, report: &mut Report) -> bool {
    let header = &minimal.automaton().header;
    let is_variant = |&state: &usize| {
        !header.declares_enum || minimal.live[state] && minimal.canonical[state] == state
    };
    let variants = (0..minimal.live.len()).filter(is_variant).count();
    let Some((Encoding::OneHot, span)) = header.encoding.filter(|_| variants > 128) else {
        return true;
    };
    report.error(span, format!("`one_hot` has room for 128 states, and this machine has {variants}\nuse `binary` or `gray`"));
    false
}
