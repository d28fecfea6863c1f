//! `PATTERN [if GUARD] => TARGET [/ OUTPUT]`

use super::recover;
use crate::ast::{Block, Row, StateRef};
use crate::report::{Place, Report};
use crate::tokens;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, Pat, Result, Token, token};

const SHAPE: &str = "a row is `PATTERN => TARGET / OUTPUT`";

/// Adds the rows in `input` to `block`.
pub(super) fn rows(input: ParseStream, block: &mut Block, report: &mut Report) {
    let whole = recover::list(input, report, "row", |input, report| {
        let mut attrs = input.call(Attribute::parse_outer)?;
        let is_conditional = recover::refuse_cfg(&mut attrs, "a row", report);
        if let Some(attr) = attrs.iter().find(|attr| !attr.path().is_ident("doc")) {
            report.push(Error::new_spanned(attr, "a row takes no attributes"));
        }
        if let Some(last) = lone_pattern(input) {
            // It may be the output of the row before, which then has no fault of its own.
            if block.rows.last().is_some_and(|row| row.output.is_none()) {
                block.rows.pop();
            }
            let message = format!(
                "expected `=>` after this: {SHAPE}\n\
                 a comma ends a row; join inputs with `|`, and put `/` before an output"
            );
            return Err(Error::new(last, message));
        }
        let row = row(input, report)?;
        // Rows for different configurations would seem to conflict.
        match is_conditional {
            true => block.lost_rows = true,
            false => block.rows.push(row),
        }
        Ok(())
    });
    block.lost_rows |= !whole;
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

/// Where the next row ends, if it is a pattern and nothing more.
fn lone_pattern(input: ParseStream) -> Option<Span> {
    if input.peek2(Token![=>]) {
        return None;
    }
    let ahead = input.fork();
    Pat::parse_multi_with_leading_vert(&ahead).ok()?;
    (ahead.is_empty() || ahead.peek(Token![,])).then(|| ahead.cursor().prev_span())
}

pub(super) fn row(input: ParseStream, report: &mut Report) -> Result<Row> {
    let first = input.span();
    if input.peek(Token![=>]) || input.peek(Token![,]) {
        return Err(input.error(format!("expected an input pattern: {SHAPE}")));
    }
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = match input.parse::<Option<Token![if]>>()? {
        Some(_) => Some(input.parse()?),
        None => None,
    };
    if let Some(arrow) = input.parse::<Option<Token![->]>>()? {
        report.error(Place::of(&arrow), "expected `=>`, not `->`");
    } else if input.parse::<Option<Token![=>]>>()?.is_none() {
        return Err(expected(input, format!("expected `=>`: {SHAPE}")));
    }
    let target = if input.parse::<Option<Token![self]>>()?.is_some() {
        None
    } else if input.peek(syn::Ident) || input.peek2(Token![::]) {
        Some(state_ref(input)?)
    } else {
        let message = "expected a target after `=>`: the name of a state, or `self`";
        return Err(expected(input, message.to_owned()));
    };
    let output = output(input)?;
    let ends = input.is_empty() || input.peek(Token![,]) || input.peek(Token![;]);
    if output.is_none() && !ends {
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
