//! `never`, `equivalent` and `always_reaches`.

use super::{definition, recover, written};
use crate::ast::{Machine, Proof, Step, Steps, Written};
use crate::report::{Place, Report};
use crate::wording;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::discouraged::Speculative;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Pat, Result, Token, bracketed, parenthesized, token};

pub(super) const KEYWORDS: [&str; 3] = ["never", "equivalent", "always_reaches"];
const STEP: &str = "expected a step: `[input / output]`, `[input]`, `![..]`, `..` or `( .. )`";

/// Parses the block after a definition, which holds only proofs.
pub(super) fn block(input: ParseStream, machine: &mut Machine, report: &mut Report) {
    while !input.is_empty() {
        let parsed = recover::attempt(input, report, |input, report| {
            input.call(syn::Attribute::parse_outer)?;
            let message = "expected `never`, `equivalent` or `always_reaches`";
            let word: Ident = input.parse().map_err(|_| input.error(message))?;
            match KEYWORDS.iter().any(|keyword| word == keyword) {
                true => proof(input, &word, machine, report),
                false => Err(Error::new(
                    word.span(),
                    wording::unknown("proof", &word.to_string(), &KEYWORDS),
                )),
            }
        });
        if parsed.is_none() {
            recover::skip_item(input);
        }
    }
}

/// Parses what follows one of the [`KEYWORDS`].
pub(super) fn proof(
    input: ParseStream,
    word: &Ident,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let tokens: TokenStream = written::statement(input, &word.to_string());
    let written: &mut Vec<Written> = &mut machine.groups[0].block.written;
    let proof = if word == "never" {
        written.push(Written::Steps(tokens));
        if !input.peek(syn::Ident) || !input.peek2(Token![=]) {
            return Err(Error::new(word.span(), "expected `never name = PATTERN;`"));
        }
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        Proof::Never(name, choice(input)?)
    } else if word == "equivalent" {
        written.push(Written::Definition(tokens));
        let first = input.span();
        let other = definition::definition(input)?;
        let last = input.cursor().prev_span();
        Proof::Equivalent(Place { first, last }, other)
    } else {
        written.push(Written::States(tokens));
        let message = "expected `always_reaches State;`";
        Proof::AlwaysReaches(
            input
                .parse()
                .map_err(|_| Error::new(word.span(), message))?,
        )
    };
    machine.proofs.push(proof);
    recover::semicolon(input, report);
    Ok(())
}

/// One side of a step. In `10.. / X`, syn would look for the end of the range at the slash.
fn side(input: ParseStream) -> Result<Pat> {
    let (ahead, mut tokens) = (input.fork(), Vec::<TokenTree>::new());
    while !ahead.is_empty() && !ahead.peek(Token![/]) {
        tokens.push(ahead.parse()?);
    }
    if !matches!(tokens.last(), Some(TokenTree::Punct(dot)) if dot.as_char() == '.') {
        return Pat::parse_multi(input);
    }
    input.advance_to(&ahead);
    Pat::parse_multi.parse2(tokens.into_iter().collect())
}

/// `a | b`
fn choice(input: ParseStream) -> Result<Steps> {
    let mut choices: Vec<Steps> = vec![sequence(input)?];
    while input.parse::<Option<Token![|]>>()?.is_some() {
        choices.push(sequence(input)?);
    }
    Ok(Steps::Choice(choices))
}

/// `a b`
fn sequence(input: ParseStream) -> Result<Steps> {
    let ends = || input.is_empty() || input.peek(Token![|]) || input.peek(Token![;]);
    let starts_item =
        || input.peek(syn::Ident) && (input.peek2(syn::Ident) || input.peek2(token::Brace));
    let mut parts: Vec<Steps> = vec![repetition(input)?];
    while !ends() && !starts_item() {
        parts.push(repetition(input)?);
    }
    Ok(Steps::Sequence(parts))
}

/// `..`, or an atom with any of `*`, `+` and `?`
fn repetition(input: ParseStream) -> Result<Steps> {
    let is_dots = input.parse::<Option<Token![..]>>()?.is_some();
    let body = Box::new(if is_dots {
        Steps::One(Box::default())
    } else {
        atom(input)?
    });
    let (mut may_skip, mut may_repeat) = (is_dots, is_dots);
    while input.peek(Token![*]) || input.peek(Token![+]) || input.peek(Token![?]) {
        let mark = input.parse::<proc_macro2::Punct>()?.as_char();
        may_skip |= mark != '+';
        may_repeat |= mark != '?';
    }
    Ok(Steps::Repeat {
        body,
        may_skip,
        may_repeat,
    })
}

/// `(a)`, `[input / output]` or `![input / output]`
fn atom(input: ParseStream) -> Result<Steps> {
    let content;
    if input.peek(token::Paren) {
        parenthesized!(content in input);
        let inner = choice(&content)?;
        return content
            .is_empty()
            .then_some(inner)
            .ok_or_else(|| content.error(STEP));
    }
    let negated = input.parse::<Option<Token![!]>>()?.is_some();
    if !input.peek(token::Bracket) {
        return Err(input.error(STEP));
    }
    bracketed!(content in input);
    let symbols = |what: &str| match content.is_empty() || content.peek(Token![/]) {
        true => Err(content.error(format!("expected {what}, or `_` for any"))),
        false => side(&content),
    };
    let step = Step {
        negated,
        input: Some(symbols("an input")?),
        output: match content.parse::<Option<Token![/]>>()? {
            Some(_) => Some(symbols("an output")?),
            None => None,
        },
    };
    if !content.is_empty() {
        return Err(content.error("expected `/` or `]`: a step is `[input / output]`"));
    }
    Ok(Steps::One(Box::new(step)))
}
