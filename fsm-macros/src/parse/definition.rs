//! What follows the `=` of a machine that is defined and not written out.

use crate::ast::{Definition, Operator};
use crate::wording;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprCall, Lit, LitStr, Result, UnOp};

const FUNCTIONS: &[&str] = &["regex"];
const SHAPE: &str = "expected `regex(\"..\")`, the name of an earlier machine, \
                     or `|`, `&`, `-` or `!` on those";

pub(super) fn definition(input: ParseStream) -> Result<Definition> {
    if input.is_empty() || input.peek(syn::Token![;]) {
        return Err(input.error(SHAPE));
    }
    term(&Expr::parse_without_eager_brace(input)?)
}

fn term(expr: &Expr) -> Result<Definition> {
    let refused = || Error::new_spanned(expr, SHAPE);
    match expr {
        Expr::Group(group) => term(&group.expr),
        Expr::Paren(paren) => term(&paren.expr),
        Expr::Path(path) => Ok(Definition::Machine(
            path.path.get_ident().ok_or_else(refused)?.clone(),
        )),
        Expr::Call(call) => {
            let name = crate::tokens::text(&call.func);
            match &*name {
                "regex" => Ok(Definition::Regex(string(call)?)),
                _ => Err(Error::new_spanned(
                    &call.func,
                    wording::unknown("function", &name, FUNCTIONS),
                )),
            }
        }
        Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => {
            Ok(Definition::Not(Box::new(term(&unary.expr)?)))
        }
        Expr::Binary(binary) => {
            let operator = match binary.op {
                BinOp::BitOr(_) => Operator::Union,
                BinOp::BitAnd(_) => Operator::Intersection,
                BinOp::Sub(_) => Operator::Difference,
                other => return Err(Error::new_spanned(other, "expected `|`, `&` or `-`")),
            };
            let operands = Box::new([term(&binary.left)?, term(&binary.right)?]);
            Ok(Definition::Binary(operator, binary.op.span(), operands))
        }
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(pattern),
            ..
        }) => {
            let message = format!("a pattern goes in a call: `regex({})`", pattern.token());
            Err(Error::new(pattern.span(), message))
        }
        _ => Err(refused()),
    }
}

/// The one argument of a call.
fn string(call: &ExprCall) -> Result<LitStr> {
    let mut argument = call.args.first().filter(|_| call.args.len() == 1);
    while let Some(Expr::Group(group)) = argument {
        argument = Some(&group.expr);
    }
    match argument {
        Some(Expr::Lit(syn::ExprLit {
            lit: Lit::Str(string),
            ..
        })) => Ok(string.clone()),
        _ => Err(Error::new(
            call.paren_token.span.join(),
            "expected one string literal",
        )),
    }
}
