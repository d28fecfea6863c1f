//! Going on after a syntax error.

use crate::report::Report;
use crate::tokens;
use proc_macro2::{Delimiter, TokenTree};
use syn::parse::ParseStream;
use syn::parse::discouraged::Speculative;
use syn::{Attribute, Result, Token};

/// Runs `parser`. If it fails, reports why and leaves `input` where it was.
pub(crate) fn attempt<T>(
    input: ParseStream,
    report: &mut Report,
    parser: impl FnOnce(ParseStream, &mut Report) -> Result<T>,
) -> Option<T> {
    let fork = input.fork();
    let parsed = parser(&fork, report).map_err(|error| report.push(error));
    if parsed.is_ok() {
        input.advance_to(&fork);
    }
    parsed.ok()
}

/// Parses comma-separated items to the end of `input`, skipping the bad ones.
/// Returns whether all were good.
pub(super) fn list(
    input: ParseStream,
    report: &mut Report,
    what: &str,
    mut item: impl FnMut(ParseStream, &mut Report) -> Result<()>,
) -> bool {
    let mut whole = true;
    while !input.is_empty() {
        let parsed = attempt(input, report, |input, report| {
            item(input, report)?;
            if let Some(semicolon) = input.parse::<Option<Token![;]>>()? {
                report.error(
                    semicolon.span,
                    format!("expected `,` after the {what}, not `;`"),
                );
            } else if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                let message = format!("expected `,` after this, to end the {what}");
                return Err(syn::Error::new(input.cursor().prev_span(), message));
            }
            Ok(())
        });
        if parsed.is_none() {
            whole = false;
            skip_past(input, |token| tokens::is_punct(Some(token), ','));
        }
    }
    whole
}

/// Skips the rest of an item that ends in `;` or in braces.
pub(crate) fn skip_item(input: ParseStream) {
    skip_past(input, |token| match token {
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::Brace && !input.peek(syn::token::Brace)
        }
        _ => tokens::is_punct(Some(token), ';'),
    });
}

/// Reports and removes each `#[cfg]`: its value is not known while `machine!` runs.
/// Returns whether there was one.
pub(crate) fn refuse_cfg(attrs: &mut Vec<Attribute>, what: &str, report: &mut Report) -> bool {
    let count = attrs.len();
    attrs.retain(|attr| {
        let conditional = attr.path().is_ident("cfg_attr")
            && ["cfg", "fsm"].iter().any(|w| tokens::mentions(attr, w));
        let refused = conditional || attr.path().is_ident("cfg");
        if refused {
            let message = format!(
                "a condition on {what} cannot be checked: the macro does not know its value\n\
                 put `#[cfg]` on the whole machine, or use a derive, where `#[cfg]` on a variant \
                 and `#[cfg_attr(.., on(..))]` work"
            );
            report.push(syn::Error::new_spanned(attr, message));
        }
        !refused
    });
    attrs.len() < count
}

/// Reports and removes each attribute of this name. Returns whether there was one.
pub(crate) fn refuse(
    attrs: &mut Vec<Attribute>,
    name: &str,
    message: &str,
    report: &mut Report,
) -> bool {
    let count = attrs.len();
    attrs.retain(|attr| {
        let refused = attr.path().is_ident(name);
        if refused {
            report.push(syn::Error::new_spanned(attr, message));
        }
        !refused
    });
    attrs.len() < count
}

fn skip_past(input: ParseStream, is_last: impl Fn(&TokenTree) -> bool) {
    while input.parse().is_ok_and(|token| !is_last(&token)) {}
}

/// Takes the `;` that ends an item, or reports that there is none.
pub(crate) fn semicolon(input: ParseStream, report: &mut Report) {
    if input.parse::<Token![;]>().is_err() {
        report.error(input.cursor().prev_span(), "expected `;` after this");
    }
}
