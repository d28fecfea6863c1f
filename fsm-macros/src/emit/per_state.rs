//! Code that does something else in each state.
//!
//! rustc's time is quadratic in the arms of a `match` and in the size of a function. So in a large
//! machine such a `match` is spread over functions of a bounded size, or replaced by a table.

use super::api::{Api, Parameters};
use crate::lists::Listing;
use crate::numbering::Numbering;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;
use std::hash::Hash;

/// The most states that one function tells apart.
pub(super) const MOST_ARMS: usize = 64;
/// The most states that are matched to find a constant.
const MOST_MATCHED: usize = 256;

/// A private function of the machine whose first parameter, `__state`, is matched.
pub(super) struct Function<'a> {
    pub(super) attrs: TokenStream,
    /// `const`, `async` or nothing.
    pub(super) qualifier: TokenStream,
    pub(super) name: &'a str,
    pub(super) generics: Parameters,
    /// The type of `__state`, and the place that it is or points to.
    pub(super) state: [TokenStream; 2],
    /// The other parameters, and the same as arguments. Each has a comma before it.
    pub(super) others: [TokenStream; 2],
    pub(super) returns: TokenStream,
    /// What comes before the `match`.
    pub(super) prelude: TokenStream,
    /// What happens in a state that has no arm.
    pub(super) otherwise: TokenStream,
    /// Makes the rest of the body from the `match`.
    pub(super) around: &'a dyn Fn(TokenStream) -> TokenStream,
}

/// What a [`Function`] does in one state.
pub(super) struct Arm {
    pub(super) state: usize,
    pub(super) pattern: TokenStream,
    pub(super) body: TokenStream,
    /// An associated function that the body calls by its bare name. To resolve `Self::name`, rustc
    /// reads through all variants, so that is written once for many arms.
    pub(super) callee: Option<Ident>,
}

impl Arm {
    pub(super) fn new(state: usize, pattern: TokenStream, body: TokenStream) -> Self {
        Self {
            state,
            pattern,
            body,
            callee: None,
        }
    }
}

