//! The impls of `Step` and `Machine`, which forward to the inherent methods.

use super::api::{Api, Backend};
use super::specification::specification;
use crate::check::Plan;
use crate::model::Operand;
use crate::tokens::local;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Visibility, parse_quote};

pub(super) fn impls(api: &Api, plan: Option<&Plan>, backend: &Backend) -> TokenStream {
    let (step, machine) = (step(api, backend), machine(api, backend));
    let specification = machine.is_some().then(|| specification(api, plan));
    quote!(#step #machine #specification)
}

/// Whether an associated type could be more private than the machine, which rustc refuses. It is
/// then named through a parameter: see `minfsm::__private::Is`.
fn may_be_private(api: &Api, operand: &Operand) -> bool {
    !operand.plain && !matches!(api.model.header.vis, Visibility::Inherited)
}

/// `impl<..> #of for Machine<..> where ..`
fn header(api: &Api, of: TokenStream, more: Generics, bounds: TokenStream) -> TokenStream {
    let (header, signature) = (&api.model.header, &api.model.signature);
    let mut all = header.generics.clone();
    all.params.extend(signature.generics.params.iter().cloned());
    all.params.extend(more.params);
    let clauses = [&header.generics, &signature.generics].map(|g| &g.where_clause);
    let predicates = clauses.into_iter().flatten().flat_map(|c| &c.predicates);
    let (name, parameters) = (&header.name, all.split_for_impl().0);
    let arguments = header.generics.split_for_impl().1;
    quote!(impl #parameters #of for #name #arguments where #(#predicates,)* #bounds)
}

fn step(api: &Api, backend: &Backend) -> TokenStream {
    let (krate, result, signature) = (&api.krate, &api.result, &api.model.signature);
    let (ty, input, name) = (&signature.input.ty, local("input"), local("context"));
    let context = signature.context.as_ref();
    let context = context.map_or_else(|| quote!(()), |(_, ty)| ty.clone());
    let ([_, argument], mut bounds) = (api.context(), backend.bounds.clone());
    let (mut more, mut output, mut cast) = (Generics::default(), result.clone(), None);
    if may_be_private(api, &signature.output) {
        bounds.extend(quote!(#result: #krate::__private::Is<It = __Result>,));
        (more, output) = (parse_quote!(<__Result>), quote!(__Result));
        cast = Some(quote!(<#result as #krate::__private::Is>::cast));
    }
    let header = header(api, quote!(#krate::Step<#ty, #context>), more, bounds);
    let (cursor, word) = (local("cursor"), quote!(::core::primitive::u64));
    let fast = backend.cursor.as_ref().map(|[start, advance]| {
        quote! {
            #[inline]
            fn __cursor(&self) -> #word { #start }

            #[inline]
            fn __advance(&mut self, #cursor: &mut #word, #input: #ty, _: &mut ()) -> #output {
                #cast({ #advance })
            }
        }
    });
    quote! {
        #header {
            type Output = #output;

            #[inline]
            fn step_with(&mut self, #input: #ty, #name: &mut #context) -> #output {
                #cast(self.step(#input #argument))
            }

            #fast
        }
    }
}

fn machine(api: &Api, backend: &Backend) -> Option<TokenStream> {
    let (krate, signature) = (&api.krate, &api.model.signature);
    if signature.context.is_some() || !signature.generics.params.is_empty() {
        return None;
    }
    let constant = |name: &str, value: TokenStream| match api.is_taken(name) {
        true => value,
        false => {
            let name = quote::format_ident!("{name}");
            quote!(Self::#name)
        }
    };
    let (start, listed) = (
        constant("START", api.start()?),
        constant("STATES", api.listed()?),
    );
    let (ty, input, inputs) = (&signature.input.ty, local("input"), local("inputs"));
    let (mut more, mut bounds, mut named) = (Generics::default(), quote!(), ty.clone());
    let mut slice = quote!(#inputs);
    if may_be_private(api, &signature.input) {
        bounds = quote!(#ty: #krate::__private::Is<It = __Input>, Self: #krate::Step<__Input>,);
        (more, named) = (parse_quote!(<__Input>), quote!(__Input));
        slice = quote!(<#ty as #krate::__private::Is>::slice(#inputs));
    }
    let feed = match backend.feed_clones {
        true => quote! {
            for #input in #inputs {
                let #input = ::core::clone::Clone::clone(#input);
                let _ = <Self as #krate::Step<#named>>::step_with(self, #input, &mut ());
            }
        },
        false => quote!(self.feed(#slice)),
    };
    let header = header(api, quote!(#krate::Machine), more, bounds);
    Some(quote! {
        #header {
            type Input = #named;
            const START: Self = #start;
            const STATES: &'static [Self] = #listed;

            #[inline]
            fn feed(&mut self, #inputs: &[#named])
            where
                for<'__a> #named: ::core::clone::Clone,
            {
                #feed
            }
        }
    })
}
