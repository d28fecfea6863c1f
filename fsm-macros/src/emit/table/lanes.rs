//! The loops that run the parts of a long slice side by side. `src/lanes.rs` in minfsm has the plan.

use super::numbers::Numbers;
use super::tables::Tables;
use super::walk::Walk;
use crate::emit::api::Parameters;
use crate::lists::Listing;
use crate::tokens::{self, rust};
use fsm_core::support::Merging;
use proc_macro2::{Literal, TokenStream};

/// As in minfsm.
const LANES: usize = 6;
const UNIT: usize = 48;
/// Lanes pay from this many inputs, and from this many times the steps that runs take to merge.
const LEAST: usize = 8192;
const LEAST_MERGES: usize = 24;
/// The numbers of the states and of their marked twins fit in two bytes.
const MOST_STATES: usize = 1 << 15;
/// One run with this stride is quicker than a forgiving sweep, which takes an input at a time.
const UNBEATEN_STRIDE: usize = 4;

pub(super) struct Lanes<'a> {
    tables: &'a Tables<'a>,
    walk: &'a Walk,
    merging: Merging,
}

impl<'a> Lanes<'a> {
    /// `None` if they would not pay: a step waits for no load, or runs do not merge.
    pub(super) fn new(tables: &'a Tables, walk: &'a Walk) -> Option<Self> {
        if walk.is_one_word() || tables.api.header.is_small || tables.states.len > MOST_STATES {
            return None;
        }
        let grid = &tables.grid;
        let row = |(next, results): (&Vec<usize>, &Vec<usize>)| -> Vec<Option<usize>> {
            let cells = next.iter().zip(results);
            cells
                .map(|(&next, &result)| (result < grid.outputs.len()).then_some(next))
                .list()
        };
        let next: Vec<Vec<Option<usize>>> = grid.next.iter().zip(&grid.result).map(row).list();
        let merging = Merging::new(&next)?;
        Some(Self {
            tables,
            walk,
            merging,
        })
    }

    /// Statements that move `__word` over the start of a long `__inputs`, but not into a state that `halts`
    /// nor, if `is_strict`, over a rejection. `None` if the walk alone is quicker.
    pub(super) fn skim(&self, halts: &[bool], is_strict: bool) -> Option<TokenStream> {
        let must_forgive: bool = self.merging.leaks || is_strict && self.tables.grid.rejects;
        if must_forgive && self.walk.stride >= UNBEATEN_STRIDE {
            return None;
        }
        let api = self.tables.api;
        let (turbofish, krate) = (api.parameters().turbofish, &api.krate);
        let bytes = Literal::byte_string(&Vec::from_iter(halts.iter().map(|&it| u8::from(it))));
        let condition: TokenStream = self.condition(&rust!(__inputs));
        Some(rust! {
            if #condition {
                let __skimmed = Self::__skim #turbofish(__word, __inputs, #bytes, #is_strict);
                (__word, __inputs) = (__skimmed.0, #krate::__private::after(__inputs, __skimmed.1));
            }
        })
    }

