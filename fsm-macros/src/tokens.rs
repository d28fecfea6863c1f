//! Questions about token streams, and small rewrites of them.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// A name without its `r#`.
pub(crate) fn name(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Whether Rust's conventions make this name a variable rather than a variant or a constant.
pub(crate) fn is_variable(ident: &Ident) -> bool {
    name(ident).starts_with(|c: char| c.is_lowercase() || c == '_')
}

/// A variable of the generated code, which the user's expressions can neither see nor shadow.
pub(crate) fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// Source text for messages and comparisons: equal only if the tokens are, and spaced about as
/// a person would.
pub(crate) fn text(syntax: &impl ToTokens) -> String {
    let mut text = String::new();
    write(syntax.to_token_stream(), &mut text);
    text
}

fn write(stream: TokenStream, text: &mut String) {
    let (mut glue, mut after_operand) = (true, false);
    let mut tokens = stream.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let mut piece = String::new();
        match &token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Brace => ("{ ", " }"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::None if group.stream().into_iter().count() == 1 => ("", ""),
                    Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                };
                piece.push_str(open);
                write(group.stream(), &mut piece);
                piece.push_str(close);
            }
            TokenTree::Punct(first) => {
                let mut spacing = first.spacing();
                piece.push(first.as_char());
                while let (Spacing::Joint, Some(TokenTree::Punct(next))) = (spacing, tokens.peek())
                {
                    spacing = next.spacing();
                    piece.push(next.as_char());
                    tokens.next();
                }
            }
            other => piece = other.to_string(),
        }
        let is_punct = matches!(token, TokenTree::Punct(_));
        let infix = matches!(&*piece, "." | "::" | ".." | "..=");
        let suffix = matches!(&*piece, "," | ";" | ":" | "?") || piece.starts_with(['(', '[']);
        if !(glue || after_operand && (infix || suffix)) {
            text.push(' ');
        }
        text.push_str(&piece);
        glue = infix || is_punct && piece.ends_with(['\'', '!']) || is_punct && !after_operand;
        after_operand = !is_punct && piece != "if" || piece == "?";
    }
}

/// Whether any token, at any depth, satisfies `test`.
pub(crate) fn any(syntax: &impl ToTokens, test: &impl Fn(&TokenTree) -> bool) -> bool {
    let mut pending = vec![syntax.to_token_stream()];
    while let Some(stream) = pending.pop() {
        for token in stream {
            if test(&token) {
                return true;
            }
            if let TokenTree::Group(group) = token {
                pending.push(group.stream());
            }
        }
    }
    false
}

/// Whether an identifier of this name occurs.
pub(crate) fn mentions(syntax: &impl ToTokens, word: &str) -> bool {
    any(
        syntax,
        &|token| matches!(token, TokenTree::Ident(ident) if name(ident) == word),
    )
}

/// Whether code has a `?`, a `return`, or a macro call that may hide either.
pub(crate) fn may_exit_early(syntax: &impl ToTokens) -> bool {
    const HARMLESS: &[&str] = &[
        "assert",
        "assert_eq",
        "debug_assert",
        "format",
        "matches",
        "print",
        "println",
        "vec",
    ];
    let mut pending = vec![syntax.to_token_stream()];
    while let Some(stream) = pending.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        for (i, token) in tokens.iter().enumerate() {
            match (token, tokens.get(i + 1), tokens.get(i + 2)) {
                (TokenTree::Group(group), ..) => pending.push(group.stream()),
                (TokenTree::Punct(punct), ..) if punct.as_char() == '?' => return true,
                (TokenTree::Ident(ident), ..) if ident == "return" => return true,
                (
                    TokenTree::Ident(ident),
                    Some(TokenTree::Punct(bang)),
                    Some(TokenTree::Group(_)),
                ) if bang.as_char() == '!'
                    && ident != "if"
                    && !HARMLESS.iter().any(|name| ident == name) =>
                {
                    return true;
                }
                _ => {}
            }
        }
    }
    false
}

/// The same tokens, resolved as before, but shown at `span` in errors.
pub(crate) fn located_at(syntax: &impl ToTokens, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    syntax.to_token_stream().into_iter().map(relocate).collect()
}

/// The same tokens, shown where they were, but counted as the macro's own, about which most lints
/// keep quiet. Not for variables or `$crate`, which would lose their hygiene.
pub(crate) fn generated(syntax: &impl ToTokens) -> TokenStream {
    let adopt = |mut token: TokenTree| {
        token.set_span(token.span().resolved_at(Span::call_site()));
        token
    };
    syntax.to_token_stream().into_iter().map(adopt).collect()
}

/// Like [`generated`], for the name of an item, a variant or a field.
pub(crate) fn generated_name(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(name.span().resolved_at(Span::call_site()));
    name
}

/// `group` with other contents.
pub(crate) fn regroup(group: &Group, delimiter: Delimiter, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(delimiter, stream);
    new.set_span(group.span());
    new.into()
}

/// The user's code, fit to be emitted. rustc forgets the invisible brackets around a
/// `macro_rules!` fragment in a proc macro's output, which would turn `$sum * 2` into `a + b * 2`.
pub(crate) fn code(syntax: &impl ToTokens) -> TokenStream {
    let mut tokens = syntax.to_token_stream().into_iter().peekable();
    let mut code = TokenStream::new();
    while let Some(token) = tokens.next() {
        let TokenTree::Group(group) = &token else {
            code.extend([token]);
            continue;
        };
        // A negative literal may be part of a pattern, where brackets are not always allowed.
        let is_receiver = matches!(tokens.peek(), Some(TokenTree::Punct(dot))
            if dot.as_char() == '.' && dot.spacing() == Spacing::Alone);
        let loose = group.delimiter() == Delimiter::None
            && syn::parse2(group.stream()).is_ok_and(|expr: Expr| match expr {
                Expr::Unary(unary) => is_receiver || !matches!(*unary.expr, Expr::Lit(_)),
                Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) => true,
                Expr::Range(_) | Expr::Reference(_) => true,
                _ => false,
            });
        let delimiter = if loose {
            Delimiter::Parenthesis
        } else {
            group.delimiter()
        };
        code.extend([regroup(group, delimiter, self::code(&group.stream()))]);
    }
    code
}
