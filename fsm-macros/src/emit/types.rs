//! The enums that a machine declares: its states, its inputs and outputs, and its groups.

use super::serde;
use super::states::States;
use crate::automaton::Automaton;
use crate::meaning::types::is_plain_data;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Fields, Generics, Path, Token, Variant, parse_quote};

pub(super) fn enums(
    model: &Automaton,
    states: &States,
    cfg: &TokenStream,
    transitions: Option<&Attribute>,
) -> TokenStream {
    let header = &model.header;
    let emit = |attrs: &[Attribute], name: &Ident, generics: &Generics, doc, variants| {
        item(model, cfg, attrs, name, generics, doc, variants)
    };
    let mut enums = TokenStream::new();
    if header.declares_enum {
        let mut attrs = header.attrs.clone();
        attrs.extend(representation(model, states));
        let variants = state_variants(model, states);
        let doc = "A state machine.".to_owned();
        document(&mut attrs, || doc.clone());
        attrs.extend(transitions.cloned());
        enums.extend(emit(&attrs, &header.name, &header.generics, doc, variants));
    }
    for declared in &model.signature.enums {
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
    if model.chart.groups.len() > 1 {
        let doc = format!("The groups of states in `{}`.", header.name);
        let mut variants: Vec<Variant> = Vec::new();
        for decl in model.chart.groups[1..].iter().map(|group| &group.decl) {
            if variants.iter().all(|other| other.ident != decl.name) {
                variants.push(variant(&decl.attrs, &decl.name, Fields::Unit));
            }
        }
        let name = group_enum(model);
        enums.extend(emit(&[], &name, &Generics::default(), doc, variants));
    }
    enums
}

pub(super) fn group_enum(model: &Automaton) -> Ident {
    let name = &model.header.name;
    format_ident!("{}Group", name, span = name.span())
}

/// Adds documentation where there is none, so that `missing_docs` has nothing to say.
pub(super) fn document(attrs: &mut Vec<Attribute>, doc: impl FnOnce() -> String) {
    let is_doc = |attr: &Attribute| attr.path().is_ident("doc");
    if !attrs.iter().any(is_doc) {
        let doc = doc();
        attrs.push(parse_quote!(#[doc = #doc]));
    }
}

fn state_variants(model: &Automaton, states: &States) -> Vec<Variant> {
    let mut inherited: Vec<Vec<Attribute>> = vec![Vec::new(); model.chart.states.len()];
    let aliases = serde::Aliases::of(&model.header.attrs);
    for (state, first) in states.merged() {
        let decl = &model.chart.states[state].decl;
        inherited[first].extend(aliases.iter().flat_map(|aliases| aliases.to(decl)));
        let defaults = decl.attrs.iter().filter(|a| a.path().is_ident("default"));
        inherited[first].extend(defaults.cloned());
    }
    let declare = |&state: &usize| {
        let decl = &model.chart.states[state].decl;
        let attrs = [&decl.attrs[..], &inherited[state]].concat();
        variant(&attrs, &decl.name, decl.fields.clone())
    };
    states.variants.iter().map(declare).collect()
}

fn representation(model: &Automaton, states: &States) -> Option<Attribute> {
    let mut attrs = model.header.attrs.iter();
    let chosen = attrs.any(|attr| tokens::mentions(attr, "repr"));
    match states.variants.len() {
        _ if chosen || model.chart.has_data() => None,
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
    model: &Automaton,
    cfg: &TokenStream,
    attrs: &[Attribute],
    name: &Ident,
    generics: &Generics,
    doc: String,
    mut variants: Vec<Variant>,
) -> TokenStream {
    let vis = &model.header.vis;
    let mut attrs = attrs.to_vec();
    attrs.retain(|attr| !attr.path().is_ident("cfg"));
    document(&mut attrs, || doc);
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
    let (name, clause) = (tokens::generated_name(name), &generics.where_clause);
    variants.iter_mut().for_each(excuse_disuse);
    // The user's attributes come first, so that an attribute macro sees the derives.
    quote! {
        #cfg
        #(#attrs)*
        #[derive(#(#derives),*)]
        #[allow(private_interfaces)]
        #vis enum #name #generics #clause { #(#variants,)* }
        #debug
    }
}

/// Keeps `dead_code` quiet about a variant and its fields. An `allow` would be an error in a crate
/// that forbids the lint.
fn excuse_disuse(variant: &mut Variant) {
    variant.ident = tokens::generated_name(&variant.ident);
    for field in &mut variant.fields {
        match &mut field.ident {
            Some(name) => *name = tokens::generated_name(name),
            None => {
                let ty = &field.ty;
                field.ty = syn::Type::Verbatim(match tokens::mentions(ty, "$crate") {
                    true => quote!((#ty)),
                    false => tokens::generated(ty),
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
    let formatter = tokens::local("formatter");
    Some(quote! {
        #[automatically_derived]
        #[allow(deprecated)]
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                const __NAMES: &[&::core::primitive::str] = &[#(#names),*];
                #formatter.write_str(__NAMES[*self as ::core::primitive::usize])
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
        .collect();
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
    absent.collect()
}
