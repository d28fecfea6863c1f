//! `PATTERN [if GUARD] => TARGET [/ OUTPUT]`

use super::recover;
use crate::ast::{Block, Row, StateRef};
use crate::report::{Place, Report};
use crate::tokens;
use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, Pat, Result, Token, token};

const SHAPE: &str = "a row is `PATTERN => TARGET / OUTPUT`";

/// Adds the rows in `input` to `block`.
pub(super) fn rows(input: ParseStream, block: &mut Block, report: &mut Report) {
    let whole = recover::list(input, report, "row", |input, report| {
        let mut attrs = input.call(Attribute::parse_outer)?;
        recover::refuse_cfg(&mut attrs, "a row", report);
        if let Some(attr) = attrs.iter().find(|attr| !attr.path().is_ident("doc")) {
            report.push(Error::new_spanned(attr, "a row takes no attributes"));
        }
        block.rows.push(row(input)?);
        Ok(())
    });
    block.damaged |= !whole;
}

/// A state's name and the values of its data.
pub(super) fn state_ref(input: ParseStream) -> Result<StateRef> {
    if input.peek2(Token![::]) {
        return Err(input.error("expected the state's name alone, without a path"));
    }
    let name: Ident = input
        .parse()
        .map_err(|_| input.error("expected the name of a state"))?;
    let data = data(input)?;
    Ok(StateRef { name, data })
}

/// `(a, b)` or `{ x: a }`, if it comes next.
pub(super) fn data(input: ParseStream) -> Result<Option<TokenStream>> {
    if !input.peek(token::Paren) && !input.peek(token::Brace) {
        return Ok(None);
    }
    let group: Group = input.parse()?;
    let constructor = match group.delimiter() {
        Delimiter::None => return Err(Error::new(group.span(), "expected the state's data")),
        _ => quote::quote_spanned!(group.span()=> State #group),
    };
    syn::parse2::<Expr>(constructor)?;
    Ok(Some(tokens::code(&group)))
}

/// `/ OUTPUT`, if it comes next.
pub(super) fn output(input: ParseStream) -> Result<Option<Expr>> {
    let Some(slash) = input.parse::<Option<Token![/]>>()? else {
        return Ok(None);
    };
    if input.is_empty() || input.peek(Token![,]) {
        return Err(Error::new(slash.span, "expected an output after `/`"));
    }
    input.parse().map(Some)
}

fn row(input: ParseStream) -> Result<Row> {
    let first = input.span();
    if input.peek(Token![=>]) || input.peek(Token![,]) {
        return Err(input.error(format!("expected an input pattern: {SHAPE}")));
    }
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = match input.parse::<Option<Token![if]>>()? {
        Some(_) => Some(input.parse()?),
        None => None,
    };
    if !input.peek(Token![=>]) {
        return Err(expected(input, format!("expected `=>`: {SHAPE}")));
    }
    input.parse::<Token![=>]>()?;
    let target = if input.parse::<Option<Token![self]>>()?.is_some() {
        None
    } else if input.peek(syn::Ident) || input.peek2(Token![::]) {
        Some(state_ref(input)?)
    } else {
        let message = "expected a target after `=>`: the name of a state, or `self`";
        return Err(expected(input, message.to_owned()));
    };
    let output = output(input)?;
    if output.is_none() && !input.is_empty() && !input.peek(Token![,]) {
        return Err(input.error(format!("expected `/` or `,` after the target: {SHAPE}")));
    }
    let last = input.cursor().prev_span();
    Ok(Row {
        place: Place { first, last },
        pattern,
        guard,
        target,
        output,
    })
}

/// An error at the next token, or at the last one if the row ends here.
fn expected(input: ParseStream, message: String) -> Error {
    if input.is_empty() {
        Error::new(input.cursor().prev_span(), message)
    } else {
        input.error(message)
    }
}
