//! The functions that try rows in the order of precedence, each calling the next if none applies:
//!
//! 1. `__own_rows`: the state's rows that name an input;
//! 2. `__named_rows_*`: those of each group, from the inside out, and of the machine;
//! 3. `__own_wildcards`: the state's `_` rows, unless step 2 was empty and step 1 has tried them;
//! 4. `__wildcards_*`: those of each group, and of the machine;
//! 5. `__missing`: the policy.
//!
//! Rows with no pattern, and timeouts, each have a shorter chain: the state's, then its groups'.

use super::handover::Handover;
use super::hooks::Hooks;
use super::source::{self, Source};
use super::trigger::Trigger;
use super::{arm, context, fields, gather};
use crate::emit::api::Api;
use crate::emit::per_state::{self, Arm, Function};
use crate::lists::Listing;
use crate::meaning::types::is_plain;
use crate::minimal::Minimal;
use crate::spec::chart::Block;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

/// A function to go on with, and whether it is `async`. `None` after the last.
type Next = Option<(Ident, bool)>;

struct Layers<'a> {
    api: &'a Api<'a>,
    minimal: &'a Minimal,
    hooks: &'a Hooks<'a>,
    handover: &'a Handover,
    /// For each case, whether an emitted state can take it.
    fires: Vec<bool>,
    /// The names of all states' fields.
    field_names: Vec<Ident>,
    trigger: Trigger,
    turbofish: TokenStream,
    /// Whether the machine is large enough for [`gather::gathering`].
    is_large: bool,
    functions: TokenStream,
}

