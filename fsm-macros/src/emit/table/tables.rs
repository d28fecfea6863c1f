//! The table of a machine, and the functions that read it.

use super::grid::Grid;
use super::ids::{Form, Ids};
use super::numbers::Numbers;
use super::small::{self, Small};
use super::walk::NIBBLE_BITS;
use super::{classify, nibbles, overlap};
use crate::emit::api::{Api, Parameters};
use crate::lists::Listing;
use crate::minimal::Minimal;
use crate::tokens::rust;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

/// Past this many, classes are not described.
const MOST_DESCRIBED: usize = 32;

pub(super) struct Tables<'a> {
    pub(super) api: &'a Api<'a>,
    pub(super) minimal: &'a Minimal,
    pub(super) grid: Grid,
    pub(super) states: Ids,
    classes: Ids,
    /// One for each output in use, then one for a rejection if there is any.
    pub(super) results: Ids,
    /// What takes the place of the tables under `optimize = size`.
    small: Small,
}

impl<'a> Tables<'a> {
    pub(super) fn new(api: &'a Api, minimal: &'a Minimal) -> Self {
        let (variants, grid) = (&api.states.variants, Grid::new(&api.states, minimal));
        let form = Form::of(grid.next.len() * variants.len());
        let names = variants
            .iter()
            .map(|&state| crate::tokens::generated_name(&api.chart.states[state].decl.name));
        let mut states = Ids::new("__State", names.list(), form);
        if api.header.declares_enum {
            let name = &api.states.name;
            states.adopt(
                name,
                (!api.states.is_taken("STATES")).then(|| rust!(#name::STATES)),
            );
        }
        let numbered = |prefix: &str, len: usize| -> Vec<Ident> {
            (0..len).map(|i| format_ident!("{prefix}{i}")).list()
        };
        Self {
            api,
            minimal,
            states,
            classes: Ids::new("__Class", numbered("C", grid.next.len()), Form::Decoded),
            results: Ids::new(
                "__Result",
                numbered("R", grid.outputs.len() + usize::from(grid.rejects)),
                form,
            ),
            small: if api.header.is_small {
                Small::new(&grid)
            } else {
                Small::default()
            },
            grid,
        }
    }

    /// Of what is given for each state as written, that of each state of the table.
    pub(super) fn per_state<T: Copy>(&self, all: Vec<T>) -> Vec<T> {
        self.api.states.variants.iter().map(|&it| all[it]).list()
    }

    /// The table's state for the machine in `place`.
    pub(super) fn id(&self, place: &TokenStream) -> TokenStream {
        if self.states.is_private {
            rust!(Self::__id(&#place))
        } else {
            place.clone()
        }
    }

    /// The machine in a state of the table.
    pub(super) fn machine(&self, state: &TokenStream) -> TokenStream {
        if self.states.is_private {
            rust!(Self::__of(#state))
        } else {
            state.clone()
        }
    }

    /// The class of a reference to an input.
    pub(super) fn class(&self, input: &TokenStream) -> TokenStream {
        let turbofish = self.api.parameters().turbofish;
        rust!(Self::__class #turbofish(#input))
    }

    /// The same in a state of the table, which matters only if names [overlap].
    pub(super) fn class_in(&self, state: &TokenStream, input: &TokenStream) -> TokenStream {
        let (class, turbofish) = (self.class(input), self.api.parameters().turbofish);
        match self.api.domain.may_overlap() {
            true => {
                rust!(if __NAMES_OVERLAP { Self::__class_in #turbofish(#state, #input) } else { #class })
            }
            false => class,
        }
    }

    /// The shape of `__NEXT`, if there is such a table and it stays in bytes.
    pub(super) fn next_numbers(&self) -> Option<Numbers> {
        let numbers: Option<Numbers> = self.states.numbers("__NEXT", self.states.len);
        numbers.filter(|_| !self.api.header.is_small && self.states.len > 64 / NIBBLE_BITS)
    }

    /// Whether `__RESULTS` is a table of enums.
    pub(super) fn has_results(&self) -> bool {
        self.results.len > 1 && !self.small.has_results()
    }

    pub(super) fn items(&self) -> TokenStream {
        let (api, krate, input) = (self.api, &self.api.krate, self.api.input);
        let small = api
            .header
            .is_small
            .then(|| small::class_of(api, self.minimal, &self.grid, &self.classes));
        let class = small
            .flatten()
            .unwrap_or_else(|| classify::class_of(api, self.minimal, &self.grid, &self.classes));
        let Parameters {
            declared,
            predicates,
            ..
        } = api.parameters();
        let (conversions, output) = (self.conversions(), self.output());
        let methods = api.inherent(rust! {
            #[inline]
            const fn __class #declared (__input: &#input) -> __Class #predicates { #class }
            #conversions
            #output
        });
        let names = self.grid.rejects.then(|| {
            let names = api
                .states
                .variants
                .iter()
                .map(|&state| api.chart.states[state].name());
            let len = self.states.count();
            rust!(const __NAMES: &[&::core::primitive::str; #len] = &[#(#names),*];)
        });
        let cells = self.small.cell(&self.states, &self.classes, krate);
        let (next_state, result) = (self.next_state(), self.result());
        let overlap = overlap::items(
            api,
            self.minimal,
            &self.grid.class_of,
            &self.states,
            &self.classes,
        );
        let states = self
            .states
            .declare("The states, as the table holds them.", |_| None);
        let classes = self
            .classes
            .declare("The inputs that every state treats alike.", |class| {
                self.describe_class(class)
            });
        let results = self.results.declare("What a step can give.", |result| {
            self.describe_result(result)
        });
        rust!(#states #classes #results #methods #cells #next_state #result #names #overlap)
    }

    fn describe_class(&self, class: usize) -> Option<String> {
        let atoms = &self.minimal.automaton().atoms;
        let class_of = Some(&self.grid.class_of).filter(|all| all.len() <= MOST_DESCRIBED)?;
        let members = (0..atoms.len())
            .filter(|&atom| class_of[atom] == class)
            .map(|atom| atoms.keys(atom));
        Some(
            members
                .map(|(first, last)| self.api.domain.show(first, last))
                .list()
                .join(" | "),
        )
    }

    fn describe_result(&self, result: usize) -> Option<String> {
        let output = self
            .grid
            .outputs
            .get(result)
            .map(|output| output.map_or("()", |output| &self.api.chart.outputs[output].text));
        (self.results.len <= MOST_DESCRIBED).then(|| output.unwrap_or("rejected").to_owned())
    }

    fn next_state(&self) -> TokenStream {
        let (ty, krate) = (&self.states.name, &self.api.krate);
        let packed = match self.api.header.is_small {
            true => self.small.next_state(&self.states),
            false => nibbles::next_state(&self.grid, &self.states),
        };
        let table = (packed.is_none()).then(|| self.states.table("__NEXT", &self.grid.next, krate));
        let body = packed.unwrap_or_else(|| self.states.cell("__NEXT", self.states.len, krate));
        rust! {
            #table
            #[inline]
            const fn __next_state(__state: #ty, __class: __Class) -> #ty { #body }
        }
    }

    fn result(&self) -> Option<TokenStream> {
        let (ty, krate) = (&self.states.name, &self.api.krate);
        if self.api.header.kind.reads_state() && !self.api.signature.rejects {
            return None;
        }
        let table = self
            .has_results()
            .then(|| self.results.table("__RESULTS", &self.grid.result, krate));
        let cell = match self.results.len {
            1 => self.results.value(0),
            _ => self
                .small
                .result(&self.states, &self.results)
                .unwrap_or_else(|| self.results.cell("__RESULTS", self.states.len, krate)),
        };
        Some(rust! {
            #table
            #[inline(always)]
            const fn __result(__state: #ty, __class: __Class) -> __Result { #cell }
        })
    }

    /// Between the enum and the table's states. A derive's enum may not be `Copy`, or may have
    /// discriminants of its own, so its table holds a private twin.
    fn conversions(&self) -> Option<TokenStream> {
        let states = Some(&self.api.states).filter(|_| self.states.is_private)?;
        let values: Vec<TokenStream> = states
            .variants
            .iter()
            .map(|&state| states.value(state))
            .list();
        let ids: Vec<TokenStream> = (0..values.len()).map(|id| self.states.value(id)).list();
        Some(rust! {
            #[inline]
            const fn __id(&self) -> __State { match *self { #(#values => #ids,)* } }
            #[inline]
            const fn __of(__state: __State) -> Self { match __state { #(#ids => #values,)* } }
        })
    }

    fn output(&self) -> Option<TokenStream> {
        let (api, ty) = (self.api, &self.api.signature.output.ty);
        let code = |output: &Option<usize>| api.chart.code(output.map(Into::into).as_ref());
        let (last, others) = self
            .grid
            .outputs
            .split_last()
            .filter(|_| !api.header.kind.reads_state())?;
        let last = code(last);
        let values = others.iter().map(code);
        let ids = (0..others.len()).map(|id| self.results.value(id));
        let Parameters {
            declared,
            predicates,
            ..
        } = api.parameters();
        Some(rust! {
            #[inline]
            const fn __output #declared (__result: __Result) -> #ty #predicates {
                match __result { #(#ids => #values,)* _ => #last }
            }
        })
    }
}
