//! Takes a constructor apart, so that its arguments can be computed before it is built.

use super::code::{is_variable, may_use};
use crate::lists::Listing;
use crate::tokens;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::{Expr, Member};

/// An argument that is computed first.
pub(crate) struct Argument {
    pub(crate) variable: Ident,
    /// The field of the outermost constructor that it is, if it is one.
    pub(crate) member: Option<Member>,
    pub(crate) code: TokenStream,
}

/// What is split, which decides the fields that are left for later.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Whole {
    /// The output of a transition that may fail. It is split only if it holds a field.
    Output,
    /// The target of such a transition.
    Target,
    /// Any other target. It must mean what it does in Rust, so a field is read in its turn if a
    /// later argument could change it.
    InOrder,
}

/// `code` with variables in place of its arguments, but for those that are one of the `fields` and
/// nothing more.
pub(crate) fn split(
    code: &TokenStream,
    fields: &[Ident],
    whole: Whole,
) -> Option<(Vec<Argument>, TokenStream)> {
    let mut expr: Expr = syn::parse2(code.clone()).ok()?;
    if whole == Whole::Output && !holds_field(&mut expr, fields) {
        return None;
    }
    let mut arguments: Vec<Argument> = Vec::new();
    replace(&mut expr, (fields, whole), true, &mut arguments);
    Some((arguments, expr.into_token_stream()))
}

fn replace(
    expr: &mut Expr,
    (fields, whole): (&[Ident], Whole),
    is_outermost: bool,
    arguments: &mut Vec<Argument>,
) {
    if let Expr::Struct(record) = expr {
        record
            .fields
            .iter_mut()
            .for_each(|field| _ = field.colon_token.get_or_insert_default());
    }
    let prefix: &str = if whole == Whole::Output {
        "__part"
    } else {
        "__data"
    };
    let written: Vec<TokenStream> = parts(expr)
        .iter()
        .map(|(_, part)| tokens::stream(part))
        .list();
    for (index, (member, part)) in parts(expr).into_iter().enumerate() {
        let is_left = |field: &&Ident| {
            whole != Whole::InOrder
                || !written[index + 1..]
                    .iter()
                    .any(|later| may_use(later, field))
        };
        let fields: Vec<Ident> = fields.iter().filter(is_left).cloned().list();
        if holds_field(part, &fields) {
            replace(part, (&fields, whole), false, arguments);
            continue;
        }
        let variable = format_ident!("{prefix}{}", arguments.len(), span = Span::mixed_site());
        let code = tokens::code(&std::mem::replace(
            part,
            Expr::Verbatim(tokens::stream(&variable)),
        ));
        arguments.push(Argument {
            variable,
            member: is_outermost.then_some(member),
            code,
        });
    }
}

fn holds_field(expr: &mut Expr, fields: &[Ident]) -> bool {
    let is_field = matches!(tokens::ungrouped(expr), Expr::Path(path) if path.path.get_ident().is_some_and(|name| fields.contains(name)));
    is_field
        || parts(expr)
            .into_iter()
            .any(|(_, part)| holds_field(part, fields))
}

/// The arguments of what is written like a constructor.
fn parts(expr: &mut Expr) -> Vec<(Member, &mut Expr)> {
    let is_constructor = |function: &Expr| matches!(tokens::ungrouped(function), Expr::Path(path) if path.path.segments.last().is_some_and(|last| !is_variable(&last.ident)));
    let list = match expr {
        Expr::Group(group) => return parts(&mut group.expr),
        Expr::Struct(record) if record.rest.is_none() => {
            return record
                .fields
                .iter_mut()
                .map(|field| (field.member.clone(), &mut field.expr))
                .list();
        }
        Expr::Call(call) if is_constructor(&call.func) => &mut call.args,
        Expr::Tuple(tuple) => &mut tuple.elems,
        _ => return Vec::new(),
    };
    list.iter_mut()
        .enumerate()
        .map(|(index, part)| (Member::from(index), part))
        .list()
}
