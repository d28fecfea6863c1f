//! Entry and exit hooks. Each is emitted once, in a `match` on its state or on its group's number.
//!
//! A row calls these with constants where it can, so the optimizer keeps only the hooks that run.

use super::context;
use crate::emit::api::{Api, Parameters};
use crate::emit::per_state::{Arm, Function};
use crate::meaning::code;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;
use quote::format_ident;

/// Up to this many states, rows are inlined into `step`, and the `match`es of hooks into each row,
/// where most of them fall away.
pub(super) const MOST_INLINED: usize = 32;

#[derive(Clone, Copy, PartialEq)]
enum When {
    Entry,
    Exit,
}

pub(super) struct Hooks<'a> {
    api: &'a Api<'a>,
    turbofish: TokenStream,
    /// For each group, the number of the last group within it.
    last_within: Vec<usize>,
    /// Whether any state, and whether any group, has an entry hook; then the same for exit hooks.
    exist: [[bool; 2]; 2],
    /// Likewise, whether any of them may wait.
    wait: [[bool; 2]; 2],
}

/// A group's number, if the macro knows it. Otherwise it is in the variable `__from`.
pub(super) type From = Option<usize>;

impl When {
    fn of(self, hooks: &crate::ast::Hooks) -> Option<&TokenStream> {
        match self {
            Self::Entry => hooks.entry.as_ref(),
            Self::Exit => hooks.exit.as_ref(),
        }
    }
}

impl<'a> Hooks<'a> {
    pub(super) fn new(api: &'a Api) -> Self {
        let chart = api.chart;
        let exist = [When::Entry, When::Exit].map(|when| {
            [
                api.states
                    .variants
                    .iter()
                    .any(|&state| when.of(&chart.states[state].decl.hooks).is_some()),
                chart
                    .groups
                    .iter()
                    .any(|group| when.of(&group.decl.hooks).is_some()),
            ]
        });
        let wait = [When::Entry, When::Exit].map(|when| {
            let waits = |hooks: &crate::ast::Hooks| {
                when.of(hooks).and_then(|hook| api.wait_for(hook)).is_some()
            };
            [
                chart.states.iter().any(|state| waits(&state.decl.hooks)),
                chart.groups.iter().any(|group| waits(&group.decl.hooks)),
            ]
        });
        Self {
            api,
            wait,
            turbofish: api.context_parameters().turbofish,
            last_within: chart.last_inner_groups(),
            exist,
        }
    }

    /// Whether a row of no particular state must find the number of the state's group first.
    pub(super) fn need_group(&self) -> bool {
        self.exist.iter().any(|[_, of_groups]| *of_groups)
            || self.api.chart.groups[1..]
                .iter()
                .any(|group| !group.block.timeouts.is_empty())
    }

    /// Whether any state has an exit hook.
    pub(super) fn have_exits(&self) -> bool {
        self.exist[When::Exit as usize][0]
    }

