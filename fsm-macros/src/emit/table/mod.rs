//! The back end of plain machines: a table over input classes.

mod classify;
mod grid;
mod ids;
mod nibbles;
mod overlap;
mod small;
mod walk;

use super::api::{Api, Backend, Constness};
use super::readouts;
use crate::meaning::domain::Values;
use crate::minimal::Minimal;
use crate::tokens::local;
use grid::Grid;
use ids::{Form, Ids};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics};
use walk::Walk;

const MOST_SPREAD_CLASSES: usize = 32;

pub(super) fn backend(api: &Api, plan: &Minimal) -> Backend {
    let table = Table::new(api, plan);
    let (this, input, next) = (&api.this, local("input"), local("next"));
    let (state, class, output) = (local("state"), local("class"), local("output"));
    let by_value = class_in(api, &quote!(#state), &quote!(&#input));
    let by_value = quote!(let #class = #by_value;);
    let walk = Walk::plain(api, &table);
    let constness = constness(api);
    let cell = table.cell(api, "__OUTPUT", quote!(#state as ::core::primitive::usize));
    let result = table.result(api, &cell, &quote!());
    let pure = match constness {
        Constness::Never => result.clone(),
        _ => table.result(api, &cell, &quote!(::core::mem::forget(#input);)),
    };
    let items = [table.items(api, plan), walk.tables()];
    Backend {
        items: items.into_iter().collect(),
        step: quote! {
            let #state = self.__id();
            #by_value
            let #next = __next_state(#state, #class);
            *self = Self::__of(#next);
            #result
        },
        transition: quote! {
            let #state = #this.__id();
            #by_value
            let #next = __next_state(#state, #class);
            let #output = #pure;
            (Self::__of(#next), #output)
        },
        feed: walk.feed(api, &table),
        feed_checked: Walk::trapping(api, &table).map(|walk| walk.feed_checked(api, &table)),
        feed_pairs: walk.feed_pairs(api, &table),
        accepts: walk.accepts(api, &table),
        cursor: walk.suits_run().then(|| cursor(api, &table, &walk)),
        constness,
        ..Backend::default()
    }
}

/// For `run`: the word of the current state, and a step that keeps that word in `__cursor`.
fn cursor(api: &Api, table: &Table, walk: &Walk) -> [TokenStream; 2] {
    let (input, class, state, next) = (
        local("input"),
        local("class"),
        local("state"),
        local("next"),
    );
    let (cursor, word, before) = (local("cursor"), local("word"), local("before"));
    let (classify, advance) = (
        class_in(api, &quote!(self.__id()), &quote!(&#input)),
        walk.advance(&[quote!(#class)]),
    );
    // rustc takes time over each cell, so only a small table is spread.
    let is_spread = table.results.len > 1 && table.grid.result.len() <= MOST_SPREAD_CLASSES;
    let (spread, cell) = if is_spread {
        let rows = table.grid.result.iter();
        let rows = rows.map(|row| table.results.encoded(&walk.by_word(row), &api.krate));
        let (ty, len) = (&table.results.name, rows.len());
        let column = quote!((#before & 63) as ::core::primitive::usize);
        let spread = quote!(const __SPREAD: &[[#ty; 64]; #len] = &[#(#rows),*];);
        (spread, table.cell(api, "__SPREAD", column))
    } else {
        let column = quote!(#state as ::core::primitive::usize);
        (quote!(), table.cell(api, "__OUTPUT", column))
    };
    let (reached, result) = (walk.state(api, table), table.result(api, &cell, &quote!()));
    let step = quote! {
        #spread
        let (#class, #state, #before) = (#classify, self.__id(), *#cursor);
        let mut #word = #before;
        #advance
        let #next = #reached;
        (*#cursor, *self) = (#word, Self::__of(#next));
        #result
    };
    [walk.word_of(&quote!(self.__id())), step]
}

/// The class of a reference to an input.
fn class_of(api: &Api, input: &TokenStream) -> TokenStream {
    let generics = turbofish(api);
    quote!(Self::__class #generics(#input))
}

/// The same in a state, which matters only if names overlap.
fn class_in(api: &Api, state: &TokenStream, input: &TokenStream) -> TokenStream {
    let (class, generics) = (class_of(api, input), turbofish(api));
    match api.model.domain.may_overlap() {
        true => {
            quote!((if __NAMES_OVERLAP { Self::__class_in #generics(#state, #input) } else { #class }))
        }
        false => class,
    }
}

/// A `const fn` must not drop its input, so the macro has to know that doing so does nothing.
fn constness(api: &Api) -> Constness {
    let (model, signature) = (api.model, &api.model.signature);
    let Values::Names(variants) = &model.domain.values else {
        return Constness::Always;
    };
    let is_generic =
        !(signature.generics.params.is_empty() && model.header.generics.params.is_empty());
    match variants.iter().any(|variant| variant.has_payload) {
        _ if signature.input.is_plain || signature.input.references > 0 => Constness::Always,
        // An enum declared elsewhere may implement `Drop` even if no variant holds anything.
        false if signature.input.declared.is_some() => Constness::Always,
        false if !is_generic => Constness::IfInputIsInert,
        _ => Constness::Never,
    }
}

/// Passes a method's type parameters on to a helper.
fn turbofish(api: &Api) -> TokenStream {
    let params = api.model.signature.generics.params.iter();
    let names = params.filter_map(|param| match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    });
    let names: Vec<&Ident> = names.collect();
    match names.is_empty() {
        true => quote!(),
        false => quote!(::<#(#names),*>),
    }
}

struct Table {
    grid: Grid,
    states: Ids,
    classes: Ids,
    /// One for each output in use, then one for a rejection if there is any.
    results: Ids,
    /// What takes the place of the tables under `optimize = size`.
    small: small::Small,
}

impl Table {
    fn new(api: &Api, plan: &Minimal) -> Self {
        let (model, variants) = (api.model, &api.states.variants);
        let grid = Grid::new(model, api.states, plan);
        let form = Form::of(grid.next.len() * variants.len());
        let names = variants
            .iter()
            .map(|&s| model.chart.states[s].decl.name.clone());
        let mut states = Ids::new("__State", names.collect(), form);
        if model.header.declares_enum {
            let name = &model.header.name;
            (states.name, states.is_private) = (name.clone(), false);
            states.listed = (!api.is_taken("STATES")).then(|| quote!(#name::STATES));
        }
        let numbered =
            |prefix: &str, len: usize| (0..len).map(|i| format_ident!("{prefix}{i}")).collect();
        let results = grid.outputs.len() + usize::from(grid.rejects);
        Self {
            states,
            classes: Ids::new("__Class", numbered("C", grid.next.len()), Form::Decoded),
            results: Ids::new("__Output", numbered("O", results), form),
            small: match model.header.is_small {
                true => small::Small::new(&grid),
                false => small::Small::default(),
            },
            grid,
        }
    }

    /// The function from a state and a class to the next state.
    fn next_state(&self, api: &Api) -> TokenStream {
        let (state, class, ty) = (local("state"), local("class"), &self.states.name);
        let packed = match api.model.header.is_small {
            true => self.small.next_state(self),
            false => nibbles::next_state(self),
        };
        let body = packed.unwrap_or_else(|| {
            let table = self.states.table("__NEXT", &self.grid.next, &api.krate);
            let column = quote!(#state as ::core::primitive::usize);
            let row = quote!(__NEXT[#class as ::core::primitive::usize]);
            let cell = self.states.cell(row, column, &api.krate);
            quote!({ #table #cell })
        });
        quote! {
            #[inline]
            const fn __next_state(#state: #ty, #class: __Class) -> #ty #body
        }
    }

    fn items(&self, api: &Api, plan: &Minimal) -> TokenStream {
        let (model, krate) = (api.model, &api.krate);
        let declarations = [&self.states, &self.classes, &self.results].map(Ids::declare);
        let next = self.next_state(api);
        let results = (self.results.len > 1 && !self.small.has_results())
            .then(|| self.results.table("__OUTPUT", &self.grid.result, krate));
        let (input, ty) = (local("input"), &model.signature.input.ty);
        let class = classify::class_of(
            plan,
            &self.grid.class_of,
            self.grid.is_rest_a_fault,
            &self.classes,
            krate,
        );
        let small = (model.header.is_small).then(|| small::class_of(api, plan, self));
        let class = small.flatten().unwrap_or(class);
        let [generics, clause] = api.generics(Generics::default(), &quote!());
        let (conversions, output) = (self.conversions(api), self.output(api));
        let helpers = api.inherent(quote! {
            #[inline]
            const fn __class #generics (#input: &#ty) -> __Class #clause { #class }
            #conversions
            #output
        });
        let names = self.grid.rejects.then(|| {
            let names = api
                .states
                .variants
                .iter()
                .map(|&s| model.chart.states[s].name());
            let len = self.states.len;
            quote!(const __NAMES: &[&::core::primitive::str; #len] = &[#(#names),*];)
        });
        let overlap = overlap::items(api, plan, &self.grid.class_of, &self.states, &self.classes);
        let cells = self.small.items(self, krate);
        quote!(#(#declarations)* #cells #next #results #names #helpers #overlap)
    }

    /// Between the enum and the table's states. A derive's enum may not be `Copy`, or may have
    /// discriminants of its own, so its table holds a private twin.
    fn conversions(&self, api: &Api) -> TokenStream {
        let (ty, state) = (&self.states.name, local("state"));
        let (mut id, mut of) = (quote!(*self), quote!(#state));
        if self.states.is_private {
            let values: Vec<_> = api
                .states
                .variants
                .iter()
                .map(|&s| api.states.value(s))
                .collect();
            let ids: Vec<_> = (0..values.len()).map(|i| self.states.value(i)).collect();
            id = quote!(match *self { #(#values => #ids,)* });
            of = quote!(match #state { #(#ids => #values,)* });
        }
        quote! {
            #[inline]
            const fn __id(&self) -> #ty { #id }
            #[inline]
            const fn __of(#state: #ty) -> Self { #of }
        }
    }

    fn output(&self, api: &Api) -> Option<TokenStream> {
        let (model, output) = (api.model, local("output"));
        let code = |output: &Option<usize>| {
            output.map_or(quote!(()), |o| model.chart.outputs[o].code.clone())
        };
        let outputs = (!model.header.kind.reads_state()).then_some(&self.grid.outputs)?;
        let (last, others) = outputs.split_last()?;
        let (last, values) = (code(last), others.iter().map(code));
        let ids = (0..others.len()).map(|i| self.results.value(i));
        let [generics, clause] = api.generics(Generics::default(), &quote!());
        let ty = &model.signature.output.ty;
        Some(quote! {
            #[inline]
            const fn __output #generics (#output: __Output) -> #ty #clause {
                match #output { #(#ids => #values,)* _ => #last }
            }
        })
    }

    /// The result at `column` in the row of `__class`, in the named table of results.
    fn cell(&self, api: &Api, table: &str, column: TokenStream) -> TokenStream {
        let (table, class) = (format_ident!("{table}"), local("class"));
        let row = quote!(#table[#class as ::core::primitive::usize]);
        match self.results.len {
            1 => self.results.value(0),
            _ if self.small.has_results() => self.small.result(self).unwrap_or_default(),
            _ => self.results.cell(row, column, &api.krate),
        }
    }

    /// What a step from `__state` to `__next` returns, if `cell` is its result. `dispose` runs
    /// unless `__input` is in it.
    fn result(&self, api: &Api, cell: &TokenStream, dispose: &TokenStream) -> TokenStream {
        let (state, input, id) = (local("state"), local("input"), local("id"));
        let (krate, generics) = (&api.krate, turbofish(api));
        let state = quote!(#state as ::core::primitive::usize);
        let next = local("next");
        let read = readouts::of_state(api, &quote!(Self::__of(#next)));
        let output = |id: &TokenStream| {
            read.clone()
                .unwrap_or(quote!(Self::__output #generics(#id)))
        };
        if !api.model.signature.rejects {
            let output = output(cell);
            return quote!({ #dispose #output });
        }
        let result = quote!(::core::result::Result);
        let rejected = self.grid.rejects.then(|| {
            let id = self.results.value(self.grid.outputs.len());
            quote!(#id => #result::Err(#krate::__private::rejected(__NAMES[#state], #input)),)
        });
        let accepted = (!self.grid.outputs.is_empty())
            .then(|| output(&quote!(#id)))
            .map(|output| quote!(#id => { #dispose #result::Ok(#output) }));
        quote!(match #cell { #rejected #accepted })
    }
}
