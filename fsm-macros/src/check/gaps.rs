//! Finds missing transitions.

use super::automaton::Witness;
use super::{Atoms, Cells, OpenInputs};
use crate::model::{Model, Reach, Values};
use crate::report::Report;
use crate::{tokens, wording};

/// Reports the gaps that the macro can see, and returns those that only rustc can.
pub(super) fn report(
    model: &Model,
    atoms: &Atoms,
    cells: &Cells,
    live: &[bool],
    witness: &Witness,
    report: &mut Report,
) -> OpenInputs {
    let mut open = OpenInputs::default();
    if model.damaged || model.fallback.is_some() {
        return open;
    }
    let nothing_named = !(0..atoms.len()).any(|atom| atoms.is_named(atom))
        && model.cases.iter().all(|case| case.reach == Reach::Rest);
    let mut gaps: Vec<(usize, Vec<usize>)> = Vec::new();
    // A derive's enum keeps its unreachable variants, so they need transitions too.
    for state in (0..model.states.len()).filter(|&state| live[state] || !model.header.owned) {
        if (model.blocks_of(state).iter()).any(|&block| model.block(block).damaged) {
            continue;
        }
        let missing = (0..atoms.len()).filter(|&atom| !cells.is_total(model, state, atom));
        let (named, unnamed): (Vec<usize>, Vec<usize>) =
            missing.partition(|&atom| atoms.is_named(atom) || nothing_named);
        if !unnamed.is_empty() {
            open.states.push(state);
        }
        if !named.is_empty() {
            gaps.push((state, named));
        }
    }
    open.misspelt = explain_by_typos(model, &mut gaps, report);
    gaps.retain(|(_, missing)| !missing.is_empty());
    // The states of a file all lie at its path, and one option fills all their gaps.
    let is_imported = model.states.iter().any(|state| state.decl.origin.is_some());
    for (state, missing) in gaps.iter().take(if is_imported { 1 } else { gaps.len() }) {
        let name = &model.states[*state].decl.name;
        report.error_with(name.span(), || {
            let guarded = |&atom: &usize| cells.chain(*state, atom).next().is_some();
            let (guarded, bare): (Vec<usize>, Vec<usize>) =
                missing.iter().copied().partition(guarded);
            let list = |missing: &[usize]| match nothing_named {
                true => "any input".to_owned(),
                false => inputs(model, atoms, missing),
            };
            let when_guards_fail = || format!("{} when its guards fail", list(&guarded));
            let (inputs, row) = match (bare.is_empty(), guarded.is_empty()) {
                (false, true) => (list(&bare), "a row"),
                (true, _) => (when_guards_fail(), "a row with no guard or payload test"),
                _ => (
                    format!("{}, nor on {}", list(&bare), when_guards_fail()),
                    "a row",
                ),
            };
            let alike = gaps.iter().filter(|(_, other)| other == missing).count();
            let shared = any_state_hint(model, alike);
            let policy = match model.header.kind.is_acceptor() {
                true => "`#[fsm(missing = sink(Dead))]` to refuse such input",
                false => "`#[fsm(missing = ..)]`",
            };
            let (origin, remedy) = match &model.states[*state].decl.origin {
                Some(origin) => {
                    let all = match gaps.len() {
                        1 => String::new(),
                        count => format!("{count} states have gaps: "),
                    };
                    let remedy = format!("{all}add edges to the file, or {policy}");
                    (format!("{origin}: "), remedy)
                }
                None => (
                    String::new(),
                    format!("add {row}, a `_ =>` row, or {policy}{shared}"),
                ),
            };
            format!(
                "{origin}state `{}` has no transition on {inputs}\n{}\n{remedy}",
                tokens::name(name),
                witness.of(*state)
            )
        });
    }
    open
}

/// A further line for a gap that `states` states have, if they are enough to share a row.
fn any_state_hint(model: &Model, states: usize) -> String {
    const FEWEST: usize = 3;
    let place = match model.header.owned {
        _ if states < FEWEST => return String::new(),
        true => "a `_ { .. }` block",
        false => "`#[on(..)]` on the enum",
    };
    format!("\n{states} states have this gap: one any-state row, in {place}, covers them all")
}

/// The atoms as patterns, with neighbouring ranges joined.
fn inputs(model: &Model, atoms: &Atoms, missing: &[usize]) -> String {
    let joins = matches!(model.domain.values, Values::Scalars(_));
    let runs = missing.chunk_by(|&a, &b| joins && a + 1 == b);
    let show = |run: &[usize]| {
        let (first, last) = (atoms.keys(run[0]).0, atoms.keys(run[run.len() - 1]).1);
        model.domain.show(first, last)
    };
    wording::either(&runs.map(show).collect::<Vec<_>>())
}

/// A misspelt variant of an existing type looks like one more input, which every other state
/// lacks. Where a state's one-off name is close to an input that it lacks, this reports the typo
/// in place of those gaps. Returns the variants reported.
fn explain_by_typos(
    model: &Model,
    gaps: &mut [(usize, Vec<usize>)],
    report: &mut Report,
) -> Vec<usize> {
    /// Shorter names are close to each other by chance.
    const SHORTEST: usize = 3;
    let (Values::Variants(variants), false) = (&model.domain.values, model.domain.closed) else {
        return Vec::new();
    };
    let variant_of = |case: usize| match model.cases[case].reach {
        Reach::Keys(key, _) => Some(key as usize),
        Reach::Opaque | Reach::Rest | Reach::Epsilon => None,
    };
    let mut uses = vec![0_usize; variants.len()];
    for variant in (0..model.cases.len()).filter_map(variant_of) {
        uses[variant] += 1;
    }
    let name = |variant: usize| variants.get(variant).map(|v| tokens::name(&v.name));
    let stem = |name: &str| {
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let mut misspelt = Vec::new();
    for (state, missing) in gaps.iter_mut().take(crate::limits::DIAGNOSTICS) {
        let state = &model.states[*state];
        let own = state.block.cases.clone().filter_map(variant_of);
        let mut names: Vec<String> = missing.iter().filter_map(|&v| name(v)).collect();
        for variant in own.filter(|&variant| uses[variant] == 1).take(SHORTEST * 8) {
            let written = tokens::name(&variants[variant].name);
            let Some(i) = wording::nearest(&written, &names) else {
                continue;
            };
            let (meant, is_commoner) = (&names[i], uses[missing[i]] > 1);
            // Between two one-off names, the later one is reported. rustc checks the other.
            let is_suspect = is_commoner || missing[i] < variant;
            if is_suspect && written.len() > SHORTEST && stem(&written) != stem(meant) {
                let headline = match is_commoner {
                    true => format!("unknown input `{written}`; did you mean `{meant}`?"),
                    false => {
                        format!("`{written}` and `{meant}` look like one input, spelt two ways")
                    }
                };
                let message = format!(
                    "{headline}\n\
                     no other row names `{written}`, and state `{}` has no transition on \
                     `{meant}`; if both inputs exist, add the missing rows",
                    state.name()
                );
                report.error(variants[variant].name.span(), message);
                misspelt.push(variant);
                missing.remove(i);
                names.remove(i);
            }
        }
    }
    for (_, missing) in gaps {
        missing.retain(|variant| !misspelt.contains(variant));
    }
    misspelt
}
