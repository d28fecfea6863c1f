//! One transition, once its row applies: hooks, the output, the next state and the result.

use super::handover::Handover;
use super::hooks::Hooks;
use super::source::{self, Source};
use super::{context, timers};
use crate::emit::api::Api;
use crate::emit::readouts;
use crate::lists::Listing;
use crate::meaning::arguments::{self, Argument, Whole};
use crate::meaning::code;
use crate::meaning::patterns::Case;
use crate::spec::chart::{Row, Target};
use crate::tokens::{self, rust};
use proc_macro2::{TokenStream, TokenTree};

pub(super) struct Step<'a> {
    pub(super) api: &'a Api<'a>,
    pub(super) hooks: &'a Hooks<'a>,
    pub(super) source: &'a Source<'a>,
    pub(super) case: &'a Case,
    /// Whether the context is in scope already, as in the leaf of a computed target.
    pub(super) is_lent: bool,
    /// Whether no field can have been moved so far.
    pub(super) is_whole: bool,
}

/// A value in two parts: statements that run the user's code, and an expression that is left for later.
#[derive(Default)]
struct Prepared {
    statements: TokenStream,
    value: TokenStream,
}

impl Step<'_> {
    /// Code that mentions each field which a row needs.
    pub(super) fn needs(&self, row: usize) -> TokenStream {
        let (chart, row, fields) = (
            self.api.chart,
            &self.api.chart.rows[row],
            self.source.fields,
        );
        let (output, data) = (chart.code(row.output.as_ref()), row.data());
        match row.entry().is_none() || self.source.exit.is_some() {
            true => rust!(#(#fields;)*),
            false => rust!(#output; #data;),
        }
    }

    /// Exit hooks, the output, the next state's data, entry hooks: in that order, but that a
    /// machine with an `error` runs its exit hooks once nothing can fail.
    pub(super) fn take(&self, index: usize) -> TokenStream {
        let Self {
            api, hooks, source, ..
        } = *self;
        let (row, handover) = (&api.chart.rows[index], source.handover);
        if let Target::Reject = row.target {
            return self.reject();
        }
        let from = source.state.map(|state| api.chart.states[state].group);
        let target = row.entry().map(|entry| api.states.landing(entry.state));
        let cancels = api.signature.error.is_some();
        let mut is_whole = self.is_whole;
        let output = self.output(row, &mut is_whole);
        let next = self.next(row, &mut is_whole);

        let mut groups = target.and_then(|target| hooks.leave_groups(from, target));
        if if cancels { is_whole } else { self.is_whole } {
            groups = groups.map(|calls| source::exits(api, handover, calls, &source.value));
        }
        let [exit, left] =
            [&source.exit, &source.left].map(|code| code.as_ref().filter(|_| target.is_some()));
        let exits = rust!(#exit #groups);
        let (first, second) = (&output.statements, &next.statements);
        let (value, next) = (&output.value, &next.value);
        let variables = source.fields.iter().chain(
            self.case
                .bindings
                .iter()
                .chain(row.leaf_bindings())
                .map(|binding| &binding.name),
        );
        let is_lent = self.is_lent && (cancels || exits.is_empty());
        let context = (!is_lent)
            .then(|| {
                context::lend(
                    api,
                    &rust!(&mut),
                    &rust!(#first #second #value; #next),
                    variables,
                )
            })
            .flatten();
        let mut code = match cancels {
            true => rust!(#context #first #second #exits #left),
            false if api.is_driven => rust!(#exits #context #first #second #left),
            false => rust!(#exits #left #context #first),
        };
        let observed = self.observe(index, target);
        if !api.is_driven {
            let entries = target.map(|target| hooks.enter(from, target, &rust!(__next)));
            code.extend(landing(
                api,
                handover,
                next.clone(),
                &rust!(#observed #entries),
                value.clone(),
            ));
            return code;
        }
        // An entry hook that waits finds the state in its place, where a dropped future leaves it.
        let entries = target.map(|target| hooks.enter(from, target, &rust!(*__place)));
        let entries = entries.map(|entries| timers::start_after(entries, api, handover, from));
        let result = source.trigger.taken(if api.may_fail() {
            rust!(::core::result::Result::Ok(__output))
        } else {
            rust!(__output)
        });
        rust!(#code let __output = #value; *__place = #next; #observed #entries __Taken((), #result))
    }

    fn reject(&self) -> TokenStream {
        let krate = &self.api.krate;
        let error = match self.api.signature.error {
            Some(_) => rust!(::core::convert::From::from(__rejected)),
            None => rust!(__rejected),
        };
        let end = self
            .source
            .handover
            .give(&rust!(__state), &rust!(::core::result::Result::Err(#error)));
        rust!(let __rejected = #krate::__private::rejected(Self::__name(&__state), __input); #end)
    }

    fn output(&self, row: &Row, is_whole: &mut bool) -> Prepared {
        let Self { api, source, .. } = *self;
        let (krate, ty) = (&api.krate, &api.signature.output.ty);
        let Some(output) = row.output.as_ref().map(|given| api.chart.code(Some(given))) else {
            return Prepared {
                value: rust!(()),
                ..Prepared::default()
            };
        };
        let (cancels, data, fields) = (api.signature.error.is_some(), row.data(), source.fields);
        let later = if row.entry().is_none() || cancels && source.exit.is_some() {
            rust!(#(#fields;)*)
        } else {
            rust!(#data)
        };
        if let Some((arguments, value)) = cancels
            .then(|| arguments::split(&output, fields, Whole::Output))
            .flatten()
        {
            let statements = self.arguments(arguments, |_| None, &rust!(#later; #value), is_whole);
            return Prepared {
                statements,
                value: rust!({ let __output: #ty = #value; __output }),
            };
        }
        *is_whole &= source.survives(api, &output, &later);
        let is_wrapped =
            api.wait_for(&output).is_some() || cancels && code::may_exit_early(&output);
        let statements = match is_wrapped {
            true => {
                let output = source.evaluate(api, &output, Some(ty), *is_whole);
                rust!(let __output: #ty = #output;)
            }
            // `?` and `return` end the output expression, not the step.
            false if code::may_exit_early(&output) => {
                rust!(let __output = #krate::__private::once(|| -> #ty { #output });)
            }
            // A call may not return, and rustc would warn of the macro's code after it.
            false if has_call(&output) => {
                rust!(let __output: #ty = if true { #output } else { #krate::__private::never() };)
            }
            false => rust!(let __output: #ty = #output;),
        };
        Prepared {
            statements,
            value: rust!(__output),
        }
    }

    fn next(&self, row: &Row, is_whole: &mut bool) -> Prepared {
        let Self { api, source, .. } = *self;
        let stay = &source.value;
        let value = match row.entry() {
            // A derive that merges steps the minimal machine, whichever state it is given.
            None if api.header.merge && !api.header.declares_enum => rust!(Self::canonical(#stay)),
            None => stay.clone(),
            Some(entry) => api.states.entered(entry).unwrap_or_default(),
        };
        let entry = row
            .entry()
            .filter(|entry| api.is_driven && entry.data.is_some());
        let whole: Whole = match api.signature.error {
            Some(_) => Whole::Target,
            None => Whole::InOrder,
        };
        let Some((entry, (arguments, value))) =
            entry.and_then(|entry| Some((entry, arguments::split(&value, source.fields, whole)?)))
        else {
            return Prepared {
                value,
                ..Prepared::default()
            };
        };
        let fields = &api.chart.states[entry.state].decl.fields;
        let type_of = |member: &syn::Member| {
            fields
                .members()
                .zip(fields)
                .find(|(own, _)| own == member)
                .map(|(_, field)| tokens::stream(&field.ty))
        };
        let kept = source
            .fields
            .iter()
            .filter(|_| api.signature.error.is_some() && source.exit.is_some());
        Prepared {
            statements: self.arguments(arguments, type_of, &rust!(#(#kept;)* #value), is_whole),
            value,
        }
    }

    /// Computes the arguments of a constructor, which `later` code follows.
    fn arguments(
        &self,
        arguments: Vec<Argument>,
        type_of: impl Fn(&syn::Member) -> Option<TokenStream>,
        later: &TokenStream,
        is_whole: &mut bool,
    ) -> TokenStream {
        let compute = |(
            index,
            Argument {
                variable,
                member,
                code,
            },
        ): (usize, &Argument)| {
            let rest = arguments[index + 1..].iter().map(|argument| &argument.code);
            *is_whole &= self
                .source
                .survives(self.api, code, &rust!(#(#rest;)* #later));
            let ty = member.as_ref().and_then(&type_of);
            let value = self.source.evaluate(self.api, code, ty.as_ref(), *is_whole);
            let ty = ty.iter();
            rust!(let #variable #(: #ty)* = #value;)
        };
        arguments.iter().enumerate().map(compute).collect()
    }

    /// The call of `on_transition`.
    fn observe(&self, row: usize, target: Option<usize>) -> Option<TokenStream> {
        let api = self.api;
        let number = tokens::number(*api.row_numbers.get(row)?);
        let name = |state: usize| tokens::stream(api.chart.states[state].name());
        let from = self.source.state.map_or(rust!(__name), name);
        let (to, turbofish, [_, context]) = (
            target.map_or(from.clone(), name),
            api.context_parameters().turbofish,
            api.context(),
        );
        Some(rust!(Self::__observe #turbofish(#from, #to, #number #context);))
    }
}

/// The function that holds the closure of `on_transition`.
pub(super) fn observer(api: &Api) -> Option<TokenStream> {
    let (closure, krate, [parameter, _]) =
        (api.header.observer.as_ref()?, &api.krate, api.context());
    let (generics, prelude) = (api.context_parameters(), context::prelude(api));
    let (declared, predicates, text) = (
        generics.declared,
        generics.predicates,
        rust!(&'static ::core::primitive::str),
    );
    let context = context::lend(api, &rust!(&mut), closure, [].into_iter());
    Some(rust! {
        #[inline]
        fn __observe #declared (__from: #text, __to: #text, __row: ::core::primitive::usize #parameter) #predicates {
            #prelude #context
            #krate::__private::observe(#closure, __from, __to, __row);
        }
    })
}

/// Enters the state `next`, and gives the step's result. A state's own output stands in for `value`.
pub(super) fn landing(
    api: &Api,
    handover: &Handover,
    next: TokenStream,
    entries: &TokenStream,
    value: TokenStream,
) -> TokenStream {
    let read = readouts::of_state(api, &rust!(__next));
    let read = read.map(|read| rust!(let __output = #read;));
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

/// Whether code has brackets that are not around all of it.
pub(super) fn has_call(code: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = code.clone().into_iter().list();
    match &tokens[..] {
        [TokenTree::Group(group)] => has_call(&group.stream()),
        _ => tokens
            .iter()
            .any(|token| matches!(token, TokenTree::Group(_))),
    }
}
