//! Cuts tokens into rows and lists. Nothing here fails: what is half typed is cut at a best guess.

use crate::tokens::is_punct;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, Token};

pub(crate) type Tokens = Vec<TokenTree>;

/// `HEAD => TAIL`
pub(super) struct Row {
    /// `PATTERN if GUARD`
    pub(super) head: Tokens,
    /// `TARGET / OUTPUT`, once the arrow is there.
    pub(super) tail: Option<Tokens>,
}

/// The rows of a block. After a last comma there is an empty one, since the cursor may be there.
pub(super) fn rows(tokens: &TokenStream) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut next_head: Tokens = Tokens::new();
    each(tokens, |input| {
        if input.fork().call(Attribute::parse_outer).is_ok() {
            let _ = input.call(Attribute::parse_outer);
        }
        let mut head: Tokens = std::mem::take(&mut next_head);
        head.extend(part(input, |input| input.peek(Token![if])));
        let arrow: Option<Token![=>]> = input.parse().unwrap_or_default();
        let mut tail: Option<Tokens> = arrow.map(|_| part(input, |input| input.peek(Token![/])));
        // A new row above an old one has no comma yet.
        if let (Some(tail), true) = (&mut tail, input.peek(Token![=>])) {
            next_head = tail.split_off(last_head(tail));
        }
        rows.push(Row { head, tail });
    });
    rows
}

/// Comma-separated expressions, or options such as `key = EXPR`. The last may be empty.
pub(crate) fn list(tokens: &TokenStream) -> Vec<Tokens> {
    let mut items: Vec<Tokens> = Vec::new();
    each(tokens, |input| {
        items.push(expression(input));
        let _ = input.parse::<Option<Token![=>]>>();
    });
    items
}

/// What lies before the first token that passes `test`, and what lies after it if there is one.
pub(super) fn at(
    tokens: &[TokenTree],
    test: impl Fn(Option<&TokenTree>) -> bool,
) -> (&[TokenTree], Option<&[TokenTree]>) {
    match tokens.iter().position(|token| test(Some(token))) {
        Some(index) => (&tokens[..index], Some(&tokens[index + 1..])),
        None => (tokens, None),
    }
}

/// Whether there is a token, and it is this word.
pub(crate) fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether there is a token, and it is a group in such brackets.
pub(super) fn is_group(token: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(token, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// The tokens, without the invisible brackets that `macro_rules!` puts around a fragment.
pub(super) fn ungrouped(tokens: &[TokenTree]) -> Tokens {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(&Tokens::from_iter(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}

/// Calls `item` at the start, and again for as long as tokens or a comma follow it.
fn each(tokens: &TokenStream, mut item: impl FnMut(ParseStream)) {
    let parser = |input: ParseStream| loop {
        let start = input.cursor();
        item(input);
        if input.parse::<Option<Token![,]>>()?.is_none()
            && (input.is_empty() || input.cursor() == start)
        {
            return Ok(());
        }
    };
    let _ = parser.parse2(tokens.clone());
}

/// One side of a row, in which an expression follows the token that `introduces` one.
fn part(input: ParseStream, introduces: fn(ParseStream) -> bool) -> Tokens {
    let mut tokens: Tokens = until(input, |input| ends(input) || introduces(input));
    if introduces(input) {
        tokens.extend(input.parse::<TokenTree>());
        tokens.extend(expression(input));
    }
    tokens
}

/// An expression, which may hold commas; or if there is none, all up to the next comma or arrow.
fn expression(input: ParseStream) -> Tokens {
    let ahead = input.fork();
    match ahead.parse::<Expr>().is_ok() && ends(&ahead) {
        true => until(input, |input| input.cursor() >= ahead.cursor()),
        false => until(input, ends),
    }
}

fn ends(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,]) || input.peek(Token![=>])
}

fn until(input: ParseStream, stops: impl Fn(ParseStream) -> bool) -> Tokens {
    std::iter::from_fn(|| (!stops(input)).then(|| input.parse().ok())?).collect()
}

/// Where the `PATTERN if GUARD` that ends these tokens begins.
fn last_head(tokens: &[TokenTree]) -> usize {
    let guard: Option<usize> = tokens.iter().rposition(|token| is_word(Some(token), "if"));
    let mut rest: &[TokenTree] = &tokens[..guard.unwrap_or(tokens.len())];
    loop {
        rest = match rest {
            [rest @ .., TokenTree::Ident(_), TokenTree::Group(_)] | [rest @ .., _] => rest,
            [] => rest,
        };
        let joins = |token: &&TokenTree| "|@:.=".chars().any(|c| is_punct(Some(token), c));
        let joint: usize = rest.iter().rev().take_while(joins).count();
        // One dot is the end of a half-typed output, and no part of a range.
        if joint == 0 || joint == 1 && is_punct(rest.last(), '.') {
            return rest.len();
        }
        rest = &rest[..rest.len() - joint];
    }
}
