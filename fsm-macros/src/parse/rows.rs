//! `[PATTERN] [if GUARD] => TARGET [/ OUTPUT]`, and `after DURATION => TARGET [/ OUTPUT]`

use super::{peers, recover};
use crate::ast::{Block, Choice, Leaf, Row, StateRef, Trigger};
use crate::report::{Place, Report};
use crate::tokens;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Expr, Pat, Result, Token, braced, token};

const SHAPE: &str = "a row is `PATTERN => TARGET / OUTPUT`";
const BRANCH: &str = "a branch of a computed target is `TARGET / OUTPUT`";

/// Adds the rows in `input` to `block`.
pub(super) fn rows(input: ParseStream, block: &mut Block, report: &mut Report) {
    let whole = recover::list(input, report, "row", |input, report| {
        let mut attrs = input.call(Attribute::parse_outer)?;
        let is_conditional = recover::refuse_cfg(&mut attrs, "a row", report);
        if let Some(attr) = attrs.iter().find(|attr| !attr.path().is_ident("doc")) {
            report.push(Error::new_spanned(attr, "a row takes no attributes"));
        }
        peers::refuse_row(input)?;
        if let Some(last) = lone_pattern(input) {
            // It may be the output of the row before, which then has no fault of its own.
            if block
                .rows
                .last()
                .is_some_and(|row| row.choice.is_none() && row.leaves[0].output.is_none())
            {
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
    if input.peek(Token![,]) {
        return Err(input.error(format!("expected an input pattern: {SHAPE}")));
    }
    let trigger = if input.peek(Token![=>]) || input.peek(Token![if]) {
        Trigger::Automatic
    } else if is_timeout(input) {
        input.parse::<Ident>()?;
        Trigger::After(input.parse()?)
    } else {
        Trigger::Input(pattern(input)?)
    };
    if matches!(trigger, Trigger::After(_)) && input.peek(Token![if]) {
        return Err(input.error("a timeout has no guard; compute its target: `after DURATION => if .. { A } else { self }`"));
    }
    let guard = guard(input)?;
    if let Some(arrow) = input.parse::<Option<Token![->]>>()? {
        report.error(Place::of(&arrow), "expected `=>`, not `->`");
    } else if input.parse::<Option<Token![=>]>>()?.is_none() {
        return Err(expected(input, format!("expected `=>`: {SHAPE}")));
    }
    let mut leaves: Vec<Leaf> = Vec::new();
    let choice = outcome(input, &Way::default(), &mut leaves)?;
    let choice = (!matches!(choice, Choice::Leaf(_))).then(|| choice.into());
    if choice.is_some() && input.peek(Token![/]) {
        return Err(input.error("each leaf of a computed target has its own output: `if .. { A / OUTPUT } else { B / OUTPUT }`"));
    }
    let last = input.cursor().prev_span();
    Ok(Row {
        place: Place { first, last },
        trigger,
        guard,
        leaves,
        choice,
        joint: None,
    })
}

/// Whether `after` comes next, and is not the start of a pattern.
fn is_timeout(input: ParseStream) -> bool {
    let rest = input.cursor().ident().filter(|(word, _)| word == "after");
    match rest.and_then(|(_, rest)| rest.token_tree()) {
        Some((TokenTree::Group(group), _)) => group.delimiter() == Delimiter::None,
        Some((TokenTree::Ident(word), _)) => word != "if",
        Some((TokenTree::Punct(punct), _)) => "*<&".contains(punct.as_char()),
        Some((TokenTree::Literal(_), _)) => true,
        None => false,
    }
}

fn pattern(input: ParseStream) -> Result<Pat> {
    let after = input.cursor().ident().filter(|(word, _)| word == "after");
    Pat::parse_multi_with_leading_vert(input).map_err(|error| match after {
        Some((word, _)) => Error::new(
            word.span(),
            "before a bracket or `::`, `after` is the start of a pattern\n\
             for a timeout, begin the duration with a name or a number: `after 2 * DELAY`",
        ),
        None => error,
    })
}

fn guard(input: ParseStream) -> Result<Option<Expr>> {
    input
        .parse::<Option<Token![if]>>()?
        .map(|_| input.parse())
        .transpose()
}

/// The conditions and arms that lead to a leaf.
#[derive(Default)]
struct Way {
    label: String,
    lets: TokenStream,
}

impl Way {
    fn then(&self, label: &str, lets: &TokenStream) -> Self {
        let before = &self.lets;
        Self {
            label: if self.label.is_empty() {
                label.to_owned()
            } else {
                format!("{}, {label}", self.label)
            },
            lets: quote!(#before #lets;),
        }
    }
}

/// What follows `=>`. The depth of this recursion is that of the brackets, or of an `else if` chain.
fn outcome(input: ParseStream, way: &Way, leaves: &mut Vec<Leaf>) -> Result<Choice> {
    if let Some(word) = input.parse::<Option<Token![if]>>()? {
        let condition = Expr::parse_without_eager_brace(input)?;
        let text = tokens::text(&condition);
        let then = in_braces(input, &way.then(&text, &quote!(#condition)), leaves)?;
        if input.parse::<Option<Token![else]>>()?.is_none() {
            return Err(Error::new(
                word.span,
                "this `if` needs an `else`; to stay, write `else { self }`",
            ));
        }
        let way = way.then(&format!("not {text}"), &TokenStream::new());
        let otherwise = if input.peek(Token![if]) {
            outcome(input, &way, leaves)?
        } else {
            in_braces(input, &way, leaves)?
        };
        return Ok(Choice::If(condition, Box::new([then, otherwise])));
    }
    let Some(word) = input.parse::<Option<Token![match]>>()? else {
        leaves.push(leaf(input, way)?);
        return Ok(Choice::Leaf(leaves.len() - 1));
    };
    let scrutinee = Expr::parse_without_eager_brace(input)?;
    let content;
    braced!(content in input);
    let mut arms: Vec<(Pat, Option<Expr>, Choice)> = Vec::new();
    while !content.is_empty() {
        let (pattern, guard) = (
            Pat::parse_multi_with_leading_vert(&content)?,
            guard(&content)?,
        );
        content.parse::<Token![=>]>()?;
        let guards = guard.iter();
        let way = way.then(
            &tokens::text(&quote!(#pattern #(if #guards)*)),
            &quote!(let #pattern = _; #guard),
        );
        let choice = if content.peek(token::Brace) {
            in_braces(&content, &way, leaves)?
        } else {
            outcome(&content, &way, leaves)?
        };
        arms.push((pattern, guard, choice));
        content.parse::<Option<Token![,]>>()?;
    }
    match arms.is_empty() {
        true => Err(Error::new(
            word.span,
            "this `match` needs an arm: `PATTERN => TARGET`",
        )),
        false => Ok(Choice::Match(scrutinee, arms)),
    }
}

fn in_braces(input: ParseStream, way: &Way, leaves: &mut Vec<Leaf>) -> Result<Choice> {
    let content;
    braced!(content in input);
    let mut rest =
        std::iter::successors(content.cursor().token_tree(), |(_, rest)| rest.token_tree());
    if let Some((end, _)) = rest.find(|(token, _)| tokens::is_punct(Some(token), ';')) {
        return Err(Error::new(
            end.span(),
            format!(
                "{BRANCH}, with no statements\nthey can go in the output: `TARGET / {{ statement; value }}`"
            ),
        ));
    }
    let choice = outcome(&content, way, leaves)?;
    match content.is_empty() {
        true => Ok(choice),
        false => Err(content.error(BRANCH)),
    }
}

fn leaf(input: ParseStream, way: &Way) -> Result<Leaf> {
    let first = input.span();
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
        peers::refuse_after_target(input)?;
        return Err(input.error(format!("expected `/` or `,` after the target: {SHAPE}")));
    }
    let place = Place {
        first,
        last: input.cursor().prev_span(),
    };
    Ok(Leaf {
        place,
        target,
        output,
        label: way.label.clone(),
        lets: way.lets.clone(),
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
