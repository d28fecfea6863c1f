//! Takes a constructor apart, so that its arguments can be computed before it is built.

use super::code::is_variable;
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

/// `code` with variables in place of its arguments, but for those that are one of the `fields` and
/// nothing more. `None` unless it is such a field or is a constructor, which an output must also
/// have one in. `prefix` begins the names of the variables.
pub(crate) fn split(
    code: &TokenStream,
    fields: &[Ident],
    prefix: &str,
    needs_field: bool,
) -> Option<(Vec<Argument>, TokenStream)> {
    let mut expr: Expr = syn::parse2(code.clone()).ok()?;
    if needs_field && !holds_field(&mut expr, fields) {
        return None;
    }
    let mut arguments: Vec<Argument> = Vec::new();
    replace(&mut expr, (fields, prefix), true, &mut arguments);
    Some((arguments, expr.into_token_stream()))
}

fn replace(
    expr: &mut Expr,
    (fields, prefix): (&[Ident], &str),
    is_outermost: bool,
    arguments: &mut Vec<Argument>,
) {
    if let Expr::Struct(record) = expr {
        record
            .fields
            .iter_mut()
            .for_each(|field| _ = field.colon_token.get_or_insert_default());
    }
    for (member, part) in parts(expr) {
        if holds_field(part, fields) {
            replace(part, (fields, prefix), false, arguments);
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
                .collect();
        }
        Expr::Call(call) if is_constructor(&call.func) => &mut call.args,
        Expr::Tuple(tuple) => &mut tuple.elems,
        _ => return Vec::new(),
    };
    list.iter_mut()
        .enumerate()
        .map(|(index, part)| (Member::from(index), part))
        .collect()
}
