//! Reads output expressions: qualifies their bare variants, and finds what they may evaluate to.

use super::code::{self, Binding, is_variable, looks_constant};
use super::outputs::{self, Named, Output, OutputSet, Value};
use super::scalar::Scalar;
use super::types::KnownType;
use super::values::{Symbol, Test};
use super::{confirm, constants, payload};
use crate::lists::Listing;
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::HashMap;
use syn::{Block, Expr, Lit, Pat, Path, Stmt};

pub(crate) const NO_PAYLOADS: &str =
    "a step cannot look into a payload: write `Name(..)` or `Name { .. }`";

pub(crate) const NO_CONSTANTS: &str =
    "a step cannot name a constant, whose value the macro cannot see: write the value";

pub(crate) struct Expressions {
    ty: KnownType,
    /// The variants of a declared type, in order and by name.
    declared: Option<(Vec<String>, HashMap<String, usize>)>,
}

impl Expressions {
    pub(crate) fn new(ty: &KnownType) -> Self {
        let ty = ty.whole();
        let declared = ty.declared.as_ref().map(|declared| {
            let names: Vec<String> = declared
                .variants
                .iter()
                .map(|v| tokens::name(&v.ident))
                .collect();
            (names.clone(), names.into_iter().zip(0..).collect())
        });
        Self { ty, declared }
    }

