//! Keeps a merged state loadable: its stored names become serde aliases of the state that remains.
//!
//! The macro cannot evaluate `cfg_attr`, so each alias carries the condition under which the merged
//! state would have had that name.

use crate::ast::StateDecl;
use crate::lists::Listing;
use crate::tokens;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, LitStr, parse_quote};

pub(super) struct Aliases {
    /// The conditions under any of which the enum derives `Deserialize`.
    derives: Vec<TokenStream>,
    /// The `rename_all` rules, each with its condition.
    rules: Vec<(TokenStream, String)>,
}

impl Aliases {
    /// `None` unless the attributes derive `Deserialize`.
    pub(super) fn of(attrs: &[Attribute]) -> Option<Self> {
        let derives: Vec<TokenStream> = (arguments(attrs, "derive").into_iter())
            .filter(|(_, path)| path.last().is_some_and(|last| is(last, "Deserialize")))
            .map(|(condition, _)| condition)
            .list();
        let rules = values(attrs, "rename_all");
        (!derives.is_empty()).then_some(Self { derives, rules })
    }

    /// The attributes that make another variant load what `state` stored.
    pub(super) fn to(&self, state: &StateDecl) -> Vec<Attribute> {
        let name = tokens::name(&state.name);
        let mut names = values(&state.attrs, "rename");
        let unnamed = none_of(&names);
        for (condition, rule) in &self.rules {
            names.push((quote!(all(#unnamed, #condition)), rename(&name, rule)));
        }
        names.push((none_of(&names), name));
        names.extend(values(&state.attrs, "alias"));
        let derives = &self.derives;
        let alias = |(condition, name): &(TokenStream, String)| parse_quote!(#[cfg_attr(all(any(#(#derives),*), #condition), serde(alias = #name))]);
        names.iter().map(alias).list()
    }
}

fn none_of(values: &[(TokenStream, String)]) -> TokenStream {
    let conditions = values.iter().map(|(condition, _)| condition);
    quote!(not(any(#(#conditions),*)))
}

/// The strings given to serde as `key = ".."` or `key(deserialize = "..")`, with their conditions.
fn values(attrs: &[Attribute], key: &str) -> Vec<(TokenStream, String)> {
    let string = |argument: &[TokenTree], key| match argument {
        [name, _, value] if is(name, key) => syn::parse2::<LitStr>(quote!(#value)).ok(),
        _ => None,
    };
    let value = |(condition, argument): (TokenStream, Vec<TokenTree>)| {
        let mut sides = list(&argument, key).into_iter();
        let one_way = sides.find_map(|side| string(&side, "deserialize"));
        Some((condition, one_way.or(string(&argument, key))?.value()))
    };
    let arguments = arguments(attrs, "serde").into_iter();
    arguments.filter_map(value).list()
}

/// The arguments of every `#[name(..)]`, each with the condition of the `cfg_attr`s around it.
fn arguments(attrs: &[Attribute], name: &str) -> Vec<(TokenStream, Vec<TokenTree>)> {
    let metas = attrs.iter().map(|attr| &attr.meta);
    let metas = metas.flat_map(|meta| split(quote!(#meta)));
    let mut pending: Vec<_> = metas.map(|meta| (quote!(all()), meta)).list();
    let mut found = Vec::new();
    while let Some((condition, meta)) = pending.pop() {
        if let [predicate, inner @ ..] = &*list(&meta, "cfg_attr") {
            let condition = quote!(all(#condition, #(#predicate)*));
            pending.extend(inner.iter().map(|meta| (condition.clone(), meta.clone())));
        }
        let arguments = list(&meta, name).into_iter();
        found.extend(arguments.map(|argument| (condition.clone(), argument)));
    }
    found
}

/// The arguments, if the tokens are `name(..)`.
fn list(meta: &[TokenTree], name: &str) -> Vec<Vec<TokenTree>> {
    match meta {
        [word, TokenTree::Group(group)] if is(word, name) => split(group.stream()),
        _ => Vec::new(),
    }
}

/// Splits at commas, and sees through the invisible brackets of `macro_rules!` fragments.
fn split(stream: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut pending = vec![stream.into_iter()];
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    while let Some(tokens) = pending.last_mut() {
        match tokens.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::None => {
                pending.push(group.stream().into_iter());
            }
            Some(TokenTree::Punct(punct)) if punct.as_char() == ',' => {
                parts.push(std::mem::take(&mut part));
            }
            Some(token) => part.push(token),
            None => drop(pending.pop()),
        }
    }
    parts.push(part);
    parts
}

fn is(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// A variant's name under a `rename_all` rule.
fn rename(name: &str, rule: &str) -> String {
    let separator = match rule {
        "snake_case" | "SCREAMING_SNAKE_CASE" => Some('_'),
        "kebab-case" | "SCREAMING-KEBAB-CASE" => Some('-'),
        _ => None,
    };
    let mut renamed = String::new();
    for (i, c) in name.chars().enumerate() {
        renamed.extend(separator.filter(|_| i > 0 && c.is_uppercase()));
        renamed.push(match (rule, c) {
            (_, '_') => separator.unwrap_or(c),
            ("lowercase" | "snake_case" | "kebab-case", _) => c.to_ascii_lowercase(),
            ("camelCase", _) if i == 0 => c.to_ascii_lowercase(),
            ("camelCase" | "PascalCase", _) => c,
            _ => c.to_ascii_uppercase(),
        });
    }
    renamed
}
