//! Puts the input or the output type before each bare variant. The rules are those of
//! [`meaning`](crate::meaning), but on tokens, which need not parse.

use super::split::{self, Tokens, is_group, is_word};
use crate::lists::Listing;
use crate::meaning::code::{self, is_variable};
use crate::meaning::types::KnownType;
use crate::tokens::{self, is_punct, rust};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use std::collections::HashSet;

/// Words that may begin a pattern, and name no variant.
const NOT_NAMES: [&str; 5] = ["true", "false", "ref", "mut", "epsilon"];

/// A pattern for a name that is not typed yet. It keeps the place of the cursor, and an unknown
/// record draws no diagnostic.
pub(super) fn blank(owner: &TokenStream) -> TokenStream {
    rust!(#owner::__ { .. })
}

/// The variants of one type.
#[derive(Default)]
pub(super) struct Variants {
    /// The type's path, if it may be an enum.
    owner: Option<TokenStream>,
    /// Those that the call declares.
    declared: HashSet<String>,
}

impl Variants {
    pub(super) fn of(ty: &KnownType) -> Self {
        let variants = ty.declared.iter().flat_map(|declared| &declared.variants);
        Self {
            owner: ty.owner().map(tokens::detached),
            declared: variants
                .map(|variant| tokens::name(&variant.ident))
                .collect(),
        }
    }

    /// Whether the call declares a variant of this name.
    pub(super) fn declares(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    /// A pattern, whose variables `code` sees.
    pub(super) fn pattern(&self, pattern: &[TokenTree], code: &TokenStream) -> TokenStream {
        let pattern: Tokens = split::ungrouped(pattern);
        let Some(owner) = &self.owner else {
            return if pattern.is_empty() {
                rust!(_)
            } else {
                rust!(#(#pattern)*)
            };
        };
        let pattern: &[TokenTree] = &pattern[usize::from(is_punct(pattern.first(), '|'))..];
        let alternatives = pattern.split(|token| is_punct(Some(token), '|'));
        let alternatives =
            alternatives.map(|alternative| self.alternative(owner, alternative, code));
        rust!(#(#alternatives)|*)
    }

    fn alternative(
        &self,
        owner: &TokenStream,
        tokens: &[TokenTree],
        code: &TokenStream,
    ) -> TokenStream {
        if let (binding, Some(rest)) = split::at(tokens, |token| is_punct(token, '@')) {
            let rest: TokenStream = self.pattern(rest, code);
            return rust!(#(#binding)* @ #rest);
        }
        let is_binding = |name: &Ident| {
            let text: String = name.to_string();
            text.starts_with('_')
                || NOT_NAMES.contains(&&*text)
                || is_variable(name) && code::uses(code, name)
        };
        match tokens {
            [] => blank(owner),
            [and, rest @ ..] if is_punct(Some(and), '&') => {
                let rest: TokenStream = self.pattern(rest, code);
                rust!(#and #rest)
            }
            [TokenTree::Group(group)]
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                let inner: TokenStream = self.pattern(&Tokens::from_iter(group.stream()), code);
                rust!((#inner))
            }
            [TokenTree::Ident(name), rest @ ..]
                if !matches!(rest.first(), Some(TokenTree::Punct(_)))
                    && self.is_variant(name, !is_binding(name)) =>
            {
                rust!(#owner::#(#tokens)*)
            }
            _ => rust!(#(#tokens)*),
        }
    }

    /// An output. A variant is bare where it is the value: alone, or at the end of a block, `if` or `match`.
    pub(super) fn value(&self, value: &[TokenTree]) -> TokenStream {
        let (Some(owner), value) = (&self.owner, &split::ungrouped(value)[..]) else {
            return rust!(#(#value)*);
        };
        match value {
            [TokenTree::Ident(name)] | [TokenTree::Ident(name), TokenTree::Group(_)]
                if self.is_variant(name, !is_variable(name)) =>
            {
                rust!(#owner::#(#value)*)
            }
            // This may yet become a variant or a variable, so both are offered.
            [] | [TokenTree::Ident(_)] => rust!({ use #owner::*; #(#value)* }),
            [first, before @ .., TokenTree::Group(arms)] if is_word(Some(first), "match") => {
                let arms: TokenTree = self.arms(arms);
                rust!(#first #(#before)* #arms)
            }
            _ if value.len() == 1 || is_word(value.first(), "if") => {
                let branch =
                    |(index, token): (usize, &TokenTree)| match (token, value.get(index + 1)) {
                        (TokenTree::Group(block), next)
                            if block.delimiter() == Delimiter::Brace
                                && (next.is_none() || is_word(next, "else")) =>
                        {
                            self.block(block)
                        }
                        _ => token.clone(),
                    };
                value.iter().enumerate().map(branch).collect()
            }
            _ => rust!(#(#value)*),
        }
    }

    fn block(&self, block: &Group) -> TokenTree {
        let tokens: Tokens = block.stream().into_iter().list();
        let ends_statement = |&index: &usize| {
            let (token, next) = (tokens.get(index), tokens.get(index + 1));
            let starts_another: bool =
                matches!(next, Some(TokenTree::Ident(word)) if word != "else" && word != "as");
            is_punct(token, ';') || is_group(token, Delimiter::Brace) && starts_another
        };
        let last: Option<usize> = (0..tokens.len()).rfind(ends_statement);
        let (statements, tail) = tokens.split_at(last.map_or(0, |index| index + 1));
        let tail: TokenStream = self.value(tail);
        tokens::regroup(block, block.delimiter(), rust!(#(#statements)* #tail))
    }

    fn arms(&self, arms: &Group) -> TokenTree {
        let (tokens, mut qualified) = (Tokens::from_iter(arms.stream()), TokenStream::new());
        let mut rest: &[TokenTree] = &tokens;
        let is_arrow =
            |pair: &[TokenTree]| is_punct(pair.first(), '=') && is_punct(pair.last(), '>');
        while let Some(arrow) = rest.windows(2).position(is_arrow) {
            let (head, after) = rest.split_at(arrow + 2);
            let length: usize = match is_group(after.first(), Delimiter::Brace) {
                true => 1,
                false => split::at(after, |token| is_punct(token, ',')).0.len(),
            };
            let body: TokenStream = self.value(&after[..length]);
            qualified.extend(rust!(#(#head)* #body));
            rest = &after[length..];
        }
        tokens::regroup(arms, arms.delimiter(), rust!(#qualified #(#rest)*))
    }

    /// Whether a name is declared as a variant, or else `seems` one and is not the type's own.
    fn is_variant(&self, name: &Ident, seems: bool) -> bool {
        let last: Option<TokenTree> = self.owner.clone().into_iter().flatten().last();
        self.declared.contains(&tokens::name(name))
            || seems && !is_word(last.as_ref(), &name.to_string())
    }
}
