//! A lexer and its patterns, as they were written.

use fsm_core::support::Flags;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Fields, Generics, Lifetime, Path, Type, Visibility};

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
    /// `partial`
    pub(super) reads_chunks: bool,
    /// The lifetime in `input = &'s str`.
    pub(super) input_lifetime: Option<Lifetime>,
    pub(super) context: Option<Type>,
    pub(super) error: Option<Type>,
    /// The callback for input that nothing matches.
    pub(super) unmatched: Option<Callback>,
    pub(super) subpatterns: Vec<(Ident, Expression)>,
    pub(super) state_limit: Option<usize>,
    pub(super) variants: Vec<(Ident, Fields)>,
    pub(super) patterns: Vec<Pattern>,
    /// The arguments of each `token`, `regex` and `skip`, whether they parsed or not.
    pub(super) written: Vec<TokenStream>,
}

/// A pattern in quotes.
pub(super) struct Expression {
    pub(super) span: Span,
    /// As written, for messages.
    pub(super) text: String,
    /// In the syntax of regular expressions, even if it is a token.
    pub(super) regex: String,
    pub(super) flags: Flags,
}

pub(super) struct Pattern {
    pub(super) expression: Expression,
    pub(super) is_token: bool,
    pub(super) priority: i32,
    /// Each `before`, with `true`, and each `not_before`.
    pub(super) next: Vec<(Expression, bool)>,
    /// `None` skips the match.
    pub(super) variant: Option<usize>,
    pub(super) callback: Option<Callback>,
}

pub(super) struct Callback {
    pub(super) code: TokenStream,
    /// Whether it is the name of a function, which needs no help to know its parameter's type.
    pub(super) is_path: bool,
}

impl Lexer {
    /// Every callback.
    pub(super) fn callbacks(&self) -> impl Iterator<Item = &Callback> {
        let own = self.patterns.iter().filter_map(|it| it.callback.as_ref());
        own.chain(&self.unmatched)
    }
}
