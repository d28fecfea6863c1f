//! A row as an arm of a `match` on `__input`.

use super::context;
use super::hooks::Hooks;
use crate::emit::api::{Api, Parameters};
use crate::emit::readouts;
use crate::kind::Answer;
use crate::meaning::code::{self, Binding};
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
    /// Whether the `match` stands in [`gathering`].
    pub(super) is_gathered: bool,
}

/// A `match` whose simple rows only yield their target and output, and then a call of [`crossing`].
/// Its other rows return. In a large machine, this takes rustc a third of the time.
pub(super) fn gathering(api: &Api, matching: TokenStream) -> TokenStream {
    let (ty, turbofish, [_, context]) =
        (row_output(api), api.parameters().turbofish, api.context());
    rust! {
        let __row: (Self, #ty) = #matching;
        Self::__cross #turbofish(__state, __row #context)
    }
}

/// The function that takes a transition from any state, given its target and its output.
pub(super) fn crossing(api: &Api, hooks: &Hooks) -> TokenStream {
    let (ty, result, [context, _]) = (row_output(api), &api.result, api.context());
    let (
        Parameters {
            declared,
            predicates,
            ..
        },
        (exits, entries),
    ) = (api.parameters(), hooks.between_any());
    let landing = landing(api, rust!(__target), &entries, rust!(__output));
    rust! {
        #[inline]
        fn __cross #declared (__state: Self, (__target, __output): (Self, #ty) #context) -> __Taken<Self, #result> #predicates {
            #exits #landing
        }
    }
}

fn row_output(api: &Api) -> TokenStream {
    match api.header.kind.answer() {
        Answer::OfRow => api.signature.output.ty.clone(),
        _ => rust!(()),
    }
}

/// Whether a row can be gathered: it does nothing that a hook could observe.
pub(super) fn is_simple(api: &Api, case: usize) -> bool {
    let (chart, row, bindings) = (
        api.chart,
        api.chart.row_of(case),
        &api.chart.cases[case].bindings,
    );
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
        && row
            .output
            .as_ref()
            .is_none_or(|given| chart.outputs[given.index].is_constant)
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
            let body = body(api, hooks, source, chart.row_of(only), &chart.cases[only]);
            return rust!({ #body });
        }
        Some(_) => {}
    }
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
        let is_simple = source.is_gathered
            && source.fields.is_empty()
            && cases.iter().all(|&case| is_simple(api, case));
        if let Some(target) = row.entry().filter(|_| is_simple) {
            let (target, output) = (api.states.entered(target), chart.code(row.output.as_ref()));
            return rust!(#(#patterns)|* #(if #guard)* => (#target, #output),);
        }
        let body = body(api, hooks, source, row, case);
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
                    let is_used = [Some(&effects), row.guard.as_ref()]
                        .into_iter()
                        .flatten()
                        .any(|code| code::surely_uses(code, name));
                    (!is_used).then(|| rust!(let _ = &#name;))
                }
            });
    let hides = |name: &Ident| {
        case.bindings.iter().any(|binding| binding.name == *name) || source.fields.contains(name)
    };
    let context = context::lend(api, &rust!(&mut), &effects, hides);
    let (before, value) = match output {
        // `?` and `return` end the output expression, not the step.
        Some(output) if code::may_exit_early(&output) => (
            rust!(let __output = #krate::__private::once(|| -> #ty { #output });),
            rust!(__output),
        ),
        Some(output) => (rust!(let __output: #ty = #output;), rust!(__output)),
        None => (rust!(), rust!(())),
    };
    let landing = landing(api, next, &entries, value);
    rust!(#(#touches)* #exits #context #before #landing)
}

/// Enters the state `next`, and gives the step's result. A state's own output stands in for `value`.
fn landing(api: &Api, next: TokenStream, entries: &TokenStream, value: TokenStream) -> TokenStream {
    let read = readouts::of_state(api, &rust!(__next)).map(|read| rust!(let __output = #read;));
    let mut value = if read.is_some() {
        rust!(__output)
    } else {
        value
    };
    if api.signature.rejects {
        value = rust!(::core::result::Result::Ok(#value));
    }
    match (entries.is_empty(), read.is_none()) {
        (true, true) => rust!(__Taken(#next, #value)),
        (true, false) => rust!(let __next = #next; #read __Taken(__next, #value)),
        (false, _) => rust!(let mut __next = #next; #entries #read __Taken(__next, #value)),
    }
}
