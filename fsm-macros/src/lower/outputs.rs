//! Lowers output expressions: qualifies bare variants, and numbers the distinct outputs.

use super::constants::is_plain;
use super::kinds::Rule;
use super::types::Shape;
use crate::ast::{Enum, Kind, Machine, StateDecl};
use crate::model::{self, Output, Signature, Symbol};
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::Ident;
use std::collections::HashMap;
use syn::{Block, Expr, Lit, Path, Stmt};

pub(super) struct Outputs {
    shape: Shape,
    /// The variants of a declared type, in order and by name.
    declared: Option<(Vec<String>, HashMap<String, usize>)>,
    kind: Kind,
    /// The type of a step's output.
    ty: proc_macro2::TokenStream,
    owned: bool,
    rule: Rule,
    has_refused_state_output: bool,
    list: Vec<Output>,
    index: HashMap<String, usize>,
}

impl Outputs {
    pub(super) fn new(mut shape: Shape, machine: &Machine, signature: &Signature) -> Self {
        let (kind, owned) = (machine.header.kind, machine.header.owned);
        if shape.references > 0 {
            shape = Shape::default();
        }
        let declared = shape.variants.take().map(|variants| {
            let names: Vec<String> = variants.iter().map(|v| tokens::name(&v.ident)).collect();
            (names.clone(), names.into_iter().zip(0..).collect())
        });
        let verdicts = [false, true].map(|accepts| Output::constant(quote::quote!(#accepts)));
        Self {
            shape,
            declared,
            kind,
            ty: signature.output.ty.clone(),
            owned,
            rule: Rule::of(machine, signature),
            has_refused_state_output: false,
            list: verdicts
                .into_iter()
                .filter(|_| kind.is_acceptor())
                .collect(),
            index: HashMap::new(),
        }
    }

    /// Returns the output's number. `hint` says how to add one to the row at `place`.
    pub(super) fn lower(
        &mut self,
        output: Option<Expr>,
        bindings: &[Ident],
        place: Place,
        hint: &str,
        report: &mut Report,
    ) -> Option<usize> {
        if self.kind == Kind::Transducer {
            return Some(self.word(output, bindings, report));
        }
        let Some(expr) = output else {
            if let Rule::Required = self.rule {
                report.error(place, format!("this transition has no output\n{hint}"));
            }
            return None;
        };
        if let Rule::Forbidden(reason) = self.rule {
            report.error(Place::of(&expr), format!("this is an output, but {reason}"));
            self.rule = Rule::Optional;
        }
        Some(self.value(expr, bindings, report))
    }

    /// The output that belongs to a state, if its kind of machine has such.
    pub(super) fn of_state(
        &mut self,
        output: Option<Expr>,
        state: &StateDecl,
        accepts: bool,
        is_sink: bool,
        report: &mut Report,
    ) -> Option<usize> {
        let (kind, name) = (self.kind, &state.name);
        match (kind, output) {
            (Kind::Transducer, output) => Some(self.word(output, &[], report)),
            (Kind::Moore, Some(output)) => Some(self.value(output, &state.bindings, report)),
            (Kind::Moore, None) => {
                let remedy = match (is_sink, self.owned) {
                    (true, _) => format!("write `sink({name} / OUTPUT)`"),
                    (_, true) => format!("write `{name} / OUTPUT {{ rows }}`"),
                    (_, false) => "put `#[fsm(output = OUTPUT)]` on it".to_owned(),
                };
                report.error(
                    name.span(),
                    format!("state `{name}` has no output\n{remedy}"),
                );
                None
            }
            (_, output) => {
                if let Some(output) = output.filter(|_| !self.has_refused_state_output) {
                    let remedy = match (kind.is_acceptor(), self.owned) {
                        (true, _) => "list the accepting states: `accept A, B;`",
                        (_, true) => "put them on the rows, or write `moore` in place of `mealy`",
                        (_, false) => "put them on the rows, or derive `Moore`",
                    };
                    let message = format!("the states of {kind} have no outputs\n{remedy}");
                    report.error(Place::of(&output), message);
                    self.has_refused_state_output = true;
                }
                kind.is_acceptor().then(|| model::acceptance(accepts))
            }
        }
    }

    /// A transducer's output: nothing, one element, `[a, b]`, or a string of bytes or `char`s.
    fn word(&mut self, output: Option<Expr>, bindings: &[Ident], report: &mut Report) -> usize {
        let mut output = output;
        while let Some(Expr::Group(group)) = output {
            output = Some(*group.expr);
        }
        let written = output.as_ref().map(tokens::text);
        let element = |lit: Lit| {
            Expr::Lit(syn::ExprLit {
                attrs: Vec::new(),
                lit,
            })
        };
        let elements: Vec<Expr> = match output {
            Some(Expr::Array(array)) => array.elems.into_iter().collect(),
            Some(Expr::Lit(syn::ExprLit {
                lit: Lit::ByteStr(bytes),
                ..
            })) => {
                let byte = |byte| element(Lit::Byte(syn::LitByte::new(byte, bytes.span())));
                bytes.value().into_iter().map(byte).collect()
            }
            Some(Expr::Lit(syn::ExprLit {
                lit: Lit::Str(text),
                ..
            })) if self.shape.scalar.is_some() => {
                let byte = |byte| element(Lit::Byte(syn::LitByte::new(byte, text.span())));
                let char = |c| element(Lit::Char(syn::LitChar::new(c, text.span())));
                match self.shape.scalar {
                    Some(crate::scalar::Scalar::Char) => text.value().chars().map(char).collect(),
                    _ => text.value().bytes().map(byte).collect(),
                }
            }
            other => other.into_iter().collect(),
        };
        let symbols = elements
            .into_iter()
            .map(|e| self.value(e, bindings, report));
        let mut word = Output::word(symbols.collect(), &self.list, &self.ty);
        word.text = written.unwrap_or(word.text);
        *self.index.entry(word.key.clone()).or_insert_with(|| {
            self.list.push(word);
            self.list.len() - 1
        })
    }

    fn value(&mut self, mut expr: Expr, bindings: &[Ident], report: &mut Report) -> usize {
        let text = tokens::text(&expr);
        let bare = bare_name(&expr).cloned();
        self.qualify(&mut expr, bindings, report);
        let mut values = Vec::new();
        let is_known =
            !tokens::may_exit_early(&expr) && self.possible_values(&expr, &mut values).is_some();
        let values = is_known.then_some(values);
        let variant = bare.filter(|_| bare_name(&expr).is_none());
        *self
            .index
            .entry(Output::key_of(&expr))
            .or_insert_with_key(|key| {
                let declared = self.declared.as_ref().zip(variant.as_ref());
                let rank =
                    declared.and_then(|((_, ranks), name)| ranks.get(&tokens::name(name)).copied());
                self.list.push(Output {
                    rank: rank.or_else(|| key.parse().ok()),
                    code: match &variant {
                        Some(variant) => self.shape.qualify_unit(variant),
                        None => tokens::code(&expr),
                    },
                    values,
                    key: key.clone(),
                    symbols: Vec::new(),
                    text,
                    // A transducer's outputs are constants, or else rustc objects.
                    plain: self.kind == Kind::Transducer
                        || is_plain(&expr, self.shape.scalar.is_some()),
                });
                self.list.len() - 1
            })
    }

    /// Gives the outputs of a file the numbers that its transitions use.
    pub(super) fn number_labelled(&mut self, declared: &Enum, report: &mut Report) {
        for variant in declared.variants.iter().take(declared.labels.len()) {
            let name = &variant.ident;
            self.value(syn::parse_quote!(#name), &[], report);
        }
    }

    /// For a name in a property: an error if it is no variant, or a pattern for rustc to check.
    pub(super) fn variant_pattern(
        &self,
        ident: &Ident,
    ) -> Result<Option<proc_macro2::TokenStream>, String> {
        let name = tokens::name(ident);
        match (&self.declared, &self.shape.path) {
            (Some((_, ranks)), _) if ranks.contains_key(&name) => Ok(None),
            (Some((names, _)), _) => Err(wording::unknown("output", &name, names)),
            (None, None) => Err(format!(
                "unknown output `{name}`; expected a literal or a range"
            )),
            (None, Some(_)) => {
                let path = self.shape.qualify(ident);
                Ok(Some(quote::quote_spanned!(ident.span()=> #path { .. })))
            }
        }
    }

    /// Adds what a qualified expression may evaluate to, unless the macro cannot tell.
    fn possible_values(&self, expr: &Expr, values: &mut Vec<Symbol>) -> Option<()> {
        let tail = |block: &'_ Block| match block.stmts.last() {
            Some(Stmt::Expr(value, None)) => Some(value.clone()),
            _ => None,
        };
        let path = match expr {
            Expr::Group(group) => return self.possible_values(&group.expr, values),
            Expr::Block(expr) if expr.label.is_none() => {
                return self.possible_values(&tail(&expr.block)?, values);
            }
            Expr::If(expr) => {
                self.possible_values(&tail(&expr.then_branch)?, values)?;
                return self.possible_values(&expr.else_branch.as_ref()?.1, values);
            }
            Expr::Match(expr) => {
                return (expr.arms.iter())
                    .try_for_each(|arm| self.possible_values(&arm.body, values));
            }
            Expr::Call(call) => return self.possible_values(&call.func, values),
            Expr::Path(expr) => &expr.path,
            Expr::Struct(expr) => &expr.path,
            _ => return Symbol::of_literal(expr).map(|value| values.push(value)),
        };
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let (ident, owner) = names.next().zip(names.next())?;
        let is_variant = match &self.declared {
            Some((_, ranks)) => ranks.contains_key(&tokens::name(ident)),
            None => !tokens::is_variable(ident),
        };
        (is_variant && self.shape.is_named(owner))
            .then(|| values.push(Symbol::Variant(tokens::name(ident))))
    }

    pub(super) fn finish(self) -> Vec<Output> {
        self.list
    }

    /// Qualifies the bare variants that give the expression its value. Parentheses opt out.
    fn qualify(&self, expr: &mut Expr, bindings: &[Ident], report: &mut Report) {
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

    fn qualify_block(&self, block: &mut Block, bindings: &[Ident], report: &mut Report) {
        if let Some(Stmt::Expr(value, None)) = block.stmts.last_mut() {
            self.qualify(value, bindings, report);
        }
    }

    fn qualify_path(&self, path: &mut Path, bindings: &[Ident], report: &mut Report) {
        let segments: Vec<&Ident> = path.segments.iter().map(|s| &s.ident).collect();
        let (ident, bare) = match segments[..] {
            [ident] if path.get_ident().is_some() && !bindings.contains(ident) => (ident, true),
            [owner, ident] if self.shape.is_named(owner) => (ident, false),
            _ => return,
        };
        let name = tokens::name(ident);
        let is_variant = match &self.declared {
            Some((_, ranks)) if ranks.contains_key(&name) => true,
            Some((names, _)) if bare && !tokens::is_variable(ident) => {
                report.error_with(ident.span(), || wording::unknown("output", &name, names));
                false
            }
            Some(_) => false,
            None => !tokens::is_variable(ident) && !self.shape.is_named(ident),
        };
        if bare && is_variant {
            if let Ok(qualified) = syn::parse2(self.shape.qualify(ident)) {
                *path = qualified;
            }
        }
    }
}

fn bare_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(expr) if expr.qself.is_none() => expr.path.get_ident(),
        _ => None,
    }
}
