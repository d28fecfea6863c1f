//! The impl of `Machine`, or else of `Step` alone. Both forward to the inherent methods.

use super::api::{Api, Backend};
use super::specification::specification;
use crate::minimal::Minimal;
use crate::tokens::local;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Generics, Visibility, parse_quote};

pub(super) fn impls(api: &Api, plan: Option<&Minimal>, backend: &Backend) -> TokenStream {
    match machine(api, backend) {
        Some(machine) => machine
            .into_iter()
            .chain(specification(api, plan, backend))
            .collect(),
        None => step(api, backend),
    }
}

/// The parameters and bounds of an impl.
struct Impl<'a> {
    api: &'a Api<'a>,
    generics: Generics,
    bounds: TokenStream,
}

/// A type as an impl can mention it.
struct Named {
    ty: TokenStream,
    /// Its `Is` impl, if it goes by another name.
    is: Option<TokenStream>,
}

impl Named {
    /// Converts `value` with a function of `Is`, if it needs converting.
    fn convert(&self, function: &str, value: TokenStream) -> TokenStream {
        let function = format_ident!("{function}");
        (self.is.as_ref()).map_or(value.clone(), |is| quote!(#is::#function(#value)))
    }
}

impl<'a> Impl<'a> {
    fn new(api: &'a Api, backend: &Backend) -> Self {
        let (header, signature) = (&api.model.header, &api.model.signature);
        let mut generics = header.generics.clone();
        generics
            .params
            .extend(signature.generics.params.iter().cloned());
        let clauses = [&header.generics, &signature.generics].map(|g| &g.where_clause);
        let predicates = clauses.into_iter().flatten().flat_map(|c| &c.predicates);
        let stepping = &backend.bounds;
        let bounds = quote!(#(#predicates,)* #stepping);
        Self {
            api,
            generics,
            bounds,
        }
    }

    /// rustc refuses an associated type that is more private than the machine. One that could be
    /// is named through a parameter: see `minfsm::__private::Is`.
    fn name(&mut self, ty: &TokenStream, is_plain: bool, parameter: &str) -> Named {
        if is_plain || matches!(self.api.model.header.vis, Visibility::Inherited) {
            let ty = ty.clone();
            return Named { ty, is: None };
        }
        let (krate, parameter) = (&self.api.krate, format_ident!("{parameter}"));
        self.generics.params.push(parse_quote!(#parameter));
        self.bounds
            .extend(quote!(#ty: #krate::__private::Is<It = #parameter>,));
        Named {
            ty: quote!(#parameter),
            is: Some(quote!(<#ty as #krate::__private::Is>)),
        }
    }

    fn name_result(&mut self) -> Named {
        let signature = &self.api.model.signature;
        let is_plain =
            signature.output.is_plain && (signature.input.is_plain || !signature.rejects);
        self.name(&self.api.result, is_plain, "__Result")
    }

    fn finish(self, of: TokenStream, items: TokenStream) -> TokenStream {
        let (header, bounds) = (&self.api.model.header, &self.bounds);
        let (name, parameters) = (&header.name, self.generics.split_for_impl().0);
        let arguments = header.generics.split_for_impl().1;
        quote!(impl #parameters #of for #name #arguments where #bounds { #items })
    }
}

fn step(api: &Api, backend: &Backend) -> TokenStream {
    let (krate, signature) = (&api.krate, &api.model.signature);
    let (ty, input, name) = (&signature.input.ty, local("input"), local("context"));
    let context = signature.context.as_ref();
    let context = context.map_or_else(|| quote!(()), |(_, ty)| ty.clone());
    let (mut header, [_, argument]) = (Impl::new(api, backend), api.context());
    let result = header.name_result();
    let (output, step) = (
        &result.ty,
        result.convert("cast", quote!(self.step(#input #argument))),
    );
    let items = quote! {
        type Output = #output;

        #[inline]
        fn step_with(&mut self, #input: #ty, #name: &mut #context) -> #output { #step }
    };
    header.finish(quote!(#krate::Step<#ty, #context>), items)
}

fn machine(api: &Api, backend: &Backend) -> Option<TokenStream> {
    let (krate, signature) = (&api.krate, &api.model.signature);
    if signature.context.is_some() || !signature.generics.params.is_empty() {
        return None;
    }
    let constant = |name: &str, value: TokenStream| match api.is_taken(name) {
        true => value,
        false => {
            let name = format_ident!("{name}");
            quote!(Self::#name)
        }
    };
    let (start, listed) = (
        constant("START", api.start()?),
        constant("STATES", api.listed()?),
    );
    let mut header = Impl::new(api, backend);
    let (named, result) = (
        header.name(&signature.input.ty, signature.input.is_plain, "__Input"),
        header.name_result(),
    );
    let (ty, output, input, inputs) = (&named.ty, &result.ty, local("input"), local("inputs"));
    let own = named.convert("back", quote!(#input));
    let step = result.convert("cast", quote!(self.step(#own)));
    let feed = match (backend.runs_code, named.convert("slice", quote!(#inputs))) {
        (false, inputs) => quote!(self.feed(#inputs)),
        (true, _) => quote! {
            for #input in #inputs {
                let #input = ::core::clone::Clone::clone(#input);
                let _ = self.step(#own);
            }
        },
    };
    let (cursor, word) = (local("cursor"), quote!(::core::primitive::u64));
    let fast = backend.cursor.as_ref().map(|[start, advance]| {
        let advance = result.convert("cast", quote!({ let #input = #own; #advance }));
        quote! {
            #[inline]
            fn __cursor(&self) -> #word { #start }

            #[inline]
            fn __advance(&mut self, #cursor: &mut #word, #input: #ty) -> #output { #advance }
        }
    });
    let items = quote! {
        type Input = #ty;
        type Output = #output;
        const START: Self = #start;
        const STATES: &'static [Self] = #listed;

        #[inline]
        fn step(&mut self, #input: #ty) -> #output { #step }

        #[inline]
        fn feed(&mut self, #inputs: &[#ty])
        where
            for<'__a> #ty: ::core::clone::Clone,
        {
            #feed
        }

        #fast
    };
    Some(header.finish(quote!(#krate::Machine), items))
}
