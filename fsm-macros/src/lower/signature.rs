//! Works out the types and generic parameters of the generated methods.

use super::types::{self, Shape};
use crate::ast::{Alphabet, Kind, Machine, Policy};
use crate::model::{Operand, Signature};
use crate::report::Report;
use crate::tokens;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam};

pub(super) fn lower(
    machine: &mut Machine,
    input: &Shape,
    output: &Shape,
    report: &Report,
) -> Signature {
    let mut parameters = Parameters {
        method: std::mem::take(&mut machine.method_generics),
        state: std::mem::take(&mut machine.header.generics),
    };
    if machine.header.owned {
        parameters.keep_those_of_the_data(machine);
    }
    let borrowed = Lifetime::new("'__input", Span::call_site());
    let input_ty = machine.input.as_ref().map(|a| parameters.ty(a, &borrowed));
    let context = machine.context.as_ref().map(|context| {
        let elided = Lifetime::new("'__context", Span::call_site());
        let mut ty = parameters.name_lifetimes(context.ty.to_token_stream(), &elided);
        // A trait object's default lifetime differs between `&mut dyn T` and `Step<_, dyn T>`.
        if let syn::Type::TraitObject(object) = types::peel(&context.ty) {
            let mut bounds = object.bounds.iter();
            if !bounds.any(|bound| matches!(bound, syn::TypeParamBound::Lifetime(_))) {
                ty = syn::parse2(ty.clone()).map_or(ty, |ty| types::peel(&ty).to_token_stream());
                ty.extend(quote!(+ #elided));
                parameters.add(GenericParam::Lifetime(LifetimeParam::new(elided)));
            }
            ty = quote!((#ty));
        }
        (context.name.clone(), ty)
    });
    // As in a function: an output's elided lifetime is the input's, if it has one.
    let mut lifetimes = parameters.method.lifetimes().map(|p| p.lifetime.clone());
    let elided = lifetimes.find(|lifetime| {
        let name = tokens::name(&lifetime.ident);
        tokens::mentions(&input_ty, &name)
    });
    drop(lifetimes);
    let elided = elided.filter(|_| machine.header.kind == Kind::Mealy);
    let elided = elided.unwrap_or_else(|| Lifetime::new("'static", Span::call_site()));
    let output_ty = machine.output.as_ref().map(|a| parameters.ty(a, &elided));
    let output_ty = output_ty.map(|ty| match machine.header.kind {
        Kind::Transducer => quote!(&'static [#ty]),
        _ => ty,
    });
    let policy = machine.missing.as_ref().map(|missing| &missing.policy);

    machine.header.generics = parameters.state;
    Signature {
        generics: parameters.method,
        input: Operand {
            ty: input_ty.unwrap_or_else(|| report.poison_type()),
            plain: input.plain,
        },
        output: Operand {
            plain: output.plain || output_ty.is_none(),
            ty: output_ty.unwrap_or_else(|| quote!(())),
        },
        context,
        silent: match &machine.output {
            Some(Alphabet::Existing(ty)) => {
                types::is_unit(ty) && machine.header.kind == Kind::Mealy
            }
            Some(Alphabet::Declared(_)) => false,
            None => true,
        },
        rejects: matches!(policy, Some(Policy::Reject)),
    }
}

/// Generic parameters, divided between the state's enum and its methods.
struct Parameters {
    state: Generics,
    method: Generics,
}

impl Parameters {
    /// An enum may have only parameters that its fields use. The others move to the methods.
    fn keep_those_of_the_data(&mut self, machine: &Machine) {
        let fields = machine.states.iter().flat_map(|state| &state.decl.fields);
        let data: TokenStream = fields.map(|field| field.ty.to_token_stream()).collect();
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
        let is = |token: Option<&TokenTree>, c: char| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c);
        let mut named = TokenStream::new();
        let mut after_name = false;
        let mut rest = ty.into_iter().peekable();
        while let Some(token) = rest.next() {
            let mut lifetime = None;
            if is(Some(&token), '\'') {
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
                if is(Some(&token), '&') && !is(rest.peek(), '\'') {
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
