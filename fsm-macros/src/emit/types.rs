//! The enums that a machine declares: its states, its inputs and outputs, and its groups.

use super::api::Api;
use super::states::States;
use super::{serde, timed};
use crate::ast::Header;
use crate::lists::Listing;
use crate::meaning::types::is_plain_data;
use crate::tokens;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashSet;
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Generics, Path, Token, Variant, parse_quote};

/// `declare` makes each name that is declared from the user's token.
pub(super) fn enums(
    api: &Api,
    transitions: Option<&Attribute>,
    declare: fn(&Ident) -> Ident,
) -> TokenStream {
    let (header, states) = (api.header, &api.states);
    let emit = |attrs: &[Attribute],
                name: &Ident,
                generics: &Generics,
                doc: String,
                variants: Vec<Variant>| {
        let mut attrs = attrs.to_vec();
        document(&mut attrs, || doc);
        item(api, attrs, &declare(name), generics, variants, declare)
    };
    let mut enums = TokenStream::new();
    if header.declares_enum {
        let mut attrs = header.attrs.clone();
        attrs.extend(representation(api, states));
        let variants = state_variants(api, states);
        let doc = "A state machine.".to_owned();
        document(&mut attrs, || doc.clone());
        attrs.extend(transitions.cloned());
        enums.extend(emit(&attrs, &header.name, &header.generics, doc, variants));
    }
    for declared in &api.signature.enums {
        let doc = format!("Symbols of the machine `{}`.", header.name);
        let (attrs, variants) = (&declared.attrs, declared.variants.clone());
        enums.extend(emit(
            attrs,
            &declared.name,
            &declared.generics,
            doc,
            variants,
        ));
    }
    if api.chart.groups.len() > 1 {
        let doc = format!("The groups of states in `{}`.", header.name);
        let mut seen: HashSet<&Ident> = HashSet::new();
        let decls = api.chart.groups[1..]
            .iter()
            .map(|group| &group.decl)
            .filter(|decl| seen.insert(&decl.name));
        let variants = decls
            .map(|decl| variant(&decl.attrs, &decl.name, Fields::Unit))
            .list();
        let name = group_enum(header);
        enums.extend(emit(&[], &name, &Generics::default(), doc, variants));
    }
    enums.extend(timed::declaration(api));
    enums
}

pub(super) fn group_enum(header: &Header) -> Ident {
    format_ident!(
        "{}Group",
        header.name,
        span = proc_macro2::Span::call_site()
    )
}

