//! The front end of `machine!`: a list of machines, each with a head and a body.

use super::{body, depth, options, recover};
use crate::ast::Machine;
use crate::report::Report;
use crate::wording;
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Generics, Result, Visibility, braced, token};

const KINDS: &[&str] = &["mealy"];
const SHAPE: &str = "expected a machine: `mealy Name { .. }`";

/// Parses a call. Each machine has a report of its own; `stray` takes what belongs to none.
pub(crate) fn machines(input: TokenStream, stray: &mut Report) -> Vec<(Machine, Report)> {
    let mut machines = Vec::new();
    if input.is_empty() {
        stray.error(Span::call_site(), SHAPE);
    } else if depth::is_shallow(&input, stray) {
        let input = super::fragments::bracket_subpatterns(input);
        let parser = |input: ParseStream| {
            while !input.is_empty() {
                match recover::attempt(input, stray, |input, _| machine(input)) {
                    Some(machine) => machines.push(machine),
                    None => recover::skip_item(input),
                }
            }
            Ok(())
        };
        if let Err(error) = parser.parse2(input) {
            stray.push(error);
        }
    }
    machines
}

fn machine(input: ParseStream) -> Result<(Machine, Report)> {
    let mut report = Report::default();
    let mut attrs = input.call(Attribute::parse_outer)?;
    let vis: Visibility = input.parse()?;
    if !input.peek(syn::Ident) {
        return Err(input.error(SHAPE));
    }
    if input.peek2(syn::Ident) {
        let kind: Ident = input.parse()?;
        if !KINDS.iter().any(|known| kind == known) {
            let message = wording::unknown("kind of machine", &kind.to_string(), KINDS);
            report.error(kind.span(), message);
        }
    } else {
        report.error(input.span(), SHAPE);
    }
    let name: Ident = input.parse()?;
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    if !input.peek(token::Brace) {
        return Err(Error::new(name.span(), SHAPE));
    }

    // A `#[cfg]` here covers the whole expansion, so only conditional options are unknowable.
    let (cfgs, rest) = attrs.into_iter().partition(|a| a.path().is_ident("cfg"));
    attrs = rest;
    recover::refuse_cfg(&mut attrs, "an option", &mut report);
    recover::refuse(&mut attrs, "on", body::ROWS_IN_BRACES, &mut report);
    let mut machine = Machine::new(true, vis, name, generics);
    machine.damaged = report.failed();
    options::machine([cfgs, attrs].concat(), &mut machine, &mut report);

    let content;
    braced!(content in input);
    body::items(&content, 0, &mut machine, &mut report);
    Ok((machine, report))
}
