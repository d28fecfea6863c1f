//! The methods that take a slice and drop the outputs: `feed`, `accepts` and a monitor's scans.

use super::lanes::Lanes;
use super::skims;
use super::tables::Tables;
use super::walk::Walk;
use crate::lists::Listing;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;

/// The inputs between tests for an early end. A multiple of every stride.
const CHUNK: usize = 48;

pub(super) fn feed(tables: &Tables, walk: &Walk, lanes: Option<&Lanes>) -> TokenStream {
    let skim: Option<TokenStream> = lanes.and_then(|lanes| lanes.skim(&[], false));
    let over_inputs = over_inputs(tables, walk, &rust!(*self), skim, rust!());
    let last = tables.machine(&rust!(__state_in(__word)));
    tables
        .api
        .feed(&rust!(), rust!(#over_inputs *self = #last;))
}

pub(super) fn accepts(tables: &Tables, walk: &Walk, lanes: Option<&Lanes>) -> Option<TokenStream> {
    tables.api.accepts(|| {
        let machine = tables.machine(&rust!(__state_in(__word)));
        let settle = rust! {
            if let ::core::option::Option::Some(__verdict) = #machine.verdict() {
                return __verdict;
            }
        };
        let is_settled: Vec<bool> = tables
            .per_state(tables.minimal.verdicts())
            .iter()
            .map(Option::is_some)
            .list();
        let over_inputs = over_inputs(
            tables,
            walk,
            &tables.api.start().unwrap_or_default(),
            lanes.and_then(|lanes| lanes.skim(&is_settled, false)),
            settle,
        );
        rust!(#over_inputs #machine.is_accepting())
    })
}

/// The methods of `Specification` that beat stepping.
pub(super) fn scans(tables: &Tables, walk: &Walk, lanes: Option<&Lanes>) -> TokenStream {
    feed_checked(tables)
        .into_iter()
        .chain(feed_pairs(tables, walk))
        .chain(lanes.map(|lanes| skims::methods(tables, walk, lanes)))
        .collect()
}

/// Declares `__word`, and moves it from `start` over `__inputs`, first by `skim` and then with `between`
/// after each chunk.
/// This can be the body of a `const fn`, so it has no iterators.
fn over_inputs(
    tables: &Tables,
    walk: &Walk,
    start: &TokenStream,
    skim: Option<TokenStream>,
    between: TokenStream,
) -> TokenStream {
    let chunk = tokens::number(CHUNK);
    let stride = tokens::number(walk.stride);
    let last = tokens::number(CHUNK - walk.stride);
    let offsets = (1..walk.stride).map(tokens::number);
    let inputs = [rust!(&__chunk[__at])]
        .into_iter()
        .chain(offsets.map(|offset| rust!(&__chunk[__at + #offset])));
    let leap = walk.leap(inputs.map(|input| tables.class(&input)));
    let chunks = (!tables.api.header.is_small).then(|| unless_overlapping(tables, rust! {
        while let ::core::option::Option::Some((__chunk, __rest)) = __inputs.split_first_chunk::<#chunk>() {
            let mut __at = 0;
            while __at <= #last {
                __word = #leap;
                __at += #stride;
            }
            #between
            __inputs = __rest;
        }
    }));
    let start = tables.id(start);
    let class = tables.class_in(&rust!(__state_in(__word)), &rust!(__input));
    rust! {
        let (mut __word, mut __inputs) = (__word_of(#start), __inputs);
        #skim
        #chunks
        while let [__input, __rest @ ..] = __inputs {
            __word = __advance(__word, #class);
            __inputs = __rest;
        }
    }
}

/// Inputs can be classified ahead of the state only if no names [overlap](super::overlap).
fn unless_overlapping(tables: &Tables, code: TokenStream) -> TokenStream {
    match tables.api.domain.may_overlap() {
        true => rust!(if !__NAMES_OVERLAP { #code }),
        false => code,
    }
}

/// `feed` on the machine with one more state, the trap, which a rejection leads to and nothing leaves.
fn feed_checked(tables: &Tables) -> Option<TokenStream> {
    let (api, grid, trap) = (tables.api, &tables.grid, tables.states.len);
    let row = |(next, results): (&Vec<usize>, &Vec<usize>)| -> Vec<usize> {
        let cells = next.iter().zip(results).map(|(&next, &result)| {
            if result == grid.outputs.len() {
                trap
            } else {
                next
            }
        });
        cells.chain([trap]).list()
    };
    let next = (grid.rejects && trap < 256).then(|| grid.next.iter().zip(&grid.result).map(row))?;
    let walk = Some(Walk::new(api, next.list())).filter(Walk::beats_stepping)?;
    let functions = walk.functions(&tables.states, &api.krate);
    let over_inputs = over_inputs(tables, &walk, &rust!(*self), None, rust!());
    let (input, last, number, trap) = (
        api.input,
        tables.machine(&rust!(__state_in(__word))),
        walk.number(),
        tokens::number(trap),
    );
    Some(rust! {
        #[inline]
        fn __feed_checked(&mut self, __inputs: &[#input]) -> ::core::primitive::bool {
            #functions
            #over_inputs
            *self = #last;
            #number != #trap
        }
    })
}

/// Only a stride's first state is waited for: the steps within it, which give the outputs, run
/// beside the strides that follow.
fn feed_pairs(tables: &Tables, walk: &Walk) -> Option<TokenStream> {
    let krate = &tables.api.krate;
    let input = tables.api.input;
    let stride = walk.is_bytes().then(|| tokens::number(walk.stride))?;
    let leap = walk.leap(
        (0..walk.stride)
            .map(tokens::number)
            .map(|at| tables.class(&rust!(&__chunk[#at].0))),
    );
    let start = tables.id(&rust!(*self));
    let machine = tables.machine(&rust!(__state_in(__word)));
    let check = |pairs: TokenStream| {
        rust! {
            *self = #machine;
            for (__input, __seen) in #pairs {
                if !__agrees(#krate::Machine::step(self, ::core::clone::Clone::clone(__input)), __seen) {
                    return false;
                }
            }
        }
    };
    let (within, last) = (check(rust!(__chunk)), check(rust!(__pairs)));
    let strides = unless_overlapping(
        tables,
        rust! {
            while let ::core::option::Option::Some((__chunk, __rest)) = __pairs.split_first_chunk::<#stride>() {
                #within
                __word = #leap;
                __pairs = __rest;
            }
        },
    );
    Some(rust! {
        #[inline]
        fn __feed_pairs<__T>(
            &mut self,
            mut __pairs: &[(#input, __T)],
            __agrees: impl ::core::ops::Fn(<Self as #krate::Machine>::Output, &__T) -> ::core::primitive::bool,
        ) -> ::core::primitive::bool
        where
            for<'__a> #input: ::core::clone::Clone,
        {
            let mut __word = __word_of(#start);
            #strides
            #last
            true
        }
    })
}