    /// Reads an output that sees `bindings`.
    pub(crate) fn read(&self, written: &Expr, bindings: &[Binding], report: &mut Report) -> Output {
        let mut expr: Expr = written.clone();
        self.qualify(&mut expr, bindings, report);
        let found: Option<Vec<Value>> = self.values(&expr).filter(|_| !code::may_exit_early(&expr));
        let (is_known, values) = (found.is_some(), found.unwrap_or_default());
        let variant = bare_name(written).filter(|_| bare_name(&expr).is_none());
        let unqualified = match (outputs::bare(&expr), &values[..]) {
            (
                whole @ (Expr::Call(_) | Expr::Struct(_)),
                [
                    Value::Known(Symbol::Variant(name))
                    | Value::Named(Named {
                        variant: Some(Symbol::Variant(name)),
                        ..
                    }),
                ],
            ) => {
                let payload = whole.to_token_stream().into_iter().last();
                quote!(#name #payload)
            }
            _ => written.to_token_stream(),
        };
        let mut output = Output {
            code: variant.map_or_else(
                || tokens::expression(&expr),
                |name| self.ty.qualify_unit(name),
            ),
            unqualified,
            text: tokens::text(written),
            symbols: Vec::new(),
            is_constant: constants::is_constant(&expr, self.ty.scalar().is_some()),
            is_exact: is_known
                && matches!(
                    outputs::bare(&expr),
                    Expr::Lit(_) | Expr::Unary(_) | Expr::Path(_)
                ),
            values: is_known.then_some(values),
            rank: None,
        };
        output.rank = match output.spelling() {
            Some(Symbol::Variant(name)) => self
                .declared
                .as_ref()
                .and_then(|(_, ranks)| ranks.get(name).copied()),
            Some(Symbol::Number(number)) => (*number).try_into().ok(),
            _ => None,
        };
        output
    }

    /// The elements of a transducer's output: `[a, b]`, a string of bytes or `char`s, or one alone.
    pub(crate) fn elements(&self, output: &Expr) -> Vec<Expr> {
        let element = |lit: Lit| {
            Expr::Lit(syn::ExprLit {
                attrs: Vec::new(),
                lit,
            })
        };
        let bytes = |bytes: Vec<u8>, span| {
            bytes
                .into_iter()
                .map(|byte| element(Lit::Byte(syn::LitByte::new(byte, span))))
                .list()
        };
        match (tokens::ungrouped(output), self.ty.scalar()) {
            (Expr::Array(array), _) => array.elems.iter().cloned().list(),
            (
                Expr::Lit(syn::ExprLit {
                    lit: Lit::ByteStr(text),
                    ..
                }),
                _,
            ) => bytes(text.value(), text.span()),
            (
                Expr::Lit(syn::ExprLit {
                    lit: Lit::Str(text),
                    ..
                }),
                Some(scalar),
            ) => match scalar {
                Scalar::Char => text
                    .value()
                    .chars()
                    .map(|c| element(Lit::Char(syn::LitChar::new(c, text.span()))))
                    .list(),
                _ => bytes(text.value().into_bytes(), text.span()),
            },
            (other, _) => vec![other.clone()],
        }
    }

    /// Reads the outputs that a step of a proof names. rustc confirms that each is a variant or a
    /// literal of the type, so that no proof holds by a typo.
    pub(crate) fn read_set(&self, alternatives: &[Pat], report: &mut Report) -> OutputSet {
        let mut set = OutputSet::default();
        for pattern in alternatives {
            match self.read_test(pattern, report) {
                Ok((test, pattern)) => {
                    set.tests.push(test);
                    set.patterns.push(pattern);
                }
                Err(message) => report.error(Place::of(pattern), message),
            }
        }
        report.confirm(confirm::fit(&self.ty, &set.patterns));
        set
    }

    fn read_test(&self, pattern: &Pat, report: &mut Report) -> Result<(Test, TokenStream), String> {
        const EXPECTED: &str = "expected an output: a variant, `_`, a string, or an integer, `char` or `bool` literal or range";
        let ignores = |pat: &Pat| matches!(pat, Pat::Wild(_) | Pat::Rest(_));
        let ident: &Ident = match pattern {
            Pat::Ident(ident) if ident.subpat.is_none() => &ident.ident,
            Pat::Path(pattern) => last_segment(&pattern.path).ok_or(EXPECTED)?,
            Pat::TupleStruct(tuple) if tuple.elems.iter().all(ignores) => {
                last_segment(&tuple.path).ok_or(EXPECTED)?
            }
            Pat::Struct(record) if record.fields.iter().all(|f| ignores(&f.pat)) => {
                last_segment(&record.path).ok_or(EXPECTED)?
            }
            Pat::TupleStruct(_) | Pat::Struct(_) => return Err(NO_PAYLOADS.to_owned()),
            _ => {
                return Ok((
                    Test::of_literal(pattern).ok_or(EXPECTED)?,
                    pattern.to_token_stream(),
                ));
            }
        };
        let name = tokens::name(ident);
        match &self.declared {
            Some((names, ranks)) if !ranks.contains_key(&name) => {
                return Err(wording::unknown("output", &name, names));
            }
            None if !self.ty.may_be_enum() && looks_constant(ident) => {
                return Err(NO_CONSTANTS.to_owned());
            }
            None if !self.ty.may_be_enum() => {
                return Err(format!(
                    "unknown output `{name}`; expected a literal or a range"
                ));
            }
            _ => {}
        }
        // Under another path, the name must be the same variant.
        let (written, _) = payload::split(pattern);
        if written.clone().into_iter().count() > 1 && !self.ty.owns(&written, ident) {
            report.confirm(confirm::fit(&self.ty, [quote!(#written { .. })]));
        }
        let path = self.ty.qualify(ident);
        Ok((
            Test::Is(Symbol::Variant(name)),
            quote_spanned!(ident.span()=> #path { .. }),
        ))
    }

    /// What a qualified expression may evaluate to, unless that is unknown.
    pub(super) fn values(&self, expr: &Expr) -> Option<Vec<Value>> {
        results(expr)?
            .into_iter()
            .map(|it| self.value(it))
            .collect()
    }

    fn value(&self, expr: &Expr) -> Option<Value> {
        let (qself, path, has_payload) = match expr {
            Expr::Path(expr) => (&expr.qself, &expr.path, false),
            Expr::Struct(expr) => (&expr.qself, &expr.path, true),
            Expr::Call(call) => match tokens::ungrouped(&call.func) {
                Expr::Path(function) => (&function.qself, &function.path, true),
                _ => return None,
            },
            _ => return Symbol::of_literal(expr).map(Value::Known),
        };
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let (ident, owner) = (names.next()?, names.next());
        let name = tokens::name(ident);
        let is_own = qself.is_none() && self.ty.owns(path, ident);
        let is_declared = self
            .declared
            .as_ref()
            .map(|(_, ranks)| ranks.contains_key(&name));
        if is_own && is_declared == Some(true) {
            return Some(Value::Known(Symbol::Variant(name)));
        }
        let path = syn::ExprPath {
            attrs: Vec::new(),
            qself: qself.clone(),
            path: path.clone(),
        }
        .into_token_stream();
        let is_in_type = owner.is_some_and(|owner| self.ty.is_named(owner) || !is_variable(owner));
        let may_be_variant = is_in_type && self.ty.may_be_enum() && is_declared != Some(false);
        let is_evaluable = !has_payload
            && self.ty.constant.is_some()
            && self.ty.scope.as_constant(&path).is_some();
        let is_named = !is_variable(ident) && (is_evaluable || may_be_variant && qself.is_none());
        is_named.then(|| {
            Value::Named(Named {
                looks_constant: !may_be_variant
                    || looks_constant(ident)
                    || self.ty.constants.contains(&name),
                variant: may_be_variant.then_some(Symbol::Variant(name)),
                path,
                is_own,
                is_evaluable,
            })
        })
    }

    /// Qualifies the bare variants that give the expression its value. Parentheses opt out.
    fn qualify(&self, expr: &mut Expr, bindings: &[Binding], report: &mut Report) {
        match expr {
            Expr::Path(expr) => self.qualify_path(&mut expr.path, bindings, report),
            Expr::Struct(expr) => self.qualify_path(&mut expr.path, bindings, report),
            Expr::Call(call) => self.qualify(&mut call.func, bindings, report),
            Expr::Group(group) => self.qualify(&mut group.expr, bindings, report),
            Expr::Block(expr) => self.qualify_block(&mut expr.block, bindings, report),
            Expr::If(expr) => {
                self.qualify_block(&mut expr.then_branch, bindings, report);
                if let Some((_, otherwise)) = &mut expr.else_branch {
                    self.qualify(otherwise, bindings, report);
                }
            }
            Expr::Match(expr) => {
                for arm in &mut expr.arms {
                    self.qualify(&mut arm.body, bindings, report);
                }
            }
            _ => {}
        }
    }

    fn qualify_block(&self, block: &mut Block, bindings: &[Binding], report: &mut Report) {
        for index in tails(block) {
            if let Stmt::Expr(value, None) = &mut block.stmts[index] {
                self.qualify(value, bindings, report);
            }
        }
    }

    fn qualify_path(&self, path: &mut Path, bindings: &[Binding], report: &mut Report) {
        let is_free = |ident: &&Ident| bindings.iter().all(|binding| binding.name != **ident);
        let Some(ident) = path.get_ident().filter(is_free) else {
            return;
        };
        let name = tokens::name(ident);
        let is_variant = match &self.declared {
            Some((_, ranks)) if ranks.contains_key(&name) => true,
            Some((names, _)) if !is_variable(ident) => {
                report.error_with(ident.span(), || wording::unknown("output", &name, names));
                false
            }
            Some(_) => false,
            None => !is_variable(ident) && !self.ty.is_named(ident),
        };
        if let (true, Ok(qualified)) = (is_variant, syn::parse2(self.ty.qualify(ident))) {
            *path = qualified;
        }
    }
}

/// The ends of an expression's branches, one of which gives it its value, if they can be read alone.
pub(super) fn results(expr: &Expr) -> Option<Vec<&Expr>> {
    let mut found: Vec<&Expr> = Vec::new();
    find_results(expr, &mut found).map(|()| found)
}

fn find_results<'e>(expr: &'e Expr, found: &mut Vec<&'e Expr>) -> Option<()> {
    match expr {
        Expr::Group(group) => find_results(&group.expr, found),
        Expr::Paren(paren) => find_results(&paren.expr, found),
        Expr::Block(expr) if expr.label.is_none() => find_in_block(&expr.block, found),
        Expr::If(expr) => {
            find_in_block(&expr.then_branch, found)?;
            find_results(&expr.else_branch.as_ref()?.1, found)
        }
        Expr::Match(expr) => expr
            .arms
            .iter()
            .try_for_each(|arm| find_results(&arm.body, found)),
        _ => {
            found.push(expr);
            Some(())
        }
    }
}

fn find_in_block<'e>(block: &'e Block, found: &mut Vec<&'e Expr>) -> Option<()> {
    let tails = tails(block);
    for index in (!tails.is_empty()).then_some(tails)? {
        let Stmt::Expr(tail, None) = &block.stmts[index] else {
            return None;
        };
        // An item of the block may give the tail's names another meaning than they have outside.
        let shadows = |token: &TokenTree| match token {
            TokenTree::Ident(name) => {
                let name = tokens::name(name);
                !matches!(&*name, "crate" | "self" | "super") && tokens::mentions(tail, &name)
            }
            // A glob or an attribute may bring in any name.
            TokenTree::Punct(punct) => matches!(punct.as_char(), '*' | '#'),
            _ => false,
        };
        if block
            .stmts
            .iter()
            .any(|stmt| matches!(stmt, Stmt::Item(item) if tokens::any(item, &shadows)))
        {
            return None;
        }
        find_results(tail, found)?;
    }
    Some(())
}

/// The statements that may give a block its value: the last, and those before it for as long as
/// a `#[cfg]` may remove what follows them.
fn tails(block: &Block) -> Vec<usize> {
    let mut tails: Vec<usize> = Vec::new();
    for (index, stmt) in block.stmts.iter().enumerate().rev() {
        let has_no_value = matches!(
            stmt,
            Stmt::Local(_) | Stmt::Item(_) | Stmt::Expr(_, Some(_))
        );
        tails.extend((!has_no_value).then_some(index));
        if !tokens::is_punct(stmt.to_token_stream().into_iter().next().as_ref(), '#') {
            break;
        }
    }
    tails
}

fn last_segment(path: &Path) -> Option<&Ident> {
    path.segments.last().map(|segment| &segment.ident)
}

/// The name, if that is all that the expression is.
pub(crate) fn bare_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(expr) if expr.qself.is_none() => expr.path.get_ident(),
        _ => None,
    }
}
