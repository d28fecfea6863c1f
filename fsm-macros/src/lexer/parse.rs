//! The front end of `#[derive(Lexer)]`.

use super::ast::{Callback, Expression, Lexer, Pattern};
use super::signature;
use crate::meaning::lints::is_deprecation;
use crate::parse::options::{self, Menu, Reader};
use crate::parse::{depth, recover, written};
use crate::report::{Place, Report};
use crate::{tokens, wording};
use fsm_core::Regex;
use fsm_core::support::Flags;
use proc_macro2::{Ident, TokenStream};
use syn::TypeReference;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Data, DeriveInput, Error, Expr, Lit, Meta, Result, Token, Type, Variant};

static LEXER: Menu = Menu {
    item: "a lexer",
    always: &[
        "skip",
        "input",
        "error",
        "subpattern",
        "context",
        "partial",
        "unmatched",
        "optimize",
        "state_limit",
        "crate",
    ],
    derive_only: &[],
};
const PATTERN_OPTIONS: &[&str] = &["priority", "ignore_case", "before", "not_before"];

pub(super) fn lexer(input: TokenStream, report: &mut Report) -> Option<Lexer> {
    if !depth::is_shallow(&input, report) {
        return None;
    }
    let mut item: DeriveInput = syn::parse2(input).map_err(|e| report.push(e)).ok()?;
    for name in ["token", "regex"] {
        let message =
            "a pattern goes on a variant; to skip what it matches, write `#[fsm(skip = \"..\")]`";
        recover::refuse(&mut item.attrs, name, message, report);
    }
    let mut lexer = Lexer {
        attrs: Vec::new(),
        vis: item.vis,
        name: item.ident,
        generics: item.generics,
        krate: None,
        reads_bytes: false,
        is_small: false,
        is_deprecated: item.attrs.iter().any(is_deprecation),
        reads_chunks: false,
        input_lifetime: None,
        context: None,
        error: None,
        unmatched: None,
        subpatterns: Vec::new(),
        state_limit: None,
        variants: Vec::new(),
        patterns: Vec::new(),
        written: Vec::new(),
    };
    // With options of both kinds, the enum may derive both lexers.
    if !item.attrs.iter().any(|attr| attr.path().is_ident("fsm")) {
        let message = "this lexer's options go in `#[fsm(..)]`, as in `#[fsm(skip = \" +\", error = MyError)]`";
        recover::refuse(&mut item.attrs, "logos", message, report);
    }
    let declared = options(item.attrs, &mut lexer, report);
    let Data::Enum(data) = item.data else {
        let message = "`Lexer` can only be derived on an enum, whose variants are the tokens";
        report.error(lexer.name.span(), message);
        return Some(lexer);
    };
    for own in data.variants {
        let mut attrs = own
            .attrs
            .iter()
            .chain(own.fields.iter().flat_map(|field| &field.attrs));
        lexer.is_deprecated |= attrs.any(is_deprecation);
        variant(own, &mut lexer, report);
    }
    let mut fields = lexer.variants.iter().flat_map(|(_, fields)| fields);
    lexer.reads_bytes = declared.unwrap_or_else(|| {
        lexer
            .patterns
            .iter()
            .any(|pattern| pattern.expression.flags.is_bytes)
            || report.failed() && lexer.written.iter().any(starts_with_bytes)
            || fields.any(|field| borrows(field, "[u8]"))
    });
    require_callbacks(&lexer, report);
    if let (Some(callback), None) = (&lexer.unmatched, &lexer.error) {
        let message = "this builds an error, so the lexer needs its type: add `error = Type`";
        report.error(Place::of(&callback.code), message);
    }
    if lexer.patterns.is_empty() && !report.failed() {
        let message = format!(
            "`{}` has no patterns\nput `#[token(\"..\")]` or `#[regex(\"..\")]` on its variants",
            lexer.name
        );
        report.error(lexer.name.span(), message);
    }
    Some(lexer)
}

/// Whether a pattern is a byte string, even if its callback is half typed.
fn starts_with_bytes(arguments: &TokenStream) -> bool {
    let first: TokenStream = arguments.clone().into_iter().take(1).collect();
    syn::parse2::<syn::LitByteStr>(first).is_ok()
}

