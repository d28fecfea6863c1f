//! The impls of a lexer, and what it does with each match.

use super::ast::{Lexer, Pattern};
use super::automaton::Automaton;
use super::keywords::Keywords;
use super::{scanner, small};
use crate::meaning::lints::{self, Tripped};
use crate::report::{Place, Report};
use crate::tokens::rust;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Lifetime, Visibility, parse_quote};

/// Up to this many states, a scanner is copied into its callers: with short tokens, a call for each
/// is much of the time.
const MOST_INLINED: usize = 48;

pub(super) fn emit(lexer: &Lexer, automaton: Option<&Automaton>, report: &Report) -> TokenStream {
    let Lexer { vis, name, .. } = lexer;
    let krate = (lexer.krate.as_ref()).map_or_else(|| rust!(::minfsm), ToTokens::to_token_stream);
    let source = source(lexer);
    let own = lexer
        .generics
        .lifetimes()
        .next()
        .map(|param| param.lifetime.clone());
    let lifetime = own
        .clone()
        .unwrap_or_else(|| Lifetime::new("'__input", Span::call_site()));
    let added = own.is_none().then(|| rust!(<#lifetime>));
    let (parameters, arguments, clause) = lexer.generics.split_for_impl();
    let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
    let mut all = lexer.generics.clone();
    all.params.extend(
        own.is_none()
            .then(|| -> syn::GenericParam { parse_quote!(#lifetime) }),
    );

    let error = lexer.error.as_ref().map_or(
        rust!(::core::convert::Infallible),
        ToTokens::to_token_stream,
    );
    let returned = |error: &TokenStream| rust!(::core::option::Option<::core::result::Result<Self, #krate::LexError<#error>>>);
    let (scanner, body) = match automaton {
        Some(automaton) if lexer.is_small => (
            small::functions(automaton, &krate),
            next(lexer, automaton, None, &krate),
        ),
        Some(automaton) => {
            let split = Keywords::split(lexer, automaton);
            let (keywords, rest) = split.as_ref().map(|(k, rest)| (k, rest)).unzip();
            let automaton = rest.unwrap_or(automaton);
            (
                scanner::functions(lexer, automaton, &krate),
                next(lexer, automaton, keywords, &krate),
            )
        }
        None => (rust!(), report.poison()),
    };
    // A public lexer may have a private error type: see `minfsm::__private::Is`.
    let (mut named, mut bound, mut call) = (error.clone(), rust!(), rust!(Self::__lex(__lexeme)));
    if lexer.error.is_some() && !matches!(vis, Visibility::Inherited) {
        all.params.push(parse_quote!(__Error));
        (named, bound) = (
            rust!(__Error),
            rust!(#error: #krate::__private::Is<It = __Error>),
        );
        call = rust!(#krate::lexer::__private::rename_error(#call));
    }
    let (all, own_result, result) = (all.split_for_impl().0, returned(&error), returned(&named));
    let lexeme_type = rust!(#krate::lexer::Lexeme<#lifetime, #source>);

    let is_inlined = automaton.is_some_and(|a| a.rows.len() <= MOST_INLINED) && !lexer.is_small;
    let inline = match is_inlined {
        true => rust!(#[inline(always)]),
        false => rust!(#[inline]),
    };

    let allows: Vec<_> = lexer
        .attrs
        .iter()
        .filter(|attr| attr.path().is_ident("allow"))
        .collect();
    let (warnings, failure) = (report.warnings(), report.failure());
    let warnings = (!warnings.is_empty()).then(|| rust!(#(#allows)* const _: () = { #warnings };));
    let mut tripped = Tripped::default();
    for pattern in &lexer.patterns {
        tripped.read(pattern.callback.iter(), false);
    }
    let excused = lints::allow(
        tripped
            .lints()
            .chain(lexer.is_deprecated.then_some("deprecated"))
            .collect(),
    );
    rust! {
        #warnings

        #(#allows)*
        #excused
        const _: () = {
            #failure
            #scanner

            impl #parameters #name #arguments #clause {
                /// Returns an iterator over the tokens of the input, each with its range of bytes.
                #[inline]
                #vis fn lex #added (__input: &#lifetime #source) -> #krate::lexer::Tokens<#lifetime, Self> {
                    <Self as #krate::Lexer<#lifetime>>::lex(__input)
                }

                #inline
                fn __lex #added (__lexeme: &mut #lexeme_type) -> #own_result { #body }
            }

            impl #all #krate::Lexer<#lifetime> for #name #arguments where #(#predicates,)* #bound {
                type Input = #source;
                type Error = #named;

                #[inline(always)]
                fn __next(__lexeme: &mut #lexeme_type) -> #result { #call }
            }
        };
    }
}

/// The type that the lexer reads.
fn source(lexer: &Lexer) -> TokenStream {
    match lexer.reads_bytes {
        true => rust!([::core::primitive::u8]),
        false => rust!(::core::primitive::str),
    }
}

/// Scans until a match is not skipped.
fn next(
    lexer: &Lexer,
    automaton: &Automaton,
    keywords: Option<&Keywords>,
    krate: &TokenStream,
) -> TokenStream {
    let support = rust!(#krate::lexer::__private);
    let (option, result) = (rust!(::core::option::Option), rust!(::core::result::Result));
    let arm = |index: usize, body: TokenStream| {
        let number = scanner::action(Some(index));
        rust!(#number => { #body })
    };
    let body = |index: usize| action_body(lexer, &lexer.patterns[index], krate);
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
        let (number, table) = (scanner::action(Some(index)), keywords.arguments());
        let found = rust!(#support::keyword(__bytes, __start..__end, #table).unwrap_or(#number));
        arm(index, rust!(match #found { #(#arms)* _ => { #own } }))
    });
    rust! {
        loop {
            let (__bytes, __start) = #support::position(__lexeme);
            let __start = __skip(__bytes, __start);
            if __start >= __bytes.len() {
                #support::matched(__lexeme, __start, __start);
                return #option::None;
            }
            let (__action, __end) = __scan(__bytes, __start);
            #support::matched(__lexeme, __start, __end);
            return #option::Some(match __action {
                #(#arms)*
                _ => {
                    __lexeme.consume(1);
                    #result::Err(#krate::LexError::Unmatched)
                }
            });
        }
    }
}

fn action_body(lexer: &Lexer, pattern: &Pattern, krate: &TokenStream) -> TokenStream {
    let result = rust!(::core::result::Result);
    let support = rust!(#krate::lexer::__private);
    let variant = pattern.variant.map(|variant| &lexer.variants[variant]);
    let fields = variant.into_iter().flat_map(|(_, fields)| fields);
    let types: Vec<&syn::Type> = fields.map(|field| &field.ty).collect();
    let values: Vec<_> = (0..types.len())
        .map(|i| Ident::new(&format!("__field{i}"), Span::mixed_site()))
        .collect();
    let success = match variant {
        Some((name, fields)) => {
            let members = fields.members();
            rust!(#result::Ok(Self::#name { #(#members: #values),* }))
        }
        None => rust!(continue),
    };
    let Some(callback) = &pattern.callback else {
        let source = source(lexer);
        let slices = types
            .iter()
            .zip(&values)
            .map(|(ty, value)| rust!(let #value = #support::from_slice::<#ty, #source>(__lexeme);));
        return rust!(#(#slices)* #success);
    };
    let errors = match &lexer.error {
        Some(ty) => rust!(#support::Keep<#ty>),
        None => rust!(#support::Discard),
    };
    // One field stands for itself, and any other number for a tuple.
    let lexeme = rust!(__lexeme);
    let value = match &types[..] {
        [ty] => rust!(#ty),
        _ => rust!((#(#types),*)),
    };
    let pattern = match &values[..] {
        [value] => rust!(#value),
        _ => rust!((#(#values),*)),
    };
    let outcome = quote_spanned! {Place::of(callback).first=>
        #support::value::<#value, #errors, _>(#support::call(#lexeme, #callback))
    };
    rust! {
        match #outcome {
            #result::Ok(#pattern) => #success,
            #result::Err(__error) => #result::Err(__error),
        }
    }
}
