//! The body of a machine in `machine!`: declarations, states and groups.

use super::{options, peers, proofs, recover, rows, written};
use crate::ast::{Alphabet, Block, Context, Enum, Group, Machine, Row, State, Written};
use crate::kind::Kind;
use crate::lists::Listing;
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream};
use std::collections::HashSet;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Error, Field, Fields, FieldsUnnamed, Generics, Result, Token, Variant, braced,
    parenthesized, token,
};

pub(super) const ROWS_IN_BRACES: &str =
    "`#[on(..)]` is for the derive; in `machine!`, rows go in a block: `State { rows }`";
const KEYWORDS: &[&str] = &[
    "input", "output", "error", "context", "start", "accept", "group",
];

/// Parses the items of a machine, or of one of its groups.
pub(super) fn items(input: ParseStream, group: usize, machine: &mut Machine, report: &mut Report) {
    while !input.is_empty() {
        if input.peek(Token![,]) || input.peek(Token![;]) {
            let _: Result<proc_macro2::Punct> = input.parse();
            continue;
        }
        let item = |input: ParseStream, report: &mut Report| item(input, group, machine, report);
        if recover::attempt(input, report, item).is_none() {
            report.lose_tokens();
            recover::skip_item(input);
        }
    }
}

fn item(
    input: ParseStream,
    group: usize,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let mut attrs = input.call(Attribute::parse_outer)?;
    let is_conditional = recover::refuse_cfg(&mut attrs, "a part of a machine", report);
    if recover::refuse(&mut attrs, "on", ROWS_IN_BRACES, report) {
        report.lose_tokens();
    }
    if input.peek(Token![_]) && input.peek2(token::Brace) {
        input.parse::<Token![_]>()?;
        refuse_attributes(&attrs, "a `_` block", report);
        let (block, content) = (&mut machine.groups[group].block, written::contents(input));
        block.written.push(Written::Rows(content));
        let content;
        braced!(content in input);
        rows::rows(&content, block, report);
        return Ok(());
    }
    if let Some(names) = joint_names(input) {
        refuse_attributes(&attrs, "a block for several states", report);
        let mut block = Block::default();
        block.written.push(Written::Rows(written::contents(input)));
        let content;
        braced!(content in input);
        rows::rows(&content, &mut block, report);
        machine.joint_blocks.push((names, block));
        return Ok(());
    }
    peers::refuse_item(input)?;
    if let Some(place) = stray_row(input) {
        let message = "a row goes in the block of a state, or in a `_ { .. }` block to share it";
        report.error(place, message);
        machine.groups[group].block.lost_rows = true;
        return Ok(());
    }
    let word: Ident = input.parse().map_err(|_| {
        input.error("expected a state with its rows in braces, or `input`, `output` or `start`")
    })?;
    let keyword = word.to_string();
    if proofs::KEYWORDS.contains(&&*keyword) && !input.peek(token::Brace) && !input.peek(Token![/])
    {
        refuse_attributes(&attrs, "a proof", report);
        return proofs::proof(input, &word, machine, report);
    }
    let is_keyword = KEYWORDS.contains(&&*keyword);
    if input.peek(Token![=>]) && input.peek3(token::Brace) {
        let arrow: Token![=>] = input.parse()?;
        let message = format!("remove this: a state is written `{word} {{ rows }}`");
        report.error(Place::of(&arrow), message);
    } else if input.peek(Token![:]) && !input.peek(Token![::]) || input.peek(Token![=]) {
        let mark: proc_macro2::Punct = input.parse()?;
        report.error(
            mark.span(),
            format!("remove this: no `{mark}` follows `{word}`"),
        );
    }
    let has_tuple =
        input.peek(token::Paren) && (input.peek2(token::Brace) || input.peek2(Token![/]));
    if input.peek(token::Brace) || input.peek(Token![/]) || has_tuple {
        // A state that is written once for each configuration is not declared twice.
        if is_conditional && machine.states.iter().any(|state| state.decl.name == word) {
            recover::skip_item(input);
            return Ok(());
        }
        return state(input, attrs, word, group, machine, report);
    }
    if !is_keyword {
        let known = [KEYWORDS, &proofs::KEYWORDS].concat();
        let message = match wording::nearest(&keyword, &known) {
            Some(_) if !input.peek(Token![;]) => wording::unknown("keyword", &keyword, &known),
            _ => format!("expected the rows of state `{word}` in braces: `{word} {{ .. }}`"),
        };
        return Err(Error::new(word.span(), message));
    }
    if keyword == "group" {
        let mut nested = Group::new(input.parse()?, Some(group));
        let content;
        braced!(content in input);
        options::group(attrs, &mut nested, report);
        machine.groups.push(nested);
        items(&content, machine.groups.len() - 1, machine, report);
        return Ok(());
    }
    if group != 0 && keyword == "start" {
        refuse_attributes(&attrs, "`start`", report);
        let group = &mut machine.groups[group];
        group
            .block
            .written
            .push(Written::States(written::statement(input, "start")));
        if group.start.replace(rows::state_ref(input)?).is_some() {
            report.error(word.span(), "`start` is given twice");
        }
        recover::semicolon(input, report);
        return Ok(());
    }
    if group != 0 {
        report.error(word.span(), format!("`{word}` goes outside any group"));
    }
    let message = format!(
        "the machine's options go above it, before `{}`",
        machine.header.kind.keyword()
    );
    if recover::refuse(&mut attrs, "fsm", &message, report) {
        report.lose_tokens();
    }
    declaration(input, attrs, &word, machine, report)
}

