//! A `dfa` that has only `never` patterns: it accepts the runs in which none has matched.

use super::language::Language;
use crate::check::Atoms;
use crate::model::{Model, Never};
use crate::report::Report;
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};

pub(super) fn determinize(model: &mut Model, report: &mut Report) -> Option<Language> {
    let nevers = std::mem::take(&mut model.nevers);
    if report.failed() {
        return None;
    }
    let atoms = Atoms::new(model);
    let mut language: Option<Language> = None;
    for never in &nevers {
        let limit = super::state_limit(model);
        let sound = violations(never, &atoms)
            .and_then(|nfa| nfa.determinize(limit)?.0.minimize().0.complement())
            .map(|dfa| Language::new(atoms.clone(), dfa))
            .and_then(|sound| match &language {
                Some(others) => others.combine(&sound, |a, b| a.intersection(b, limit)),
                None => Ok(sound),
            });
        let refuse = |error| super::refuse(&error, never.name.span(), model, report);
        language = Some(sound.map_err(refuse).ok()?);
    }
    language
}

/// The runs that begin with a match.
fn violations(never: &Never, atoms: &Atoms) -> Result<Nfa, Error> {
    let (edges, matched) = (&never.pattern.edges, StateId::new(never.pattern.accepting));
    let mut nfa = Nfa::new(edges.len(), Alphabet::numbered(atoms.len()))?;
    nfa.add_start(StateId::new(0))?;
    nfa.add_accepting(matched)?;
    for atom in 0..atoms.len() {
        nfa.add_transition(matched, Some(InputId::new(atom)), matched)?;
    }
    for (from, edges) in edges.iter().enumerate() {
        for &(set, to) in edges {
            let (from, to) = (StateId::new(from), StateId::new(to));
            let Some(set) = set else {
                nfa.add_transition(from, None, to)?;
                continue;
            };
            for atom in
                (0..atoms.len()).filter(|&a| never.steps[set].may_match(atoms.keys(a).0, None))
            {
                nfa.add_transition(from, Some(InputId::new(atom)), to)?;
            }
        }
    }
    Ok(nfa)
}
