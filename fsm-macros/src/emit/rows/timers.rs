//! `__start_timers`, which a transition calls once it has run its entry hooks.

use super::context;
use super::handover::Handover;
use super::trigger;
use crate::emit::api::Api;
use crate::emit::per_state::{Arm, Function};
use crate::emit::timed;
use crate::lists::Listing;
use crate::meaning::code;
use crate::minimal::Minimal;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, TokenStream};

/// A row's entry hooks and then the call, once it has stored the next state. It came from a state
/// in the group `from`.
pub(super) fn start_after(
    entries: TokenStream,
    api: &Api,
    handover: &Handover,
    from: Option<usize>,
) -> TokenStream {
    if handover.timers.is_none() {
        return entries;
    }
    let (turbofish, [_, context]) = (api.context_parameters().turbofish, api.context());
    let has_group_timers = api.chart.groups[1..]
        .iter()
        .any(|group| !group.block.timeouts.is_empty());
    let from = match from {
        None if has_group_timers => rust!(__from),
        _ => tokens::stream(tokens::number(from.unwrap_or(0))),
    };
    // The future may be dropped in a hook that waits.
    let note = api
        .wait_for(&entries)
        .map(|_| rust!(__timers.leave_unfinished(#from);));
    rust!(#note #entries Self::__start_timers #turbofish(__place, #from #context, __timers);)
}

pub(super) fn functions(api: &Api, minimal: &Minimal, handover: &Handover) -> Option<TokenStream> {
    let (chart, states, timers) = (api.chart, &api.states, handover.timers.as_ref()?);
    let (slots, last_within) = (timed::first_slots(chart), chart.last_inner_groups());
    let delays = |block: usize| -> Vec<Option<&TokenStream>> {
        chart
            .block(block)
            .timeouts
            .iter()
            .map(|&case| chart.row_of(case).delay())
            .list()
    };
    // The first that is written gets the last slot, and so wins a tie.
    let starts = |block: usize, fields: &[Ident]| -> TokenStream {
        let (cases, delays) = (&chart.block(block).timeouts, delays(block));
        let context = context::lend(api, &rust!(&), &rust!(#(#delays;)*), fields.iter());
        let (slots, cases) = (
            (0..cases.len())
                .rev()
                .map(|index| tokens::number(slots[block] + index)),
            cases.iter().map(|&case| tokens::number(case)),
        );
        rust!(#context #(let __delay: ::core::time::Duration = #delays; __timers.start(#slots, #cases, __delay);)*)
    };
    let timed_groups =
        (0..chart.groups.len()).filter(|&group| !chart.groups[group].block.timeouts.is_empty());
    let groups: Vec<TokenStream> = timed_groups
        .map(|group| {
            let block = chart.states.len() + group;
            let [first, last, end] = [
                group,
                last_within[group],
                slots[block] + chart.block(block).timeouts.len(),
            ]
            .map(tokens::number);
            let starts = starts(block, &[]);
            rust! {
                if let #first..=#last = __to {
                    match __from { #first..=#last => {} _ => { #starts } }
                    __kept = #end;
                }
            }
        })
        .list();

    let (mut arms, take) = (Vec::<Arm>::new(), handover.take(api, &rust!(__place)));
    for &state in states
        .variants
        .iter()
        .filter(|&&state| !chart.states[state].block.timeouts.is_empty())
    {
        let delays = delays(state);
        let code = rust!(#(#delays;)*);
        let fields: Vec<Ident> = chart.states[state]
            .decl
            .bindings
            .iter()
            .filter(|field| code::may_use(&code, field))
            .cloned()
            .list();
        let (starts, value) = (starts(state, &fields), states.value(state));
        // A duration sees the fields as a guard does, so they are taken out meanwhile.
        let body = match fields.is_empty() {
            true => rust!({ #starts }),
            false => {
                rust!({ let __place = __state; #take if let #value = __state { #starts *__place = #value; } })
            }
        };
        arms.push(Arm::new(state, states.pattern(state), body));
    }
    let ([parameter, argument], mut generics) = (api.context(), api.context_parameters());
    generics.predicates.extend(handover.bounds.clone());
    let turbofish = generics.turbofish.clone();
    let function = Function {
        attrs: rust!(#[inline]),
        qualifier: rust!(),
        name: "__start_own_timers",
        generics,
        state: [rust!(&mut Self), rust!(*__state)],
        others: [
            rust!(#parameter, __timers: &mut #timers),
            rust!(#argument, __timers),
        ],
        returns: rust!(()),
        prelude: context::prelude(api),
        otherwise: rust!({}),
        around: &|matching| matching,
    };
    let to = if chart.groups.len() > 1 {
        rust!(Self::__group(__state))
    } else {
        rust!(0_usize)
    };
    // No shared row applies in the sink.
    let sink = chart
        .sink
        .filter(|sink| states.variants.contains(&sink.state))
        .map(|sink| states.pattern(sink.state))
        .into_iter();
    let (own, prelude) = (function.define(api, &arms), context::prelude(api));
    let transient = trigger::transient(api, minimal).into_iter();
    let body = rust! {
        #prelude
        if __timers.are_on() {
            let (__to, mut __kept) = (#to, 0);
            #(#groups)*
            #(if let #sink = *__state { __kept = 0; })*
            __timers.keep(__kept);
            #(if let #transient = *__state { __timers.leave_unfinished(__to); })*
            Self::__start_own_timers #turbofish(__state #argument, __timers);
        }
    };
    let all = Function {
        others: [
            rust!(, __from: ::core::primitive::usize #parameter, __timers: &mut #timers),
            rust!(),
        ],
        ..function
    };
    Some(
        [all.with_body("__start_timers", body), own]
            .into_iter()
            .collect(),
    )
}
