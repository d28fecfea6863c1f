//! Finds missing transitions.
//!
//! The macro reports a gap on an input that surely exists, and that the state surely has no row
//! for. It leaves two kinds to rustc: a gap on a value that the type may not have, and one on a name
//! that may be a second name for another.

use super::typos;
use crate::automaton::Automaton;
use crate::automaton::graph::Graph;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::meaning::domain::{Name, Reach, Standing};
use crate::meaning::patterns::Case;
use crate::meaning::payload::Condition;
use crate::report::Report;
use crate::{tokens, wording};
use proc_macro2::TokenStream;
use std::collections::HashSet;

/// A state, and the atoms on which no row of it is sure to apply.
type Gap = (usize, Vec<usize>);

/// rustc is asked of this many states, and then only of those that lack something else.
const STATES_CONFIRMED: usize = 16;

/// Returns, for each atom, whether rustc will confirm that it holds no value.
pub(crate) fn report(graph: &Graph, live: &[bool], report: &mut Report) -> Vec<bool> {
    let Automaton {
        header,
        domain,
        chart,
        atoms,
        ..
    } = &graph.automaton;
    let mut void = vec![false; atoms.len()];
    let may_have_gaps = !report.has_lost_tokens() && chart.fallback.is_none();
    let is_whole = names_nothing(&graph.automaton);
    let exists = |&atom: &usize| {
        is_whole || domain.closed || atoms.is_named(atom) && domain.surely_has(atoms.keys(atom))
    };
    let (mut gaps, mut open): (Vec<Gap>, Vec<Gap>) = (Vec::new(), Vec::new());
    // A derive's enum keeps its unreachable variants, so they need transitions too.
    for state in (0..chart.states.len()).filter(|&state| {
        may_have_gaps && !graph.cells.is_transient(state) && (live[state] || !header.declares_enum)
    }) {
        if chart
            .blocks_of(state)
            .iter()
            .all(|&block| !chart.block(block).lost_rows)
        {
            let missing =
                (0..atoms.len()).filter(|&atom| !graph.cells.is_total(chart, state, atom));
            let (split, missing): (Vec<usize>, Vec<usize>) =
                missing.partition(|&atom| may_be_covered(graph, state, atom));
            if !split.is_empty() {
                confirm_covered(graph, state, &split, report);
            }
            let (sure, unsure): (Vec<usize>, Vec<usize>) = missing.into_iter().partition(exists);
            for &atom in &unsure {
                void[atom] |= graph.cells.chain(state, atom).next().is_none();
            }
            // The patterns of a scalar type have nothing to stand in for a gap that is reported.
            open.extend(
                (!unsure.is_empty() && (sure.is_empty() || domain.scalar().is_none()))
                    .then_some((state, unsure)),
            );
            gaps.extend((!sure.is_empty()).then_some((state, sure)));
        }
    }
    let misspelt = typos::explain(&graph.automaton, &mut gaps, report);
    typos::confirm_others(&graph.automaton, &misspelt, report);
    if misspelt.is_empty() && chart.blocks().all(|block| !block.lost_rows) {
        confirm_absent(graph, &open, report);
    }
    confirm_second_names(graph, &mut gaps, report);
    gaps.retain(|(_, missing)| !missing.is_empty());
    // The states of a file all lie at its path, and one option fills all their gaps.
    let is_one_place = chart.states.iter().any(|state| state.location.is_some());
    for (state, missing) in gaps.iter().take(if is_one_place { 1 } else { gaps.len() }) {
        report.error_with(chart.states[*state].decl.name.span(), || {
            message(graph, *state, missing, &gaps)
        });
    }
    void
}

/// The cases that test the payload of a named input, and have no guard.
fn payload_tests(graph: &Graph, state: usize, atom: usize) -> impl Iterator<Item = &Case> {
    let chart = &graph.automaton.chart;
    let cases = graph
        .cells
        .chain(state, atom)
        .filter(|&case| chart.row_of(case).guard.is_none());
    cases
        .map(|case| &chart.cases[case])
        .filter(|case| matches!(case.reach, Reach::Keys(..)))
}

