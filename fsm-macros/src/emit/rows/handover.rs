//! How the state gets from `step` to the rows, and the next state back.

use super::hooks::MOST_INLINED;
use super::trigger::Trigger;
use crate::emit::api::Api;
use crate::emit::per_state::Function;
use crate::emit::timed;
use crate::lists::Listing;
use crate::tokens::rust;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

pub(super) struct Handover {
    /// What is in `&mut self` while a row has the machine's own state, and what a panic leaves there.
    stand_in: TokenStream,
    /// What that needs, each followed by a comma.
    pub(super) bounds: TokenStream,
    /// Whether each row stores the next state in `__place`, instead of returning it.
    pub(super) stores: bool,
    /// Whether the first function of rows takes the state from there. A small state with data would
    /// be passed in one register, and stay packed there in the caller's loop.
    takes: bool,
    /// The type of `__timers`, if the machine has timeouts.
    pub(super) timers: Option<TokenStream>,
    /// Whether rows are given a `__rescue`, since they may wait while they hold the state's data.
    pub(super) rescues: bool,
}

impl Handover {
    pub(super) fn new(api: &Api) -> Self {
        let (chart, states) = (api.chart, &api.states);
        let preferred = chart
            .sink
            .iter()
            .map(|sink| sink.state)
            .chain([chart.start()])
            .filter(|state| states.variants.contains(state));
        let bare = preferred
            .chain(states.variants.iter().copied())
            .find(|&state| !chart.states[state].has_data());
        let mut bounds = rust!();
        let stand_in = bare
            .map(|state| states.value(state))
            .or_else(|| api.start())
            .unwrap_or_else(|| {
                let types = chart.states[chart.start()]
                    .decl
                    .fields
                    .iter()
                    .map(|field| &field.ty);
                bounds = rust!(#(for<'__a> #types: ::core::default::Default,)*);
                states.with_fields(chart.start(), |_| {
                    Some(rust!(::core::default::Default::default()))
                })
            });
        let is_small = states.variants.len() <= MOST_INLINED;
        let takes = is_small && (api.is_driven || chart.has_data() && bare.is_some());
        Self {
            stand_in,
            bounds,
            stores: takes || api.is_driven,
            takes,
            timers: chart.has_timeouts().then(|| timed::timers(api)),
            rescues: api.asyncness.is_some() && chart.has_data(),
        }
    }

    /// What follows the input in a function of rows, as parameters and as arguments.
    pub(super) fn extras(&self, api: &Api, with_place: bool) -> [TokenStream; 2] {
        let ([parameter, argument], krate) = (api.context(), &api.krate);
        let extras = [
            self.timers
                .as_ref()
                .map(|timers| (rust!(__timers), rust!(&mut #timers))),
            self.rescues
                .then(|| (rust!(__rescue), rust!(&#krate::__private::Rescue))),
            (with_place && self.stores).then(|| (rust!(__place), rust!(&mut Self))),
        ];
        let (names, types): (Vec<TokenStream>, Vec<TokenStream>) =
            extras.into_iter().flatten().unzip();
        [
            rust!(#parameter #(, #names: #types)*),
            rust!(#argument #(, #names)*),
        ]
    }

    /// The type that such a function returns.
    pub(super) fn returns(&self, result: &TokenStream) -> TokenStream {
        match self.stores {
            true => rust!(__Taken<(), #result>),
            false => rust!(__Taken<Self, #result>),
        }
    }

    /// The end of a row.
    pub(super) fn give(&self, next: &TokenStream, result: &TokenStream) -> TokenStream {
        match self.stores {
            true => rust!(*__place = #next; __Taken((), #result)),
            false => rust!(__Taken(#next, #result)),
        }
    }

    /// An expression that tries the rows of a `trigger` on the state in `place`, and gives their result.
    pub(super) fn call(
        &self,
        api: &Api,
        (trigger, wait): (Trigger, &Option<TokenStream>),
        place: &TokenStream,
        input: &TokenStream,
    ) -> TokenStream {
        let (name, turbofish): (Ident, TokenStream) = (
            format_ident!("{}", trigger.first()),
            trigger.parameters(api).turbofish,
        );
        let ([_, extras], take) = (self.extras(api, false), self.take(api, place));
        match (self.takes, self.stores) {
            (true, _) => rust!(Self::#name #turbofish(#place, #input #extras) #wait.1),
            (_, true) => {
                rust!(({ #take Self::#name #turbofish(__state, #input #extras, #place) #wait.1 }))
            }
            _ => rust! {
                #take
                let __taken = Self::#name #turbofish(__state, #input #extras);
                *#place = __taken.0;
                __taken.1
            },
        }
    }

    /// Makes a function the first of its trigger.
    pub(super) fn first<'a>(
        &self,
        api: &Api,
        trigger: Trigger,
        function: Function<'a>,
    ) -> Function<'a> {
        if !self.takes {
            return function;
        }
        let (input, [extras, _], prelude) = (
            trigger.input(api),
            self.extras(api, false),
            function.prelude,
        );
        let take = self.take(api, &rust!(__place));
        Function {
            state: [rust!(&mut Self), rust!(__state)],
            others: [rust!(, __input: #input #extras), rust!()],
            prelude: rust!(#prelude let __place = __state; #take),
            ..function
        }
    }

    /// Gets `__state` out of a `&mut Self`. Data can only be moved out if some other state takes its
    /// place meanwhile.
    pub(super) fn take(&self, api: &Api, place: &TokenStream) -> TokenStream {
        let (chart, states, stand_in) = (api.chart, &api.states, &self.stand_in);
        if states.are_numbered() {
            return rust!(let __state = *#place;);
        }
        let bare = states
            .variants
            .iter()
            .filter(|&&state| !chart.states[state].has_data());
        let bare: Vec<TokenStream> = bare.map(|&state| states.value(state)).list();
        let others = chart
            .has_data()
            .then(|| rust!(_ => ::core::mem::replace(#place, #stand_in)));
        rust!(let __state = match *#place { #(#bare => #bare,)* #others };)
    }
}
