//! Literal and range patterns, as keys of a scalar type.

use super::scalar::Scalar;
use crate::tokens;
use syn::{Error, Expr, Lit, Pat, PatRange, Path, RangeLimits, Result, UnOp};

/// The type that a pattern's literals imply, and whether they pin it down.
pub(super) fn implied(pattern: &Pat) -> Option<(Scalar, bool)> {
    let of_bound = |bound: &Option<Box<Expr>>| of_literal(literal(bound.as_ref()?)?.1);
    match pattern {
        Pat::Lit(pattern) => of_literal(&pattern.lit),
        Pat::Range(range) => of_bound(&range.start).or_else(|| of_bound(&range.end)),
        Pat::Paren(paren) => implied(&paren.pat),
        Pat::Ident(ident) => implied(&ident.subpat.as_ref()?.1),
        Pat::Or(or) => or.cases.iter().filter_map(implied).max_by_key(rank),
        _ => None,
    }
}

/// Orders guesses by how much they tell.
pub(super) fn rank(&(scalar, certain): &(Scalar, bool)) -> (bool, bool) {
    (certain, scalar == Scalar::Byte)
}

/// The keys that a pattern matches, or `None` if the macro cannot evaluate it.
pub(super) fn keys(pattern: &Pat, scalar: Scalar) -> Result<Option<(u128, u128)>> {
    let key = match pattern {
        Pat::Lit(pattern) => Some(key(false, &pattern.lit, scalar)?),
        Pat::Path(pattern) => extreme(&pattern.path, scalar),
        Pat::Range(range) => return range_keys(range, scalar),
        _ => None,
    };
    Ok(key.map(|key| (key, key)))
}

fn range_keys(range: &PatRange, scalar: Scalar) -> Result<Option<(u128, u128)>> {
    let bound = |bound: &Option<Box<Expr>>, open: u128| match bound.as_deref() {
        None => Ok(Some(open)),
        Some(Expr::Path(constant)) => Ok(extreme(&constant.path, scalar)),
        Some(expr) => literal(expr)
            .map(|(negated, lit)| key(negated, lit, scalar))
            .transpose(),
    };
    let (Some(first), Some(end)) = (bound(&range.start, 0)?, bound(&range.end, scalar.last())?)
    else {
        return Ok(None);
    };
    let exclusive = range.end.is_some() && matches!(range.limits, RangeLimits::HalfOpen(_));
    match end.checked_sub(u128::from(exclusive)) {
        Some(last) if first <= last => Ok(Some((first, last))),
        _ => Err(Error::new_spanned(range, "this range is empty")),
    }
}

fn literal(expr: &Expr) -> Option<(bool, &Lit)> {
    match expr {
        Expr::Lit(expr) => Some((false, &expr.lit)),
        Expr::Group(group) => literal(&group.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            literal(&unary.expr).map(|(negated, lit)| (!negated, lit))
        }
        _ => None,
    }
}

fn of_literal(lit: &Lit) -> Option<(Scalar, bool)> {
    Some(match lit {
        Lit::Byte(_) => (Scalar::Byte, true),
        Lit::Char(_) => (Scalar::Char, true),
        Lit::Bool(_) => (Scalar::Bool, true),
        Lit::Int(int) => {
            Scalar::named(int.suffix()).map_or((Scalar::Signed(128), false), |s| (s, true))
        }
        _ => return None,
    })
}

/// `u8::MAX` and the like. Those of `usize` and `isize` depend on the target.
fn extreme(path: &Path, scalar: Scalar) -> Option<u128> {
    let text = tokens::text(path);
    let (ty, constant) = text.split_once("::")?;
    if ty.ends_with("size") || !same_type(Scalar::named(ty)?, scalar) {
        return None;
    }
    match constant {
        "MIN" => Some(0),
        "MAX" => Some(scalar.last()),
        _ => None,
    }
}

fn same_type(a: Scalar, b: Scalar) -> bool {
    let plain = |scalar| match scalar {
        Scalar::Byte => Scalar::Unsigned(8),
        other => other,
    };
    plain(a) == plain(b)
}

fn key(negated: bool, lit: &Lit, scalar: Scalar) -> Result<u128> {
    let fits = match of_literal(lit) {
        Some((own, true)) => same_type(own, scalar),
        Some((_, false)) => scalar.is_integer(),
        None => false,
    };
    let (first, last) = (scalar.show(0), scalar.show(scalar.last()));
    let key = match lit {
        Lit::Byte(byte) if fits => Some(byte.value().into()),
        Lit::Char(c) if fits => Some(Scalar::char_key(c.value())),
        Lit::Bool(flag) if fits => Some(flag.value.into()),
        Lit::Int(int) if fits => {
            let digits = int.base10_digits();
            let magnitude = digits.trim_start_matches('-').parse().ok();
            magnitude.and_then(|m| scalar.integer_key(negated != digits.starts_with('-'), m))
        }
        _ => {
            let expected = match scalar {
                Scalar::Char => "a `char`, such as `'a'`",
                Scalar::Bool => "`true` or `false`",
                Scalar::Byte | Scalar::Unsigned(8) => "a `u8`, such as `97` or `b'a'`",
                _ => "an integer of the input type",
            };
            return Err(Error::new(lit.span(), format!("expected {expected}")));
        }
    };
    key.ok_or_else(|| {
        let (sign, digits) = (if negated { "-" } else { "" }, tokens::text(lit));
        let message =
            format!("`{sign}{digits}` is outside the input type's range, `{first}..={last}`");
        Error::new(lit.span(), message)
    })
}
