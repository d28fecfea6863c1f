//! A lexer for an [editor](crate::editor): its callbacks, and its methods without their bodies.

use super::actions::invocation;
use super::ast::{Callback, Lexer};
use super::signature::Signature;
use crate::editor::{self, split};
use crate::lists::Listing;
use crate::report::Report;
use crate::tokens::{self, rust};
use proc_macro2::{TokenStream, TokenTree};

pub(super) fn expansion(lexer: &Lexer, report: &Report) -> TokenStream {
    let signature = Signature::new(lexer);
    let after_pattern = |list: &TokenStream| split::list(list).into_iter().skip(1);
    let is_callback = |argument: &Vec<TokenTree>| {
        let begins = |key: &&str| split::is_word(argument.first(), key);
        let is_option: bool = ["priority", "ignore_case"].iter().any(begins)
            || ["before", "not_before"].iter().any(begins)
                && tokens::is_punct(argument.get(1), '=');
        !is_option
    };
    let written: Vec<Callback> = (lexer.written.iter().flat_map(after_pattern))
        .filter(is_callback)
        .map(|argument| Callback {
            is_path: matches!(argument.first(), Some(TokenTree::Ident(it)) if it != "move"),
            code: rust!(({ #(#argument)* })),
        })
        .list();
    // An editor would offer a variable's name, so each value is a block of its own.
    let value = |ty: TokenStream| rust!({ let value: #ty = loop {}; value });
    let context: &Option<TokenStream> = &signature.context;
    let values: [TokenStream; 2] = [signature.lexeme(), rust!(&mut #context)].map(value);
    let calls = (written.iter().chain(&lexer.unmatched))
        .map(|it| invocation(&signature, it, values.clone()));
    let (types, added) = (lexer.error.iter(), &signature.added);
    let (name, arguments) = (&lexer.name, lexer.generics.split_for_impl().1);
    let mirror: TokenStream = editor::frame(
        &signature.krate,
        &lexer.generics,
        &rust!(#name #arguments),
        rust! {
            fn mirror<#(#added),*>() {
                #(let _: #types;)*
                #(#calls;)*
            }
        },
    );
    let outline: TokenStream = signature.impls(None);
    editor::expansion(mirror, tokens::detached(&outline), report)
}
