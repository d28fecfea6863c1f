//! The functions that try rows in the order of precedence, each calling the next if none applies:
//!
//! 1. `__own_rows`: the state's rows that name an input;
//! 2. `__named_rows_*`: those of each group, from the inside out, and of the machine;
//! 3. `__own_wildcards`: the state's `_` rows, unless step 2 was empty and step 1 has tried them;
//! 4. `__wildcards_*`: those of each group, and of the machine;
//! 5. `__missing`: the policy.

use super::arm::{self, Source};
use super::handover::Handover;
use super::hooks::Hooks;
use super::{context, fields, gather};
use crate::emit::api::Api;
use crate::emit::per_state::{self, Arm, Function};
use crate::minimal::Minimal;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

/// A function to go on with. `None` where rustc has confirmed that no input is left.
type Next = Option<Ident>;

struct Layers<'a> {
    api: &'a Api<'a>,
    minimal: &'a Minimal,
    hooks: &'a Hooks<'a>,
    handover: &'a Handover,
    /// For each case, whether an emitted state can take it.
    fires: Vec<bool>,
    /// The names of all states' fields.
    field_names: Vec<Ident>,
    turbofish: TokenStream,
    /// Whether the machine is large enough for [`gather::gathering`].
    is_large: bool,
    functions: TokenStream,
}

