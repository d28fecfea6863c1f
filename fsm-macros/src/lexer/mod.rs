//! `#[derive(Lexer)]`: many patterns to one minimal DFA, and that to a scanner.

mod automaton;
mod emit;
mod keywords;
mod layout;
mod scanner;
mod sets;
mod small;

use crate::parse;
use crate::report::Report;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Fields, Generics, Path, Type, Visibility};

/// A lexer as it was written.
pub(crate) struct Lexer {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) krate: Option<Path>,
    pub(crate) reads_bytes: bool,
    /// `optimize = size`
    pub(crate) is_small: bool,
    pub(crate) error: Option<Type>,
    pub(crate) state_limit: Option<usize>,
    pub(crate) variants: Vec<(Ident, Fields)>,
    pub(crate) patterns: Vec<Pattern>,
}

pub(crate) struct Pattern {
    pub(crate) span: Span,
    /// As written, for messages.
    pub(crate) text: String,
    /// In the syntax of regular expressions, even if it is a token.
    pub(crate) regex: String,
    /// The length of the flags that were put at the start of `regex`.
    pub(crate) added: usize,
    pub(crate) is_byte_string: bool,
    pub(crate) is_token: bool,
    pub(crate) priority: i32,
    /// `None` skips the match.
    pub(crate) variant: Option<usize>,
    pub(crate) callback: Option<TokenStream>,
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let Some(lexer) = parse::lexer(input, &mut report) else {
        return report.errors();
    };
    let automaton = automaton::build(&lexer, &mut report);
    emit::emit(&lexer, automaton.as_ref(), &report)
}
