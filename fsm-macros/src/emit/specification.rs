//! The impl of `Specification`: what a monitor must know besides the transitions.

use super::api::{Api, Backend};
use super::readouts::by_state;
use crate::minimal::Minimal;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn specification(api: &Api, plan: Option<&Minimal>, backend: &Backend) -> TokenStream {
    let (model, krate) = (api.model, &api.krate);
    let policy = match model.signature.rejects {
        true => quote!(Rejecting),
        false => quote!(Total),
    };
    let restricts =
        model.signature.rejects || model.chart.sink.is_some() || model.header.kind.is_acceptor();
    let limits = plan.filter(|_| restricts).map(|plan| limits(api, plan));
    let (ty, inputs) = (&model.signature.input.ty, crate::tokens::local("inputs"));
    let feed = backend.feed_checked.iter();
    let (pairs, agrees) = (backend.feed_pairs.iter(), crate::tokens::local("agrees"));
    let runs_code = backend.runs_code.then_some(true).into_iter();
    let name = &model.header.name;
    let (parameters, arguments, clause) = model.header.generics.split_for_impl();
    // A machine with errors gets it too, so that its monitors have none of their own.
    let restrictive = (restricts || plan.is_none()).then(
        || quote!(impl #parameters #krate::monitor::Restrictive for #name #arguments #clause {}),
    );
    quote! {
        #restrictive
        impl #parameters #krate::monitor::Specification for #name #arguments #clause {
            type __Policy = #krate::__private::#policy;
            #(const __RUNS_CODE: ::core::primitive::bool = #runs_code;)*
            #limits
            #(
                #[inline]
                fn __feed_checked(&mut self, #inputs: &[#ty]) -> ::core::primitive::bool { #feed }
            )*
            #(
                #[inline]
                fn __feed_pairs<__T>(
                    &mut self,
                    #inputs: &[(#ty, __T)],
                    #agrees: impl ::core::ops::Fn(<Self as #krate::Machine>::Output, &__T) -> ::core::primitive::bool,
                ) -> ::core::primitive::bool
                where
                    for<'__a> #ty: ::core::clone::Clone,
                {
                    #pairs
                }
            )*
        }
    }
}

fn limits(api: &Api, plan: &Minimal) -> TokenStream {
    let (model, states, this) = (api.model, api.states, &api.this);
    let trapped: Vec<bool> = match (model.header.kind.is_acceptor(), &model.chart.sink) {
        (true, _) => plan.verdicts().iter().map(|v| *v == Some(false)).collect(),
        (false, sink) => {
            let sink = sink.as_ref().map(|sink| states.landing(sink.state));
            (0..model.chart.states.len())
                .map(|state| Some(states.landing(state)) == sink)
                .collect()
        }
    };
    // All atoms that no row names act alike, so the first stands for them.
    let atoms = 0..plan.automaton().atoms.len();
    let unnamed = atoms
        .clone()
        .find(|&atom| !plan.automaton().atoms.is_named(atom) && !plan.void[atom]);
    let atoms: Vec<usize> = atoms
        .filter(|&atom| plan.automaton().atoms.is_named(atom))
        .chain(unnamed)
        .collect();
    let names = atoms.iter().map(|&atom| {
        match (
            plan.automaton().atoms.is_named(atom),
            plan.automaton().atoms.keys(atom),
        ) {
            (true, (first, last)) => model.domain.show(first, last),
            (false, _) => "_".to_owned(),
        }
    });
    let allowed = |state: usize| {
        let mut bits = vec![0_u8; atoms.len().div_ceil(8)];
        for (bit, &atom) in atoms.iter().enumerate() {
            let allows = plan.cells().chain(state, atom).any(|case| {
                !model.chart.row_of(case).rejects() && !trapped[model.chart.next(state, case)]
            });
            bits[bit / 8] |= u8::from(allows) << (bit % 8);
        }
        bits
    };
    let allowed = by_state(api, allowed, |bits| {
        let bits = Literal::byte_string(bits);
        quote!(#bits)
    });
    let is_trapped = by_state(api, |state| trapped[state], |trapped| quote!(#trapped));
    quote! {
        const __INPUTS: &'static [&'static ::core::primitive::str] = &[#(#names),*];

        fn __allowed(&#this) -> &'static [::core::primitive::u8] { #allowed }

        #[inline]
        fn __is_trapped(&#this) -> ::core::primitive::bool { #is_trapped }
    }
}