impl Function<'_> {
    pub(super) fn define(&self, api: &Api, arms: &[Arm]) -> TokenStream {
        let states = &api.states;
        let turbofish = &self.generics.turbofish;
        let otherwise = &self.otherwise;
        let ([_, place], [_, arguments]) = (&self.state, &self.others);
        let position = |arm: &Arm| states.variants.partition_point(|&other| other < arm.state);
        // Each pattern of an enum costs rustc as much as the enum has variants.
        let by_number = states.variants.len() > MOST_ARMS && states.are_numbered();
        let place = if by_number {
            rust!(#place as ::core::primitive::usize)
        } else {
            place.clone()
        };
        let matching = |arms: &[Arm]| {
            let last = (arms.len() < states.variants.len()).then(|| rust!(_ => #otherwise,));
            let mut callees: Vec<&Ident> = arms.iter().filter_map(|arm| arm.callee.as_ref()).list();
            callees.dedup();
            let patterns = arms.iter().map(|arm| match by_number {
                true => tokens::stream(tokens::number(position(arm))),
                false => arm.pattern.clone(),
            });
            let (prelude, bodies) = (&self.prelude, arms.iter().map(|arm| &arm.body));
            let body = (self.around)(rust!(match #place { #(#patterns => #bodies,)* #last }));
            rust!(#prelude #(let #callees = Self::#callees #turbofish;)* #body)
        };
        if arms.len() <= MOST_ARMS {
            return self.with_body(self.name, matching(arms));
        }
        let (mut parts, mut calls) = (rust!(), rust!());
        let wait = tokens::mentions(&self.qualifier, "async").then(|| rust!(.await));
        for arms in arms.chunk_by(|a, b| position(a) / MOST_ARMS == position(b) / MOST_ARMS) {
            let index = position(&arms[0]) / MOST_ARMS;
            let name = format_ident!("{}_{index}", self.name);
            let call = rust!(Self::#name #turbofish(__state #arguments) #wait);
            let patterns = arms.iter().map(|arm| states.pattern(arm.state));
            calls.extend(match by_number {
                true => rust!(#index => #call,),
                false => rust!(if let #(#patterns)|* = #place { return #call; }),
            });
            parts.extend(self.with_body(&name.to_string(), matching(arms)));
        }
        let body = match by_number {
            true => rust!(match #place / #MOST_ARMS { #calls _ => #otherwise }),
            false => rust!(#calls #otherwise),
        };
        parts.extend(self.with_body(self.name, body));
        parts
    }

    pub(super) fn with_body(&self, name: &str, body: TokenStream) -> TokenStream {
        let Self {
            attrs,
            state: [state, _],
            others: [others, _],
            returns,
            ..
        } = self;
        let Parameters {
            declared,
            predicates,
            ..
        } = &self.generics;
        let name = format_ident!("{name}");
        let qualifier = &self.qualifier;
        rust!(#attrs #qualifier fn #name #declared (__state: #state #others) -> #returns #predicates { #body })
    }
}

/// A private function from `&Self` to a constant, of which `code` writes one for each `key`.
pub(super) fn constant<K: Eq + Hash>(
    api: &Api,
    name: &str,
    returns: TokenStream,
    key: impl Fn(usize) -> K,
    code: impl Fn(usize) -> TokenStream,
) -> TokenStream {
    let (states, krate) = (&api.states.variants, &api.krate);
    let function = Function {
        attrs: rust!(#[inline]),
        qualifier: rust!(const),
        name,
        generics: Parameters::of(&syn::Generics::default()),
        state: [rust!(&Self), rust!(*__state)],
        others: [rust!(), rust!()],
        returns,
        prelude: rust!(),
        otherwise: rust!(loop {}),
        around: &|matching| matching,
    };
    if states.len() <= MOST_ARMS {
        return function.with_body(name, by_key(api, &rust!(*__state), key, code));
    } else if !api.states.are_numbered() {
        let arm = |&state: &usize| Arm::new(state, api.states.pattern(state), code(state));
        return function.define(api, &states.iter().map(arm).list());
    }
    let (numbers, firsts) = number(states, key);
    let indices = tokens::indices(&numbers, firsts.len());
    let codes = firsts.into_iter().map(code);
    let width = tokens::number(tokens::index_width(codes.len()));
    let returns = &function.returns;
    function.with_body(name, rust! {
        const __VALUES: &[#returns] = &[#(#codes),*];
        #krate::__private::cell(#indices, #width, *__state as ::core::primitive::usize, __VALUES)
    })
}

/// An expression for the `code` of the state in `place`, of which there is one for each `key`.
/// The code of a state with data sees that by reference.
pub(super) fn by_key<K: Eq + Hash>(
    api: &Api,
    place: &TokenStream,
    key: impl Fn(usize) -> K,
    code: impl Fn(usize) -> TokenStream,
) -> TokenStream {
    let states = &api.states.variants;
    let (numbers, firsts) = number(states, key);
    if let (true, Some((&last, others))) = (
        api.states.are_numbered() && states.len() > MOST_MATCHED && firsts.len() <= 256,
        firsts.split_last(),
    ) {
        let (numbers, last) = (tokens::indices(&numbers, firsts.len()), code(last));
        let arms = (0..others.len()).map(Literal::usize_unsuffixed);
        let codes = others.iter().map(|&state| code(state));
        return rust!(match #numbers[#place as ::core::primitive::usize] { #(#arms => #codes,)* _ => #last });
    }
    let mut members: Vec<Vec<usize>> = vec![Vec::new(); firsts.len()];
    states
        .iter()
        .zip(numbers)
        .for_each(|(&state, number)| members[number].push(state));
    let arms = members.iter().map(|members| {
        let code = code(members[0]);
        if let [state] = members[..] {
            let (pattern, touch) = api.states.borrow(state, &rust!(ref), &code);
            return if touch.is_empty() {
                rust!(#pattern => #code,)
            } else {
                rust!(#pattern => { #touch #code })
            };
        }
        let patterns = members.iter().map(|&state| api.states.pattern(state));
        rust!(#(#patterns)|* => #code,)
    });
    rust!(match #place { #(#arms)* })
}

/// The number of each state's key, and the first state that has each number.
fn number<K: Eq + Hash>(states: &[usize], key: impl Fn(usize) -> K) -> (Vec<usize>, Vec<usize>) {
    let numbers = Numbering::all(states.iter().map(|&state| key(state)));
    let mut firsts = Vec::<usize>::new();
    for (&state, &number) in states.iter().zip(&numbers) {
        firsts.extend((number == firsts.len()).then_some(state));
    }
    (numbers, firsts)
}
