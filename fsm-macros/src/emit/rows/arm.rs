//! A row as an arm of a `match` on `__input`.

use super::context;
use super::hooks::Hooks;
use crate::emit::api::Api;
use crate::emit::readouts;
use crate::meaning::code;
use crate::meaning::patterns::Case;
use crate::spec::chart::{Row, Target};
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};

/// The state that rows are taken from, as the code around them has it.
pub(super) struct Source<'a> {
    /// The state, if the rows are its own.
    pub(super) state: Option<usize>,
    /// Its fields that are in variables.
    pub(super) fields: &'a [Ident],
    /// An expression for the state as a whole.
    pub(super) value: TokenStream,
    /// Statements that run its exit hook.
    pub(super) exit: Option<TokenStream>,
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
    let rows = cases.chunk_by(|&a, &b| chart.case_rows[a] == chart.case_rows[b]);
    let guards = rows
        .clone()
        .filter_map(|cases| chart.row_of(cases[0]).guard.as_ref());
    // Guards read the context. Each arm borrows it again, mutably.
    let shared = context::lend(api, &rust!(&), &rust!(#(#guards;)*), |name| {
        source.fields.contains(name)
    });
    let arms = rows.map(|cases| {
        let (row, case) = (chart.row_of(cases[0]), &chart.cases[cases[0]]);
        let (patterns, guard) = (
            cases.iter().map(|&case| pattern(&chart.cases[case])),
            row.guard.iter(),
        );
        let body = body(api, hooks, source, row, case);
        rust!(#(#patterns)|* #(if #guard)* => { #body })
    });
    let is_whole = cases
        .last()
        .is_some_and(|&last| chart.cases[last].is_wildcard());
    let otherwise = (!is_whole).then(|| rust!(_ => #otherwise,));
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
            rust!(#pattern @ _)
        }
        Some(true) => pattern.clone(),
        Some(false) => tokens::hushed(pattern),
    }
}

/// Exit hooks, the output, the next state's data, entry hooks: in that order.
fn body(api: &Api, hooks: &Hooks, source: &Source, row: &Row, case: &Case) -> TokenStream {
    let (chart, krate, stay) = (api.chart, &api.krate, &source.value);
    let from = source.state.map(|state| chart.states[state].group);
    let (next, exits, entries) = match &row.target {
        Target::Reject => {
            return rust! {
                let __rejected = #krate::__private::rejected(Self::__name(&__state), __input);
                __Taken(__state, ::core::result::Result::Err(__rejected))
            };
        }
        // A derive that merges steps the minimal machine, whichever state it is given.
        Target::Stay if api.header.merge && !api.header.declares_enum => {
            (rust!(Self::canonical(#stay)), rust!(), rust!())
        }
        Target::Stay => (stay.clone(), rust!(), rust!()),
        Target::State(entry) => {
            let target = api.states.landing(entry.state);
            let exits = source
                .exit
                .clone()
                .into_iter()
                .chain(hooks.leave_groups(from, target))
                .collect();
            (
                api.states.entered(entry).unwrap_or_default(),
                exits,
                hooks.enter(from, target),
            )
        }
    };
    let (output, data, ty) = (
        row.output.as_ref().map(|given| chart.code(Some(given))),
        row.data(),
        &api.signature.output.ty,
    );
    let effects = rust!(#output; #data);
    let touches =
        case.bindings
            .iter()
            .filter_map(|binding| match (&binding.name, binding.is_mut) {
                (name, true) => Some(rust!(let _ = &mut #name;)),
                (name, false) => {
                    (!code::surely_uses(&effects, name)).then(|| rust!(let _ = &#name;))
                }
            });
    let hides = |name: &Ident| {
        case.bindings.iter().any(|binding| binding.name == *name) || source.fields.contains(name)
    };
    let context = context::lend(api, &rust!(&mut), &effects, hides);
    let (before, mut value) = match output {
        // `?` and `return` end the output expression, not the step.
        Some(output) if code::may_exit_early(&output) => (
            rust!(let __output = #krate::__private::once(|| -> #ty { #output });),
            rust!(__output),
        ),
        Some(output) => (rust!(let __output: #ty = #output;), rust!(__output)),
        None => (rust!(), rust!(())),
    };
    let read = readouts::of_state(api, &rust!(__next));
    let after = read.map(|read| {
        value = rust!(__output);
        rust!(let __output = #read;)
    });
    if api.signature.rejects {
        value = rust!(::core::result::Result::Ok(#value));
    }
    let landing = match (entries.is_empty(), after.is_none() && data.is_none()) {
        (true, true) => rust!(__Taken(#next, #value)),
        (true, false) => rust!(let __next = #next; #after __Taken(__next, #value)),
        (false, _) => rust!(let mut __next = #next; #entries #after __Taken(__next, #value)),
    };
    rust!(#(#touches)* #exits #context #before #landing)
}