/// Applies the lexer's options, and keeps its other attributes. Returns whether `input` is bytes.
fn options(attrs: Vec<Attribute>, lexer: &mut Lexer, report: &mut Report) -> Option<bool> {
    let mut reads_bytes = None;
    let apply = |key: &Ident, input: ParseStream, _: &mut Report| {
        match &*key.to_string() {
            "skip" if input.peek(syn::token::Paren) => {
                lexer.written.push(written::contents(input));
                let content;
                syn::parenthesized!(content in input);
                lexer.patterns.push(pattern(&content, false, None)?);
            }
            "skip" => {
                let literal = options::value(key, input, "a pattern in quotes")?;
                lexer.patterns.push(bare_pattern(&literal, false, None)?);
            }
            "subpattern" => {
                let message = "expected a name and a pattern: `subpattern digit = \"[0-9]\"`";
                let name: Ident = Ident::parse_any(input).map_err(|_| input.error(message))?;
                let literal: Lit = options::value(&name, input, "a pattern in quotes")?;
                if lexer.subpatterns.iter().any(|(known, _)| *known == name) {
                    let message = format!("the subpattern `{name}` is given twice");
                    return Err(Error::new(name.span(), message));
                }
                lexer.subpatterns.push((name, expression(&literal, false)?));
            }
            "context" => lexer.context = Some(options::value(key, input, "a type")?),
            "partial" if !input.is_empty() && !input.peek(Token![,]) => {
                return Err(input.error("`partial` takes no value"));
            }
            "partial" => lexer.reads_chunks = true,
            "unmatched" => {
                let code: Expr = options::value(key, input, "a closure or a function")?;
                lexer.unmatched = Some(callback(&code));
            }
            "input" => {
                let ty: Type = options::value(key, input, "`str` or `[u8]`")?;
                let reference: Option<&TypeReference> = signature::reference(&ty);
                lexer.input_lifetime = reference.and_then(|it| it.lifetime.clone());
                let read: &Type = reference.map_or(&ty, |reference| &reference.elem);
                reads_bytes = match tokens::text(read).trim_start_matches('&') {
                    "str" => Some(false),
                    "[u8]" => Some(true),
                    _ => return Err(Error::new_spanned(ty, "a lexer reads `str` or `[u8]`")),
                };
            }
            "error" if input.peek(syn::token::Paren) => {
                return Err(input.error("write `error = Type, unmatched = CALLBACK`"));
            }
            "error" => lexer.error = Some(options::value(key, input, "a type")?),
            "optimize" => lexer.is_small = options::is_small(key, input)?,
            "crate" => lexer.krate = Some(options::value(key, input, "a path")?),
            _ => lexer.state_limit = Some(options::state_limit(key, input)?),
        }
        Ok(())
    };
    lexer.attrs = Reader::new(&LEXER, false)
        .attributes(attrs, report, apply)
        .0;
    reads_bytes
}

fn variant(mut variant: Variant, lexer: &mut Lexer, report: &mut Report) {
    recover::refuse(
        &mut variant.attrs,
        "fsm",
        "a lexer's options go on its enum",
        report,
    );
    let index = Some(lexer.variants.len());
    for attr in &variant.attrs {
        let is_token = attr.path().is_ident("token");
        let parsed = match &attr.meta {
            _ if !is_token && !attr.path().is_ident("regex") => continue,
            Meta::List(list) => {
                lexer.written.push(list.tokens.clone());
                list.parse_args_with(|input: ParseStream| pattern(input, is_token, index))
            }
            other => {
                let name = tokens::text(other.path());
                Err(Error::new_spanned(
                    attr,
                    format!("expected `#[{name}(\"..\")]`"),
                ))
            }
        };
        lexer
            .patterns
            .extend(parsed.map_err(|error| report.push(error)));
    }
    lexer.variants.push((variant.ident, variant.fields));
}

/// Reports each pattern without a callback whose variant surely cannot be made from a slice.
fn require_callbacks(lexer: &Lexer, report: &mut Report) {
    for pattern in &lexer.patterns {
        let (Some(variant), None) = (pattern.variant, &pattern.callback) else {
            continue;
        };
        let (name, fields) = &lexer.variants[variant];
        let is_text = |field| borrows(field, "str") || tokens::text(&field.ty) == "String";
        let (holds, callback) = match fields.iter().next() {
            _ if fields.len() > 1 => ("several values", "|lex| (first, second)"),
            Some(field) if lexer.reads_bytes && is_text(field) => (
                "text in a lexer of bytes",
                "|lex| core::str::from_utf8(lex.slice()).map(Into::into)",
            ),
            Some(field) if lexer.reads_bytes && is_number(field) => {
                ("a value", "|lex| decode(lex.slice())")
            }
            Some(field) if is_number(field) => ("a value", "|lex| lex.slice().parse()"),
            Some(field) if !lexer.reads_bytes && borrows(field, "[u8]") => {
                ("bytes in a lexer of text", "|lex| lex.slice().as_bytes()")
            }
            _ => continue,
        };
        let message = format!(
            "`{name}` holds {holds}, so its pattern needs a callback\n\
             add one, as in `{}, {callback}`",
            pattern.expression.text
        );
        report.error(pattern.expression.span, message);
    }
}