/// Takes `A | B`, if that comes next and is followed by a block.
fn joint_names(input: ParseStream) -> Option<Vec<Ident>> {
    let ahead = Some(input).filter(|input| input.peek2(Token![|]))?.fork();
    let names = Punctuated::<Ident, Token![|]>::parse_separated_nonempty(&ahead).ok()?;
    (ahead.peek(token::Brace) && !ahead.peek2(Token![=>]) && !ahead.peek2(Token![if])).then(|| {
        input.advance_to(&ahead);
        names.into_iter().list()
    })
}

/// Gives each state of an `A | B` block a copy of its rows.
pub(super) fn share_joint_blocks(machine: &mut Machine, report: &mut Report) {
    let known: Vec<String> = machine
        .states
        .iter()
        .map(|state| tokens::name(&state.decl.name))
        .list();
    for (number, (names, block)) in std::mem::take(&mut machine.joint_blocks)
        .into_iter()
        .enumerate()
    {
        let mut has_rows: HashSet<usize> = HashSet::new();
        for name in &names {
            let Some(state) = known.iter().position(|known| *known == tokens::name(name)) else {
                let mut message: String = wording::unknown("state", &tokens::name(name), &known);
                if wording::nearest(&tokens::name(name), &known).is_none() {
                    message += &format!(
                        "\neach state of an `A | B` block also has a block of its own, such as `{name} {{}}`"
                    );
                }
                report.error(name.span(), message);
                report.lose_tokens();
                continue;
            };
            if !has_rows.insert(state) {
                report.error(name.span(), format!("`{name}` is given twice"));
                continue;
            }
            let own = &mut machine.states[state].block;
            let copy = |(index, row): (usize, &Row)| Row {
                joint: Some((number, index)),
                ..row.clone()
            };
            own.rows.extend(block.rows.iter().enumerate().map(copy));
            own.lost_rows |= block.lost_rows;
        }
        let head: Written = Written::States(quote::quote!(#(#names),*));
        machine.groups[0].block.written.push(head);
        // An editor needs the rows once, where they see the fields of the first state.
        let first = has_rows
            .into_iter()
            .min()
            .map(|state| &mut machine.states[state].block);
        let written = &mut first.unwrap_or(&mut machine.groups[0].block).written;
        written.extend(block.written);
    }
}

/// Skips a row, if one comes next, and returns its place.
fn stray_row(input: ParseStream) -> Option<Place> {
    if input.peek2(token::Brace) {
        return None;
    }
    let ahead = input.fork();
    let row = rows::row(&ahead, &mut Report::default()).ok()?;
    input.advance_to(&ahead);
    Some(row.place)
}

/// `input ..`, `output ..`, `error ..`, `context ..`, `start ..` or `accept ..`
fn declaration(
    input: ParseStream,
    attrs: Vec<Attribute>,
    word: &Ident,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let slot = match &*word.to_string() {
        "input" => Some(&mut machine.input),
        "output" => Some(&mut machine.output),
        _ => None,
    };
    let twice = format!("`{word}` is given twice");
    if let Some(slot) = slot {
        let lacks_enum = input.peek(syn::Ident) && input.peek2(token::Brace);
        if lacks_enum {
            let message = format!("to declare the type, write `{word} enum Name {{ .. }}`");
            report.error(input.span(), message);
        }
        let alphabet = if lacks_enum || input.parse::<Option<Token![enum]>>()?.is_some() {
            Alphabet::Declared(declared_enum(input, attrs, report)?.into())
        } else {
            refuse_attributes(&attrs, "an existing type", report);
            let message = format!("expected `{word} Type;` or `{word} enum Name {{ .. }}`");
            let ty = input
                .parse()
                .map_err(|error| Error::new(error.span(), message))?;
            recover::semicolon(input, report);
            Alphabet::Existing(ty)
        };
        match slot {
            Some(_) => report.error(word.span(), twice),
            None => *slot = Some(alphabet),
        }
        return Ok(());
    }
    refuse_attributes(&attrs, &format!("`{word}`"), report);
    if word == "error" {
        let ty = input
            .parse()
            .map_err(|error| Error::new(error.span(), "expected `error Type;`"))?;
        if machine.error.replace(ty).is_some() {
            report.error(word.span(), twice);
        }
        recover::semicolon(input, report);
        return Ok(());
    }
    if word != "context" {
        let states = Written::States(written::statement(input, &word.to_string()));
        machine.groups[0].block.written.push(states);
    }
    if word == "start" {
        machine.starts.push(rows::state_ref(input)?);
        while machine.header.kind == Kind::Nfa && input.parse::<Option<Token![,]>>()?.is_some() {
            machine.starts.push(rows::state_ref(input)?);
        }
    } else if word == "accept" {
        let names = Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input);
        let message = "expected the accepting states: `accept A, B;`";
        machine
            .accepting
            .extend(names.map_err(|error| Error::new(error.span(), message))?);
    } else {
        if !input.peek(syn::Ident) || !input.peek2(Token![:]) || input.peek2(Token![::]) {
            return Err(Error::new(word.span(), "expected `context name: Type;`"));
        }
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let ty = input.parse()?;
        if machine.context.replace(Context { name, ty }).is_some() {
            report.error(word.span(), twice);
        }
    }
    recover::semicolon(input, report);
    Ok(())
}

fn declared_enum(input: ParseStream, attrs: Vec<Attribute>, report: &mut Report) -> Result<Enum> {
    let name = input.parse()?;
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    let content;
    braced!(content in input);
    let mut variants: Vec<Variant> = Vec::new();
    let mut names = HashSet::new();
    for mut variant in content.parse_terminated(Variant::parse, Token![,])? {
        recover::refuse_cfg(&mut variant.attrs, "a variant", report);
        if names.insert(tokens::name(&variant.ident)) {
            variants.push(variant);
        } else {
            let message = format!("variant `{}` is declared twice", variant.ident);
            report.error(variant.ident.span(), message);
        }
    }
    Ok(Enum {
        attrs,
        name,
        generics,
        variants,
        labels: Vec::new(),
    })
}

/// `Name { rows }`, `Name { fields } { rows }` or `Name(fields) { rows }`
fn state(
    input: ParseStream,
    attrs: Vec<Attribute>,
    name: Ident,
    group: usize,
    machine: &mut Machine,
    report: &mut Report,
) -> Result<()> {
    let mut state = if input.peek(token::Paren) {
        tuple_state(input, name, group)?
    } else if input.peek(token::Brace) && (input.peek2(token::Brace) || input.peek2(Token![/])) {
        State::new(name, Fields::Named(input.parse()?), group)
    } else {
        State::new(name, Fields::Unit, group)
    };
    for field in &mut state.decl.fields {
        recover::refuse_cfg(&mut field.attrs, "a field", report);
    }
    state_output(input, &mut state, report)?;
    let rows = Written::Rows(written::contents(input));
    state.block.written.push(rows);
    let content;
    braced!(content in input);
    if content.peek(syn::Ident) && content.peek2(Token![:]) && !content.peek2(Token![::]) {
        let name = &state.decl.name;
        let message =
            format!("expected a row; data has braces of its own: `{name} {{ fields }} {{ rows }}`");
        return Err(content.error(message));
    }
    rows::rows(&content, &mut state.block, report);
    options::state(attrs, state, machine, report);
    Ok(())
}

/// `/ OUTPUT` before a state's rows. The output may have braces of its own, so the rows are the
/// first braces that nothing continues.
fn state_output(input: ParseStream, state: &mut State, report: &mut Report) -> Result<()> {
    let Some(slash) = input.parse::<Option<Token![/]>>()? else {
        return Ok(());
    };
    let mut output = TokenStream::new();
    let continues =
        || input.peek2(token::Brace) || input.peek2(Token![else]) || input.peek2(Token![.]);
    while !input.is_empty() && !input.peek(Token![;]) && (!input.peek(token::Brace) || continues())
    {
        output.extend([input.parse::<proc_macro2::TokenTree>()?]);
    }
    let shape = || Error::new(slash.span, "expected `State / OUTPUT { rows }`");
    if !input.peek(token::Brace) {
        return Err(shape());
    }
    state.block.written.push(Written::Output(output.clone()));
    let last = input.cursor().prev_span();
    let located = |error: Error| match error.to_string().starts_with("unexpected end") {
        true => Error::new(last, error),
        false => error,
    };
    let parsed: Result<syn::Expr> = match output.is_empty() {
        true => Err(shape()),
        false => syn::parse2(output).map_err(located),
    };
    // The state outlives a half-typed output, so that an editor still knows it.
    state.output = parsed.map_err(|error| report.push(error)).ok();
    if state.output.is_none() {
        report.lose_tokens();
    }
    Ok(())
}

/// `(Type, name: Type)`: a name is how rows see the field.
fn tuple_state(input: ParseStream, name: Ident, group: usize) -> Result<State> {
    let content;
    let paren_token = parenthesized!(content in input);
    let mut unnamed = Punctuated::parse_terminated_with(&content, |input| {
        let ahead = input.fork();
        ahead.call(Attribute::parse_outer)?;
        if ahead.peek(syn::Ident) && ahead.peek2(Token![:]) && !ahead.peek2(Token![::]) {
            Field::parse_named(input)
        } else {
            Field::parse_unnamed(input)
        }
    })?;
    let given: Vec<Option<Ident>> = unnamed.iter_mut().map(|f| f.ident.take()).list();
    let fields = FieldsUnnamed {
        paren_token,
        unnamed,
    };
    let mut state = State::new(name, Fields::Unnamed(fields), group);
    for (binding, given) in state.decl.bindings.iter_mut().zip(given) {
        if let Some(given) = given {
            *binding = given;
        }
    }
    Ok(state)
}

fn refuse_attributes(attrs: &[Attribute], what: &str, report: &mut Report) {
    if let Some(attr) = attrs.iter().find(|attr| !attr.path().is_ident("doc")) {
        let message = format!("{what} takes no attributes");
        report.push(Error::new_spanned(attr, message));
    }
}
