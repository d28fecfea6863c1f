//! The back end of machines that run the user's code: a `match` on the state, then on the input.
//!
//! State and input are matched by value. A guard that fails moves nothing, so a rejection can
//! hand both back.

use super::api::{Api, Backend};
use super::{hooks, readouts};
use crate::meaning::code;
use crate::minimal::Minimal;
use crate::spec::chart::Target;
use crate::tokens::local;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) fn backend(api: &Api, plan: &Minimal) -> Backend {
    let (model, this) = (api.model, &api.this);
    let (input, inputs, context) = (local("input"), local("inputs"), local("context"));
    let (state, next, output) = (local("state"), local("next"), local("output"));
    let (krate, taken) = (&api.krate, local("taken"));
    let [_, argument] = api.context();
    let prelude = hooks::prelude(model);
    // Guards read the context. Each arm borrows it again, mutably.
    let shared =
        (model.signature.context.as_ref()).map(|(name, ty)| quote!(let #name: &#ty = &*#context;));
    let arms = api
        .states
        .variants
        .iter()
        .map(|&state| state_arm(api, plan, state));
    let (take, bounds) = take_state(api);
    Backend {
        transition: quote! {
            let #taken = #krate::__private::once(move || {
                #prelude
                #shared
                #krate::__private::Taken(match #this { #(#arms)* })
            });
            #taken.0
        },
        step: quote! {
            let #state = #take;
            let (#next, #output) = #state.transition(#input #argument);
            *self = #next;
            #output
        },
        feed: quote! {
            for #input in #inputs {
                let _ = self.step(::core::clone::Clone::clone(#input) #argument);
            }
        },
        runs_code: true,
        bounds,
        ..Backend::default()
    }
}

/// Gets the state out of `&mut self`, with the bounds that this needs. Data can only be moved
/// out if some other state takes its place meanwhile; that is what a panic leaves behind.
fn take_state(api: &Api) -> (TokenStream, TokenStream) {
    let (model, states) = (api.model, api.states);
    if model.header.declares_enum && !model.chart.has_data() {
        return (quote!(*self), quote!());
    }
    let is_bare = |state: &usize| !model.chart.states[*state].has_data();
    let bare: Vec<usize> = states.variants.iter().copied().filter(is_bare).collect();
    let copies = bare.iter().map(|&state| states.value(state));
    let copies: TokenStream = copies.map(|value| quote!(#value => #value,)).collect();
    if !model.chart.has_data() {
        return (quote!(match *self { #copies }), quote!());
    }
    let start = model.chart.start();
    let preferred = model
        .chart
        .sink
        .iter()
        .map(|sink| sink.state)
        .chain([start]);
    let stand_in = preferred
        .chain(bare.first().copied())
        .find(|state| bare.contains(state));
    let mut bounds = quote!();
    let stand_in = stand_in
        .map(|state| states.value(state))
        .or_else(|| api.start());
    let stand_in = stand_in.unwrap_or_else(|| {
        let decl = &model.chart.states[start].decl;
        let (name, members) = (&decl.name, decl.fields.members());
        let types = decl.fields.iter().map(|field| &field.ty);
        bounds = quote!(#(for<'__a> #types: ::core::default::Default,)*);
        quote!(Self::#name { #(#members: ::core::default::Default::default()),* })
    });
    let take = quote!(match *self { #copies _ => ::core::mem::replace(self, #stand_in) });
    (take, bounds)
}

fn state_arm(api: &Api, plan: &Minimal, state: usize) -> TokenStream {
    let model = api.model;
    let cases = plan.cells().cases_of(&model.chart, state);
    let rows = cases.chunk_by(|&a, &b| model.chart.case_rows[a] == model.chart.case_rows[b]);
    let arms = rows.map(|cases| {
        let patterns = cases.iter().map(|&case| &model.chart.cases[case].pattern);
        let patterns = patterns.map(|pattern| {
            if pattern.is_empty() {
                quote!(_)
            } else {
                pattern.clone()
            }
        });
        let guard = model.chart.row_of(cases[0]).guard.iter();
        let body = body(api, state, cases[0]);
        quote!(#(#patterns)|* #(if #guard)* => { #body })
    });
    let (pattern, input) = (api.states.unpack(state, quote!(mut)), local("input"));
    // rustc has confirmed that the rows take every input.
    quote!(#pattern => match #input { #(#arms)* _ => loop {} },)
}

/// Exit hooks, the output, the next state's data, entry hooks: in that order.
fn body(api: &Api, state: usize, case: usize) -> TokenStream {
    let (model, krate) = (api.model, &api.krate);
    let (row, next, output) = (model.chart.row_of(case), local("next"), local("output"));
    let result = quote!(::core::result::Result);
    let landing = api.states.next(state, case);
    let stay = api.states.value(landing);
    let (value, [exits, entries]) = match &row.target {
        Target::Reject => {
            let (name, input) = (model.chart.states[state].name(), local("input"));
            return quote!((#stay, #result::Err(#krate::__private::rejected(#name, #input))));
        }
        Target::Stay => (stay, [quote!(), quote!()]),
        Target::State(entry) => (
            api.states.entered(entry).unwrap_or(stay),
            hooks::around(api, state, landing),
        ),
    };
    let hides = |name: &Ident| {
        model.chart.cases[case]
            .bindings
            .iter()
            .any(|binding| binding.name == *name)
            || model.chart.states[state].decl.bindings.contains(name)
    };
    let context = model
        .signature
        .context
        .iter()
        .filter(|(name, _)| !hides(name));
    let context = context.map(|(name, ty)| {
        let context = local("context");
        quote!(let #name: &mut #ty = &mut *#context;)
    });
    let ty = &model.signature.output.ty;
    let mut code = model.chart.code(row.output.as_ref());
    // `?` and `return` end the output expression, not the step.
    if code::may_exit_early(&code) {
        code = quote!(#krate::__private::once(|| -> #ty { #code }));
    }
    let returned = match model.signature.rejects {
        true => quote!(#result::Ok(#output)),
        false => quote!(#output),
    };
    let (before, after) = match readouts::of_state(api, &quote!(#next)) {
        Some(read) => (quote!(), quote!(let #output = #read;)),
        None => (quote!(let #output: #ty = #code;), quote!()),
    };
    quote! {
        #exits
        #(#context)*
        #before
        let mut #next = #value;
        #entries
        #after
        (#next, #returned)
    }
}
