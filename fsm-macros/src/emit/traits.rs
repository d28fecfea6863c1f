//! The impl of `Machine`, or else of `Step` alone. Both forward to the inherent methods.

use super::api::{Api, Backend};
use super::specification::specification;
use crate::tokens::rust;
use proc_macro2::TokenStream;
use quote::format_ident;
use syn::{Generics, Visibility, parse_quote};

pub(super) fn impls(api: &Api, backend: &Backend) -> TokenStream {
    // The traits' methods cannot wait, and a monitor cannot tell a rejection from another error.
    match machine(api, backend) {
        _ if api.asyncness.is_some() => rust!(),
        Some(machine) if api.signature.rejects && api.signature.error.is_some() => machine,
        Some(machine) => TokenStream::from_iter([machine, specification(api, backend)]),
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
        (self.is.as_ref()).map_or(value.clone(), |is| rust!(#is::#function(#value)))
    }
}

impl<'a> Impl<'a> {
    fn new(api: &'a Api, backend: &Backend) -> Self {
        let (header, signature) = (api.header, api.signature);
        let mut generics = header.generics.clone();
        generics
            .params
            .extend(signature.generics.params.iter().cloned());
        let clauses = [&header.generics, &signature.generics].map(|g| &g.where_clause);
        let predicates = clauses.into_iter().flatten().flat_map(|c| &c.predicates);
        let stepping = &backend.bounds;
        let bounds = rust!(#(#predicates,)* #stepping);
        Self {
            api,
            generics,
            bounds,
        }
    }

    /// rustc refuses an associated type that is more private than the machine. One that could be
    /// is named through a parameter: see `minfsm::__private::Is`.
    fn name(&mut self, ty: &TokenStream, is_plain: bool, parameter: &str) -> Named {
        if is_plain || matches!(self.api.header.vis, Visibility::Inherited) {
            let ty = ty.clone();
            return Named { ty, is: None };
        }
        let (krate, parameter) = (&self.api.krate, format_ident!("{parameter}"));
        self.generics.params.push(parse_quote!(#parameter));
        self.bounds
            .extend(rust!(#ty: #krate::__private::Is<It = #parameter>,));
        Named {
            ty: rust!(#parameter),
            is: Some(rust!(<#ty as #krate::__private::Is>)),
        }
    }

    fn name_result(&mut self) -> Named {
        let signature = self.api.signature;
        let is_plain = signature.output.is_plain
            && (signature.input.is_plain || !signature.rejects)
            && signature.error.is_none();
        self.name(&self.api.result, is_plain, "__Output")
    }

    fn finish(self, of: TokenStream, items: TokenStream) -> TokenStream {
        let (header, bounds) = (self.api.header, &self.bounds);
        let (name, parameters) = (&self.api.states.name, self.generics.split_for_impl().0);
        let arguments = header.generics.split_for_impl().1;
        rust!(impl #parameters #of for #name #arguments where #bounds { #items })
    }
}

fn step(api: &Api, backend: &Backend) -> TokenStream {
    let (krate, signature) = (&api.krate, api.signature);
    let ty = api.input;
    let context = signature.context.as_ref();
    let context = context.map_or_else(|| rust!(()), |(_, ty)| ty.clone());
    let (mut header, [_, argument]) = (Impl::new(api, backend), api.context());
    let result = header.name_result();
    let output = &result.ty;
    let step = result.convert("cast", rust!(self.step(__input #argument)));
    let items = rust! {
        type Output = #output;

        #[inline]
        fn step_with(&mut self, __input: #ty, __context: &mut #context) -> #output { #step }
    };
    header.finish(rust!(#krate::Step<#ty, #context>), items)
}

fn machine(api: &Api, backend: &Backend) -> Option<TokenStream> {
    let (krate, signature) = (&api.krate, api.signature);
    if !api.is_self_contained() {
        return None;
    }
    let constant = |name: &str, value: TokenStream| match api.states.is_taken(name) {
        true => value,
        false => {
            let name = format_ident!("{name}");
            rust!(Self::#name)
        }
    };
    let start = constant("START", api.start()?);
    let listed = constant("STATES", api.states.listed()?);
    let mut header = Impl::new(api, backend);
    let named = header.name(&signature.input.ty, signature.input.is_plain, "__Input");
    let result = header.name_result();
    let (ty, output) = (&named.ty, &result.ty);
    let own = named.convert("back", rust!(__input));
    let step = result.convert("cast", rust!(self.step(#own)));
    let feed = match (backend.runs_code, named.convert("slice", rust!(__inputs))) {
        (false, inputs) => rust!(self.feed(#inputs)),
        (true, _) => rust! {
            for __input in __inputs {
                let __input = ::core::clone::Clone::clone(__input);
                let _ = self.step(#own);
            }
        },
    };
    let fast = backend.has_cursor.then(|| {
        let advance = result.convert("cast", rust!(self.__step_by_word(__cursor, #own)));
        rust! {
            #[inline]
            fn __cursor(&self) -> u64 { self.__word() }

            #[inline]
            fn __advance(&mut self, __cursor: &mut u64, __input: #ty) -> #output { #advance }
        }
    });
    let items = rust! {
        type Input = #ty;
        type Output = #output;
        const START: Self = #start;
        const STATES: &'static [Self] = #listed;

        #[inline]
        fn step(&mut self, __input: #ty) -> #output { #step }

        #[inline]
        fn feed(&mut self, __inputs: &[#ty])
        where
            for<'__a> #ty: ::core::clone::Clone,
        {
            #feed
        }

        #fast
    };
    Some(header.finish(rust!(#krate::Machine), items))
}
