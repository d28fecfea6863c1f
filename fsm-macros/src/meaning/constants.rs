//! Tells which expressions are surely constants, so that a table can hold them. rustc confirms it:
//! the table's outputs are emitted in a `const fn`.

use super::code::is_variable;
use crate::tokens;
use syn::{BinOp, Expr, UnOp};

/// Whether an expression is surely a constant. Operators are so only on primitives, which
/// `numeric` says that named constants are.
pub(super) fn is_constant(expr: &Expr, numeric: bool) -> bool {
    let operand = |expr: &Expr| is_constant(expr, numeric) && (numeric || is_literal(expr));
    let part = |expr: &Expr| is_constant(expr, false);
    match expr {
        Expr::Lit(_) | Expr::Path(_) | Expr::Const(_) => true,
        Expr::Group(expr) => is_constant(&expr.expr, numeric),
        Expr::Paren(expr) => is_constant(&expr.expr, numeric),
        Expr::Cast(expr) => part(&expr.expr),
        Expr::Unary(expr) => !matches!(expr.op, UnOp::Deref(_)) && operand(&expr.expr),
        Expr::Binary(expr) => {
            use BinOp::{Add, BitAnd, BitOr, BitXor, Div, Mul, Rem, Shl, Shr, Sub};
            let arithmetic = matches!(expr.op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_));
            let bitwise = matches!(expr.op, BitAnd(_) | BitOr(_) | BitXor(_) | Shl(_) | Shr(_));
            (arithmetic || bitwise) && operand(&expr.left) && operand(&expr.right)
        }
        Expr::Tuple(tuple) => tuple.elems.iter().all(part),
        Expr::Array(array) => array.elems.iter().all(part),
        Expr::Repeat(array) => part(&array.expr),
        Expr::Reference(expr) => matches!(*expr.expr, Expr::Array(_)) && part(&expr.expr),
        Expr::Struct(expr) => expr.rest.is_none() && expr.fields.iter().all(|f| part(&f.expr)),
        Expr::Call(call) => is_constructor(&call.func) && call.args.iter().all(part),
        _ => false,
    }
}

fn is_literal(expr: &Expr) -> bool {
    !tokens::any(expr, &|token| {
        matches!(token, proc_macro2::TokenTree::Ident(_))
    })
}

fn is_constructor(function: &Expr) -> bool {
    match function {
        Expr::Group(group) => is_constructor(&group.expr),
        Expr::Path(expr) => (expr.path.segments.last()).is_some_and(|s| !is_variable(&s.ident)),
        _ => false,
    }
}