pub(super) fn functions(
    api: &Api,
    minimal: &Minimal,
    hooks: &Hooks,
    handover: &Handover,
) -> TokenStream {
    let (chart, states, cells) = (api.chart, &api.states.variants, minimal.cells());
    let mut field_names: Vec<Ident> = chart
        .states
        .iter()
        .flat_map(|state| state.decl.bindings.clone())
        .collect();
    field_names.sort_by_cached_key(Ident::to_string);
    field_names.dedup();
    let fires = cells.emitted(chart, |state| states.binary_search(&state).is_ok());
    let mut layers = Layers {
        api,
        minimal,
        hooks,
        handover,
        fires,
        field_names,
        turbofish: api.parameters().turbofish,
        is_large: states.len() > per_state::MOST_ARMS,
        functions: rust!(),
    };

    // A function is defined before those that call it, and a group comes after its parent.
    let missing = layers.shared("__missing", 0, chart.fallback.as_slice(), None);
    let mut wildcards: Vec<Next> = Vec::new();
    for (index, group) in chart.groups.iter().enumerate() {
        let next = group
            .decl
            .parent
            .map_or(missing.clone(), |parent| wildcards[parent].clone());
        wildcards.push(layers.shared(
            "__wildcards",
            index,
            &cells.layer(chart.states.len() + index).rest,
            next,
        ));
    }
    let is_uniform = wildcards.iter().all(|next| *next == wildcards[0])
        && states
            .iter()
            .all(|&state| layers.firing(&cells.layer(state).rest).is_empty());
    let unnamed: Next = if is_uniform {
        wildcards[0].clone()
    } else {
        Some(format_ident!("__own_wildcards"))
    };
    let mut named: Vec<Next> = Vec::new();
    for (index, group) in chart.groups.iter().enumerate() {
        let next = group
            .decl
            .parent
            .map_or(unnamed.clone(), |parent| named[parent].clone());
        named.push(layers.shared(
            "__named_rows",
            index,
            &cells.layer(chart.states.len() + index).named,
            next,
        ));
    }

    let (mut first, mut second) = (Vec::<Arm>::new(), Vec::<Arm>::new());
    for &state in states {
        let (own, group) = (cells.layer(state), chart.states[state].group);
        if let Some(sink) = chart.sink.filter(|sink| sink.state == state) {
            first.push(layers.own(
                state,
                &[&own.named[..], &own.rest, &[sink.fallback]].concat(),
                &None,
            ));
        } else if named[group] == unnamed {
            first.push(layers.own(
                state,
                &[&own.named[..], &own.rest].concat(),
                &wildcards[group],
            ));
        } else {
            first.push(layers.own(state, &own.named, &named[group]));
            second.extend((!is_uniform).then(|| layers.own(state, &own.rest, &wildcards[group])));
        }
    }
    let around = |matching: TokenStream| match layers.is_large {
        true => gather::gathering(api, matching),
        false => matching,
    };
    let function = |name: &'static str| Function {
        around: &around,
        ..layers.function(name)
    };
    let first = handover
        .first(api, function("__own_rows"))
        .define(api, &first);
    let second = (!is_uniform && named.iter().any(|next| *next != unnamed))
        .then(|| function("__own_wildcards").define(api, &second));
    let names = (api.signature.rejects && missing.is_some()).then(|| {
        let name = |state: usize| tokens::stream(chart.states[state].name());
        per_state::constant(
            api,
            "__name",
            rust!(&'static ::core::primitive::str),
            |state| state,
            name,
        )
    });
    let shared = layers.functions;
    let crossing = layers
        .is_large
        .then(|| gather::crossing(api, hooks, handover));
    let discard = fields::discard(api);
    rust!(#first #second #shared #crossing #names #discard)
}

impl Layers<'_> {
    fn firing(&self, cases: &[usize]) -> Vec<usize> {
        cases
            .iter()
            .copied()
            .filter(|&case| self.fires[case])
            .collect()
    }

    fn function<'n>(&self, name: &'n str) -> Function<'n> {
        let Api {
            input,
            result,
            krate,
            ..
        } = self.api;
        let [context, argument] = self.api.context();
        let [place, own_place] = self.handover.place();
        Function {
            attrs: self.hooks.inline(),
            is_const: false,
            name,
            generics: self.api.parameters(),
            state: [rust!(Self), rust!(__state)],
            others: [
                rust!(, __input: #input #context #place),
                rust!(, __input #argument #own_place),
            ],
            returns: self.handover.returns(result),
            prelude: context::prelude(self.api),
            // Unlike `loop {}`, this leaves what follows the `match` reachable in rustc's eyes.
            otherwise: rust!(#krate::__private::never()),
            around: &|matching| matching,
        }
    }

    fn call(&self, next: &Next, state: &TokenStream) -> TokenStream {
        let (turbofish, [_, context]) = (&self.turbofish, self.api.context());
        let ([_, place], krate) = (self.handover.place(), &self.api.krate);
        next.as_ref().map_or_else(
            || rust!(#krate::__private::never()),
            |next| rust!(Self::#next #turbofish(#state, __input #context #place)),
        )
    }

    /// The arm of a state, which tries its own `cases`.
    fn own(&self, state: usize, cases: &[usize], next: &Next) -> Arm {
        let (api, cases) = (self.api, self.firing(cases));
        let fields: &[Ident] = if cases.is_empty() {
            &[]
        } else {
            &api.chart.states[state].decl.bindings
        };
        let value = if fields.is_empty() {
            rust!(__state)
        } else {
            api.states.value(state)
        };
        let (callee, [_, context]) = (next.clone().filter(|_| self.is_large), api.context());
        let otherwise = callee.as_ref().map_or_else(
            || self.call(next, &value),
            |next| rust!(#next(#value, __input #context)),
        );
        // The exit hook of a state whose rows are all gathered is not called from here.
        let is_gathered = self.is_large
            && fields.is_empty()
            && cases.iter().all(|&case| arm::is_simple(api, case));
        let exit = (!is_gathered)
            .then(|| self.hooks.exit_known(state))
            .flatten();
        let source = Source {
            state: Some(state),
            fields,
            value,
            exit,
            is_gathered: self.is_large,
            handover: self.handover,
        };
        let rows = arm::matching(api, self.hooks, &source, &cases, &otherwise);
        Arm {
            state,
            pattern: api.states.with_fields(state, |name| {
                fields.contains(name).then(|| rust!(mut #name))
            }),
            body: if fields.is_empty() {
                rows
            } else {
                rust!({ #(let _ = &mut #fields;)* #rows })
            },
            callee,
        }
    }

    /// Defines the functions that try the `cases` of a group: one for each run of rows that use the
    /// same fields. Returns the first, or `next` if there are none.
    fn shared(&mut self, prefix: &str, group: usize, cases: &[usize], mut next: Next) -> Next {
        let (api, hooks, names) = (self.api, self.hooks, std::mem::take(&mut self.field_names));
        let is_within = |&state: &usize| api.chart.ancestors(state).any(|around| around == group);
        let states: Vec<usize> = api
            .states
            .variants
            .iter()
            .copied()
            .filter(|state| !names.is_empty() && is_within(state))
            .collect();
        let cases = fields::used(api, self.minimal, (&states, &self.firing(cases), &names));
        let runs: Vec<&[(usize, Vec<&Ident>)]> = cases.chunk_by(|a, b| a.1 == b.1).collect();
        for (index, run) in runs.into_iter().enumerate().rev() {
            let cases: Vec<usize> = run.iter().map(|(case, _)| *case).collect();
            let used: &[&Ident] = &run[0].1;
            let mut held = rust!();
            let rows = if used.is_empty() {
                let exit = hooks.have_exits().then(|| hooks.exit(&rust!(__state)));
                let left = fields::leave(api);
                // The state is dropped after what a pattern binds, and before the rest of the input.
                held.extend(
                    (exit.is_some() || api.chart.has_data())
                        .then(|| rust!(let mut __state = __state;)),
                );
                held.extend(left.is_some().then(|| rust!(let __left;)));
                let left = left.map(|left| rust!(__left = #left;));
                let exit = Some(rust!(#exit #left));
                let source = Source {
                    state: None,
                    fields: &[],
                    value: rust!(__state),
                    exit,
                    handover: self.handover,
                    is_gathered: self.is_large
                        && cases.iter().any(|&case| arm::is_simple(api, case)),
                };
                let rows = arm::matching(
                    api,
                    hooks,
                    &source,
                    &cases,
                    &self.call(&next, &rust!(__state)),
                );
                if source.is_gathered {
                    gather::gathering(api, rows)
                } else {
                    rows
                }
            } else {
                fields::matching(
                    api,
                    self.minimal,
                    (hooks, self.handover),
                    (&states, &cases, used),
                    |state| self.call(&next, state),
                )
            };
            let leaves = cases.iter().any(|&case| {
                api.chart.row_of(case).entry().is_some()
                    && !(self.is_large && used.is_empty() && arm::is_simple(api, case))
            });
            let from = (leaves && hooks.need_group())
                .then(|| rust!(let __from = Self::__group(&__state);));
            let name = match (group, index) {
                (0, 0) => prefix.to_owned(),
                (_, 0) => format!("{prefix}_{group}"),
                _ => format!("{prefix}_{group}_{index}"),
            };
            let doc = format!("Rows of `{}`.", api.chart.groups[group].decl.name);
            let prelude = context::prelude(api);
            let function = self
                .function(&name)
                .with_body(&name, rust!(#prelude #from #held #rows));
            self.functions.extend(rust!(#[doc = #doc] #function));
            next = Some(format_ident!("{name}"));
        }
        self.field_names = names;
        next
    }
}
