//! Works out the types and generic parameters of the generated methods.

use crate::ast::{Alphabet, Context, Header, Missing, Policy};
use crate::earlier::Earlier;
use crate::kind::Answer;
use crate::lists::Listing;
use crate::meaning::types::{self, KnownType, Scope};
use crate::report::Report;
use crate::spec::signature::Signature;
use crate::tokens::{self, is_punct};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::rc::Rc;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam};

/// What a signature is made from.
pub(super) struct Types<'a> {
    pub(super) input: Option<&'a Alphabet>,
    pub(super) output: Option<&'a Alphabet>,
    pub(super) context: Option<&'a Context>,
    pub(super) error: Option<&'a syn::Type>,
    /// Parameters that are given for the methods alone.
    pub(super) generics: &'a Generics,
    /// The fields of all states.
    pub(super) data: Vec<&'a syn::Field>,
    pub(super) missing: Option<&'a Missing>,
}

/// The signature, and the header with only those parameters that the enum of states has.
pub(super) fn resolve(
    header: &Header,
    types: &Types,
    earlier: &Earlier,
    report: &Report,
) -> (Header, Signature) {
    let answer = header.kind.answer();
    let mut parameters = Parameters {
        method: types.generics.clone(),
        state: header.generics.clone(),
    };
    if header.declares_enum {
        parameters.keep_those_of(&types.data);
    }
    let borrowed = Lifetime::new("'__input", Span::call_site());
    let input = types
        .input
        .map(|alphabet| (alphabet, parameters.ty(alphabet, &borrowed)));
    let context = types
        .context
        .map(|context| (context.name.clone(), parameters.context(&context.ty)));

    // As in a function: an output's elided lifetime is the input's, if it has one.
    let is_inputs = |lifetime: &Lifetime| {
        input
            .as_ref()
            .is_some_and(|(_, ty)| tokens::mentions(ty, &tokens::name(&lifetime.ident)))
    };
    let of_input = parameters
        .method
        .lifetimes()
        .map(|p| p.lifetime.clone())
        .find(is_inputs);
    let forever = Lifetime::new("'static", Span::call_site());
    let of_input: Lifetime = of_input.unwrap_or_else(|| forever.clone());
    // A state's output is read without an input.
    let elided: &Lifetime = if answer == Answer::OfRow {
        &of_input
    } else {
        &forever
    };
    let verdict = Alphabet::Existing(syn::parse_quote!(::core::primitive::bool));
    let output = if answer == Answer::Acceptance {
        Some(&verdict)
    } else {
        types.output
    };
    let output = output.map(|alphabet| match (parameters.ty(alphabet, elided), answer) {
        (ty, Answer::Sequence) => (alphabet, quote!(&'static [#ty])),
        (ty, _) => (alphabet, ty),
    });

    let error = types
        .error
        .map(|ty| parameters.name_lifetimes(ty.to_token_stream(), &of_input));

    let scope = Rc::new(parameters.scope(header));
    let known = |(alphabet, ty): (&Alphabet, TokenStream)| {
        KnownType::new(alphabet, ty, scope.clone(), |name| {
            earlier.declaration(name)
        })
    };
    let output: Option<KnownType> = output.map(known);
    let declared = [types.input, types.output]
        .into_iter()
        .flatten()
        .filter_map(|alphabet| match alphabet {
            Alphabet::Declared(declared) => Some(declared.clone()),
            Alphabet::Existing(_) => None,
        });
    let signature = Signature {
        generics: parameters.method,
        input: input.map_or_else(|| KnownType::opaque(report.poison_type()), known),
        is_silent: output
            .as_ref()
            .is_none_or(|output| output.is_unit && answer == Answer::OfRow),
        output: output.unwrap_or_else(|| KnownType::opaque(quote!(()))),
        context,
        error,
        shows_bytes: false,
        enums: declared.list(),
        rejects: types
            .missing
            .is_some_and(|missing| matches!(missing.policy, Policy::Reject)),
    };
    (
        Header {
            generics: parameters.state,
            ..header.clone()
        },
        signature,
    )
}

/// Generic parameters, divided between the state's enum and its methods.
struct Parameters {
    state: Generics,
    method: Generics,
}

impl Parameters {
    /// An enum may have only parameters that its fields use. The others move to the methods.
    fn keep_those_of(&mut self, fields: &[&syn::Field]) {
        let data: TokenStream = fields
            .iter()
            .map(|field| field.ty.to_token_stream())
            .collect();
        let all = std::mem::take(&mut self.state);
        for param in all.params {
            if tokens::mentions(&data, &tokens::name(name(&param))) {
                self.state.params.push(param);
            } else {
                self.add(param);
            }
        }
        for predicate in all.where_clause.into_iter().flat_map(|w| w.predicates) {
            let mut moved = self.method.params.iter();
            let home = match moved.any(|p| tokens::mentions(&predicate, &tokens::name(name(p)))) {
                true => &mut self.method,
                false => &mut self.state,
            };
            home.make_where_clause().predicates.push(predicate);
        }
    }

    /// All the parameters, for an item outside the machine's `impl`.
    fn scope(&self, header: &Header) -> Scope {
        let mut generics = self.state.clone();
        generics.params.extend(self.method.params.iter().cloned());
        let predicates = self
            .method
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        generics
            .make_where_clause()
            .predicates
            .extend(predicates.cloned());
        let (name, (_, arguments, _)) = (&header.name, self.state.split_for_impl());
        let arguments = arguments.as_turbofish();
        Scope {
            generics,
            machine: quote!(#name #arguments),
            krate: header.krate(),
        }
    }

    fn context(&mut self, ty: &syn::Type) -> TokenStream {
        let elided = Lifetime::new("'__context", Span::call_site());
        let Some((object, has_lifetime)) = types::trait_object(ty) else {
            return self.name_lifetimes(ty.to_token_stream(), &elided);
        };
        // A trait object's default lifetime differs between `&mut dyn T` and `Step<_, dyn T>`.
        let mut object = self.name_lifetimes(object.to_token_stream(), &elided);
        if !has_lifetime {
            object.extend(quote!(+ #elided));
            self.add(GenericParam::Lifetime(LifetimeParam::new(elided)));
        }
        quote!((#object))
    }

    fn ty(&mut self, alphabet: &Alphabet, elided: &Lifetime) -> TokenStream {
        let declared = match alphabet {
            Alphabet::Existing(ty) => return self.name_lifetimes(ty.to_token_stream(), elided),
            Alphabet::Declared(declared) => declared,
        };
        for param in &declared.generics.params {
            self.add(param.clone());
        }
        // rustc infers `T: 'a` on the enum from a field `&'a T`, but not on the methods.
        for field in declared.variants.iter().flat_map(|variant| &variant.fields) {
            let has = |name: &Ident| tokens::mentions(&field.ty, &tokens::name(name));
            for lifetime in declared.generics.lifetimes().map(|param| &param.lifetime) {
                let types = declared.generics.type_params().map(|param| &param.ident);
                for ty in types.filter(|ty| has(ty) && has(&lifetime.ident)) {
                    self.add(syn::parse_quote!(#ty: #lifetime));
                }
            }
        }
        if let Some(clause) = &declared.generics.where_clause {
            let predicates = clause.predicates.iter().cloned();
            self.method
                .make_where_clause()
                .predicates
                .extend(predicates);
        }
        let (name, (_, arguments, _)) = (&declared.name, declared.generics.split_for_impl());
        quote!(#name #arguments)
    }

    /// Adds a parameter to the methods. One that is there already gains its bounds.
    fn add(&mut self, param: GenericParam) {
        let mut known = self.state.params.iter().chain(&self.method.params);
        let is_lifetime = |p: &GenericParam| matches!(p, GenericParam::Lifetime(_));
        if !known.any(|p| name(p) == name(&param) && is_lifetime(p) == is_lifetime(&param)) {
            self.method.params.push(param);
        } else if let GenericParam::Type(syn::TypeParam { ident, bounds, .. }) = param {
            let predicate = syn::parse2::<syn::WherePredicate>(quote!(#ident: #bounds));
            self.method.make_where_clause().predicates.extend(predicate);
        }
    }

    /// Writes `elided` for `'_` and after a bare `&`, and declares every lifetime of the type.
    fn name_lifetimes(&mut self, ty: TokenStream, elided: &Lifetime) -> TokenStream {
        if tokens::mentions(&ty, "for") {
            return ty;
        }
        let mut named = TokenStream::new();
        let mut after_name = false;
        let mut rest = ty.into_iter().peekable();
        while let Some(token) = rest.next() {
            let mut lifetime = None;
            if is_punct(Some(&token), '\'') {
                lifetime = rest.next().map(|name| match name {
                    TokenTree::Ident(ident) if ident != "_" => Lifetime {
                        apostrophe: token.span(),
                        ident,
                    },
                    _ => elided.clone(),
                });
            } else if let TokenTree::Group(group) = &token {
                // The parentheses of `fn(&T)` or `Fn(&T)` bind their own lifetimes.
                let stream = match after_name && group.delimiter() == Delimiter::Parenthesis {
                    true => group.stream(),
                    false => self.name_lifetimes(group.stream(), elided),
                };
                named.extend([tokens::regroup(group, group.delimiter(), stream)]);
            } else {
                named.extend([token.clone()]);
                if is_punct(Some(&token), '&') && !is_punct(rest.peek(), '\'') {
                    lifetime = Some(elided.clone());
                }
            }
            after_name = matches!(&token, TokenTree::Ident(ident) if ident != "mut");
            if let Some(lifetime) = lifetime {
                lifetime.to_tokens(&mut named);
                if lifetime.ident != "static" {
                    self.add(GenericParam::Lifetime(LifetimeParam::new(lifetime)));
                }
            }
        }
        named
    }
}

fn name(param: &GenericParam) -> &Ident {
    match param {
        GenericParam::Lifetime(param) => &param.lifetime.ident,
        GenericParam::Type(param) => &param.ident,
        GenericParam::Const(param) => &param.ident,
    }
}
