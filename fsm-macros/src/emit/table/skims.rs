//! The methods of `Specification` that take a monitor over the start of a long slice in [lanes](super::lanes).

use super::lanes::Lanes;
use super::tables::Tables;
use super::walk::Walk;
use crate::tokens::rust;
use proc_macro2::TokenStream;

pub(super) fn methods(tables: &Tables, walk: &Walk, lanes: &Lanes) -> TokenStream {
    let (inputs, pairs) = (inputs(tables, lanes), pairs(tables, walk, lanes));
    rust!(#inputs #pairs)
}

/// `None` if every input is allowed, or if lanes would not pay.
fn inputs(tables: &Tables, lanes: &Lanes) -> Option<TokenStream> {
    let traps: Vec<bool> = tables.per_state(tables.minimal.traps());
    let skim =
        (tables.grid.rejects || traps.contains(&true)).then(|| lanes.skim(&traps, true))??;
    let (input, first) = (tables.api.input, tables.id(&rust!(*self)));
    let last: TokenStream = tables.machine(&rust!(__state_in(__word)));
    Some(rust! {
        #[inline]
        fn __skim_inputs(&mut self, __inputs: &[#input]) -> usize {
            let (__all, mut __word, mut __inputs) = (__inputs.len(), __word_of(#first), __inputs);
            #skim
            *self = #last;
            __all - __inputs.len()
        }
    })
}

fn pairs(tables: &Tables, walk: &Walk, lanes: &Lanes) -> TokenStream {
    let (krate, input, u16) = (
        &tables.api.krate,
        tables.api.input,
        rust!(::core::primitive::u16),
    );
    let numbered =
        |number: TokenStream| tables.machine(&tables.states.nth(&rust!(#number as usize), krate));
    let (first, last) = (tables.id(&rust!(*self)), numbered(rust!(__number)));
    let copy: TokenStream = rust!(::core::clone::Clone::clone(&__pair.0));
    // What a lane holds, its number, the lane of `__number`, and a step.
    let (lane, number, of_number, step) = if walk.is_numbers() {
        let machine: TokenStream = numbered(rust!(*__lane));
        let step = rust!(Self::__step_by_word(&mut { #machine }, __lane, #copy));
        (rust!(u64), rust!(*__lane), rust!(__number as u64), step)
    } else {
        let step = rust!(#krate::Machine::step(__lane, #copy));
        (rust!(Self), tables.id(&rust!(*__lane)), last.clone(), step)
    };
    let condition: TokenStream = lanes.condition(&rust!(__pairs));
    rust! {
        #[inline]
        fn __skim_pairs<__T>(
            &mut self,
            __pairs: &[(#input, __T)],
            __agrees: impl ::core::ops::Fn(<Self as #krate::Machine>::Output, &__T) -> ::core::primitive::bool,
        ) -> usize
        where
            for<'__a> #input: ::core::clone::Clone,
        {
            if !(#condition) {
                return 0;
            }
            let (__count, __number) = #krate::__private::checking(
                #krate::__private::Plan::new(&__FORECAST, &[], __pairs.len(), #first as #u16),
                __pairs,
                #krate::__private::Skim {
                    number: |__lane: &#lane| #number as #u16,
                    numbered: |__number: #u16| #of_number,
                    are_apart: |__one: #u16, __other: #u16| __FORECAST.are_apart(__one, __other),
                },
                |__lane, __pair| __agrees(#step, &__pair.1),
            );
            *self = #last;
            __count
        }
    }
}
