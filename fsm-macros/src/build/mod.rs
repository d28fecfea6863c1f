//! [`Spec`] to [`Automaton`]. Rows are one already. For any other source `fsm-core` computes a
//! language, whose minimal acceptor becomes rows and takes the same pipeline.

mod algebra;
mod language;
mod subsets;

use crate::automaton::Automaton;
use crate::earlier::Earlier;
use crate::report::Report;
use crate::spec::chart::{Chart, Group};
use crate::spec::{Claim, Source, Spec};
use language::Language;
use std::rc::Rc;

/// A machine that cannot be computed has no states, but still has its methods.
pub(crate) fn build(spec: &Spec, earlier: &Earlier, report: &mut Report) -> Automaton {
    let mut named: Vec<(u128, u128)> = Vec::new();
    for claim in &spec.claims {
        if let Claim::Never(never) = claim {
            named.extend(never.named_keys());
        }
    }
    let automaton = |chart: Rc<Chart>, named: Vec<(u128, u128)>| {
        Automaton::new(
            &spec.header,
            &spec.signature,
            &spec.domain,
            chart,
            named.into_iter(),
        )
    };
    let language: Option<Language> = match &spec.source {
        Source::Rows(chart) => return automaton(chart.clone(), named),
        Source::Nfa(chart) => {
            named.extend(chart.named_keys());
            subsets::of_nfa(spec, chart, &named, report)
        }
        Source::Monitor(nevers) => {
            named.extend(nevers.iter().flat_map(|never| never.named_keys()));
            subsets::of_monitor(spec, nevers, &named, report)
        }
        Source::Term(term) => {
            named.clear();
            algebra::evaluate(spec, term, earlier, report)
        }
    };
    let chart = language
        .and_then(|language| language.into_chart(spec, report))
        .unwrap_or_else(|| {
            report.lose_tokens();
            Chart {
                groups: vec![Group::outermost(&spec.header.name)],
                ..Chart::default()
            }
        });
    automaton(chart.into(), named)
}
