//! Questions about token streams, and small rewrites of them.

use crate::lists::Listing;
use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;

/// A name without its `r#`.
pub(crate) fn name(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// `quote!` for generated code, whose variables the user's code can neither see nor shadow.
macro_rules! rust {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}
pub(crate) use rust;

pub(crate) fn stream(syntax: impl ToTokens) -> TokenStream {
    syntax.into_token_stream()
}

/// A number as a person would write it.
pub(crate) fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// Indices into a list of `count` things as a byte string, for `minfsm::__private::cell`.
pub(crate) fn indices(indices: &[usize], count: usize) -> Literal {
    let width = index_width(count);
    let mut bytes: Vec<u8> = Vec::with_capacity(indices.len() * width);
    for index in indices {
        bytes.extend_from_slice(&index.to_le_bytes()[..width]);
    }
    Literal::byte_string(&bytes)
}

/// The bytes of each of those.
pub(crate) fn index_width(count: usize) -> usize {
    (count.max(2) - 1).ilog2() as usize / 8 + 1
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

/// The same tokens, resolved as before, but shown at `span` in errors.
pub(crate) fn located_at(syntax: &impl ToTokens, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    syntax.to_token_stream().into_iter().map(relocate).collect()
}

/// The same tokens, shown where they were, but counted as the macro's own, about which most lints
/// keep quiet. Not for variables, which would lose their hygiene.
pub(crate) fn generated(syntax: &impl ToTokens) -> TokenStream {
    rewrite(syntax.to_token_stream(), &|_, mut token| {
        if !matches!(&token, TokenTree::Ident(ident) if ident == "$crate") {
            token.set_span(token.span().resolved_at(Span::call_site()));
        }
        token.into()
    })
}

/// The same tokens, with nothing left that an editor could take for the user's.
pub(crate) fn detached(syntax: &impl ToTokens) -> TokenStream {
    rewrite(syntax.to_token_stream(), &|_, mut token| {
        if !matches!(&token, TokenTree::Ident(ident) if ident == "$crate") {
            token.set_span(Span::mixed_site());
        }
        token.into()
    })
}

/// A pattern that lints take for the macro's own as a whole. The names in it stay the user's where
/// they can, so that a misspelt one is the same error wherever it is repeated, and is shown once.
pub(crate) fn hushed(pattern: &impl ToTokens) -> TokenStream {
    let mut tokens: Vec<TokenTree> = pattern.to_token_stream().into_iter().list();
    let end = match tokens.first() {
        Some(TokenTree::Punct(_)) => tokens.first_mut(),
        _ => tokens.last_mut(),
    };
    if let Some(end) = end {
        end.set_span(end.span().resolved_at(Span::call_site()));
    }
    tokens.into_iter().collect()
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

/// Maps every token, at any depth, to any number of others. `map` also sees the token before.
pub(crate) fn rewrite(
    stream: TokenStream,
    map: &impl Fn(Option<&TokenTree>, TokenTree) -> TokenStream,
) -> TokenStream {
    let mut mapped: Vec<TokenTree> = Vec::new();
    for mut token in stream {
        if let TokenTree::Group(group) = &token {
            token = regroup(group, group.delimiter(), rewrite(group.stream(), map));
        }
        let replacement = map(mapped.last(), token);
        mapped.extend(replacement);
    }
    mapped.into_iter().collect()
}

/// Whether there is a token, and it is this character.
pub(crate) fn is_punct(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// An expression without the invisible brackets that `macro_rules!` puts around it.
pub(crate) fn ungrouped(mut expr: &Expr) -> &Expr {
    while let Expr::Group(group) = expr {
        expr = &group.expr;
    }
    expr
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
        let group = regroup(group, delimiter, self::code(&group.stream()));
        code.extend(if loose { hushed(&group) } else { group.into() });
    }
    code
}

/// Like [`code`], for a whole guard or output, which may stand in brackets without a warning.
pub(crate) fn expression(expr: &Expr) -> TokenStream {
    match expr {
        Expr::Paren(_) | Expr::Block(_) => hushed(&code(expr)),
        _ => code(expr),
    }
}
