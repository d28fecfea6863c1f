//! The types and lifetimes of a lexer's interface, and the impls that offer it.

use super::ast::Lexer;
use crate::lists::Listing;
use crate::tokens::{self, rust};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericParam, Generics, Lifetime, Type, TypeReference, Visibility, parse_quote};

pub(super) struct Signature<'a> {
    lexer: &'a Lexer,
    pub(super) krate: TokenStream,
    /// The type that the lexer reads.
    pub(super) source: TokenStream,
    /// The input's lifetime.
    lifetime: Lifetime,
    /// The lifetimes that the enum does not declare, so that the methods must.
    pub(super) added: Vec<Lifetime>,
    /// The context's type, with every lifetime named.
    pub(super) context: Option<TokenStream>,
}

/// The parts of the impls that the compiler gets, and an editor does not.
pub(super) struct Engine {
    /// The type of `__memory`.
    pub(super) memory: TokenStream,
    pub(super) inline: TokenStream,
    /// Gives the next token, from `__lexeme`, `__memory` and `__context`.
    pub(super) body: TokenStream,
}

impl<'a> Signature<'a> {
    pub(super) fn new(lexer: &'a Lexer) -> Self {
        let context: Option<TokenStream> = lexer.context.as_ref().map(with_named_lifetimes);
        let declared: Vec<Lifetime> = (lexer.generics.lifetimes())
            .map(|it| it.lifetime.clone())
            .list();
        let (context_uses, error_uses) = (lifetimes(&lexer.context), lifetimes(&lexer.error));
        let borrowed: Vec<Lifetime> = borrowed_from_input(lexer);
        let lifetime: Lifetime = (lexer.input_lifetime.iter())
            .filter(|it| it.ident != "_" && it.ident != "static")
            .chain(borrowed.iter().filter(|it| declared.contains(it)))
            .chain(declared.iter().chain(&context_uses).chain(&error_uses))
            .next()
            .cloned()
            .unwrap_or_else(|| Lifetime::new("'__input", Span::call_site()));
        let mut added: Vec<Lifetime> = Vec::new();
        for used in [lifetime.clone()].into_iter().chain(lifetimes(&context)) {
            if !declared.contains(&used) && !added.contains(&used) {
                added.push(used);
            }
        }
        Self {
            lexer,
            krate: (lexer.krate.as_ref()).map_or_else(|| rust!(::minfsm), tokens::stream),
            source: match lexer.reads_bytes {
                true => rust!([::core::primitive::u8]),
                false => rust!(::core::primitive::str),
            },
            lifetime,
            added,
            context,
        }
    }