/// Adds documentation where there is none, so that `missing_docs` has nothing to say.
pub(super) fn document(attrs: &mut Vec<Attribute>, doc: impl FnOnce() -> String) {
    let is_doc = |attr: &Attribute| attr.path().is_ident("doc");
    if !attrs.iter().any(is_doc) {
        let doc = doc();
        attrs.push(parse_quote!(#[doc = #doc]));
    }
}

fn state_variants(api: &Api, states: &States) -> Vec<Variant> {
    let mut inherited: Vec<Vec<Attribute>> = vec![Vec::new(); api.chart.states.len()];
    let aliases = serde::Aliases::of(&api.header.attrs);
    for (state, first) in states.merged() {
        let decl = &api.chart.states[state].decl;
        inherited[first].extend(aliases.iter().flat_map(|aliases| aliases.to(decl)));
        let defaults = decl.attrs.iter().filter(|a| a.path().is_ident("default"));
        inherited[first].extend(defaults.cloned());
    }
    let declare = |&state: &usize| {
        let decl = &api.chart.states[state].decl;
        let attrs = [&decl.attrs[..], &inherited[state]].concat();
        variant(&attrs, &decl.name, decl.fields.clone())
    };
    states.variants.iter().map(declare).list()
}

fn representation(api: &Api, states: &States) -> Option<Attribute> {
    let mut attrs = api.header.attrs.iter();
    let chosen = attrs.any(|attr| tokens::mentions(attr, "repr"));
    match states.variants.len() {
        _ if chosen || api.chart.has_data() => None,
        0 => None,
        1..=256 => Some(parse_quote!(#[repr(u8)])),
        _ => Some(parse_quote!(#[repr(u16)])),
    }
}

fn variant(attrs: &[Attribute], name: &Ident, fields: Fields) -> Variant {
    Variant {
        attrs: attrs.to_vec(),
        ident: name.clone(),
        fields,
        discriminant: None,
    }
}

fn item(
    api: &Api,
    mut attrs: Vec<Attribute>,
    name: &Ident,
    generics: &Generics,
    mut variants: Vec<Variant>,
    declare: fn(&Ident) -> Ident,
) -> TokenStream {
    let (vis, cfg) = (&api.header.vis, api.forwarded("cfg"));
    attrs.retain(|attr| !attr.path().is_ident("cfg"));
    if matches!(vis, syn::Visibility::Public(_)) {
        for variant in &mut variants {
            document(&mut variant.attrs, || format!("`{}`.", variant.ident));
            for field in &mut variant.fields {
                if let Some(name) = &field.ident {
                    document(&mut field.attrs, || format!("`{name}`."));
                }
            }
        }
    }
    let is_plain = variants.iter().all(|v| is_plain_data(&v.fields));
    let mut derives = absent_derives(&attrs);
    derives.retain(|_| is_plain);
    let debug = derives.iter().position(|(name, _)| *name == "Debug");
    let debug = debug.and_then(|index| {
        let debug = tabled_debug(name, generics, &variants)?;
        derives.remove(index);
        Some(quote!(#cfg #debug))
    });
    let derives = derives.iter().map(|(_, path)| path);
    let (vis, clause) = (&api.vis, &generics.where_clause);
    variants
        .iter_mut()
        .for_each(|variant| excuse_disuse(variant, declare));
    // The user's attributes come first, so that an attribute macro sees the derives.
    quote! {
        #cfg
        #(#attrs)*
        #[derive(#(#derives),*)]
        #vis enum #name #generics #clause { #(#variants,)* }
        #debug
    }
}

/// Keeps `dead_code` quiet about a variant and its fields. An `allow` would be an error in a crate
/// that forbids the lint.
fn excuse_disuse(variant: &mut Variant, declare: fn(&Ident) -> Ident) {
    variant.ident = declare(&variant.ident);
    for field in &mut variant.fields {
        match &mut field.ident {
            Some(name) => *name = declare(name),
            None => {
                // A field that has no name is judged by its type's tokens. Other derives read those
                // too, so brackets are the last resort.
                let ty = &field.ty;
                field.ty = syn::Type::Verbatim(match tokens::mentions(ty, "$crate") {
                    true => quote!((#ty)),
                    false => tokens::rewrite(quote!(#ty), &|_, token| match token {
                        TokenTree::Ident(name) => tokens::stream(declare(&name)),
                        other => tokens::hushed(&other),
                    }),
                });
            }
        }
    }
}

/// `Debug` by a table of names, for a large enum whose variants are numbered from zero. rustc needs
/// quadratic memory for the derived `match`: gigabytes at 10,000 variants.
fn tabled_debug(name: &Ident, generics: &Generics, variants: &[Variant]) -> Option<TokenStream> {
    const MOST_DERIVED: usize = 256;
    let is_numbered = |variant: &Variant| {
        let is_conditional = variant.attrs.iter().any(|a| a.path().is_ident("cfg"));
        matches!(variant.fields, Fields::Unit) && variant.discriminant.is_none() && !is_conditional
    };
    let is_large = variants.len() > MOST_DERIVED;
    if !(is_large && generics.params.is_empty() && variants.iter().all(is_numbered)) {
        return None;
    }
    let names = variants.iter().map(|variant| tokens::name(&variant.ident));
    Some(quote! {
        #[automatically_derived]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, __formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const __NAMES: &[&::core::primitive::str] = &[#(#names),*];
                __formatter.write_str(__NAMES[*self as ::core::primitive::usize])
            }
        }
    })
}

/// The standard derives that `attrs` do not have already, by name and by path.
fn absent_derives(attrs: &[Attribute]) -> Vec<(&'static str, TokenStream)> {
    let lists = attrs.iter().filter(|attr| attr.path().is_ident("derive"));
    let parse = Punctuated::<Path, Token![,]>::parse_terminated;
    let paths = lists.flat_map(|attr| attr.parse_args_with(parse).unwrap_or_default());
    let given: Vec<Ident> = paths
        .filter_map(|path| Some(path.segments.last()?.ident.clone()))
        .list();
    let standard = [
        ("Clone", quote!(::core::clone::Clone)),
        ("Copy", quote!(::core::marker::Copy)),
        ("Debug", quote!(::core::fmt::Debug)),
        ("PartialEq", quote!(::core::cmp::PartialEq)),
        ("Eq", quote!(::core::cmp::Eq)),
        ("Hash", quote!(::core::hash::Hash)),
    ];
    let absent = standard
        .into_iter()
        .filter(|(name, _)| given.iter().all(|g| g != name));
    absent.list()
}
