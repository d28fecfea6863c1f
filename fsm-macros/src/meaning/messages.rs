//! What is known of the messages of a system: variants that one machine gives and another takes.

use super::domain::{Name, Standing};
use super::expressions::{self, Expressions};
use super::outputs::{Named, Output, Value};
use super::types::{Declaration, KnownType};
use super::values::Symbol;
use super::{code, confirm};
use crate::ast::Alphabet;
use crate::lists::Listing;
use crate::report::Report;
use crate::tokens;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Expr, GenericArgument, Pat, PathArguments, Type, parse_quote};

/// The messages that a machine may send.
pub(crate) struct Messages<'a> {
    /// The output type, or what is in it if that is an `Option`.
    ty: KnownType,
    is_optional: bool,
    names: &'a [&'a Ident],
}

impl<'a> Messages<'a> {
    /// Reports each of `names` that is no variant of the output type, or has rustc do so.
    pub(crate) fn new(
        (machine, output): (&Ident, &KnownType),
        names: &'a [&'a Ident],
        declarations: impl Fn(&Ident) -> Option<Declaration>,
        report: &mut Report,
    ) -> Self {
        let (ty, is_optional) = (
            Self::carrier(output, declarations),
            optional(output).is_some(),
        );
        if let (true, Some(outer), Some(inner)) = (
            is_optional && !names.is_empty(),
            &output.constant,
            &ty.constant,
        ) {
            report.confirm(
                quote!(const _: fn(#outer) -> ::core::option::Option<#inner> = |__value| __value;),
            );
        }
        // These may be enums, but surely not of messages.
        let wraps = |name: &str| ty.is_named(&Ident::new(name, machine.span()));
        if ty.may_be_enum()
            && (ty.declared.is_some() || !["Result", "Vec", "String"].into_iter().any(wraps))
        {
            let patterns: Vec<Pat> = names.iter().map(|name| parse_quote!(#name)).list();
            Expressions::new(&ty).read_set(&patterns, report);
        } else if let Some(name) = names.first() {
            let message = format!(
                "`{machine}` cannot send `{name}`: its output is `{}`, and a message is a variant of an enum, which may be in an `Option`",
                output.text()
            );
            report.error(name.span(), message);
        }
        Self {
            ty,
            is_optional,
            names,
        }
    }

    /// The type whose variants are the messages.
    pub(crate) fn carrier(
        output: &KnownType,
        declarations: impl Fn(&Ident) -> Option<Declaration>,
    ) -> KnownType {
        let inner: Option<KnownType> = optional(output).map(|ty| {
            let (written, scope) = (ty.to_token_stream(), output.scope.clone());
            KnownType::new(&Alphabet::Existing(ty), written, scope, declarations)
        });
        inner.as_ref().unwrap_or(output).whole()
    }

    /// What an output may be: the place of a message among the names, or `None` for anything else. If
    /// the machine `may_fail`, a `?` cancels the step and so leaves the output as it is written.
    pub(crate) fn of(
        &self,
        output: &Output,
        may_fail: bool,
        report: &mut Report,
    ) -> Vec<Option<usize>> {
        let values = (!self.names.is_empty()).then(|| self.values(output, may_fail));
        let read = |value: &Option<Value>| match value {
            Some(Value::Known(Symbol::Variant(name))) => Some(self.position(name)),
            Some(Value::Named(named)) => self.of_named(named, report),
            Some(Value::Known(_)) | None => Some(None),
        };
        let known = values
            .flatten()
            .and_then(|it| it.iter().map(read).collect());
        let any = || (0..self.names.len()).map(Some).chain([None]).list();
        let mut messages: Vec<Option<usize>> = known.unwrap_or_else(any);
        messages.sort_unstable();
        messages.dedup();
        messages
    }

    /// What the output may evaluate to, where `None` is that of an `Option`.
    fn values(&self, output: &Output, may_fail: bool) -> Option<Vec<Option<Value>>> {
        if let (Some(values), false) = (&output.values, self.is_optional) {
            return Some(values.iter().cloned().map(Some).list());
        }
        if code::may_return(&output.code) || !may_fail && code::may_exit_early(&output.code) {
            return None;
        }
        let (whole, reader) = (
            syn::parse2(output.code.clone()).ok()?,
            Expressions::new(&self.ty),
        );
        let mut values: Vec<Option<Value>> = Vec::new();
        for result in expressions::results(&whole)? {
            let inside: &Expr = match result {
                _ if !self.is_optional => result,
                Expr::Call(call) if is_of_option(&call.func, "Some") => call.args.first()?,
                _ => {
                    values.push(is_of_option(result, "None").then_some(None)?);
                    continue;
                }
            };
            values.extend(reader.values(inside)?.into_iter().map(Some));
        }
        Some(values)
    }

    /// Takes a path for the variant that it is spelt like, and has rustc confirm that.
    fn of_named(&self, named: &Named, report: &mut Report) -> Option<Option<usize>> {
        let Some(TokenTree::Ident(last)) = named.path.clone().into_iter().last() else {
            return None;
        };
        let (name, ty) = (tokens::name(&last), &self.ty);
        let own: Option<usize> = self.position(&name);
        if own.is_none() && code::looks_constant(&last) || ty.constants.contains(&name) {
            return None;
        }
        if !named.is_evaluable {
            report.confirm(named.confirm_variant(ty));
        } else if own.is_none() || !named.is_own {
            let listed = own.map_or(self.names, |own| &self.names[own..=own]).iter();
            let patterns = listed.map(|name| variant(ty, name).map(|it| it.pattern()));
            let (matches, is_listed) = (confirm::matches(ty, &named.path, patterns), own.is_some());
            let message = format!(
                "`{name}` is not the variant that it is spelt like, and a system rests on that\n\
                 write the variant that it stands for"
            );
            report.confirm(confirm::assert(
                last.span(),
                [(quote!((#matches) == #is_listed), message)],
            ));
        }
        Some(own)
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|it| tokens::name(it) == name)
    }
}

/// A message as a variant of a type, if that may be an enum. It is one once its pattern is confirmed to
/// [fit](confirm::fit).
pub(crate) fn variant(ty: &KnownType, ident: &Ident) -> Option<Name> {
    ty.may_be_enum().then(|| Name {
        ident: ident.clone(),
        label: tokens::name(ident),
        path: ty.qualify(ident),
        // The pattern of a variant with a payload fits any.
        has_payload: true,
        standing: Standing::Variant,
    })
}

/// What is in the type, if it is written as an `Option`.
fn optional(ty: &KnownType) -> Option<Type> {
    let written: TokenStream = ty.ty.clone();
    let path: syn::Path = syn::parse2(written).ok()?;
    let last = path.segments.last().filter(|it| it.ident == "Option")?;
    match &last.arguments {
        PathArguments::AngleBracketed(list) => match list.args.first()? {
            GenericArgument::Type(inner) => Some(inner.clone()),
            _ => None,
        },
        _ => None,
    }
}

/// Whether a qualified expression is this variant of `Option`.
fn is_of_option(expr: &Expr, variant: &str) -> bool {
    let Expr::Path(expr) = tokens::ungrouped(expr) else {
        return false;
    };
    let mut names = expr.path.segments.iter().rev().map(|it| &it.ident);
    names.next().is_some_and(|it| it == variant) && names.next().is_some_and(|it| it == "Option")
}
