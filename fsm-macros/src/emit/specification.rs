//! The impl of `Specification`: what a monitor must know besides the transitions.

use super::api::{Api, Backend};
use super::per_state::by_key;
use crate::minimal::Minimal;
use crate::tokens::rust;
use proc_macro2::{Literal, TokenStream};

pub(super) fn specification(api: &Api, backend: &Backend) -> TokenStream {
    let (krate, name, scans) = (&api.krate, &api.states.name, &backend.scans);
    let policy = if api.signature.rejects {
        rust!(Rejecting)
    } else {
        rust!(Total)
    };
    let restricts =
        api.signature.rejects || api.chart.sink.is_some() || api.header.kind.is_acceptor();
    let limits = api
        .minimal
        .filter(|_| restricts)
        .map(|minimal| limits(api, minimal));
    let runs_code = backend.runs_code.then(|| {
        rust!(
            const __RUNS_CODE: ::core::primitive::bool = true;
        )
    });
    let (parameters, arguments, clause) = api.header.generics.split_for_impl();
    // A machine with errors gets it too, so that its monitors have none of their own.
    let restrictive = (restricts || api.minimal.is_none()).then(
        || rust!(impl #parameters #krate::monitor::Restrictive for #name #arguments #clause {}),
    );
    rust! {
        #restrictive
        impl #parameters #krate::monitor::Specification for #name #arguments #clause {
            type __Policy = #krate::__private::#policy;
            #runs_code
            #limits
            #scans
        }
    }
}

fn limits(api: &Api, minimal: &Minimal) -> TokenStream {
    let (chart, atoms) = (api.chart, &minimal.automaton().atoms);
    let trapped: Vec<bool> = minimal.traps();
    let inputs: Vec<usize> = minimal.distinct_atoms();
    let names = inputs
        .iter()
        .map(|&atom| match (atoms.is_named(atom), atoms.keys(atom)) {
            (true, (first, last)) => api.domain.show(first, last),
            (false, _) => "_".to_owned(),
        });
    let allowed = |state: usize| {
        let mut bits = vec![0_u8; inputs.len().div_ceil(8)];
        for (bit, &atom) in inputs.iter().enumerate() {
            let is_allowed = |from: usize| {
                let mut cases = minimal.cells().chain(from, atom);
                cases.any(|case| !chart.row_of(case).rejects() && !trapped[chart.next(from, case)])
            };
            let allows = match minimal.cells().is_transient(state) {
                true => minimal
                    .cells()
                    .resting(chart, state)
                    .into_iter()
                    .any(is_allowed),
                false => is_allowed(state),
            };
            bits[bit / 8] |= u8::from(allows) << (bit % 8);
        }
        bits
    };
    let allowed = by_key(api, &rust!(*self), allowed, |state| {
        let bits = Literal::byte_string(&allowed(state));
        rust!(#bits)
    });
    let is_trapped = trapped.contains(&true).then(|| {
        by_key(
            api,
            &rust!(*self),
            |state| trapped[state],
            |state| quote::ToTokens::to_token_stream(&trapped[state]),
        )
    });
    let is_trapped = is_trapped.into_iter();
    rust! {
        const __INPUTS: &'static [&'static ::core::primitive::str] = &[#(#names),*];

        fn __allowed(&self) -> &'static [::core::primitive::u8] { #allowed }

        #(
            #[inline]
            fn __is_trapped(&self) -> ::core::primitive::bool { #is_trapped }
        )*
    }
}
