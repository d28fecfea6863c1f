//! What a lexer does with each match.

use super::ast::{Callback, Lexer, Pattern};
use super::automaton::Automaton;
use super::keywords::Keywords;
use super::signature::Signature;
use super::walk::action;
use crate::lists::Listing;
use crate::report::Place;
use crate::tokens::rust;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

pub(super) struct Actions<'a> {
    pub(super) lexer: &'a Lexer,
    pub(super) signature: &'a Signature<'a>,
    pub(super) has_trails: bool,
}

impl Actions<'_> {
    /// The `match` on `__action` that gives the token from `__start` to `__end`, or goes on to the next.
    pub(super) fn all(&self, automaton: &Automaton, keywords: Option<&Keywords>) -> TokenStream {
        let (lexer, krate) = (self.lexer, &self.signature.krate);
        let arm = |index: usize, body: TokenStream| {
            let number = action(Some(index));
            rust!(#number => { #body })
        };
        let body = |index: usize| self.body(&lexer.patterns[index]);
        let is_keyword = |index: usize| keywords.is_some_and(|keywords| keywords.has(index));
        // Patterns that never win get an arm too, so that their callbacks are checked and count as used.
        let needs_arm = |&index: &usize| {
            let pattern = &lexer.patterns[index];
            let has_effect = pattern.callback.is_some() || pattern.variant.is_some();
            automaton.accepts.contains(&Some(index)) || (has_effect && !is_keyword(index))
        };
        let patterns = 0..lexer.patterns.len();
        let arms = patterns.clone().filter(needs_arm).map(|index| {
            let own = body(index);
            let Some(keywords) = keywords.filter(|keywords| keywords.name == index) else {
                return arm(index, own);
            };
            // In a `match` of their own, plain keywords compile to a look-up with no branch.
            let arms = patterns
                .clone()
                .filter(|&k| is_keyword(k))
                .map(|k| arm(k, body(k)));
            let (number, found) = (action(Some(index)), keywords.look_up(krate));
            arm(
                index,
                rust!(match #found.unwrap_or(#number) { #(#arms)* _ => { #own } }),
            )
        });
        let unmatched: TokenStream = self.unmatched();
        rust!(match __action { #(#arms)* _ => { #krate::lexer::__private::take_character(__lexeme); #unmatched } })
    }

    fn unmatched(&self) -> TokenStream {
        let (krate, err) = (&self.signature.krate, rust!(::core::result::Result::Err));
        let (Some(callback), Some(error)) = (&self.lexer.unmatched, &self.lexer.error) else {
            return rust!(#err(#krate::LexError::Unmatched));
        };
        let (call, returned) = self.call(callback);
        let built: TokenStream = quote_spanned! {Place::of(&callback.code).first=>
            #krate::lexer::__private::custom::<#error, _>(#returned)
        };
        rust!(#call #err(#built))
    }

    fn body(&self, pattern: &Pattern) -> TokenStream {
        let (lexer, krate) = (self.lexer, &self.signature.krate);
        let result = rust!(::core::result::Result);
        let support = rust!(#krate::lexer::__private);
        let variant = pattern.variant.map(|variant| &lexer.variants[variant]);
        let fields = variant.into_iter().flat_map(|(_, fields)| fields);
        let types: Vec<&syn::Type> = fields.map(|field| &field.ty).list();
        let values: Vec<_> = (0..types.len())
            .map(|i| Ident::new(&format!("__field{i}"), Span::mixed_site()))
            .list();
        let success = match variant {
            Some((name, fields)) => {
                let members = fields.members();
                rust!(#result::Ok(Self::#name { #(#members: #values),* }))
            }
            None => rust!(continue),
        };
        let Some(callback) = &pattern.callback else {
            let source: &TokenStream = &self.signature.source;
            let slices = types.iter().zip(&values).map(
                |(ty, value)| rust!(let #value = #support::from_slice::<#ty, #source>(__lexeme);),
            );
            return rust!(#(#slices)* #success);
        };
        let errors = match &lexer.error {
            Some(ty) => rust!(#support::Keep<#ty>),
            None => rust!(#support::Discard),
        };
        // One field stands for itself, and any other number for a tuple.
        let value = match &types[..] {
            [ty] => rust!(#ty),
            _ => rust!((#(#types),*)),
        };
        let pattern = match &values[..] {
            [value] => rust!(#value),
            _ => rust!((#(#values),*)),
        };
        let (call, returned) = self.call(callback);
        let outcome = quote_spanned! {Place::of(&callback.code).first=>
            #support::reading::<#value, Self, #errors, _>(&#returned).__made(#returned)
        };
        let (made, choice) = (rust!(#support::Made), rust!(#krate::lexer::Choice));
        rust! {
            #call
            match #outcome {
                #result::Ok(#made::Value(#pattern)) => #success,
                #result::Ok(#made::Chosen(#choice::Token(__token))) => #result::Ok(__token),
                #result::Ok(#made::Chosen(#choice::Skip)) => continue,
                #result::Err(__error) => #result::Err(__error),
            }
        }
    }

    /// Statements that run a callback, and the variable that then holds what it returned.
    fn call(&self, callback: &Callback) -> (TokenStream, Ident) {
        let krate: &TokenStream = &self.signature.krate;
        let support: TokenStream = rust!(#krate::lexer::__private);
        let place: Span = Span::mixed_site().located_at(Place::of(&callback.code).first);
        let returned = Ident::new("__returned", place);
        let call: TokenStream = invocation(
            self.signature,
            callback,
            [rust!(__lexeme), rust!(__context)],
        );
        let waits: Option<TokenStream> = self.lexer.reads_chunks.then(|| {
            rust!(if #support::is_incomplete(__lexeme) { return #support::wait(__lexeme, __start); })
        });
        let checks: Option<TokenStream> = (self.has_trails)
            .then(|| rust!(#support::check_trails(__lexeme, (__bytes, __end), __memory);));
        (rust!(let #returned = #call; #waits #checks), returned)
    }
}

/// The call of a callback on a lexeme, and on a context if the lexer has one.
pub(super) fn invocation(
    signature: &Signature,
    callback: &Callback,
    [lexeme, context]: [TokenStream; 2],
) -> TokenStream {
    let (krate, code) = (&signature.krate, &callback.code);
    let support: TokenStream = rust!(#krate::lexer::__private);
    let with: TokenStream = rust!(&mut #support::with(#lexeme, #context));
    let span: Span = Place::of(code).first;
    match &signature.context {
        None => quote_spanned!(span=> #support::call(#lexeme, #code)),
        // Called directly, a function that takes a plain `Lexeme` gets one by coercion.
        Some(_) if callback.is_path => quote_spanned!(span=> #code(#with)),
        Some(_) => quote_spanned!(span=> #support::call_with(#with, #code)),
    }
}