/// Whether such cases may leave nothing over, as `Pin(true)` and `Pin(false)` do.
fn may_be_covered(graph: &Graph, state: usize, atom: usize) -> bool {
    let conditions: Vec<&Condition> = payload_tests(graph, state, atom)
        .filter_map(|case| case.condition.as_deref())
        .list();
    conditions.len() > 1
        && !conditions
            .iter()
            .all(|condition| condition.tests_single_values())
}

/// Has rustc confirm that they do.
fn confirm_covered(graph: &Graph, state: usize, atoms: &[usize], report: &mut Report) {
    let Automaton {
        signature,
        domain,
        chart,
        ..
    } = &graph.automaton;
    let others = domain
        .names()
        .iter()
        .enumerate()
        .filter(|(key, _)| !atoms.contains(key));
    let cases = graph
        .cells
        .cases_of(chart, state)
        .into_iter()
        .filter(|&case| chart.row_of(case).guard.is_none());
    let tests = cases
        .map(|case| &chart.cases[case])
        .filter(|case| case.condition.is_some());
    let patterns = others
        .map(|(_, name)| name.pattern())
        .chain(tests.map(|case| case.test.clone()));
    report.confirm(confirm::cover(
        &signature.input,
        patterns,
        chart.states[state].decl.name.span(),
    ));
}

/// Whether all inputs are alike to the rows, so that their one atom surely holds a value.
fn names_nothing(automaton: &Automaton) -> bool {
    let Automaton { chart, atoms, .. } = automaton;
    !(0..atoms.len()).any(|atom| atoms.is_named(atom))
        && chart.cases.iter().all(|case| case.reach == Reach::Rest)
}

/// Has rustc confirm, at each state, that the values for which it has no row do not exist.
fn confirm_absent(graph: &Graph, open: &[Gap], report: &mut Report) {
    let (Automaton { domain, chart, .. }, ty) = (&graph.automaton, graph.automaton.type_of_names());
    // The operands of a computed machine have been confirmed.
    if !chart.cases.is_empty() && chart.cases.iter().all(|case| case.test.is_empty()) {
        return;
    }
    let mut seen: HashSet<(&[usize], Vec<String>)> = HashSet::new();
    for (count, (state, missing)) in open.iter().enumerate() {
        let cases = graph.cells.cases_of(chart, *state).into_iter();
        let cases = cases
            .filter(|&case| chart.row_of(case).guard.is_none())
            .map(|case| &chart.cases[case]);
        let (opaque, keyed): (Vec<_>, Vec<_>) = cases.partition(|case| case.reach == Reach::Opaque);
        let is_new = seen.insert((
            missing,
            opaque.iter().map(|case| tokens::text(&case.test)).list(),
        ));
        if is_new || count < STATES_CONFIRMED {
            let written = keyed
                .into_iter()
                .filter(|_| domain.scalar().is_some())
                .chain(opaque);
            let patterns = domain
                .names()
                .iter()
                .map(Name::pattern)
                .chain(written.map(|case| case.test.clone()));
            report.confirm(confirm::cover(
                &ty,
                patterns,
                chart.states[*state].decl.name.span(),
            ));
        }
    }
}