    /// Inputs can be classified ahead of the state only if no names [overlap](super::overlap).
    pub(super) fn condition(&self, slice: &TokenStream) -> TokenStream {
        let are_apart = (self.tables.api.domain.may_overlap()).then(|| rust!(&&!__NAMES_OVERLAP));
        rust!(#slice.len() >= __FORECAST.least #are_apart)
    }

    /// `__FORECAST`, and the method that does the plan's jobs.
    pub(super) fn items(&self) -> TokenStream {
        let (tables, api, merging) = (self.tables, self.tables.api, &self.merging);
        let (krate, input, word) = (&api.krate, api.input, self.walk.word(&tables.states));
        let (support, u16) = (rust!(#krate::__private), rust!(::core::primitive::u16));
        let Parameters {
            declared,
            predicates,
            ..
        } = api.parameters();
        let least = LEAST.max(LEAST_MERGES * merging.steps) as u32;
        let is_split: bool = merging.components.iter().any(|&it| it != 0);
        let components = Literal::byte_string(if is_split { &merging.components } else { &[] });
        let (run, from) = (self.run(), self.word_of(&rust!(__from)));
        let sweep: TokenStream = match (merging.leaks, tables.grid.rejects) {
            (true, _) => self.forgiving_sweep(),
            (false, false) => self.exact_sweep(),
            (false, true) => {
                let (forgiving, exact) = (self.forgiving_sweep(), self.exact_sweep());
                rust!(if __is_strict { #forgiving } else { #exact })
            }
        };
        let method: TokenStream = api.inherent(rust! {
            /// Moves a word over the start of a long slice, and counts those inputs.
            #[inline]
            const fn __skim #declared (
                __word: #word,
                __inputs: &[#input],
                __halts: &[::core::primitive::u8],
                __is_strict: ::core::primitive::bool,
            ) -> (#word, usize) #predicates {
                let mut __plan = #support::Plan::new(&__FORECAST, __halts, __inputs.len(), __word as #u16);
                loop {
                    match __plan.job() {
                        #support::Job::Run { start: mut __start, len: __len, from: __from } => { #run }
                        #support::Job::Sweep { start: mut __start, span: __span, len: __len, from: __from } => { #sweep }
                        #support::Job::Done { count: __count, state: __from } => return (#from, __count),
                    }
                }
            }
        });
        rust! {
            const __FORECAST: #support::Forecast = #support::Forecast { least: #support::length(#least), components: #components };
            #method
        }
    }

    fn word_of(&self, number: &TokenStream) -> TokenStream {
        let state = (self.tables.states).nth(&rust!(#number as usize), &self.tables.api.krate);
        rust!(__word_of(#state))
    }

    /// Does a `Job::Run`.
    fn run(&self) -> TokenStream {
        let (tables, krate) = (self.tables, &self.tables.api.krate);
        let (from, leap) = (self.word_of(&rust!(__from)), self.leap(0));
        let mut unit: TokenStream = self.over_unit(self.walk.stride, &leap);
        if tables.grid.rejects {
            let class: TokenStream = tables.class(&rust!(&__units[0][__at]));
            let rejection: TokenStream = tables.results.value(tables.grid.outputs.len());
            let step: TokenStream = rust! {
                let __class = #class;
                __is_sound &= __result(__state, __class) as usize != #rejection as usize;
                __state = __next_state(__state, __class);
            };
            let strict: TokenStream = self.over_unit(1, &step);
            unit = rust! {
                if __is_strict {
                    let mut __state = __state_in(__words[0]);
                    #strict
                    __words[0] = __word_of(__state);
                } else { #unit }
            };
        }
        let may_change = tables.grid.rejects.then(|| rust!(mut));
        rust! {
            let (__end, mut __words, #may_change __is_sound) = (__start + __len, [#from], true);
            while let (true, ::core::option::Option::Some(__unit)) = (__start < __end, #krate::__private::unit(__inputs, __start)) {
                let __units = [__unit];
                #unit
            }
            __plan.ran(match __is_sound {
                true => ::core::option::Option::Some(__words[0] as ::core::primitive::u16),
                false => ::core::option::Option::None,
            });
        }
    }

    /// Does a `Job::Sweep` by the walk's own steps.
    fn exact_sweep(&self) -> TokenStream {
        let lanes: Vec<Literal> = (0..LANES).map(tokens::number).list();
        let froms = lanes.iter().map(|lane| self.word_of(&rust!(__from[#lane])));
        let leaps: TokenStream = (0..LANES).map(|lane| self.leap(lane)).collect();
        let (units, count) = (
            self.over_lanes(self.walk.stride, &leaps),
            tokens::number(LANES),
        );
        rust! {
            let mut __words = [#(#froms),*];
            #units
            __plan.swept([#(__words[#lanes] as ::core::primitive::u16),*], [true; #count]);
        }
    }

    /// Does a `Job::Sweep` by a table in which no run is rejected or leaves its component, since a wrong
    /// guess would not come back. Such a step leads to a state from which to try again, but to its marked
    /// twin. Twins lead only to twins, so the loop has nothing to test.
    fn forgiving_sweep(&self) -> TokenStream {
        let tables: &Tables = self.tables;
        let (columns, states) = (2 * tables.states.len, tables.states.count());
        let numbers: Numbers = Numbers::new("__FORGIVING", columns, columns);
        let table: TokenStream = numbers.declare(&self.forgiving_rows());
        let cell: TokenStream = numbers.of_word(&rust!(__word), tables.grid.next.len());
        let lanes: Vec<Literal> = (0..LANES).map(tokens::number).list();
        let step = |lane: &Literal| -> TokenStream {
            let class: TokenStream = tables.class(&rust!(&__units[#lane][__at]));
            rust!(let (__word, __class) = (__words[#lane], #class); __words[#lane] = #cell;)
        };
        let units: TokenStream = self.over_lanes(1, &lanes.iter().map(step).collect());
        rust! {
            #table
            let mut __words = [#(__from[#lanes] as usize % #states),*];
            #units
            __plan.swept([#((__words[#lanes] % #states) as ::core::primitive::u16),*], [#(__words[#lanes] < #states),*]);
        }
    }

    /// For each class, the targets of the states and then of their twins.
    fn forgiving_rows(&self) -> Vec<Vec<usize>> {
        let (grid, components) = (&self.tables.grid, &self.merging.components);
        let states: usize = components.len();
        let cell = |class: usize, state: usize| {
            let next: usize = grid.next[class][state];
            let is_allowed: bool = grid.result[class][state] < grid.outputs.len();
            match components[state] {
                own if is_allowed && own == components[next] => next,
                0 => states + self.merging.restart(state, class),
                _ => states + state,
            }
        };
        let row = |class: usize| -> Vec<usize> {
            let own: Vec<usize> = (0..states).map(|state| cell(class, state)).list();
            let twins = own.iter().map(|&next| states + next % states);
            own.iter().copied().chain(twins).list()
        };
        (0..grid.next.len()).map(row).list()
    }

    /// Takes one of `__words` over a stride at `__at` in its one of `__units`.
    fn leap(&self, lane: usize) -> TokenStream {
        let (lane, offsets) = (
            tokens::number(lane),
            (0..self.walk.stride).map(tokens::number),
        );
        let inputs = offsets.map(|offset| rust!(&__units[#lane][__at + #offset]));
        let leap: TokenStream = self.walk.leap(inputs.map(|it| self.tables.class(&it)));
        rust!(let __word = __words[#lane]; __words[#lane] = #leap;)
    }

    /// Repeats `body` for each `stride` inputs of a sweep.
    fn over_lanes(&self, stride: usize, body: &TokenStream) -> TokenStream {
        let (krate, unit) = (&self.tables.api.krate, self.over_unit(stride, body));
        rust! {
            let __end = __start + __len;
            while let (true, ::core::option::Option::Some(__units)) = (__start < __end, #krate::__private::units(__inputs, __start, __span)) {
                #unit
            }
        }
    }

    /// Repeats `body` for each `stride` inputs of a unit, and moves `__start` on.
    fn over_unit(&self, stride: usize, body: &TokenStream) -> TokenStream {
        let (krate, bound) = (&self.tables.api.krate, tokens::number(UNIT - stride + 1));
        let stride: Literal = tokens::number(stride);
        rust! {
            let mut __at = 0;
            while __at < #bound {
                #body
                __at += #stride;
            }
            __start += #krate::__private::UNIT;
        }
    }
}
