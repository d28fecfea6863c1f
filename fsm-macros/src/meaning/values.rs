//! Values that the macro can compare, and the tests that patterns make of them.

use crate::lists::Listing;
use crate::tokens;
use syn::{Expr, Lit, Pat, RangeLimits, UnOp};

/// A known value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Symbol {
    /// With any payload.
    Variant(String),
    /// An integer, or the number of a `char`.
    Number(i128),
    Flag(bool),
    Text(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    Is(Symbol),
    /// An open end is the least or the greatest `i128`.
    Between(i128, i128),
}

impl Symbol {
    pub(super) fn of_literal(expr: &Expr) -> Option<Self> {
        match tokens::ungrouped(expr) {
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                match Self::of_literal(&unary.expr)? {
                    Self::Number(number) => number.checked_neg().map(Self::Number),
                    _ => None,
                }
            }
            Expr::Lit(literal) => match &literal.lit {
                // `0f32` is a float, which differs from its negation. Others are rounded.
                Lit::Int(int) if int.suffix().starts_with('f') => None,
                Lit::Int(int) => int.base10_parse().ok().map(Self::Number),
                Lit::Byte(byte) => Some(Self::Number(byte.value().into())),
                Lit::Char(c) => Some(Self::Number(u32::from(c.value()).into())),
                Lit::Bool(flag) => Some(Self::Flag(flag.value)),
                Lit::Str(text) => Some(Self::Text(text.value())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The number that a file's label spells, where the other machine's values are no variants.
    pub(crate) fn number_of_label(label: &str, is_char: bool) -> Option<i128> {
        let mut chars = label.chars();
        let only = chars.next().filter(|_| chars.next().is_none());
        let code = only.map(|c| i128::from(u32::from(c)));
        let number = label
            .parse()
            .ok()
            .or_else(|| label.parse::<bool>().ok().map(i128::from));
        if is_char {
            code.or(number)
        } else {
            number.or(code)
        }
    }

    /// The value as a number, in which `true` is 1.
    pub(crate) fn number(&self) -> Option<i128> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Flag(flag) => Some(flag.into()),
            Self::Variant(_) | Self::Text(_) => None,
        }
    }
}

impl Test {
    /// The test of a literal or of a range of literals.
    pub(super) fn of_literal(pattern: &Pat) -> Option<Self> {
        let number = |bound: &Option<Box<Expr>>, open: i128| match bound {
            None => Some(open),
            Some(bound) => Symbol::of_literal(bound)?.number(),
        };
        match pattern {
            Pat::Lit(literal) => Symbol::of_literal(&Expr::Lit(literal.clone())).map(Self::Is),
            Pat::Range(range) => {
                let exclusive =
                    range.end.is_some() && matches!(range.limits, RangeLimits::HalfOpen(_));
                let last = number(&range.end, i128::MAX)?.checked_sub(exclusive.into())?;
                Some(Self::Between(number(&range.start, i128::MIN)?, last))
            }
            _ => None,
        }
    }

    pub(crate) fn any_passes(tests: &[Self], value: &Symbol) -> bool {
        tests.iter().any(|test| match test {
            Self::Is(symbol) => symbol == value,
            Self::Between(first, last) => value
                .number()
                .is_some_and(|n| (*first..=*last).contains(&n)),
        })
    }

    /// Values among which every combination of this test's and other tests' results occurs.
    pub(crate) fn samples(&self) -> Vec<Symbol> {
        let around = |first: i128, last: i128| {
            let ends = [first, last]
                .into_iter()
                .filter(|&end| end != i128::MIN && end != i128::MAX);
            ends.flat_map(|end| [end - 1, end, end + 1])
                .map(Symbol::Number)
                .list()
        };
        match self {
            Self::Between(first, last) => around(*first, *last),
            Self::Is(Symbol::Number(number)) => around(*number, *number),
            Self::Is(Symbol::Flag(_)) => vec![Symbol::Flag(false), Symbol::Flag(true)],
            // No text is a variant, so that stands for any other text.
            Self::Is(other) => vec![other.clone(), Symbol::Variant(String::new())],
        }
    }
}
