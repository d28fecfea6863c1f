//! A lexer for an [editor](crate::editor): its callbacks, and its methods without their bodies.

use super::ast::Lexer;
use crate::editor::{self, split};
use crate::report::Report;
use crate::tokens::{self, rust};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Generics, parse_quote};

pub(super) fn expansion(lexer: &Lexer, report: &Report) -> TokenStream {
    let Lexer {
        vis,
        name,
        generics,
        error,
        ..
    } = lexer;
    let krate: TokenStream = lexer
        .krate
        .as_ref()
        .map_or(rust!(::minfsm), ToTokens::to_token_stream);
    let source: TokenStream = match lexer.reads_bytes {
        true => rust!([::core::primitive::u8]),
        false => rust!(::core::primitive::str),
    };
    let (parameters, arguments, clause) = generics.split_for_impl();

    let after_pattern = |list: &TokenStream| split::list(list).into_iter().skip(1);
    let callbacks = lexer
        .written
        .iter()
        .flat_map(after_pattern)
        .filter_map(|argument| {
            let is_option: bool = ["priority", "ignore_case"]
                .iter()
                .any(|key| split::is_word(argument.first(), key));
            (!is_option).then(
                || rust!(#krate::lexer::__private::call::<#source, _>(loop {}, { #(#argument)* });),
            )
        });
    let types = error.iter();
    let body: TokenStream = rust!(#(let _: #types;)* #(#callbacks)*);
    let mirror: TokenStream = editor::frame(
        &krate,
        generics,
        &rust!(#name #arguments),
        rust!(fn mirror() { #body }),
    );

    let mut all: Generics = generics.clone();
    let added: Option<TokenStream> = generics.lifetimes().next().is_none().then(|| {
        all.params.push(parse_quote!('input));
        rust!(<'input>)
    });
    let lifetime = all.lifetimes().next().map(|param| &param.lifetime);
    let error: TokenStream = error.as_ref().map_or(
        rust!(::core::convert::Infallible),
        ToTokens::to_token_stream,
    );
    let all = all.split_for_impl().0;
    let outline: TokenStream = tokens::detached(&rust! {
        impl #parameters #name #arguments #clause {
            /// Returns an iterator over the tokens of the input, each with its range of bytes.
            #vis fn lex #added (_input: &#lifetime #source) -> #krate::lexer::Tokens<#lifetime, Self> { loop {} }
        }

        impl #all #krate::Lexer<#lifetime> for #name #arguments #clause {
            type Input = #source;
            type Error = #error;

            fn __next(
                _: &mut #krate::lexer::Lexeme<#lifetime, #source>,
            ) -> ::core::option::Option<::core::result::Result<Self, #krate::LexError<#error>>> { loop {} }
        }
    });
    editor::expansion(mirror, outline, report)
}
