//! The bodies of `step`, `transition`, `enter` and `poll`: all that a step does around its row.

use super::handover::Handover;
use super::trigger::{Trigger, reads_last, transient};
use crate::emit::api::{Api, Parameters};
use crate::minimal::Minimal;
use crate::tokens::rust;
use proc_macro2::TokenStream;

pub(super) struct Driver<'a> {
    pub(super) api: &'a Api<'a>,
    pub(super) minimal: &'a Minimal,
    pub(super) handover: &'a Handover,
    /// For each trigger, `.await` if its first function is `async`.
    pub(super) waits: [Option<TokenStream>; 3],
}

impl Driver<'_> {
    pub(super) fn step(&self) -> TokenStream {
        let (turbofish, [_, context], wait) = (
            self.api.parameters().turbofish,
            self.api.context(),
            self.wait(),
        );
        match &self.handover.timers {
            Some(timers) => {
                rust!(Self::__step #turbofish(self, __input #context, &mut { <#timers>::OFF }) #wait)
            }
            None => self.step_in(&rust!(self)),
        }
    }

    pub(super) fn transition(&self) -> TokenStream {
        let (turbofish, [_, context], wait) = (
            self.api.parameters().turbofish,
            self.api.context(),
            self.wait(),
        );
        match self.handover.stores {
            true => rust! {
                let mut __next = self;
                let __output = Self::step #turbofish(&mut __next, __input #context) #wait;
                (__next, __output)
            },
            false => rust! {
                let __taken = Self::__own_rows #turbofish(self, __input #context);
                (__taken.0, __taken.1)
            },
        }
    }

    /// What `enter` does once the hooks have run.
    pub(super) fn enter(&self) -> Option<TokenStream> {
        let timers = self.handover.timers.iter();
        let settle = self.rescuing(self.settle(&rust!(self))?);
        Some(rust!(#(let __timers = &mut { <#timers>::OFF };)* #settle))
    }

    /// `__step` and `__poll`, which take the timers.
    pub(super) fn timed_functions(&self) -> Option<TokenStream> {
        let Api {
            input,
            result,
            asyncness,
            ..
        } = self.api;
        let (timers, bounds, [context, _]) = (
            self.handover.timers.as_ref()?,
            &self.handover.bounds,
            self.api.context(),
        );
        let place = rust!(__place);
        let head = |name: TokenStream,
                    Parameters {
                        declared,
                        predicates,
                        ..
                    }: Parameters,
                    input: TokenStream,
                    result: &TokenStream| {
            rust!(#[inline] #asyncness fn #name #declared (__place: &mut Self, #input #context, __timers: &mut #timers) -> #result #predicates #bounds)
        };
        let step = head(
            rust!(__step),
            self.api.parameters(),
            rust!(__input: #input),
            result,
        );
        let poll = head(
            rust!(__poll),
            Trigger::Timeout.parameters(self.api),
            rust!(__now: ::core::time::Duration),
            &rust!(::core::option::Option<#result>),
        );
        let (stepping, taken, finish) = (
            self.step_in(&place),
            self.call(Trigger::Timeout, &place, rust!(__case)),
            self.finish(&place),
        );
        let first = self.leave_transient(&place);
        // A timer is stale only if a panic or a dropped future has cut a transition short.
        let polling = self.rescuing(rust! {
            #first
            while let ::core::option::Option::Some(__case) = __timers.take(__now) {
                if let ::core::option::Option::Some(__result) = #taken {
                    return ::core::option::Option::Some({ #finish });
                }
            }
            ::core::option::Option::None
        });
        Some(rust!(#step { #stepping } #poll { #polling }))
    }

    fn step_in(&self, place: &TokenStream) -> TokenStream {
        let taken = self.call(Trigger::Input, place, rust!(__input));
        if !self.api.chart.has_automatic_rows() && !reads_last(self.api) {
            return self.rescuing(taken);
        }
        let (first, finish) = (self.leave_transient(place), self.finish(place));
        self.rescuing(rust!(#first let __result = #taken; #finish))
    }

    /// Moves on from a state that never waits. A machine is found in one only if it was made there
    /// and never entered, or if a step was cut short.
    fn leave_transient(&self, place: &TokenStream) -> Option<TokenStream> {
        let (states, settle) = (transient(self.api, self.minimal)?, self.settle(place)?);
        Some(rust!(if let #states = *#place { #settle }))
    }

    /// Goes on from the `__result` of a row to that of the step.
    fn finish(&self, place: &TokenStream) -> TokenStream {
        let settle = self.settle(place);
        let output = if reads_last(self.api) {
            rust!(Self::output(#place))
        } else {
            rust!(__output)
        };
        match self.api.may_fail() {
            true => rust! {
                match __result {
                    ::core::result::Result::Ok(__output) => { #settle ::core::result::Result::Ok(#output) }
                    ::core::result::Result::Err(__error) => ::core::result::Result::Err(__error),
                }
            },
            false => rust!(let __output = __result; #settle #output),
        }
    }

    /// Takes rows with no pattern until none applies.
    fn settle(&self, place: &TokenStream) -> Option<TokenStream> {
        let moves = self
            .api
            .chart
            .has_automatic_rows()
            .then(|| self.call(Trigger::Automatic, place, rust!(())))?;
        Some(rust!(while #moves {}))
    }

    fn call(&self, trigger: Trigger, place: &TokenStream, input: TokenStream) -> TokenStream {
        self.handover.call(
            self.api,
            (trigger, &self.waits[trigger as usize]),
            place,
            &input,
        )
    }

    /// Gives the rows that `code` calls their `__rescue`.
    fn rescuing(&self, code: TokenStream) -> TokenStream {
        let krate = &self.api.krate;
        match self.handover.rescues {
            true => rust! {
                let __rescue = &<#krate::__private::Rescue as ::core::default::Default>::default();
                let __step = ::core::pin::pin!(async { #code });
                __rescue.guard(__step).await
            },
            false => code,
        }
    }

    fn wait(&self) -> Option<TokenStream> {
        self.api.asyncness.as_ref().map(|_| rust!(.await))
    }
}
