//! Outputs, and when two of them are the same.

use super::Symbol;
use crate::tokens;
use proc_macro2::TokenStream;
use syn::{Expr, Lit};

/// An output expression. Those that are written alike are one.
pub(crate) struct Output {
    pub(crate) code: TokenStream,
    /// Equal for outputs that are known to be.
    pub(crate) key: String,
    /// For a transducer's sequence, its elements, which are outputs too.
    pub(crate) symbols: Vec<usize>,
    /// As written, for messages.
    pub(crate) text: String,
    /// Whether it is a constant with no side effect.
    pub(crate) plain: bool,
    /// What it may evaluate to, if the macro can tell.
    pub(crate) values: Option<Vec<Symbol>>,
    /// Its place among the values of its type, as far as the macro knows.
    pub(crate) rank: Option<usize>,
}

/// The output of an acceptor's state. Its outputs are `false` and `true`, in that order.
pub(crate) fn acceptance(accepts: bool) -> usize {
    usize::from(accepts)
}

impl Output {
    /// A constant that the macro made.
    pub(crate) fn constant(code: TokenStream) -> Self {
        let text = tokens::text(&code);
        let expr = syn::parse2::<Expr>(code.clone()).ok();
        let key = expr.as_ref().map_or(text.clone(), Self::key_of);
        Self {
            values: expr
                .as_ref()
                .and_then(Symbol::of_literal)
                .map(|value| vec![value]),
            rank: key.parse().ok(),
            code,
            key,
            symbols: Vec::new(),
            text,
            plain: true,
        }
    }

    /// A static slice of type `ty`, whose elements are among `outputs`.
    pub(crate) fn word(symbols: Vec<usize>, outputs: &[Self], ty: &TokenStream) -> Self {
        let elements = symbols.iter().map(|&symbol| &outputs[symbol]);
        let texts: Vec<&str> = elements.clone().map(|element| &*element.text).collect();
        let codes = elements.map(|element| &element.code);
        Self {
            // With a cast, rustc would take the first element's type for the right one.
            code: quote::quote!(::core::convert::identity::<#ty>(const { &[#(#codes),*] })),
            key: format!("sequence {symbols:?}"),
            text: format!("[{}]", texts.join(", ")),
            symbols,
            plain: true,
            values: None,
            rank: None,
        }
    }

    /// Literals compare by value, and all else by its text.
    pub(crate) fn key_of(expr: &Expr) -> String {
        match expr {
            Expr::Group(group) => Self::key_of(&group.expr),
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(int) if int.suffix().is_empty() => int.base10_digits().to_owned(),
                Lit::Byte(byte) => byte.value().to_string(),
                Lit::Char(c) => format!("{:?}", c.value()),
                _ => tokens::text(expr),
            },
            _ => tokens::text(expr),
        }
    }
}
