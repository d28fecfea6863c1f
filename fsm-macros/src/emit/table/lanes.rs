//! The loops that run the parts of a long slice side by side. `src/lanes.rs` in minfsm has the plan.

use super::tables::Tables;
use super::walk::Walk;
use crate::emit::api::Parameters;
use crate::tokens::{self, rust};
use fsm_core::support::Merging;
use proc_macro2::{Literal, TokenStream};

/// As in minfsm.
const LANES: usize = 6;
/// Lanes pay from this many inputs, and from this many times the steps that runs take to merge.
const LEAST: usize = 8192;
const LEAST_MERGES: usize = 24;

pub(super) struct Lanes<'a> {
    tables: &'a Tables<'a>,
    walk: &'a Walk,
    merging: Merging,
}

impl<'a> Lanes<'a> {
    /// `None` if they would not pay: a step waits for no load, or runs do not merge.
    pub(super) fn new(tables: &'a Tables, walk: &'a Walk) -> Option<Self> {
        if walk.is_one_word() || tables.api.header.is_small {
            return None;
        }
        let grid = &tables.grid;
        let row = |(next, results): (&Vec<usize>, &Vec<usize>)| -> Vec<Option<usize>> {
            let cells = next.iter().zip(results);
            cells
                .map(|(&next, &result)| (result < grid.outputs.len()).then_some(next))
                .collect()
        };
        let next: Vec<Vec<Option<usize>>> = grid.next.iter().zip(&grid.result).map(row).collect();
        let merging = Merging::new(&next)?;
        Some(Self {
            tables,
            walk,
            merging,
        })
    }

    /// Statements that move `__word` over the start of a long `__inputs`, but not into a state that `halts`.
    pub(super) fn skim(&self, halts: &[bool]) -> TokenStream {
        let (turbofish, krate) = (
            self.tables.api.parameters().turbofish,
            &self.tables.api.krate,
        );
        let bytes = Literal::byte_string(&Vec::from_iter(halts.iter().map(|&it| u8::from(it))));
        let condition: TokenStream = self.condition(&rust!(__inputs));
        rust! {
            if #condition {
                let __skimmed = Self::__skim #turbofish(__word, __inputs, #bytes);
                (__word, __inputs) = (__skimmed.0, #krate::__private::after(__inputs, __skimmed.1));
            }
        }
    }