    /// The type of `__lexeme`.
    pub(super) fn lexeme(&self) -> TokenStream {
        let (krate, lifetime, source) = (&self.krate, &self.lifetime, &self.source);
        rust!(&mut #krate::lexer::Lexeme<#lifetime, #source>)
    }

    /// The inherent methods, and the impl of `Lexer` or `LexerWith`. With no engine, they do nothing.
    pub(super) fn impls(&self, engine: Option<&Engine>) -> TokenStream {
        let Self {
            lexer,
            krate,
            source,
            added,
            context,
            ..
        } = self;
        let memory: TokenStream = engine.map_or(rust!(()), |it| it.memory.clone());
        let (name, reads_chunks) = (&lexer.name, lexer.reads_chunks);
        let (parameters, arguments, clause) = lexer.generics.split_for_impl();
        let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
        let mut all: Generics = lexer.generics.clone();
        all.params
            .extend(added.iter().map(|it| -> GenericParam { parse_quote!(#it) }));

        let lexeme: TokenStream = self.lexeme();
        let context: Vec<&TokenStream> = context.iter().list();
        let state = rust!(__lexeme: #lexeme, __memory: &mut #memory #(, __context: &mut #context)*);
        let passed: Option<TokenStream> = context.first().map(|_| rust!(, __context));
        let error: TokenStream =
            (lexer.error.as_ref()).map_or(rust!(::core::convert::Infallible), tokens::stream);
        let mut call: TokenStream = rust!(Self::__lex(__lexeme, __memory #passed));
        // A public lexer may have a private error type: see `minfsm::__private::Is`.
        let (mut named, mut bound) = (error.clone(), rust!());
        if lexer.error.is_some() && !matches!(lexer.vis, Visibility::Inherited) {
            all.params.push(parse_quote!(__Error));
            named = rust!(__Error);
            bound = rust!(#error: #krate::__private::Is<It = __Error>);
            call = rust!(#krate::lexer::__private::rename_error(#call));
        }
        let returned = |error: &TokenStream| rust!(::core::option::Option<::core::result::Result<Self, #krate::LexError<#error>>>);
        let (all, own_result, result) =
            (all.split_for_impl().0, returned(&error), returned(&named));
        let (methods, implemented) = (self.methods(), self.implemented());
        let call: TokenStream = engine.map_or(rust!(loop {}), |_| call);
        let engine: Option<TokenStream> = engine.map(|Engine { inline, body, .. }| {
            rust!(#inline fn __lex<#(#added),*>(#state) -> #own_result { #body })
        });
        rust! {
            impl #parameters #name #arguments #clause {
                #methods
                #engine
            }

            impl #all #implemented for #name #arguments where #(#predicates,)* #bound {
                type Input = #source;
                type Error = #named;
                type __Memory = #memory;
                const __READS_CHUNKS: ::core::primitive::bool = #reads_chunks;

                #[inline(always)]
                fn __next(#state) -> #result { #call }
            }
        }
    }

    fn implemented(&self) -> TokenStream {
        let (krate, lifetime) = (&self.krate, &self.lifetime);
        match &self.context {
            Some(context) => rust!(#krate::lexer::LexerWith<#lifetime, #context>),
            None => rust!(#krate::Lexer<#lifetime>),
        }
    }

    /// `lex`, and `lex_partial`.
    fn methods(&self) -> TokenStream {
        let (krate, lifetime, source) = (&self.krate, &self.lifetime, &self.source);
        let (vis, added, implemented) = (&self.lexer.vis, &self.added, self.implemented());
        let (head, whole, partial) = match &self.context {
            Some(context) => (
                rust! {
                    <#(#added,)* '__context>(__input: &#lifetime #source, __context: &'__context mut #context)
                        -> #krate::lexer::TokensWith<#lifetime, '__context, Self, #context>
                },
                rust!(lex_with(__input, __context)),
                rust!(partial_with(__input, __context)),
            ),
            None => (
                rust!(<#(#added),*>(__input: &#lifetime #source) -> #krate::lexer::Tokens<#lifetime, Self>),
                rust!(lex(__input)),
                rust!(partial(__input)),
            ),
        };
        let partial: Option<TokenStream> = self.lexer.reads_chunks.then(|| {
            rust! {
                /// Like `lex`, for a chunk that more input may follow. It yields the tokens that no
                /// further input could change; their iterator's `remainder()` goes before the next chunk.
                #[inline]
                #vis fn lex_partial #head { #krate::lexer::__private::#partial }
            }
        });
        rust! {
            /// Returns an iterator over the tokens of the input, each with its range of bytes.
            #[inline]
            #vis fn lex #head { <Self as #implemented>::#whole }

            #partial
        }
    }
}

/// A type as the reference that it is, if it is written as one.
pub(super) fn reference(mut ty: &Type) -> Option<&TypeReference> {
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    match ty {
        Type::Reference(reference) => Some(reference),
        _ => None,
    }
}

/// The lifetimes of the fields that get a slice of the input without a callback.
fn borrowed_from_input(lexer: &Lexer) -> Vec<Lifetime> {
    let plain = lexer.patterns.iter().filter(|it| it.callback.is_none());
    let fields = plain.flat_map(|it| it.variant.map(|variant| &lexer.variants[variant].1));
    (fields.flatten().flat_map(|field| lifetimes(&field.ty))).list()
}

/// The lifetimes that a type takes from outside, in order.
fn lifetimes(ty: &impl ToTokens) -> Vec<Lifetime> {
    let (mut found, mut bound) = (Vec::<Lifetime>::new(), Vec::<Lifetime>::new());
    let mut pending: Vec<TokenTree> = ty.to_token_stream().into_iter().list();
    pending.reverse();
    // Between `for` and `>`, lifetimes are declared.
    let mut is_in_binder: bool = false;
    while let Some(token) = pending.pop() {
        match (&token, pending.last()) {
            (TokenTree::Group(group), _) => {
                let inside: Vec<TokenTree> = group.stream().into_iter().list();
                pending.extend(inside.into_iter().rev());
            }
            (TokenTree::Punct(tick), Some(TokenTree::Ident(ident))) if tick.as_char() == '\'' => {
                let list = if is_in_binder { &mut bound } else { &mut found };
                list.push(Lifetime {
                    apostrophe: tick.span(),
                    ident: ident.clone(),
                });
            }
            (TokenTree::Punct(punct), _) => is_in_binder &= punct.as_char() != '>',
            (TokenTree::Ident(ident), _) => is_in_binder |= ident == "for",
            (TokenTree::Literal(_), _) => {}
        }
    }
    found.retain(|it| !bound.contains(it) && it.ident != "_" && it.ident != "static");
    found
}

/// A context's type is repeated in a result, where a lifetime cannot be left out. So each is named.
fn with_named_lifetimes(ty: &Type) -> TokenStream {
    let mut count: usize = 0;
    let mut fresh = || {
        count += 1;
        Lifetime::new(&format!("'__elided{count}"), Span::call_site())
    };
    let named: TokenStream = name_lifetimes(ty.to_token_stream(), &mut fresh);
    match ty {
        Type::TraitObject(object) => {
            let is_lifetime =
                |it: &syn::TypeParamBound| matches!(it, syn::TypeParamBound::Lifetime(_));
            let bound = (!object.bounds.iter().any(is_lifetime))
                .then(fresh)
                .into_iter();
            rust!((#named #(+ #bound)*))
        }
        _ => named,
    }
}

/// The depth of this recursion has been checked.
fn name_lifetimes(ty: TokenStream, fresh: &mut impl FnMut() -> Lifetime) -> TokenStream {
    let (mut rest, mut named) = (ty.into_iter().peekable(), TokenStream::new());
    while let Some(token) = rest.next() {
        match &token {
            // In a function's type, a lifetime that is left out is the function's own.
            TokenTree::Ident(it) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|f| it == f) => {
                named.extend([token]);
                let mut depth: isize = 0;
                let mut is_within = |it: &TokenTree| {
                    let is = |c: char| tokens::is_punct(Some(it), c);
                    // The `-` of an arrow makes up for its `>`.
                    depth += isize::from(is('<') || is('-')) - isize::from(is('>'));
                    depth > 0 || depth == 0 && !is(',')
                };
                named.extend(std::iter::from_fn(|| rest.next_if(&mut is_within)));
            }
            TokenTree::Group(group) => {
                let inside: TokenStream = name_lifetimes(group.stream(), fresh);
                named.extend([tokens::regroup(group, group.delimiter(), inside)]);
            }
            TokenTree::Punct(it) if it.as_char() == '&' && !tokens::is_punct(rest.peek(), '\'') => {
                named.extend([token]);
                fresh().to_tokens(&mut named);
            }
            TokenTree::Punct(it)
                if it.as_char() == '\''
                    && matches!(rest.peek(), Some(TokenTree::Ident(name)) if name == "_") =>
            {
                rest.next();
                fresh().to_tokens(&mut named);
            }
            _ => named.extend([token]),
        }
    }
    named
}
