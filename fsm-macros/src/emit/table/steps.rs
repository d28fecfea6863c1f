//! The methods that take one input.

use super::tables::Tables;
use super::walk::Walk;
use crate::emit::api::Api;
use crate::emit::readouts;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;

/// rustc takes time over each cell, so only a small table is spread over the values of a word.
const MOST_SPREAD_CLASSES: usize = 32;

pub(super) fn step(tables: &Tables) -> TokenStream {
    let state = tables.id(&rust!(*self));
    let class = tables.class_in(&rust!(__state), &rust!(&__input));
    let next = tables.machine(&rust!(__next));
    let answer = answer(tables, rust!(__result(__state, __class)), None);
    tables.api.step(
        &rust!(),
        rust! {
            let __state = #state;
            let __class = #class;
            let __next = __next_state(__state, __class);
            *self = #next;
            #answer
        },
    )
}

/// `transition` as a method, or else in an `impl` of its own that applies only if it can be `const`.
///
/// A `const fn` must not drop its input, so the macro has to know that doing so does nothing. Where
/// rustc finds that it would, a call resolves to `Machine::transition`.
pub(super) fn transition(tables: &Tables) -> (Option<TokenStream>, Option<TokenStream>) {
    let Api {
        header,
        signature,
        domain,
        krate,
        input,
        ..
    } = tables.api;
    let is_inert =
        domain.scalar().is_some() || signature.input.is_plain || signature.input.references > 0;
    let has_payloads = domain.names().iter().any(|name| name.has_payload);
    let is_generic = !(signature.generics.params.is_empty() && header.generics.params.is_empty());
    // An enum declared elsewhere may implement `Drop` even if no variant holds anything.
    let is_sure = is_inert || !has_payloads && signature.input.declared.is_some();
    let is_const = is_sure || !has_payloads && !is_generic;

    let state = tables.id(&rust!(self));
    let class = tables.class_in(&rust!(__state), &rust!(&__input));
    let dispose = is_const.then(|| rust!(let __kept = ::core::mem::ManuallyDrop::new(__input);));
    let next = tables.machine(&rust!(__next));
    let answer = answer(tables, rust!(__result(__state, __class)), dispose);
    let method = tables.api.transition(
        is_const,
        &rust!(),
        rust! {
            let __state = #state;
            let __class = #class;
            let __next = __next_state(__state, __class);
            (#next, #answer)
        },
    );
    if is_sure || !is_const {
        return (Some(method), None);
    }
    let name = &tables.api.states.name;
    (
        None,
        Some(rust! {
            impl #name
            where
                for<'__a> #krate::__private::Drops<{ ::core::mem::needs_drop::<#input>() }>: #krate::__private::ImportMachineTrait,
            {
                #method
            }
        }),
    )
}

/// For `run`, which keeps the state as a word between steps.
pub(super) fn by_word(tables: &Tables, walk: &Walk) -> TokenStream {
    let Api {
        krate,
        input,
        result,
        ..
    } = tables.api;
    let (rows, bits) = (tables.grid.result.len(), tokens::number(walk.bits()));
    let has_table: bool = tables.has_results()
        && (tables.api.signature.rejects || !tables.api.header.kind.reads_state());
    let is_spread: bool = has_table && walk.is_one_word() && rows <= MOST_SPREAD_CLASSES;
    let numbers = (tables.results.numbers("__RESULTS", tables.states.len))
        .filter(|_| has_table && walk.is_numbers());
    let rows = tokens::number(rows);
    let (spread, cell) = match (is_spread, numbers) {
        (true, _) => (
            rust!(const __BY_WORD: &[[__Result; 64]; #rows] = &#krate::__private::spread_each(__RESULTS, #bits);),
            rust!(__BY_WORD[__class as usize][(__before & 63) as usize]),
        ),
        (false, Some(numbers)) => {
            let number: TokenStream = numbers.of_word(&rust!(__before), tables.grid.next.len());
            (rust!(), tables.results.nth(&number, krate))
        }
        (false, None) => (rust!(), rust!(__result(__state, __class))),
    };
    let state = tables.id(&rust!(*self));
    let class = tables.class_in(&rust!(__state), &rust!(&__input));
    let (next, answer) = (tables.machine(&rust!(__next)), answer(tables, cell, None));
    tables.api.inherent(rust! {
        #[inline]
        fn __word(&self) -> u64 { __word_of(#state) }

        /// `step`, for `run`, which keeps the state's word between steps.
        #[inline]
        fn __step_by_word(&mut self, __word: &mut u64, __input: #input) -> #result {
            #spread
            let (__state, __before) = (#state, *__word);
            let __class = #class;
            let __after = __advance(__before, __class);
            let __next = __state_in(__after);
            (*__word, *self) = (__after, #next);
            #answer
        }
    })
}

/// What a step on `__input` from `__state` to `__next` returns, if `cell` is its result. `dispose`
/// runs unless the input is handed back.
fn answer(tables: &Tables, cell: TokenStream, dispose: Option<TokenStream>) -> TokenStream {
    let (api, grid) = (tables.api, &tables.grid);
    let (krate, turbofish) = (&api.krate, api.parameters().turbofish);
    let read = readouts::of_state(api, &tables.machine(&rust!(__next)));
    let output = |result: &TokenStream| {
        read.clone()
            .unwrap_or_else(|| rust!(Self::__output #turbofish(#result)))
    };
    if !api.signature.rejects {
        let output = output(&cell);
        return dispose.map_or(output.clone(), |dispose| rust!({ #dispose #output }));
    }
    let rejection = grid
        .rejects
        .then(|| tables.results.value(grid.outputs.len()))
        .into_iter();
    let accepted = (!grid.outputs.is_empty())
        .then(|| output(&rust!(__accepted)))
        .into_iter();
    rust! {
        match #cell {
            #(#rejection => ::core::result::Result::Err(#krate::__private::rejected(__NAMES[__state as usize], __input)),)*
            #(__accepted => { #dispose ::core::result::Result::Ok(#accepted) })*
        }
    }
}
