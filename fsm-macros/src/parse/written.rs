//! Keeps tokens as they were written, before they are parsed. A group is shared and not copied, so
//! this costs a build next to nothing.

use crate::ast::{Block, Written};
use crate::tokens::is_punct;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Attribute, Meta};

/// What the brackets that come next hold.
pub(crate) fn contents(input: ParseStream) -> TokenStream {
    let mut next: Option<TokenTree> = input.cursor().token_tree().map(|(token, _)| token);
    while let Some(TokenTree::Group(group)) = next {
        if group.delimiter() != Delimiter::None {
            return group.stream();
        }
        next = group.stream().into_iter().next();
    }
    TokenStream::new()
}

/// The rest of a statement that began with `keyword`. If it lacks its `;`, it ends with its first
/// braces or at the next such statement.
pub(super) fn statement(input: ParseStream, keyword: &str) -> TokenStream {
    let (mut cursor, mut tokens) = (input.cursor(), Vec::<TokenTree>::new());
    while let Some((token, rest)) = cursor.token_tree() {
        let is_last: bool = match &token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            TokenTree::Ident(word) => word == keyword && rest.ident().is_some(),
            _ if is_punct(Some(&token), ';') => break,
            _ => false,
        };
        tokens.push(token);
        if is_last {
            break;
        }
        cursor = rest;
    }
    tokens.into_iter().collect()
}

/// Adds each `#[fsm(..)]` to what was written for `block`.
pub(super) fn options(attrs: &[Attribute], block: &mut Block) {
    for attr in attrs {
        if let (Meta::List(list), true) = (&attr.meta, attr.path().is_ident("fsm")) {
            block.written.push(Written::Options(list.tokens.clone()));
        }
    }
}
