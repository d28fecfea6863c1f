//! A lexer and its patterns, as they were written.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Fields, Generics, Path, Type, Visibility};

/// A lexer as it was written.
pub(super) struct Lexer {
    pub(super) attrs: Vec<Attribute>,
    pub(super) vis: Visibility,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) krate: Option<Path>,
    pub(super) reads_bytes: bool,
    /// `optimize = size`
    pub(super) is_small: bool,
    /// Whether the enum or a part of it is `#[deprecated]`.
    pub(super) is_deprecated: bool,
    pub(super) error: Option<Type>,
    pub(super) state_limit: Option<usize>,
    pub(super) variants: Vec<(Ident, Fields)>,
    pub(super) patterns: Vec<Pattern>,
    /// The arguments of each `token`, `regex` and `skip`, whether they parsed or not.
    pub(super) written: Vec<TokenStream>,
}

pub(super) struct Pattern {
    pub(super) span: Span,
    /// As written, for messages.
    pub(super) text: String,
    /// In the syntax of regular expressions, even if it is a token.
    pub(super) regex: String,
    /// The length of the flags that were put at the start of `regex`.
    pub(super) added: usize,
    pub(super) is_byte_string: bool,
    pub(super) is_token: bool,
    pub(super) priority: i32,
    /// `None` skips the match.
    pub(super) variant: Option<usize>,
    pub(super) callback: Option<TokenStream>,
}
