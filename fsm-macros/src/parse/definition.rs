//! What follows the `=` of a machine that is defined and not written out.

use crate::ast::{Definition, Expression, File, Operator};
use crate::tokens::ungrouped;
use crate::wording;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, ExprCall, Lit, LitStr, Result, UnOp};

const FUNCTIONS: &[&str] = &["regex", "dot"];
const FILE_OPTIONS: &[&str] = &["start", "separator", "epsilon"];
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

/// `dot("path")`, with any of the options.
fn file(call: &ExprCall) -> Result<File> {
    let shape = "expected `dot(\"path\")` or `dot(\"path\", start = \"node\")`";
    let refused = || Error::new(call.paren_token.span.join(), shape);
    let mut file = File {
        path: call.args.first().and_then(string).ok_or_else(refused)?,
        start: None,
        separator: None,
        epsilon: None,
    };
    for argument in call.args.iter().skip(1) {
        let Expr::Assign(assign) = ungrouped(argument) else {
            return Err(refused());
        };
        let name: String = crate::tokens::text(&assign.left);
        let option: &mut Option<LitStr> = match &*name {
            "start" => &mut file.start,
            "separator" => &mut file.separator,
            "epsilon" => &mut file.epsilon,
            _ => {
                let message: String = wording::unknown("option", &name, FILE_OPTIONS);
                return Err(Error::new_spanned(&assign.left, message));
            }
        };
        let value: LitStr = string(&assign.right)
            .ok_or_else(|| Error::new_spanned(&assign.right, "expected a string literal"))?;
        if option.replace(value).is_some() {
            return Err(Error::new_spanned(
                &assign.left,
                format!("`{name}` is given twice"),
            ));
        }
    }
    Ok(file)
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
