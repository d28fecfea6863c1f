//! A row as an arm of a `match` on `__input`.

use super::hooks::Hooks;
use super::source::Source;
use super::step::{Step, has_call};
use super::trigger::Trigger;
use super::{choice, context};
use crate::emit::api::Api;
use crate::kind::Answer;
use crate::meaning::code::{self, Binding};
use crate::meaning::patterns::Case;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;

/// Whether a row can be gathered: it does nothing that a hook could observe.
pub(super) fn is_simple(api: &Api, case: usize) -> bool {
    let chart = api.chart;
    let row = api.chart.row_of(case);
    let bindings = &api.chart.cases[case].bindings;
    let is_spent = |binding: &Binding| {
        !binding.is_mut
            && row
                .guard
                .as_ref()
                .is_some_and(|guard| code::surely_uses(guard, &binding.name))
    };
    // A value that the pattern takes is dropped after the hooks, and after a state's output is read.
    let may_drop_early =
        api.has_plain_input || !api.has_hooks && api.header.kind.answer() == Answer::OfRow;
    row.entry().is_some_and(|entry| entry.data.is_none())
        && row.decision().is_none()
        && row.output.as_ref().is_none_or(|given| {
            // `Name()` may be a function, which an exit hook must precede.
            let output = &chart.outputs[given.index];
            output.is_constant && !(api.has_hooks && has_call(&output.code))
        })
        && (chart.cases[case].condition.is_none() && bindings.is_empty()
            || may_drop_early && bindings.iter().all(is_spent))
}

/// `match __input`, with an arm for each run of `cases` from one row, and last `otherwise`.
pub(super) fn matching(
    api: &Api,
    hooks: &Hooks,
    source: &Source,
    cases: &[usize],
    otherwise: &TokenStream,
) -> TokenStream {
    let chart = api.chart;
    let leave = source.is_gathered.then(|| rust!(return));
    match cases.first() {
        None => return rust!(#leave #otherwise),
        Some(&only) if chart.cases[only].is_wildcard() && !source.is_gathered => {
            let body = body(api, hooks, source, only);
            return rust!({ #body });
        }
        Some(_) => {}
    }
    let rows = cases.chunk_by(|&a, &b| chart.case_rows[a] == chart.case_rows[b]);
    let guards = rows
        .clone()
        .filter_map(|cases| chart.row_of(cases[0]).guard.as_ref());
    // Guards read the context. Each arm borrows it again, mutably.
    let shared = context::lend(api, &rust!(&), &rust!(#(#guards;)*), source.fields.iter());
    let arms = rows.map(|cases| {
        let row = chart.row_of(cases[0]);
        let patterns = cases.iter().map(|&case| match source.trigger {
            Trigger::Timeout => tokens::stream(tokens::number(case)),
            _ => pattern(&chart.cases[case]),
        });
        let guard = row.guard.iter().map(|guard| {
            match api
                .is_driven
                .then(|| syn::parse2(guard.clone()).ok())
                .flatten()
            {
                Some(guard) => {
                    choice::condition(&guard, &|code| source.evaluate(api, &code, None, true))
                }
                None => guard.clone(),
            }
        });
        let is_simple = source.is_gathered
            && source.fields.is_empty()
            && cases.iter().all(|&case| is_simple(api, case));
        if let Some(target) = row.entry().filter(|_| is_simple) {
            let (target, output) = (api.states.entered(target), chart.code(row.output.as_ref()));
            return rust!(#(#patterns)|* #(if #guard)* => (#target, #output),);
        }
        let body = body(api, hooks, source, cases[0]);
        rust!(#(#patterns)|* #(if #guard)* => #leave { #body },)
    });
    let is_whole = cases
        .last()
        .is_some_and(|&last| chart.cases[last].is_wildcard());
    let otherwise = (!is_whole).then(|| rust!(_ => #leave #otherwise,));
    let matching = rust!(match __input { #(#arms)* #otherwise });
    shared.map_or_else(|| matching.clone(), |shared| rust!({ #shared #matching }))
}

/// The macro has its own warning for a row that cannot fire, so rustc's is kept off.
fn pattern(case: &Case) -> TokenStream {
    let pattern = &case.pattern;
    let last = pattern
        .clone()
        .into_iter()
        .last()
        .map(|token| token.to_string());
    match last.map(|last| case.bindings.iter().any(|binding| binding.name == last)) {
        None => rust!(_),
        Some(true) if case.condition.is_none() && pattern.clone().into_iter().count() == 1 => {
            rust!(#pattern @ (_))
        }
        Some(true) => pattern.clone(),
        Some(false) => tokens::hushed(pattern),
    }
}

/// What follows a row's `=>`.
fn body(api: &Api, hooks: &Hooks, source: &Source, index: usize) -> TokenStream {
    let (chart, case, row) = (api.chart, &api.chart.cases[index], api.chart.row_of(index));
    let effects = chart.effects_of(index);
    let touches =
        case.bindings
            .iter()
            .filter_map(|binding| match (&binding.name, binding.is_mut) {
                (name, true) => Some(rust!(let _ = &mut #name;)),
                (name, false) => {
                    let is_used = [Some(&effects), row.guard.as_ref()]
                        .into_iter()
                        .flatten()
                        .any(|code| code::surely_uses(code, name));
                    (!is_used).then(|| rust!(let _ = &#name;))
                }
            });
    let step = Step {
        api,
        hooks,
        source,
        case,
        is_lent: false,
        is_whole: true,
    };
    let Some(decision) = row.decision() else {
        let taken = step.take(chart.case_rows[index]);
        return rust!(#(#touches)* #taken);
    };
    // A field that some leaf still needs cannot have been moved on the way there.
    let leaves = chart
        .with_leaves(index)
        .map(|leaf| step.needs(chart.case_rows[leaf]));
    let is_whole = source.survives(api, &decision.choice.skeleton(), &leaves.collect());
    let variables = source
        .fields
        .iter()
        .chain(case.bindings.iter().map(|binding| &binding.name));
    let context = context::lend(api, &rust!(&mut), &effects, variables);
    let step = Step {
        is_lent: true,
        is_whole,
        ..step
    };
    let evaluate = |code: TokenStream| source.evaluate(api, &code, None, is_whole);
    let branches = choice::branches(&decision.choice, &evaluate, &|leaf| {
        step.take(decision.rows.start + leaf)
    });
    rust!(#(#touches)* #context #branches)
}
