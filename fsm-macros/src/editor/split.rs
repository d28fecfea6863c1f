//! Cuts tokens into rows and lists. Nothing here fails: what is half typed is cut at a best guess.

use crate::lists::Listing;
use crate::tokens::is_punct;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Expr, Token, braced, token};

pub(crate) type Tokens = Vec<TokenTree>;

/// `HEAD => TAIL`
pub(super) struct Row {
    /// `PATTERN if GUARD`, or `after DURATION`
    pub(super) head: Tokens,
    /// An [`Outcome`], once the arrow is there.
    pub(super) tail: Option<Tokens>,
}

/// What follows `=>`, cut one level deep. Brackets that are not typed yet count as empty.
pub(super) enum Outcome {
    /// `TARGET / OUTPUT`
    Leaf(Tokens),
    /// Another outcome, in braces.
    Braced(TokenStream),
    /// Each condition with its branch, and the branch after the last `else`.
    If(Vec<(Tokens, TokenStream)>, TokenStream),
    /// The scrutinee, and the arms, which are cut as [`rows`] are.
    Match(Tokens, TokenStream),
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
        head.extend(part(input, |input| {
            input.peek(Token![if])
                || input
                    .cursor()
                    .ident()
                    .is_some_and(|(word, _)| word == "after")
        }));
        let arrow: Option<Token![=>]> = input.parse().unwrap_or_default();
        let mut tail: Option<Tokens> = arrow.map(|_| {
            let ahead = input.fork();
            next_outcome(&ahead);
            until(input, |input| input.cursor() >= ahead.cursor())
        });
        // A new row above an old one has no comma yet.
        if let (Some(tail), true) = (&mut tail, input.peek(Token![=>])) {
            next_head = tail.split_off(end_of_tail(tail));
        }
        rows.push(Row { head, tail });
    });
    rows
}

/// The outcome that these tokens begin with.
pub(super) fn outcome(tokens: TokenStream) -> Outcome {
    let parser = |input: ParseStream| {
        let outcome: Outcome = next_outcome(input);
        input.parse::<TokenStream>().map(|_| outcome)
    };
    parser
        .parse2(tokens)
        .unwrap_or(Outcome::Leaf(Tokens::new()))
}

/// What follows `after`, if a head begins with that word and no pattern goes on from it.
pub(super) fn delay(head: &[TokenTree]) -> Option<&[TokenTree]> {
    let (first, rest) = head.split_first()?;
    let may_begin: bool = match rest.first() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::None,
        Some(TokenTree::Ident(word)) => word != "if",
        Some(TokenTree::Punct(punct)) => "*<&".contains(punct.as_char()),
        Some(TokenTree::Literal(_)) | None => true,
    };
    (is_word(Some(first), "after") && may_begin).then_some(rest)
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

fn next_outcome(input: ParseStream) -> Outcome {
    if input.peek(token::Brace) {
        return Outcome::Braced(in_braces(input));
    }
    if input.parse::<Token![match]>().is_ok() {
        return Outcome::Match(subject(input), in_braces(input));
    }
    let mut branches: Vec<(Tokens, TokenStream)> = Vec::new();
    while input.parse::<Token![if]>().is_ok() {
        branches.push((subject(input), in_braces(input)));
        if input.parse::<Token![else]>().is_err() {
            return Outcome::If(branches, TokenStream::new());
        }
    }
    match branches.is_empty() {
        true => Outcome::Leaf(part(input, |input| input.peek(Token![/]))),
        false => Outcome::If(branches, in_braces(input)),
    }
}

/// A condition or a scrutinee. One that does not parse ends at the first braces that nothing continues.
fn subject(input: ParseStream) -> Tokens {
    let ahead = input.fork();
    if Expr::parse_without_eager_brace(&ahead).is_ok() && ahead.peek(token::Brace) {
        return until(input, |input| input.cursor() >= ahead.cursor());
    }
    until(input, |input| {
        let continues: bool =
            input.peek2(token::Brace) || input.peek2(Token![=]) || input.peek2(Token![.]);
        ends(input) || input.peek(token::Brace) && !continues
    })
}

/// What the braces that come next hold, if any do.
fn in_braces(input: ParseStream) -> TokenStream {
    let contents = || -> syn::Result<TokenStream> {
        let content;
        braced!(content in input);
        content.parse()
    };
    contents().unwrap_or_default()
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
    std::iter::from_fn(|| (!stops(input)).then(|| input.parse().ok())?).list()
}

/// Where a tail ends that runs into the head of the next row.
fn end_of_tail(tokens: &[TokenTree]) -> usize {
    let is_timeout = |&index: &usize| delay(&tokens[index..]).is_some_and(|rest| !rest.is_empty());
    if let Some(timeout) = (0..tokens.len()).rfind(is_timeout) {
        return timeout;
    }
    // A row may begin with `if`, so a word before that goes to a tail that lacks one.
    let (tail, head) = tokens.split_at(last_head(tokens));
    let lacks_word: bool = tail.is_empty() || "/.".chars().any(|c| is_punct(tail.last(), c));
    tail.len() + usize::from(lacks_word && is_word(head.get(1), "if"))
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