    /// Inputs can be classified ahead of the state only if no names [overlap](super::overlap).
    fn condition(&self, slice: &TokenStream) -> TokenStream {
        let are_apart = (self.tables.api.domain.may_overlap()).then(|| rust!(&&!__NAMES_OVERLAP));
        rust!(#slice.len() >= __FORECAST.least #are_apart)
    }

    /// The methods of `Specification`. `traps` are the states from which nothing is allowed.
    pub(super) fn scans(&self, traps: &[bool]) -> TokenStream {
        let (tables, api) = (self.tables, self.tables.api);
        let (krate, input) = (&api.krate, api.input);
        let (id, word) = (tables.id(&rust!(*self)), tables.id(&rust!(*__machine)));
        let numbered: TokenStream =
            tables.machine(&tables.states.nth(&rust!(__number as usize), krate));
        let checking = |slice: TokenStream, rest: TokenStream| {
            let condition: TokenStream = self.condition(&slice);
            rust! {
                let __skim = #krate::__private::Skim {
                    forecast: &__FORECAST,
                    number: |__machine: &Self| #word as ::core::primitive::u16,
                    numbered: |__number: ::core::primitive::u16| #numbered,
                    guess: Self::__guess,
                };
                if #condition { #krate::__private::checking(self, #slice, __skim, #rest) } else { 0 }
            }
        };
        let pairs = checking(
            rust!(__pairs),
            rust!(|__pair| &__pair.0, |__output, __pair| __agrees(
                __output, &__pair.1
            )),
        );
        let inputs: Option<TokenStream> = if tables.grid.rejects {
            Some(checking(
                rust!(__inputs),
                rust!(|__input| __input, |__output, _| __output.is_ok()),
            ))
        } else {
            let (skim, last) = (self.skim(traps), tables.machine(&rust!(__state_in(__word))));
            traps.contains(&true).then(|| {
                rust! {
                    let (__all, mut __word, mut __inputs) = (__inputs.len(), __word_of(#id), __inputs);
                    #skim
                    *self = #last;
                    __all - __inputs.len()
                }
            })
        };
        let inputs = inputs.into_iter();
        rust! {
            #(
                #[inline]
                fn __skim_inputs(&mut self, __inputs: &[#input]) -> usize
                where
                    for<'__a> #input: ::core::clone::Clone,
                {
                    #inputs
                }
            )*

            #[inline]
            fn __skim_pairs<__T>(
                &mut self,
                __pairs: &[(#input, __T)],
                __agrees: impl ::core::ops::Fn(<Self as #krate::Machine>::Output, &__T) -> ::core::primitive::bool,
            ) -> usize
            where
                for<'__a> #input: ::core::clone::Clone,
            {
                #pairs
            }
        }
    }

    /// `__FORECAST`, and the methods that do the plan's jobs.
    pub(super) fn items(&self) -> TokenStream {
        let (tables, api, merging) = (self.tables, self.tables.api, &self.merging);
        let (krate, input, word) = (&api.krate, api.input, self.walk.word(&tables.states));
        let (support, u16) = (rust!(#krate::__private), rust!(::core::primitive::u16));
        let Parameters {
            declared,
            predicates,
            turbofish,
            ..
        } = api.parameters();
        let least = tokens::number(LEAST.max(LEAST_MERGES * merging.steps));
        let is_split: bool = merging.components.iter().any(|&it| it != 0);
        let components = Literal::byte_string(if is_split { &merging.components } else { &[] });
        let has_dead_ends: bool = is_split || tables.grid.rejects;
        let word_of = |number: TokenStream| {
            self.walk
                .word_numbered(&rust!(#number as usize), &tables.states, krate)
        };
        let (guess, from) = (self.guess(is_split), word_of(rust!(__from)));
        let (run, sweep) = (self.over_units(1), self.over_units(LANES));
        let lanes: Vec<Literal> = (0..LANES).map(tokens::number).collect();
        let froms = lanes.iter().map(|lane| word_of(rust!(__from[#lane])));
        let methods: TokenStream = api.inherent(rust! {
            #[inline]
            const fn __guess #declared (__from: #u16, __input: &#input) -> #u16 #predicates { #guess }

            /// Moves a word over the start of a long slice, and counts those inputs.
            #[inline]
            const fn __skim #declared (__word: #word, __inputs: &[#input], __halts: &[::core::primitive::u8]) -> (#word, usize) #predicates {
                let mut __plan = #support::Plan::new(&__FORECAST, __halts, __inputs.len(), __word as #u16);
                loop {
                    match __plan.job() {
                        #support::Job::Guess { start: __start, from: mut __from } => {
                            let mut __at = 0;
                            while let (true, ::core::option::Option::Some(__unit)) = (__at < #support::UNIT, #support::unit(__inputs, __start)) {
                                __from = Self::__guess #turbofish(__from, &__unit[__at]);
                                __at += 1;
                            }
                            __plan.ran(::core::option::Option::Some(__from));
                        }
                        #support::Job::Run { start: mut __start, len: __len, from: __from } => {
                            let (__end, mut __words) = (__start + __len, [#from]);
                            while let (true, ::core::option::Option::Some(__unit)) = (__start < __end, #support::unit(__inputs, __start)) {
                                let __units = [__unit];
                                #run
                            }
                            __plan.ran(::core::option::Option::Some(__words[0] as #u16));
                        }
                        #support::Job::Sweep { start: mut __start, span: __span, len: __len, from: __from } => {
                            let (__end, mut __words) = (__start + __len, [#(#froms),*]);
                            while let (true, ::core::option::Option::Some(__units)) = (__start < __end, #support::units(__inputs, __start, __span)) {
                                #sweep
                            }
                            __plan.swept([#(__words[#lanes] as #u16),*], [true; #support::LANES]);
                        }
                        #support::Job::Done { count: __count, state: __from } => {
                            return (#from, __count);
                        }
                    }
                }
            }
        });
        rust! {
            const __FORECAST: #support::Forecast = #support::Forecast {
                least: #least,
                components: #components,
                has_dead_ends: #has_dead_ends,
            };
            #methods
        }
    }

    /// Takes each of the first `count` of `__words` over its one of `__units`, and moves `__start` on.
    fn over_units(&self, count: usize) -> TokenStream {
        let (krate, stride) = (&self.tables.api.krate, tokens::number(self.walk.stride));
        let lanes = (0..count).map(tokens::number).map(|lane| {
            let offsets = (0..self.walk.stride).map(tokens::number);
            let inputs = offsets.map(|offset| rust!(&__units[#lane][__at + #offset]));
            let leap: TokenStream = self.walk.leap(inputs.map(|it| self.tables.class(&it)));
            rust!(let __word = __words[#lane]; __words[#lane] = #leap;)
        });
        rust! {
            let mut __at = 0;
            while __at <= #krate::__private::UNIT - #stride {
                #(#lanes)*
                __at += #stride;
            }
            __start += #krate::__private::UNIT;
        }
    }

    /// The body of `__guess`.
    fn guess(&self, is_split: bool) -> TokenStream {
        let (tables, krate) = (self.tables, &self.tables.api.krate);
        let (states, class) = (&tables.states, tables.class(&rust!(__input)));
        let state: TokenStream = states.nth(&rust!(__from as usize), krate);
        let restarts: Literal = tokens::indices(&self.merging.restarts, 1 << 16);
        let leaves = is_split
            .then(|| rust!(|| #krate::__private::nth(__FORECAST.components, __next as usize) != 0));
        let rejection =
            (tables.grid.rejects).then(|| tables.results.value(tables.grid.outputs.len()));
        let rejection = rejection.into_iter();
        rust! {
            let (__state, __class) = (#state, #class);
            let __next = __next_state(__state, __class);
            if false #leaves #(|| __result(__state, __class) as usize == #rejection as usize)* {
                #krate::__private::index(#restarts, 2, __class as usize) as ::core::primitive::u16
            } else {
                __next as ::core::primitive::u16
            }
        }
    }
}