/// Also returns, for each trigger, `.await` if its first function is `async`.
pub(super) fn functions(
    api: &Api,
    minimal: &Minimal,
    hooks: &Hooks,
    handover: &Handover,
) -> (TokenStream, [Option<TokenStream>; 3]) {
    let (chart, states, cells) = (api.chart, &api.states.variants, minimal.cells());
    let mut field_names: Vec<Ident> = chart
        .states
        .iter()
        .flat_map(|state| state.decl.bindings.clone())
        .list();
    crate::lists::sort_by_key(&mut field_names, Ident::to_string);
    field_names.dedup();
    let fires = cells.emitted(chart, |state| states.binary_search(&state).is_ok());
    let mut layers = Layers {
        api,
        minimal,
        hooks,
        handover,
        fires,
        field_names,
        trigger: Trigger::Input,
        turbofish: api.parameters().turbofish,
        is_large: states.len() > per_state::MOST_ARMS
            && !api.is_driven
            && api.header.observer.is_none(),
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
        Some((format_ident!("__own_wildcards"), api.asyncness.is_some()))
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
        if cells.is_transient(state) {
            first.push(layers.own(state, &[], &None));
        } else if let Some(sink) = chart.sink.filter(|sink| sink.state == state) {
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
    let (first, wait) = layers.first(function(Trigger::Input.first()), &first);
    let second = (!is_uniform && named.iter().any(|next| *next != unnamed)).then(|| {
        Function {
            qualifier: api.asyncness.clone().unwrap_or_default(),
            ..function("__own_wildcards")
        }
        .define(api, &second)
    });
    let (automatic, automatic_wait) = layers.unprompted(Trigger::Automatic).unzip();
    let (timeouts, timeout_wait) = layers.unprompted(Trigger::Timeout).unzip();
    let names =
        (api.signature.rejects && missing.is_some() || api.header.observer.is_some()).then(|| {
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
    (
        rust!(#first #second #automatic #timeouts #shared #crossing #names #discard),
        [wait, automatic_wait.flatten(), timeout_wait.flatten()],
    )
}

impl Layers<'_> {
    fn firing(&self, cases: &[usize]) -> Vec<usize> {
        cases
            .iter()
            .copied()
            .filter(|&case| self.fires[case])
            .list()
    }

    /// The functions of a trigger other than an input, if the machine has such rows.
    fn unprompted(&mut self, trigger: Trigger) -> Option<(TokenStream, Option<TokenStream>)> {
        let (api, chart) = (self.api, self.api.chart);
        let (prefix, cases): (&str, fn(&Block) -> &[usize]) = match trigger {
            Trigger::Timeout => ("__timeouts", |block| &block.timeouts),
            _ => ("__automatic_rows", |block| &block.automatic),
        };
        chart.blocks().find(|block| !cases(block).is_empty())?;
        (self.trigger, self.turbofish) = (trigger, trigger.parameters(api).turbofish);
        let mut shared: Vec<Next> = Vec::new();
        for (index, group) in chart.groups.iter().enumerate() {
            let next = group.decl.parent.and_then(|parent| shared[parent].clone());
            shared.push(self.shared(prefix, index, cases(&group.block), next));
        }
        let arm = |&state: &usize| {
            let next = shared[chart.states[state].group]
                .clone()
                .filter(|_| !chart.is_sink(state));
            self.own(state, cases(&chart.states[state].block), &next)
        };
        let arms: Vec<Arm> = api.states.variants.iter().map(arm).list();
        Some(self.first(self.function(trigger.first()), &arms))
    }

    /// Defines the first function of the trigger. Also returns `.await`, if it is `async`.
    fn first(&self, function: Function, arms: &[Arm]) -> (TokenStream, Option<TokenStream>) {
        let wait = arms.iter().find_map(|arm| self.api.wait_for(&arm.body));
        let function = Function {
            qualifier: wait.iter().map(|_| rust!(async)).collect(),
            ..function
        };
        (
            self.handover
                .first(self.api, self.trigger, function)
                .define(self.api, arms),
            wait,
        )
    }

    fn function<'n>(&self, name: &'n str) -> Function<'n> {
        let (api, input) = (self.api, self.trigger.input(self.api));
        let ([parameters, arguments], krate) = (self.handover.extras(api, true), &api.krate);
        let mut generics = self.trigger.parameters(api);
        generics
            .predicates
            .extend(api.is_driven.then(|| self.handover.bounds.clone()));
        Function {
            attrs: self.hooks.inline(),
            qualifier: rust!(),
            name,
            generics,
            state: [rust!(Self), rust!(__state)],
            others: [
                rust!(, __input: #input #parameters),
                rust!(, __input #arguments),
            ],
            returns: self.handover.returns(&self.trigger.result(api)),
            prelude: context::prelude(api),
            // Unlike `loop {}`, this leaves what follows the `match` reachable in rustc's eyes.
            otherwise: rust!(#krate::__private::never()),
            around: &|matching| matching,
        }
    }

    fn call(&self, next: &Next, state: &TokenStream) -> TokenStream {
        let (turbofish, krate) = (&self.turbofish, &self.api.krate);
        match (next, self.trigger.untaken()) {
            (Some((next, waits)), _) => {
                let ([_, extras], wait) = (
                    self.handover.extras(self.api, true),
                    waits.then(|| rust!(.await)),
                );
                rust!(Self::#next #turbofish(#state, __input #extras) #wait)
            }
            (None, Some(result)) => {
                let end = self.handover.give(state, &result);
                rust!({ #end })
            }
            (None, None) => rust!(#krate::__private::never()),
        }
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
        let (callee, [_, context]) = (
            next.clone().filter(|_| self.is_large).map(|(name, _)| name),
            api.context(),
        );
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
        let exit = exit.map(|exit| {
            if fields.is_empty() {
                exit
            } else {
                source::exits(api, self.handover, exit, &value)
            }
        });
        let types = api.chart.states[state]
            .decl
            .fields
            .iter()
            .map(|field| &field.ty);
        let source = Source {
            state: Some(state),
            fields,
            owned: fields
                .iter()
                .zip(types)
                .filter(|(_, ty)| !is_plain(ty))
                .map(|(name, _)| name)
                .list(),
            left: None,
            trigger: self.trigger,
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

    /// Passes over a shared row with no pattern, in the states that lie in its own target.
    fn skip_targets(&self, group: usize, case: usize, next: &Next) -> Option<TokenStream> {
        let (chart, states) = (self.api.chart, &self.api.states);
        let variants = Some(&states.variants).filter(|_| self.trigger == Trigger::Automatic)?;
        let is_skipped = |&&state: &&usize| {
            chart.ancestors(state).any(|around| around == group)
                && !self.minimal.cells().unprompted(state).contains(&case)
        };
        let patterns: Vec<TokenStream> = variants
            .iter()
            .filter(is_skipped)
            .map(|&state| states.pattern(state))
            .list();
        let call = self.call(next, &rust!(__state));
        (!patterns.is_empty()).then(|| rust!(if let #(#patterns)|* = __state { return #call; }))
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
            .list();
        let cases = fields::used(api, self.minimal, (&states, &self.firing(cases), &names));
        let runs: Vec<&[(usize, Vec<&Ident>)]> = cases
            .chunk_by(|a, b| a.1 == b.1 && self.trigger != Trigger::Automatic)
            .list();
        for (index, run) in runs.into_iter().enumerate().rev() {
            let cases: Vec<usize> = run.iter().map(|(case, _)| *case).list();
            let used: &[&Ident] = &run[0].1;
            let mut held = rust!();
            let rows = if used.is_empty() {
                let exit = hooks.have_exits().then(|| {
                    source::exits(
                        api,
                        self.handover,
                        hooks.exit(&rust!(__state)),
                        &rust!(__state),
                    )
                });
                let left = fields::leave(api);
                // The state is dropped after what a pattern binds, and before the rest of the input.
                held.extend(
                    (exit.is_some() || api.chart.has_data())
                        .then(|| rust!(let mut __state = __state;)),
                );
                held.extend(left.is_some().then(|| rust!(let __left;)));
                let left = left.map(|left| rust!(__left = #left;));
                let source = Source {
                    state: None,
                    fields: &[],
                    owned: Vec::new(),
                    left,
                    trigger: self.trigger,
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
                    (hooks, self.handover, self.trigger),
                    (&states, &cases, used),
                    |state| self.call(&next, state),
                )
            };
            let leaves = cases.iter().any(|&case| {
                api.chart
                    .with_leaves(case)
                    .any(|leaf| api.chart.row_of(leaf).entry().is_some())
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
            let observed = api
                .header
                .observer
                .as_ref()
                .map(|_| rust!(let __name = Self::__name(&__state);));
            let skip = self.skip_targets(group, cases[0], &next);
            let body = rust!(#prelude #skip #from #observed #held #rows);
            let waits = api.wait_for(&body).is_some();
            let qualifier = if waits { rust!(async) } else { rust!() };
            let function = Function {
                qualifier,
                ..self.function(&name)
            }
            .with_body(&name, body);
            self.functions.extend(rust!(#[doc = #doc] #function));
            next = Some((format_ident!("{name}"), waits));
        }
        self.field_names = names;
        next
    }
}