/// Whether a field is a reference to `target`.
fn borrows(field: &syn::Field, target: &str) -> bool {
    signature::reference(&field.ty).is_some_and(|it| tokens::text(&it.elem) == target)
}

/// Whether a field is of a type that a slice of the input surely does not convert into.
fn is_number(field: &syn::Field) -> bool {
    let name = tokens::text(&field.ty);
    crate::meaning::scalar::Scalar::named(&name).is_some() || matches!(&*name, "f32" | "f64")
}

/// `"pattern" [, CALLBACK] [, priority = N] [, ignore_case] [, before = ".."] [, not_before = ".."]`
fn pattern(input: ParseStream, is_token: bool, variant: Option<usize>) -> Result<Pattern> {
    let literal = input
        .parse()
        .map_err(|_| input.error("expected a pattern in quotes"))?;
    let mut pattern = bare_pattern(&literal, is_token, variant)?;
    while !input.is_empty() {
        input.parse::<Token![,]>()?;
        let name = input
            .fork()
            .parse::<Ident>()
            .ok()
            .map(|ident| ident.to_string());
        match name.as_deref() {
            _ if input.is_empty() => {}
            Some("priority") => {
                let number: syn::LitInt = options::value(&input.parse()?, input, "a number")?;
                pattern.priority = number.base10_parse()?;
            }
            Some("ignore_case") => {
                input.parse::<Ident>()?;
                if !input.is_empty() && !input.peek(Token![,]) {
                    return Err(input.error("`ignore_case` takes no value"));
                }
                pattern.expression.flags.ignores_case = true;
            }
            Some(name @ ("before" | "not_before")) if input.peek2(Token![=]) => {
                let literal: Lit = options::value(&input.parse()?, input, "a pattern in quotes")?;
                pattern
                    .next
                    .push((expression(&literal, false)?, name == "before"));
            }
            Some("allow_greedy") if input.peek2(Token![=]) => {
                return Err(input.error("any repetition is allowed: remove `allow_greedy`"));
            }
            Some("ignore") if input.peek2(syn::token::Paren) => {
                return Err(input.error("to match in either case, write `ignore_case`"));
            }
            Some("callback") if input.peek2(Token![=]) => {
                return Err(input.error("a callback stands by itself: remove `callback =`"));
            }
            Some("logos") => {
                let message =
                    "to skip what a pattern matches, put `#[fsm(skip = \"..\")]` on the enum";
                return Err(input.error(message));
            }
            Some(name) if input.peek2(Token![=]) => {
                return Err(input.error(wording::unknown("option", name, PATTERN_OPTIONS)));
            }
            _ if pattern.callback.is_some() => {
                return Err(input.error("a pattern has at most one callback"));
            }
            _ => pattern.callback = Some(callback(&input.parse()?)),
        }
    }
    Ok(pattern)
}

fn callback(code: &Expr) -> Callback {
    Callback {
        code: tokens::expression(code),
        is_path: matches!(tokens::ungrouped(code), Expr::Path(_)),
    }
}

fn bare_pattern(literal: &Lit, is_token: bool, variant: Option<usize>) -> Result<Pattern> {
    Ok(Pattern {
        expression: expression(literal, is_token)?,
        is_token,
        priority: 0,
        next: Vec::new(),
        variant,
        callback: None,
    })
}

fn expression(literal: &Lit, is_token: bool) -> Result<Expression> {
    let escape = |byte: &u8| match byte.is_ascii() && !is_token {
        true => char::from(*byte).to_string(),
        false => format!("\\x{byte:02X}"),
    };
    let regex = match literal {
        Lit::Str(text) if is_token => Regex::escape(&text.value()),
        Lit::Str(text) => text.value(),
        Lit::ByteStr(bytes) => bytes.value().iter().map(escape).collect(),
        _ => {
            return Err(Error::new(
                literal.span(),
                "expected a pattern in double quotes",
            ));
        }
    };
    Ok(Expression {
        span: literal.span(),
        text: tokens::text(literal),
        regex,
        flags: Flags {
            ignores_case: false,
            is_bytes: matches!(literal, Lit::ByteStr(_)),
        },
    })
}
