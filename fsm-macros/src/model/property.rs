//! The model of a `never` property, and of the outputs that it can test.

use super::Reach;
use crate::ast::Thompson;
use proc_macro2::Ident;
use syn::{Expr, Lit, LitStr, Pat, UnOp};

pub(crate) struct Never {
    pub(crate) name: Ident,
    pub(crate) steps: Vec<Step>,
    pub(crate) pattern: Thompson,
    /// The outputs that it names in quotes, which no type can check for typos.
    pub(crate) strings: Vec<LitStr>,
}

/// A set of steps.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) negated: bool,
    pub(crate) inputs: Vec<Reach>,
    /// More inputs, of a machine that gets its input type from its operands after lowering.
    pub(crate) deferred: Vec<Pat>,
    /// `None` for any output.
    pub(crate) outputs: Option<Vec<OutputTest>>,
}

#[derive(Clone)]
pub(crate) enum OutputTest {
    Is(Symbol),
    Between(i128, i128),
}

/// What is known of an output's value.
#[derive(Clone, PartialEq)]
pub(crate) enum Symbol {
    /// With any payload.
    Variant(String),
    /// An integer, or the number of a `char` or a `bool`.
    Number(i128),
    Text(String),
}

impl Step {
    /// Whether the set may hold a step on the input `key` whose output is one of `values`, or
    /// anything if that is `None`.
    pub(crate) fn may_match(&self, key: u128, values: Option<&[Symbol]>) -> bool {
        let input = self.inputs.iter().any(|reach| match *reach {
            Reach::Keys(first, last) => (first..=last).contains(&key),
            _ => true,
        });
        match (&self.outputs, values) {
            (Some(tests), Some(values)) if input => {
                let passes = |value| tests.iter().any(|test| test.passes(value));
                values.iter().any(|value| passes(value) != self.negated)
            }
            (Some(_), None) if input => true,
            _ => input != self.negated,
        }
    }
}

impl OutputTest {
    fn passes(&self, value: &Symbol) -> bool {
        match (self, value) {
            (Self::Is(symbol), _) => symbol == value,
            (Self::Between(first, last), Symbol::Number(number)) => {
                (first..=last).contains(&number)
            }
            (Self::Between(..), _) => false,
        }
    }
}

impl Symbol {
    pub(crate) fn of_literal(expr: &Expr) -> Option<Self> {
        match expr {
            Expr::Group(group) => Self::of_literal(&group.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                match Self::of_literal(&unary.expr)? {
                    Self::Number(number) => number.checked_neg().map(Self::Number),
                    _ => None,
                }
            }
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(int) => int.base10_parse().ok().map(Self::Number),
                Lit::Byte(byte) => Some(Self::Number(byte.value().into())),
                Lit::Char(c) => Some(Self::Number(u32::from(c.value()).into())),
                Lit::Bool(flag) => Some(Self::Number(flag.value.into())),
                Lit::Str(text) => Some(Self::Text(text.value())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The value that a file's label stands for, where the other machine's values are no variants.
    pub(crate) fn of_label(label: &str, is_char: bool) -> Self {
        let mut chars = label.chars();
        let only = chars.next().filter(|_| chars.next().is_none());
        let code = only.map(|c| i128::from(u32::from(c)));
        let number = label
            .parse()
            .ok()
            .or_else(|| label.parse::<bool>().ok().map(i128::from));
        let number = if is_char {
            code.or(number)
        } else {
            number.or(code)
        };
        number.map_or_else(|| Self::Text(label.to_owned()), Self::Number)
    }
}