    /// Runs the exit hook of the state in `place`, whichever that is.
    pub(super) fn exit(&self, place: &TokenStream) -> TokenStream {
        self.call("__exit_hook", rust!(&mut #place))
    }

    /// Runs the exit hook of `state`. If it has data, that is in variables; if not, it is `__state`.
    pub(super) fn exit_known(&self, state: usize) -> Option<TokenStream> {
        let decl = &self.api.chart.states[state].decl;
        let fields = &decl.bindings;
        decl.hooks.exit.as_ref().map(|_| match fields.is_empty() {
            true => self.exit(&self.api.states.value(state)),
            false => self.call(&format!("__exit_hook_of_{state}"), rust!(#(&mut #fields),*)),
        })
    }

    /// Runs the exit hooks of the groups that a transition to `target` leaves.
    pub(super) fn leave_groups(&self, from: From, target: usize) -> Option<TokenStream> {
        self.cross(When::Exit, from, self.api.chart.states[target].group)
    }

    /// Runs the entry hooks of a transition to `target`, which is in `place`.
    pub(super) fn enter(&self, from: From, target: usize, place: &TokenStream) -> TokenStream {
        let target = &self.api.chart.states[target];
        let own = target
            .decl
            .hooks
            .entry
            .as_ref()
            .map(|_| self.call("__entry_hook", rust!(&mut #place)));
        self.cross(When::Entry, from, target.group)
            .into_iter()
            .chain(own)
            .collect()
    }

    /// Runs the exit hooks of a transition from `__state` to `__target`, and then its entry hooks.
    pub(super) fn between_any(&self) -> (TokenStream, TokenStream) {
        let [[entry, enter_groups], [exit, leave_groups]] = self.exist;
        let exits = [
            self.need_group().then(
                || rust!(let (__from, __to) = (Self::__group(&__state), Self::__group(&__target));),
            ),
            exit.then(|| rust!(let mut __state = __state;)),
            exit.then(|| self.exit(&rust!(__state))),
            leave_groups.then(|| self.call("__leave_groups", rust!(__from, __to))),
        ];
        let entries = [
            enter_groups.then(|| self.call("__enter_groups", rust!(__from, __to))),
            entry.then(|| self.call("__entry_hook", rust!(&mut __next))),
        ];
        (rust!(#(#exits)*), rust!(#(#entries)*))
    }

    /// The body of `enter`.
    pub(super) fn enter_from_outside(&self) -> TokenStream {
        let [of_states, of_groups] = self.exist[When::Entry as usize];
        let groups = of_groups.then(|| self.call("__enter_groups", rust!(0, Self::__group(self))));
        groups
            .into_iter()
            .chain(of_states.then(|| self.call("__entry_hook", rust!(self))))
            .collect()
    }

    pub(super) fn functions(&self) -> TokenStream {
        let of = |when: When| {
            let [of_states, of_groups] = self.exist[when as usize];
            of_states
                .then(|| self.of_states(when))
                .into_iter()
                .chain(of_groups.then(|| self.of_groups(when)))
        };
        of(When::Entry).chain(of(When::Exit)).collect()
    }

    fn cross(&self, when: When, from: From, to: usize) -> Option<TokenStream> {
        let groups = &self.api.chart.groups;
        // Whether a group with a hook lies around `inside`, and not around `outside`.
        let crosses = |inside: usize, outside: Option<usize>| {
            let around = std::iter::successors(Some(inside), |&group| groups[group].decl.parent);
            let mut crossed = around
                .take_while(|&group| outside.is_none_or(|outside| !self.contains(group, outside)));
            crossed.any(|group| when.of(&groups[group].decl.hooks).is_some())
        };
        let (name, is_needed) = match (when, from) {
            (When::Entry, _) => ("__enter_groups", crosses(to, from)),
            (When::Exit, Some(from)) => ("__leave_groups", crosses(from, Some(to))),
            (When::Exit, None) => ("__leave_groups", self.exist[When::Exit as usize][1]),
        };
        let from = from.map_or(rust!(__from), |from| tokens::stream(tokens::number(from)));
        let to = tokens::number(to);
        is_needed.then(|| self.call(name, rust!(#from, #to)))
    }

    fn contains(&self, group: usize, other: usize) -> bool {
        (group..=self.last_within[group]).contains(&other)
    }

    fn call(&self, name: &str, arguments: TokenStream) -> TokenStream {
        let wait = self.waits(name).then(|| rust!(.await));
        let name = format_ident!("{name}");
        let turbofish = &self.turbofish;
        let [_, context] = self.api.context();
        rust!(Self::#name #turbofish(#arguments #context) #wait;)
    }

    /// Whether the function of this name is `async`.
    fn waits(&self, name: &str) -> bool {
        let when = if name.starts_with("__ent") {
            When::Entry
        } else {
            When::Exit
        };
        self.wait[when as usize][usize::from(name.ends_with("_groups"))]
    }

    fn qualifier(&self, name: &str) -> Option<TokenStream> {
        self.waits(name).then(|| rust!(async))
    }

    pub(super) fn inline(&self) -> TokenStream {
        match self.api.states.variants.len() <= MOST_INLINED {
            true => rust!(#[inline(always)]),
            false => rust!(#[inline]),
        }
    }

    /// The hook as a statement. A `return` ends the hook, not the others.
    fn statement(&self, hook: &TokenStream) -> TokenStream {
        match code::may_exit_early(hook) {
            true if self.api.wait_for(hook).is_some() => rust!(async { #hook; }.await;),
            true => rust!((|| { #hook; })();),
            false => rust!(#hook;),
        }
    }

    fn of_states(&self, when: When) -> TokenStream {
        let (api, attrs, [context, argument]) = (self.api, self.inline(), self.api.context());
        let function = if when == When::Entry {
            "__entry_hook"
        } else {
            "__exit_hook"
        };
        let qualifier = self.qualifier(function);
        let (mut arms, mut own_functions) = (Vec::<Arm>::new(), rust!());
        for &state in &api.states.variants {
            let decl = &api.chart.states[state].decl;
            let Some(hook) = when.of(&decl.hooks) else {
                continue;
            };
            let (fields, statements) = (&decl.bindings, self.statement(hook));
            if when == When::Entry || fields.is_empty() {
                let (pattern, touch) = api.states.borrow(state, &rust!(ref mut), hook);
                arms.push(Arm::new(state, pattern, rust!({ #touch #statements })));
                continue;
            }
            // The state's own rows have taken it apart, so they need a function of its fields.
            let name = format_ident!("__exit_hook_of_{state}");
            let types = decl.fields.iter().map(|field| &field.ty);
            let Parameters {
                declared,
                predicates,
                ..
            } = api.context_parameters();
            let prelude = context::prelude(api);
            let named = fields
                .iter()
                .filter(|name| !name.to_string().starts_with('_'));
            let lent = context::lend(api, &rust!(&mut), hook, fields.iter());
            own_functions.extend(rust! {
                #attrs
                #qualifier fn #name #declared (#(#fields: &mut #types),* #context) #predicates { #prelude #(let _ = &#named;)* #lent #statements }
            });
            let pattern = api
                .states
                .with_fields(state, |name| Some(rust!(ref mut #name)));
            let call = self.call(&name.to_string(), rust!(#(#fields),*));
            arms.push(Arm::new(state, pattern, rust!({ #call })));
        }
        let function = Function {
            attrs,
            qualifier: rust!(#qualifier),
            name: function,
            generics: api.context_parameters(),
            state: [rust!(&mut Self), rust!(*__state)],
            others: [rust!(#context), rust!(#argument)],
            returns: rust!(()),
            prelude: context::for_hooks(api),
            otherwise: rust!({}),
            around: &|matching| matching,
        };
        own_functions.extend(function.define(api, &arms));
        own_functions
    }

    /// A transition goes from a state in the group `__from` to one in the group `__to`.
    fn of_groups(&self, when: When) -> TokenStream {
        let groups = &self.api.chart.groups;
        let (name, inside, outside) = match when {
            When::Entry => (rust!(__enter_groups), rust!(__to), rust!(__from)),
            When::Exit => (rust!(__leave_groups), rust!(__from), rust!(__to)),
        };
        // For each group, the arms of those within it. Inner groups come later, so go backwards.
        let mut arms: Vec<Vec<TokenStream>> = vec![Vec::new(); groups.len()];
        let matching = |arms: &[TokenStream]| {
            let arms = arms.iter().rev();
            (arms.len() > 0).then(|| rust!(match #inside { #(#arms)* _ => {} }))
        };
        for (index, group) in groups.iter().enumerate().skip(1).rev() {
            let first = tokens::number(index);
            let last = tokens::number(self.last_within[index]);
            let own = when.of(&group.decl.hooks).map(|hook| {
                let statements = self.statement(hook);
                let context = context::lend(self.api, &rust!(&mut), hook, [].into_iter());
                rust!(match #outside { #first..=#last => {} _ => { #context #statements } })
            });
            let inner = matching(&arms[index]);
            let body = if when == When::Entry {
                rust!(#own #inner)
            } else {
                rust!(#inner #own)
            };
            arms[group.decl.parent.unwrap_or(0)]
                .extend((!body.is_empty()).then(|| rust!(#first..=#last => { #body })));
        }
        let attrs = self.inline();
        let [context, _] = self.api.context();
        let prelude = context::prelude(self.api);
        let (body, qualifier) = (matching(&arms[0]), self.qualifier(&name.to_string()));
        let Parameters {
            declared,
            predicates,
            ..
        } = self.api.context_parameters();
        rust! {
            #attrs
            #qualifier fn #name #declared (__from: ::core::primitive::usize, __to: ::core::primitive::usize #context) #predicates { #prelude #body }
        }
    }
}
