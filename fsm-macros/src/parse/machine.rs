//! The front end of `machine!`: a list of machines, each with a head and a body.

use super::{body, definition, depth, options, peers, proofs, recover, written};
use crate::ast::{Definition, Expression, Header, Item, Machine, Written};
use crate::kind::Kind;
use crate::report::Report;
use crate::wording;
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Generics, Result, Token, Visibility, braced, token};

const SHAPE: &str = "expected a machine: `mealy Name { .. }`";

/// Parses a call. Each machine has a report of its own; `stray` takes what belongs to none.
pub(crate) fn machines(input: TokenStream, stray: &mut Report) -> Vec<(Item, Report)> {
    let mut machines = Vec::new();
    if input.is_empty() {
        stray.error(Span::call_site(), SHAPE);
    } else if depth::is_shallow(&input, stray) {
        let input = super::fragments::bracket_subpatterns(input);
        let parser = |input: ParseStream| {
            while !input.is_empty() {
                match recover::attempt(input, stray, |input, _| item(input)) {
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

fn item(input: ParseStream) -> Result<(Item, Report)> {
    let attrs = input.call(Attribute::parse_outer)?;
    let vis: Visibility = input.parse()?;
    peers::refuse_item(input)?;
    if is_system(input) {
        return Ok((system(input, attrs, vis)?, Report::default()));
    }
    let (machine, report) = machine(input, attrs, vis)?;
    Ok((Item::Machine(machine), report))
}

fn is_system(input: ParseStream) -> bool {
    input
        .cursor()
        .ident()
        .is_some_and(|(word, _)| word == "system")
}

#[cfg(feature = "system")]
fn system(input: ParseStream, attrs: Vec<Attribute>, vis: Visibility) -> Result<Item> {
    let word: Ident = input.parse()?;
    if !input.peek(syn::Ident) || !input.peek2(token::Brace) {
        return Err(Error::new(word.span(), "expected `system Name { .. }`"));
    }
    let name: Ident = input.parse()?;
    let content;
    braced!(content in input);
    Ok(Item::System(crate::ast::SystemItem {
        attrs,
        vis,
        name,
        body: content.parse()?,
    }))
}

#[cfg(not(feature = "system"))]
fn system(input: ParseStream, _: Vec<Attribute>, _: Visibility) -> Result<Item> {
    Err(input.error("`system` needs minfsm's `system` feature, which is on by default"))
}

fn machine(
    input: ParseStream,
    mut attrs: Vec<Attribute>,
    vis: Visibility,
) -> Result<(Machine, Report)> {
    let mut report = Report::default();
    let asyncness: Option<Token![async]> = input.parse()?;
    if is_system(input) {
        return Err(input.error("a system is never `async`, though its parts may be"));
    }
    if !input.peek(syn::Ident) {
        return Err(input.error(SHAPE));
    }
    let mut kind = None;
    if input.peek2(syn::Ident) {
        let (word, keywords): (Ident, _) = (input.parse()?, Kind::ALL.map(Kind::keyword));
        kind = wording::nearest(&word.to_string(), &keywords).map(|index| Kind::ALL[index]);
        if !keywords.iter().any(|known| word == known) {
            let known: Vec<&str> = [&keywords[..], &["system"]].concat();
            let is_system: bool =
                wording::nearest(&word.to_string(), &known) == Some(keywords.len());
            let known: &[&str] = if is_system { &known } else { &keywords };
            let message = wording::unknown("kind of machine", &word.to_string(), known);
            if is_system {
                return Err(Error::new(word.span(), message));
            }
            report.error(word.span(), message);
        }
    } else {
        report.error(input.span(), SHAPE);
    }
    let name: Ident = input.parse()?;
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    let equals: Option<Token![=]> = input.parse()?;
    if equals.is_none() && !input.peek(token::Brace) {
        return Err(Error::new(name.span(), SHAPE));
    }

    // A `#[cfg]` here covers the whole expansion, so only conditional options are unknowable.
    let (cfgs, rest) = attrs.into_iter().partition(|a| a.path().is_ident("cfg"));
    attrs = rest;
    recover::refuse_cfg(&mut attrs, "an option", &mut report);
    recover::refuse(&mut attrs, "on", body::ROWS_IN_BRACES, &mut report);
    let mut machine = Machine::new(Header {
        vis,
        generics,
        asyncness: asyncness.map(|word| word.span),
        ..Header::new(kind.unwrap_or(Kind::Mealy), name)
    });
    if report.failed() {
        report.lose_tokens();
    }
    options::machine([cfgs, attrs].concat(), &mut machine, &mut report);

    if let Some(equals) = equals {
        defined(input, equals.span, &mut machine, &mut report)?;
        return Ok((machine, report));
    }
    let content;
    braced!(content in input);
    body::items(&content, 0, &mut machine, &mut report);
    body::share_joint_blocks(&mut machine, &mut report);
    Ok((machine, report))
}

/// What follows `=`.
fn defined(
    input: ParseStream,
    equals: Span,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let tokens: TokenStream = written::statement(input, machine.header.kind.keyword());
    machine.groups[0]
        .block
        .written
        .push(Written::Definition(tokens));
    machine.definition = recover::attempt(input, report, |input, _| definition::definition(input));
    let is_file = matches!(machine.definition, Some(Definition::File(_)));
    if machine.definition.is_none() {
        machine.definition = Some(Definition::Expression(Expression::Malformed));
        recover::skip_item(input);
        return Ok(());
    }
    if input.peek(token::Brace) {
        let content;
        braced!(content in input);
        proofs::block(&content, machine, report);
        input.parse::<Option<Token![;]>>()?;
    } else {
        recover::semicolon(input, report);
    }
    let kind = machine.header.kind;
    if is_file && kind == Kind::Transducer {
        report.error(
            equals,
            "a file holds a `mealy`, `moore`, `dfa` or `nfa` machine, not a `transducer`",
        );
        machine.header.kind = Kind::Mealy;
    } else if !is_file && !kind.is_acceptor() {
        report.error(equals, format!("this defines a `dfa`, not {kind}"));
        machine.header.kind = Kind::Dfa;
    }
    Ok(())
}
