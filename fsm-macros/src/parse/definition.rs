//! What follows the `=` of a machine that is defined and not written out.

use crate::ast::{Definition, Expression, File, Operator};
use crate::tokens::ungrouped;
use crate::wording;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprCall, Lit, LitStr, Result, UnOp};

const FUNCTIONS: &[&str] = &["regex", "dot"];
const SHAPE: &str = "expected `regex(\"..\")`, `dot(\"..\")`, the name of an earlier machine, \
                     or `|`, `&`, `-` or `!` on those";

pub(super) fn definition(input: ParseStream) -> Result<Definition> {
    if input.is_empty() || input.peek(syn::Token![;]) {
        return Err(input.error(SHAPE));
    }
    let expr = Expr::parse_without_eager_brace(input)?;
    match ungrouped(&expr) {
        Expr::Call(call) if crate::tokens::text(&call.func) == "dot" => {
            file(call).map(Definition::File)
        }
        other => term(other).map(Definition::Expression),
    }
}

fn term(expr: &Expr) -> Result<Expression> {
    let refused = || Error::new_spanned(expr, SHAPE);
    match expr {
        Expr::Group(group) => term(&group.expr),
        Expr::Paren(paren) => term(&paren.expr),
        Expr::Path(path) => Ok(Expression::Machine(
            path.path.get_ident().ok_or_else(refused)?.clone(),
        )),
        Expr::Call(call) => {
            let name = crate::tokens::text(&call.func);
            match &*name {
                "regex" => {
                    let pattern = call
                        .args
                        .first()
                        .filter(|_| call.args.len() == 1)
                        .and_then(string);
                    let refused =
                        || Error::new(call.paren_token.span.join(), "expected one string literal");
                    pattern.map(Expression::Regex).ok_or_else(refused)
                }
                "dot" => Err(Error::new_spanned(
                    call,
                    "a file cannot be an operand: give it a name first, as in `dfa Name = dot(..);`",
                )),
                _ => Err(Error::new_spanned(
                    &call.func,
                    wording::unknown("function", &name, FUNCTIONS),
                )),
            }
        }
        Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => {
            Ok(Expression::Not(Box::new(term(&unary.expr)?)))
        }
        Expr::Binary(binary) => {
            let operator = match binary.op {
                BinOp::BitOr(_) => Operator::Union,
                BinOp::BitAnd(_) => Operator::Intersection,
                BinOp::Sub(_) => Operator::Difference,
                other => return Err(Error::new_spanned(other, "expected `|`, `&` or `-`")),
            };
            let operands = Box::new([term(&binary.left)?, term(&binary.right)?]);
            Ok(Expression::Binary(operator, binary.op.span(), operands))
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

/// `dot("path")` or `dot("path", start = "node")`
fn file(call: &ExprCall) -> Result<File> {
    let start = |argument: &Expr| match ungrouped(argument) {
        Expr::Assign(assign) if crate::tokens::text(&assign.left) == "start" => {
            string(&assign.right)
        }
        _ => None,
    };
    let file = match call.args.iter().collect::<Vec<_>>()[..] {
        [path] => string(path).map(|path| File { path, start: None }),
        [path, option] => (string(path).zip(start(option))).map(|(path, start)| File {
            path,
            start: Some(start),
        }),
        _ => None,
    };
    let message = "expected `dot(\"path\")` or `dot(\"path\", start = \"node\")`";
    file.ok_or_else(|| Error::new(call.paren_token.span.join(), message))
}

fn string(expr: &Expr) -> Option<LitStr> {
    match ungrouped(expr) {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(string),
            ..
        }) => Some(string.clone()),
        _ => None,
    }
}
