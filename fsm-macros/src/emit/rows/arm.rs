//! A row as an arm of a `match` on `__input`.

use super::context;
use super::handover::Handover;
use super::hooks::Hooks;
use crate::emit::api::Api;
use crate::emit::readouts;
use crate::kind::Answer;
use crate::meaning::code::{self, Binding};
use crate::meaning::patterns::Case;
use crate::spec::chart::{Row, Target};
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream, TokenTree};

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
    /// Whether the `match` stands in [`gathering`](super::gather::gathering).
    pub(super) is_gathered: bool,
    pub(super) handover: &'a Handover,
}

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
        && row.output.as_ref().is_none_or(|given| {
            // `Name()` may be a function, which an exit hook must precede.
            let output = &chart.outputs[given.index];
            output.is_constant && !(api.has_hooks && has_call(&output.code))
        })
        && (chart.cases[case].condition.is_none() && bindings.is_empty()
            || may_drop_early && bindings.iter().all(is_spent))
}

/// Whether code has brackets that are not around all of it.
fn has_call(code: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = code.clone().into_iter().collect();
    match &tokens[..] {
        [TokenTree::Group(group)] => has_call(&group.stream()),
        _ => tokens
            .iter()
            .any(|token| matches!(token, TokenTree::Group(_))),
    }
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
    let shared = context::lend(api, &rust!(&), &rust!(#(#guards;)*), source.fields.iter());
    let arms = rows.map(|cases| {
        let (row, case) = (chart.row_of(cases[0]), &chart.cases[cases[0]]);
        let patterns = cases.iter().map(|&case| pattern(&chart.cases[case]));
        let guard = row.guard.iter();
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
            rust!(#pattern @ (_))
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
            let end = source.handover.give(
                &rust!(__state),
                &rust!(::core::result::Result::Err(__rejected)),
            );
            return rust! {
                let __rejected = #krate::__private::rejected(Self::__name(&__state), __input);
                #end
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
    let output = row.output.as_ref().map(|given| chart.code(Some(given)));
    let data = row.data();
    let ty = &api.signature.output.ty;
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
    let variables = source
        .fields
        .iter()
        .chain(case.bindings.iter().map(|binding| &binding.name));
    let context = context::lend(api, &rust!(&mut), &effects, variables);
    let (before, value) = match output {
        // `?` and `return` end the output expression, not the step.
        Some(output) if code::may_exit_early(&output) => (
            rust!(let __output = #krate::__private::once(|| -> #ty { #output });),
            rust!(__output),
        ),
        // A call may not return, and rustc would warn of the macro's code after it.
        Some(output) if has_call(&output) => (
            rust!(let __output: #ty = if true { #output } else { #krate::__private::never() };),
            rust!(__output),
        ),
        Some(output) => (rust!(let __output: #ty = #output;), rust!(__output)),
        None => (rust!(), rust!(())),
    };
    let landing = landing(api, source.handover, next, &entries, value);
    rust!(#(#touches)* #exits #context #before #landing)
}

/// Enters the state `next`, and gives the step's result. A state's own output stands in for `value`.
pub(super) fn landing(
    api: &Api,
    handover: &Handover,
    next: TokenStream,
    entries: &TokenStream,
    value: TokenStream,
) -> TokenStream {
    let read = readouts::of_state(api, &rust!(__next)).map(|read| rust!(let __output = #read;));
    let mut value = if read.is_some() {
        rust!(__output)
    } else {
        value
    };
    if api.signature.rejects {
        value = rust!(::core::result::Result::Ok(#value));
    }
    if entries.is_empty() && read.is_none() {
        return handover.give(&next, &value);
    }
    let mutability = (!entries.is_empty()).then(|| rust!(mut));
    let end = handover.give(&rust!(__next), &value);
    rust!(let #mutability __next = #next; #entries #read #end)
}
