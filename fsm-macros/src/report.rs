//! The sink for a machine's errors and warnings, so that all are reported together, and for the
//! assumptions that only rustc can turn into errors.

use crate::limits;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::fmt::Display;

/// A run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) first: Span,
    pub(crate) last: Span,
}

impl Place {
    pub(crate) fn of(syntax: &impl ToTokens) -> Self {
        let mut spans = syntax.to_token_stream().into_iter().map(|t| t.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let last = spans.last().unwrap_or(first);
        Self { first, last }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self {
            first: span,
            last: span,
        }
    }
}

struct Warning {
    span: Span,
    name: &'static str,
    message: String,
}

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<syn::Error>,
    /// The first error past the limit, and how many there are.
    overflow: Option<(Span, usize)>,
    warnings: Vec<Warning>,
    /// Items that compile only if what the macro assumed is so.
    confirmations: TokenStream,
    lost_tokens: bool,
}

impl Report {
    pub(crate) fn error(&mut self, place: impl Into<Place>, message: impl Display) {
        self.error_with(place, || message.to_string());
    }

    /// Like `error`, for a message that is too costly to build for errors that are not shown.
    pub(crate) fn error_with(&mut self, place: impl Into<Place>, message: impl FnOnce() -> String) {
        let Place { first, last } = place.into();
        if !self.overflows(first) {
            let ends = [Ident::new("first", first), Ident::new("last", last)];
            let error = syn::Error::new_spanned(quote!(#(#ends)*), message());
            self.errors.push(error);
        }
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        if !self.overflows(error.span()) {
            self.errors.extend(error.into_iter().take(1));
        }
    }

    /// `name` shows in rustc's message, as the name of a deprecated constant.
    pub(crate) fn warn(&mut self, span: Span, name: &'static str, message: impl Display) {
        if self.warnings.len() < limits::DIAGNOSTICS {
            self.warnings.push(Warning {
                span,
                name,
                message: message.to_string(),
            });
        }
    }

    /// Adds items from [`confirm`](crate::meaning::confirm) to the expansion.
    pub(crate) fn confirm(&mut self, items: TokenStream) {
        self.confirmations.extend(items);
    }

    pub(crate) fn confirmations(&self) -> &TokenStream {
        &self.confirmations
    }

    /// Notes that an error has cost the machine some part other than a row. Whatever seems absent
    /// from now on may have been in that part, so it is not reported.
    pub(crate) fn lose_tokens(&mut self) {
        self.lost_tokens = true;
    }

    pub(crate) fn has_lost_tokens(&self) -> bool {
        self.lost_tokens
    }

    /// Takes on the errors and assumptions of a machine that was built on this one's behalf.
    pub(crate) fn absorb(&mut self, other: Self) {
        other.errors.into_iter().for_each(|error| self.push(error));
        self.confirm(other.confirmations);
    }

    pub(crate) fn take_warnings(&mut self, other: &mut Self) {
        for warning in other.warnings.drain(..) {
            self.warn(warning.span, warning.name, warning.message);
        }
    }

    pub(crate) fn failed(&self) -> bool {
        !self.errors.is_empty()
    }

    pub(crate) fn first_error(&self) -> Option<syn::Error> {
        self.errors.first().cloned()
    }

    pub(crate) fn is_full(&self) -> bool {
        self.errors.len() >= limits::DIAGNOSTICS
    }

    pub(crate) fn errors(&self) -> TokenStream {
        let more = self.overflow.map(|(span, count)| {
            let message = format!("{count} more errors are not shown; the first of them is here");
            syn::Error::new(span, message)
        });
        let errors = self.errors.iter().chain(&more);
        errors.map(syn::Error::to_compile_error).collect()
    }

    /// The errors, as a type. A failed macro in a type's place would become `()`, so they go in an
    /// array's length, from where the failure spreads to the projection.
    pub(crate) fn failed_type(&self) -> TokenStream {
        let errors = self.errors();
        quote!(<[(); { #errors }] as ::core::iter::IntoIterator>::Item)
    }

    /// The definition of `poison_type`, if there are errors.
    pub(crate) fn failure(&self) -> Option<TokenStream> {
        let (failed, ty) = (self.failed_type(), self.poison_type());
        self.failed().then(|| quote!(type #ty = #failed;))
    }

    /// Stands for a type that is not known. rustc reports nothing about code that depends on it.
    pub(crate) fn poison_type(&self) -> TokenStream {
        quote!(__Failed)
    }

    /// Likewise for an expression, if there are errors.
    pub(crate) fn poison(&self) -> TokenStream {
        let ty = self.poison_type();
        let poison = self.failed().then(|| quote!(<#ty>::UNKNOWN));
        poison.unwrap_or_default()
    }

    /// Statements that raise the warnings. On stable Rust the only way is to use a deprecated item.
    pub(crate) fn warnings(&self) -> TokenStream {
        let raise = |warning: &Warning| {
            let message = &warning.message;
            let declared = Ident::new(warning.name, Span::call_site());
            let used = Ident::new(warning.name, warning.span);
            let usage = quote_spanned!(warning.span=> #used);
            quote!({
                #[deprecated(note = #message)]
                const #declared: () = ();
                let () = #usage;
            })
        };
        self.warnings.iter().map(raise).collect()
    }

    fn overflows(&mut self, span: Span) -> bool {
        if self.is_full() {
            self.overflow.get_or_insert((span, 0)).1 += 1;
        }
        self.is_full()
    }
}
