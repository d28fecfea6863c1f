//! Keeps a merged state loadable: its stored names become serde aliases of the state that remains.

use crate::ast::StateDecl;
use crate::tokens;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, LitStr, Meta, parse_quote};

pub(super) struct Aliases {
    /// The condition under which the enum derives `Deserialize`.
    condition: Option<TokenStream>,
    /// The `rename_all` rules that may apply.
    rules: Vec<String>,
    /// Whether it may be that none does.
    unruled: bool,
}

impl Aliases {
    /// `None` unless the attributes derive `Deserialize`.
    pub(super) fn of(attrs: &[Attribute]) -> Option<Self> {
        let derive = attrs
            .iter()
            .find(|attr| tokens::mentions(attr, "Deserialize"))?;
        let condition = match &derive.meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => {
                let tokens = list.tokens.clone().into_iter();
                Some(
                    tokens
                        .take_while(|token| token.to_string() != ",")
                        .collect(),
                )
            }
            _ => None,
        };
        let rules = values(attrs, "rename_all");
        Some(Self {
            unruled: rules.is_empty(),
            condition,
            rules,
        })
    }

    /// The attributes that make another variant load what `state` stored.
    pub(super) fn to(&self, state: &StateDecl) -> Vec<Attribute> {
        let name = tokens::name(&state.name);
        let mut names = values(&state.attrs, "rename");
        if names.is_empty() {
            names.extend(self.rules.iter().map(|rule| rename(&name, rule)));
            names.extend(self.unruled.then_some(name));
        }
        names.extend(values(&state.attrs, "alias"));
        let alias = |name: &String| match &self.condition {
            Some(condition) => parse_quote!(#[cfg_attr(#condition, serde(alias = #name))]),
            None => parse_quote!(#[serde(alias = #name)]),
        };
        names.iter().map(alias).collect()
    }
}

/// The strings given to serde as `key = ".."` or `key(deserialize = "..")`.
fn values(attrs: &[Attribute], key: &str) -> Vec<String> {
    let ours = attrs.iter().filter(|attr| tokens::mentions(attr, "serde"));
    let mut pending: Vec<_> = ours
        .map(|attr| (attr.meta.to_token_stream(), key))
        .collect();
    let mut values = Vec::new();
    while let Some((stream, key)) = pending.pop() {
        let list: Vec<TokenTree> = stream.into_iter().collect();
        for (i, token) in list.iter().enumerate() {
            let is_key = |back: usize| i >= back && list[i - back].to_string() == key;
            if is_key(2) {
                let string = syn::parse2::<LitStr>(token.to_token_stream());
                values.extend(string.map(|string| string.value()));
            } else if let TokenTree::Group(group) = token {
                pending.push((group.stream(), if is_key(1) { "deserialize" } else { key }));
            }
        }
    }
    values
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
