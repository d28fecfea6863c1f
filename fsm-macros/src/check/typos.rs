//! Finds misspelt inputs of a type that is declared elsewhere.

use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::confirm;
use crate::report::Report;
use crate::wording;

/// A misspelt variant of an existing type looks like one more input, which every other state
/// lacks. Where a state's one-off name is close to an input that it lacks, this reports the typo
/// in place of those gaps. Returns the variants reported.
pub(super) fn explain(
    automaton: &Automaton,
    gaps: &mut [(usize, Vec<usize>)],
    report: &mut Report,
) -> Vec<usize> {
    /// Shorter names are close to each other by chance.
    const SHORTEST: usize = 3;
    let (chart, variants) = (&automaton.chart, automaton.domain.names());
    if automaton.domain.closed || variants.is_empty() {
        return Vec::new();
    }
    let variant_of = |case: usize| chart.cases[case].reach.keys().map(|(key, _)| key as usize);
    let mut uses = vec![0_usize; variants.len()];
    for variant in (0..chart.cases.len()).filter_map(variant_of) {
        uses[variant] += 1;
    }
    let name = |variant: usize| variants.get(variant).map(|v| v.label.clone());
    let stem = |name: &str| {
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let mut misspelt = Vec::new();
    for (state, missing) in gaps.iter_mut().take(crate::limits::DIAGNOSTICS) {
        let state = &chart.states[*state];
        let own = state.block.cases.clone().filter_map(variant_of);
        let mut names: Vec<String> = missing.iter().filter_map(|&v| name(v)).list();
        for variant in own.filter(|&variant| uses[variant] == 1).take(SHORTEST * 8) {
            let written = variants[variant].label.clone();
            let Some(i) = wording::nearest(&written, &names) else {
                continue;
            };
            let (meant, is_commoner) = (&names[i], uses[missing[i]] > 1);
            // Between two one-off names, the later one is reported.
            let is_suspect = is_commoner || missing[i] < variant;
            // Constants of two owners differ in a way that no typo explains.
            if is_suspect
                && !variants[variant].has_other_owner()
                && written.len() > SHORTEST
                && stem(&written) != stem(meant)
            {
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
                let ty = &automaton.signature.input;
                let pair = [variant, missing[i]].map(|key| &variants[key]);
                if is_commoner || !pair[0].is_evaluable(ty) {
                    report.error(pair[0].ident.span(), message);
                } else {
                    // Only rustc knows which is wrong. It evaluates this only if both exist.
                    let both = confirm::matches(ty, &pair[0].path, [pair[1].pattern()]);
                    report.confirm(confirm::assert(
                        pair[0].ident.span(),
                        [(quote::quote!((#both) && false), message)],
                    ));
                }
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

/// Leaves to rustc the names that are neither declared in this call nor reported already.
pub(super) fn confirm_others(automaton: &Automaton, misspelt: &[usize], report: &mut Report) {
    let (ty, names) = (&automaton.type_of_names(), automaton.domain.names());
    let declared = ty
        .declared
        .as_ref()
        .map_or(0, |declared| declared.variants.len());
    let unsure = (declared..names.len()).filter(|key| !misspelt.contains(key));
    report.confirm(confirm::fit(ty, unsure.map(|key| names[key].pattern())));
}