/// Takes out the gaps that a constant may fill under its other name, and has rustc report those
/// that it does not.
fn confirm_second_names(graph: &Graph, gaps: &mut [Gap], report: &mut Report) {
    let Automaton {
        signature,
        domain,
        chart,
        ..
    } = &graph.automaton;
    let (names, mut seen) = (domain.names(), HashSet::<Vec<usize>>::new());
    let is_constant = |name: &Name| name.standing == Standing::LikelyConstant;
    if !names.iter().any(is_constant) {
        return;
    }
    let all: Vec<Gap> = gaps.to_vec();
    for (state, missing) in gaps {
        let covered = (0..names.len()).filter(|&key| graph.cells.is_total(chart, *state, key));
        let covered: Vec<&Name> = covered.map(|key| &names[key]).list();
        let has_constant = covered.iter().copied().any(is_constant);
        let may_be_covered = |&key: &usize| {
            names.get(key).is_some_and(|name| {
                !name.has_payload && (has_constant || is_constant(name) && !covered.is_empty())
            })
        };
        let is_new = seen.insert(missing.clone());
        let doubtful: Vec<usize>;
        (doubtful, *missing) = missing.iter().copied().partition(may_be_covered);
        if doubtful.is_empty() || !is_new && seen.len() > STATES_CONFIRMED {
            continue;
        }
        let is_covered = |&key: &usize| {
            confirm::matches(
                &signature.input,
                &names[key].path,
                covered.iter().map(|name| name.pattern()),
            )
        };
        let each: Vec<TokenStream> = doubtful.iter().map(is_covered).list();
        let any = (
            quote::quote!(#((#each))||*),
            message(graph, *state, &doubtful, &all),
        );
        let singly = each.iter().cloned().zip(
            doubtful
                .iter()
                .map(|&key| message(graph, *state, &[key], &all)),
        );
        let conditions = [any]
            .into_iter()
            .chain(singly.filter(|_| doubtful.len() > 1));
        report.confirm(confirm::assert(
            chart.states[*state].decl.name.span(),
            conditions,
        ));
    }
}

fn message(graph: &Graph, state: usize, missing: &[usize], all: &[Gap]) -> String {
    let Automaton { header, chart, .. } = &graph.automaton;
    let is_guarded = |&atom: &usize| graph.cells.chain(state, atom).next().is_some();
    let (guarded, bare): (Vec<usize>, Vec<usize>) = missing.iter().copied().partition(is_guarded);
    let list = |missing: &[usize]| inputs(&graph.automaton, missing);
    let when_guards_fail = || format!("{} when its guards fail", list(&guarded));
    let (inputs, row) = match (bare.is_empty(), guarded.is_empty()) {
        (false, true) => (list(&bare), "a row"),
        (true, _) => (when_guards_fail(), "a row with no guard or payload test"),
        _ => (
            format!("{}, nor on {}", list(&bare), when_guards_fail()),
            "a row",
        ),
    };
    let policy = match header.kind.is_acceptor() {
        true => "`#[fsm(missing = sink(Dead))]` to refuse such input",
        false => "`#[fsm(missing = ..)]`",
    };
    let (name, witness) = (chart.states[state].name(), graph.witness(state));
    let fault = format!("state `{name}` has no transition on {inputs}\n{witness}");
    let Some(location) = &chart.states[state].location else {
        let alike = all.iter().filter(|(_, other)| other == missing).count();
        let shared = any_state_hint(header.declares_enum, alike);
        return format!("{fault}\nadd {row}, a `_ =>` row, or {policy}{shared}");
    };
    let count = (all.len() > 1).then(|| format!("{} states have gaps: ", all.len()));
    format!(
        "{location}: {fault}\n{}add edges to the file, or {policy}",
        count.unwrap_or_default()
    )
}

/// A further line for a gap that `states` states have, if they are enough to share a row.
fn any_state_hint(has_blocks: bool, states: usize) -> String {
    const FEWEST: usize = 3;
    let place = match has_blocks {
        _ if states < FEWEST => return String::new(),
        true => "a `_ { .. }` block",
        false => "`#[on(..)]` on the enum",
    };
    format!("\n{states} states have this gap: one any-state row, in {place}, covers them all")
}

/// The atoms as patterns, with neighbouring ranges joined.
fn inputs(automaton: &Automaton, missing: &[usize]) -> String {
    let Automaton { domain, atoms, .. } = automaton;
    if names_nothing(automaton) {
        return "any input".to_owned();
    }
    let runs = missing.chunk_by(|&a, &b| domain.scalar().is_some() && a + 1 == b);
    let show = |run: &[usize]| domain.show(atoms.keys(run[0]).0, atoms.keys(run[run.len() - 1]).1);
    wording::either(&runs.map(show).list())
}
