//! How the state gets from `step` to the rows, and the next state back.

use super::hooks::MOST_INLINED;
use crate::emit::api::Api;
use crate::emit::per_state::Function;
use crate::tokens::rust;
use proc_macro2::TokenStream;

pub(super) struct Handover {
    /// A state without data that stands in while a row has the machine's own.
    bare: Option<TokenStream>,
    /// Whether `__own_rows` takes the state from `__place`, where each row stores the next. A small
    /// state with data would be passed in one register, and stay packed there in the caller's loop.
    is_in_place: bool,
}

impl Handover {
    pub(super) fn new(api: &Api) -> Self {
        let (chart, variants) = (api.chart, &api.states.variants);
        let preferred = chart
            .sink
            .iter()
            .map(|sink| sink.state)
            .chain([chart.start()])
            .filter(|state| variants.contains(state));
        let bare = preferred
            .chain(variants.iter().copied())
            .find(|&state| !chart.states[state].has_data());
        Self {
            bare: bare.map(|state| api.states.value(state)),
            is_in_place: chart.has_data() && bare.is_some() && variants.len() <= MOST_INLINED,
        }
    }

    /// The last parameter of a function of rows, and the same as an argument.
    pub(super) fn place(&self) -> [Option<TokenStream>; 2] {
        [rust!(, __place: &mut Self), rust!(, __place)]
            .map(|place| self.is_in_place.then_some(place))
    }

    /// The type that such a function returns.
    pub(super) fn returns(&self, result: &TokenStream) -> TokenStream {
        match self.is_in_place {
            true => rust!(__Taken<(), #result>),
            false => rust!(__Taken<Self, #result>),
        }
    }

    /// The end of a row.
    pub(super) fn give(&self, next: &TokenStream, result: &TokenStream) -> TokenStream {
        match self.is_in_place {
            true => rust!(*__place = #next; __Taken((), #result)),
            false => rust!(__Taken(#next, #result)),
        }
    }

    /// The body of `transition`.
    pub(super) fn transition(&self, api: &Api) -> TokenStream {
        let (turbofish, [_, context]) = (api.parameters().turbofish, api.context());
        match self.is_in_place {
            true => rust! {
                let mut __next = self;
                let __taken = Self::__own_rows #turbofish(&mut __next, __input #context);
                (__next, __taken.1)
            },
            false => rust! {
                let __taken = Self::__own_rows #turbofish(self, __input #context);
                (__taken.0, __taken.1)
            },
        }
    }

    /// The body of `step`, and the bounds that it needs.
    pub(super) fn step(&self, api: &Api) -> (TokenStream, TokenStream) {
        let turbofish = api.parameters().turbofish;
        let [_, context] = api.context();
        let (take, bounds) = self.take(api, &rust!(self));
        let body = match self.is_in_place {
            true => rust!(Self::__own_rows #turbofish(self, __input #context).1),
            false => rust! {
                #take
                let __taken = Self::__own_rows #turbofish(__state, __input #context);
                *self = __taken.0;
                __taken.1
            },
        };
        (body, bounds)
    }

    /// Makes `__own_rows` the function that `step` calls.
    pub(super) fn first<'a>(&self, api: &Api, function: Function<'a>) -> Function<'a> {
        if !self.is_in_place {
            return function;
        }
        let (input, [context, _], prelude) = (api.input, api.context(), function.prelude);
        let (take, _) = self.take(api, &rust!(__place));
        Function {
            state: [rust!(&mut Self), rust!(__state)],
            others: [rust!(, __input: #input #context), rust!()],
            prelude: rust!(#prelude let __place = __state; #take),
            ..function
        }
    }

    /// Gets `__state` out of a `&mut Self`. Data can only be moved out if some other state takes its
    /// place meanwhile; that is what a panic leaves behind.
    fn take(&self, api: &Api, place: &TokenStream) -> (TokenStream, TokenStream) {
        let (chart, states) = (api.chart, &api.states);
        if states.are_numbered() {
            return (rust!(let __state = *#place;), rust!());
        }
        let bare = states
            .variants
            .iter()
            .filter(|&&state| !chart.states[state].has_data());
        let bare: Vec<TokenStream> = bare.map(|&state| states.value(state)).collect();
        if !chart.has_data() {
            return (
                rust!(let __state = match *#place { #(#bare => #bare,)* };),
                rust!(),
            );
        }
        let mut bounds = rust!();
        let stand_in = self
            .bare
            .clone()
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
        let take = rust! {
            let __state = match *#place { #(#bare => #bare,)* _ => ::core::mem::replace(#place, #stand_in) };
        };
        (take, bounds)
    }
}
