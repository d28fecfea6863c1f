//! Recognizes the syntax of other state machine crates, to say what stands in its place here.

use crate::lists::Listing;
use crate::tokens::{self, is_punct};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Result};

/// The tokens up to the next `,` or `;`, or as many as any of these forms needs.
fn ahead(input: ParseStream) -> Vec<TokenTree> {
    const MOST: usize = 12;
    let first = input.cursor().token_tree();
    let tokens =
        std::iter::successors(first, |(_, rest)| rest.token_tree()).map(|(token, _)| token);
    tokens
        .take(MOST)
        .take_while(|token| !is_punct(Some(token), ',') && !is_punct(Some(token), ';'))
        .list()
}

fn contents(token: &TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

/// Fails if an item of a machine is written as for smlang or rust-fsm.
pub(super) fn refuse_item(input: ParseStream) -> Result<()> {
    refuse_row(input)?;
    let tokens = ahead(input);
    let message = match &tokens[..] {
        [TokenTree::Ident(word), colon, block, ..]
            if word == "transitions"
                && is_punct(Some(colon), ':')
                && contents(block, Delimiter::Brace).is_some() =>
        {
            "this is smlang's list of transitions; here each state has a block\n\
             write `State { Event if guard => Next / action() }`, and `start State;`"
                .to_owned()
        }
        [
            TokenTree::Ident(state),
            event,
            equals,
            arrow,
            TokenTree::Ident(next),
            ..,
        ] if is_punct(Some(equals), '=') && is_punct(Some(arrow), '>') => {
            let Some(event) = contents(event, Delimiter::Parenthesis) else {
                return Ok(());
            };
            let event = tokens::text(&event);
            format!(
                "a row goes in the block of a state, or in a `_ {{ .. }}` block to share it\n\
                     for rust-fsm's `{state}({event}) => {next}`, write `{state} {{ {event} => {next} }}`"
            )
        }
        _ => return Ok(()),
    };
    Err(Error::new(tokens[0].span(), message))
}

/// Fails if a row is smlang's `*State + Event [guard] / action = Next`.
pub(super) fn refuse_row(input: ParseStream) -> Result<()> {
    if !input.peek2(syn::Token![+]) && !input.peek3(syn::Token![+]) {
        return Ok(());
    }
    let tokens = ahead(input);
    let is_start = is_punct(tokens.first(), '*');
    match &tokens[usize::from(is_start)..] {
        [TokenTree::Ident(state), plus, TokenTree::Ident(event), ..]
            if is_punct(Some(plus), '+') =>
        {
            let start = if is_start {
                format!(", and `start {state};` for the `*`")
            } else {
                String::new()
            };
            let message = format!(
                "this is smlang's syntax; here a row goes in the block of its state\n\
                                   write `{state} {{ {event} if guard => Next / action() }}`{start}"
            );
            Err(Error::new(plus.span(), message))
        }
        _ => Ok(()),
    }
}

/// Fails if a target is followed by rust-fsm's `[Output]`.
pub(super) fn refuse_after_target(input: ParseStream) -> Result<()> {
    let tokens = ahead(input);
    match tokens
        .first()
        .and_then(|token| contents(token, Delimiter::Bracket))
    {
        Some(output) => Err(input.error(format!(
            "an output follows a `/`, and not in brackets as for rust-fsm: `/ {}`",
            tokens::text(&output)
        ))),
        None => Ok(()),
    }
}
