//! The sources that go through the subset construction: the rows of an `nfa`, and a `dfa` that has
//! only `never` patterns.

use super::language::{Language, state_limit, within_limit};
use crate::automaton::atoms::Atoms;
use crate::check::dead;
use crate::limits;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::numbering::Numbering;
use crate::report::Report;
use crate::spec::Spec;
use crate::spec::chart::Chart;
use crate::spec::claims::Never;
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};

/// The atoms tell apart the `named` ranges of keys.
pub(super) fn of_nfa(
    spec: &Spec,
    chart: &Chart,
    named: &[(u128, u128)],
    report: &mut Report,
) -> Option<Language> {
    if report.failed() {
        return None;
    }
    let atoms = Atoms::new(&spec.domain, named.iter().copied());
    let span = spec.header.name.span();
    let (nfa, live) = within_limit(acceptor(chart, &atoms), spec, span, report)?;
    dead::warn_of_unreachable(chart, &live, report);
    let (dfa, _) = within_limit(nfa.determinize(state_limit(spec)), spec, span, report)?;
    let mut moves: Vec<Vec<(StateId, StateId)>> = vec![Vec::new(); atoms.len()];
    for (from, input, to) in nfa.transitions().take_while(|_| spec.domain.may_overlap()) {
        input
            .into_iter()
            .for_each(|input| moves[input.index()].push((from, to)));
    }
    moves.iter_mut().for_each(|moves| moves.sort_unstable());
    Some(Language::new(atoms, Numbering::all(moves), dfa))
}

/// Every row applies, whatever other rows do. Also returns which states a run can reach.
fn acceptor(chart: &Chart, atoms: &Atoms) -> Result<(Nfa, Vec<bool>), Error> {
    let mut nfa = Nfa::new(chart.states.len(), Alphabet::numbered(atoms.len()))?;
    let mut live = vec![false; chart.states.len()];
    let mut pending: Vec<usize> = chart.starts.iter().map(|start| start.state).list();
    for &start in &pending {
        nfa.add_start(StateId::new(start))?;
    }
    let mut transitions = 0;
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut live[state], true) {
            continue;
        }
        let from = StateId::new(state);
        if chart.states[state].is_accepting() {
            nfa.add_accepting(from)?;
        }
        for case in chart
            .blocks_of(state)
            .into_iter()
            .flat_map(|block| chart.block(block).cases.clone())
        {
            let (next, reach) = (chart.next(state, case), chart.cases[case].reach);
            pending.push(next);
            let covered = atoms.covered_by(reach);
            transitions += covered.len();
            if transitions > limits::CELLS {
                return Err(Error::TooLarge);
            }
            let inputs = covered.map(|atom| Some(InputId::new(atom)));
            for input in inputs.chain((reach == Reach::Epsilon).then_some(None)) {
                nfa.add_transition(from, input, StateId::new(next))?;
            }
        }
    }
    Ok((nfa, live))
}

/// The runs in which none of the patterns has matched.
pub(super) fn of_monitor(
    spec: &Spec,
    nevers: &[Never],
    named: &[(u128, u128)],
    report: &mut Report,
) -> Option<Language> {
    if report.failed() {
        return None;
    }
    let atoms = Atoms::new(&spec.domain, named.iter().copied());
    let limit = state_limit(spec);
    let mut language: Option<Language> = None;
    for never in nevers {
        let sets_of = |atom: usize| -> Vec<bool> {
            never
                .sets
                .iter()
                .map(|set| set.names(atoms.keys(atom).0) != set.negated)
                .list()
        };
        let sets: Vec<Vec<bool>> = (0..atoms.len()).map(sets_of).list();
        let sound = violations(&never.pattern, &sets)
            .and_then(|nfa| nfa.determinize(limit)?.0.minimize().0.complement())
            .map(|dfa| Language::new(atoms.clone(), Numbering::all(sets), dfa))
            .and_then(|sound| match &language {
                Some(others) => others.combine(&sound, |a, b| a.intersection(b, limit)),
                None => Ok(sound),
            });
        language = Some(within_limit(sound, spec, never.name.span(), report)?);
    }
    language
}

/// The runs that begin with a match. `sets` says for each atom which of the pattern's steps it is.
fn violations(pattern: &Nfa, sets: &[Vec<bool>]) -> Result<Nfa, Error> {
    let matched = StateId::new(pattern.state_count());
    let mut nfa = Nfa::new(pattern.state_count() + 1, Alphabet::numbered(sets.len()))?;
    pattern
        .starts()
        .into_iter()
        .try_for_each(|start| nfa.add_start(start))?;
    nfa.add_accepting(matched)?;
    let ends = (0..pattern.state_count())
        .map(StateId::new)
        .filter(|&state| pattern.is_accepting(state));
    let silent = pattern
        .transitions()
        .filter(|(_, set, _)| set.is_none())
        .map(|(from, _, to)| (from, to));
    for (from, to) in silent.chain(ends.map(|end| (end, matched))) {
        nfa.add_transition(from, None, to)?;
    }
    for (atom, sets) in sets.iter().enumerate() {
        let taken = pattern
            .transitions()
            .filter(|(_, set, _)| set.is_some_and(|set| sets[set.index()]));
        for (from, _, to) in taken.chain([(matched, None, matched)]) {
            nfa.add_transition(from, Some(InputId::new(atom)), to)?;
        }
    }
    Ok(nfa)
}
