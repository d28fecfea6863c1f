//! The wrapper of a machine with timeouts, and where each timer lies in it.

use super::api::{Api, Backend, Parameters};
use crate::lists::Listing;
use crate::spec::chart::Chart;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

/// For each block, the first slot of its timers: those of the groups around it come before.
pub(super) fn first_slots(chart: &Chart) -> Vec<usize> {
    let mut groups: Vec<usize> = Vec::new();
    let end =
        |groups: &[usize], group: usize| groups[group] + chart.groups[group].block.timeouts.len();
    for group in &chart.groups {
        groups.push(group.decl.parent.map_or(0, |parent| end(&groups, parent)));
    }
    let states: Vec<usize> = chart
        .states
        .iter()
        .map(|state| end(&groups, state.group))
        .list();
    [states, groups].concat()
}

/// The type that holds the timers.
pub(super) fn timers(api: &Api) -> TokenStream {
    let ends = first_slots(api.chart)
        .into_iter()
        .zip(api.chart.blocks())
        .map(|(first, block)| first + block.timeouts.len());
    let (krate, count) = (&api.krate, tokens::number(ends.max().unwrap_or(0)));
    rust!(#krate::__private::Timers<#count>)
}

fn name(api: &Api) -> Ident {
    format_ident!("{}Timed", api.header.name, span = Span::call_site())
}

pub(super) fn declaration(api: &Api) -> Option<TokenStream> {
    let generics = Some(&api.header.generics).filter(|_| api.chart.has_timeouts())?;
    let (vis, cfg, machine, (name, timers)) = (
        &api.vis,
        api.forwarded("cfg"),
        &api.states.name,
        (name(api), timers(api)),
    );
    let (_, arguments, clause) = generics.split_for_impl();
    let doc = format!(
        "A `{}` whose timeouts run. Time is a `Duration` from an origin of the caller's choice.",
        tokens::name(machine)
    );
    let fields: Option<TokenStream> =
        (!api.is_outline).then(|| rust!(__state: #machine #arguments, __timers: #timers));
    Some(rust! {
        #cfg
        #[doc = #doc]
        #vis struct #name #generics #clause { #fields }
    })
}

pub(super) fn impls(api: &Api, backend: &Backend) -> Option<TokenStream> {
    let Api {
        vis,
        input,
        result,
        asyncness,
        ..
    } = Some(api).filter(|api| api.chart.has_timeouts())?;
    let (parameters, arguments, clause) = api.header.generics.split_for_impl();
    let (name, timers, machine, bounds) =
        (name(api), timers(api), &api.states.name, &backend.bounds);
    let (machine, time, [parameter, context]) = (
        rust!(#machine #arguments),
        rust!(::core::time::Duration),
        api.context(),
    );
    let wait = asyncness.as_ref().map(|_| rust!(.await));
    // Each method has its head, and the arguments that pass its parameters on.
    let head = |name: TokenStream, generics: Parameters, rest: TokenStream| {
        let Parameters {
            declared,
            predicates,
            turbofish,
        } = generics;
        (
            rust!(fn #name #declared #rest #predicates #bounds),
            turbofish,
        )
    };
    let body = |code: TokenStream| {
        if backend.has_timers {
            code
        } else {
            api.unknown.clone()
        }
    };

    let (timed, turbofish) = head(
        rust!(timed),
        api.context_parameters(),
        rust!((self, __now: #time #parameter) -> #name #arguments),
    );
    let timed_body = body(rust! {
        let (mut __state, mut __timers) = (self, <#timers>::OFF);
        __timers.set(__now);
        Self::__start_timers #turbofish(&mut __state, ::core::primitive::usize::MAX #context, &mut __timers);
        #name { __state, __timers }
    });
    // A step whose future was dropped in an entry hook has not started its target's timers.
    let resume = asyncness.as_ref().map(|_| {
        rust! {
            if let ::core::option::Option::Some(__from) = self.__timers.unfinished() {
                <#machine>::__start_timers #turbofish(&mut self.__state, __from #context, &mut self.__timers);
            }
        }
    });
    let (step, turbofish) = head(
        rust!(step),
        api.parameters(),
        rust!((&mut self, __input: #input, __now: #time #parameter) -> #result),
    );
    let step_body = body(rust! {
        #resume
        self.__timers.set(__now);
        <#machine>::__step #turbofish(&mut self.__state, __input #context, &mut self.__timers) #wait
    });
    let (poll, turbofish) = head(
        rust!(poll),
        api.parameters_beside(result),
        rust!((&mut self, __now: #time #parameter) -> ::core::option::Option<#result>),
    );
    let poll_body = body(
        rust!(#resume <#machine>::__poll #turbofish(&mut self.__state, __now #context, &mut self.__timers) #wait),
    );
    let wrap = api.inherent(rust! {
        /// Starts the timers of the current state and of its groups, at the time given.
        #[must_use]
        #vis #timed { #timed_body }
    });
    let predicates: Vec<_> = clause.iter().flat_map(|clause| &clause.predicates).list();
    let [state, deadline, clone, debug]: [TokenStream; 4] = [
        rust!(&self.__state),
        rust!(self.__timers.deadline()),
        rust!(Self {
            __state: ::core::clone::Clone::clone(&self.__state),
            __timers: ::core::clone::Clone::clone(&self.__timers)
        }),
        rust!(
            __formatter
                .debug_struct(::core::stringify!(#name))
                .field("state", &self.__state)
                .field("deadline", &self.deadline())
                .finish()
        ),
    ]
    .map(|code| {
        if api.is_outline {
            api.unknown.clone()
        } else {
            code
        }
    });
    Some(rust! {
        #wrap
        impl #parameters #name #arguments #clause {
            /// Returns the machine.
            #[inline]
            #[must_use]
            #vis const fn state(&self) -> &#machine { #state }

            /// Returns when the next timeout falls due.
            #[inline]
            #[must_use]
            #vis fn deadline(&self) -> ::core::option::Option<#time> { #deadline }

            /// Takes one transition at the time given. It takes no timeout: call `poll` until that has none.
            #[inline]
            #vis #asyncness #step { #step_body }

            /// Takes the earliest timeout that is due, as of its own deadline, and returns what `step` would.
            #[inline]
            #vis #asyncness #poll { #poll_body }
        }
        impl #parameters ::core::clone::Clone for #name #arguments where #(#predicates,)* for<'__a> #machine: ::core::clone::Clone {
            fn clone(&self) -> Self {
                #clone
            }
        }
        impl #parameters ::core::fmt::Debug for #name #arguments where #(#predicates,)* for<'__a> #machine: ::core::fmt::Debug {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #debug
            }
        }
    })
}
