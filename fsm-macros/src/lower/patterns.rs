//! Lowers a row's pattern to cases over the input's keys, and learns the domain on the way.

use super::literals;
use super::types::Shape;
use crate::ast::{self, Alphabet, Machine};
use crate::model::{Case, Condition, Domain, Reach, Values, Variant};
use crate::report::{Place, Report};
use crate::scalar::Scalar;
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::collections::HashMap;
use syn::{Fields, Pat, PatIdent, Path};

pub(super) struct Patterns {
    shape: Shape,
    variants: Vec<Variant>,
    names: Vec<String>,
    index: HashMap<String, usize>,
    closed: bool,
}

/// What one alternative matches, and its pattern as Rust.
struct Matched {
    reach: Reach,
    pattern: TokenStream,
    payload: Payload,
}

/// What a pattern asks beyond the key.
#[derive(Default)]
struct Payload {
    /// Each binding with its position in the pattern.
    bindings: Vec<(Ident, String)>,
    refutable: bool,
}

impl Patterns {
    pub(super) fn new(mut shape: Shape, machine: &Machine, report: &mut Report) -> Self {
        let own = machine.states.iter().map(|state| &state.block);
        let blocks = own.chain(machine.groups.iter().map(|group| &group.block));
        let rows = blocks.flat_map(|block| &block.rows);
        let implied = rows.filter_map(|row| literals::implied(&row.pattern));
        let mut closed = shape.scalar.is_some() || shape.variants.is_some();
        match (shape.scalar, implied.max_by_key(literals::rank)) {
            (Some(Scalar::Unsigned(8)), Some((Scalar::Byte, _))) => {
                shape.scalar = Some(Scalar::Byte);
            }
            // An alias, which only the literals explain.
            (None, Some((scalar, certain))) if !closed => {
                (shape.scalar, closed) = (Some(scalar), certain);
            }
            _ => {}
        }
        if let Some(Alphabet::Declared(declared)) = &machine.input {
            if declared.variants.is_empty() {
                let message = format!("input `{}` has no variants", declared.name);
                report.error(declared.name.span(), message);
            }
        }
        let mut patterns = Self {
            shape,
            variants: Vec::new(),
            names: Vec::new(),
            index: HashMap::new(),
            closed,
        };
        for variant in patterns.shape.variants.take().unwrap_or_default() {
            let path = patterns.shape.qualify(&variant.ident);
            let payload = !matches!(variant.fields, Fields::Unit);
            patterns.add(&variant.ident, path, payload);
        }
        patterns
    }

    /// Adds the row's cases. Returns whether none was lost to an error.
    pub(super) fn lower(
        &mut self,
        row: &ast::Row,
        index: usize,
        cases: &mut Vec<Case>,
        report: &mut Report,
    ) -> bool {
        let mut whole = true;
        let mut pending: Vec<(&Pat, Vec<&PatIdent>)> = vec![(&row.pattern, Vec::new())];
        while let Some((pattern, mut binders)) = pending.pop() {
            match pattern {
                Pat::Or(or) => pending.extend(or.cases.iter().rev().map(|p| (p, binders.clone()))),
                Pat::Paren(paren) => pending.push((&paren.pat, binders)),
                Pat::Ident(
                    binder @ PatIdent {
                        subpat: Some((_, inner)),
                        ..
                    },
                ) => {
                    binders.push(binder);
                    pending.push((inner, binders));
                }
                _ => match self.alternative(pattern, row, report) {
                    Some(matched) => cases.push(case(matched, pattern, &binders, row, index)),
                    None => whole = false,
                },
            }
        }
        whole
    }

    pub(super) fn finish(self) -> Domain {
        Domain {
            values: match self.shape.scalar {
                Some(scalar) => Values::Scalars(scalar),
                None => Values::Variants(self.variants),
            },
            closed: self.closed,
            references: self.shape.references,
        }
    }

    fn alternative(&mut self, pat: &Pat, row: &ast::Row, report: &mut Report) -> Option<Matched> {
        if let Pat::Rest(_) = pat {
            report.error(Place::of(pat), "write `_` for any other input");
            return None;
        }
        let mut payload = Payload::default();
        if let Some(scalar) = self.shape.scalar {
            let keys = literals::keys(pat, scalar);
            if let Some((first, last)) = keys.map_err(|error| report.push(error)).ok()? {
                return Some(Matched {
                    reach: Reach::Keys(first, last),
                    pattern: pat.to_token_stream(),
                    payload,
                });
            }
        } else if let Some((path, name)) = self.variant_path(pat, row) {
            return self.variant(pat, path, name, report);
        }
        payload.read(pat, String::new());
        if let Pat::Struct(syn::PatStruct { path, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { path, .. }) = pat
        {
            // The input's own struct, which always matches.
            if path
                .segments
                .last()
                .is_some_and(|s| self.shape.is_named(&s.ident))
            {
                payload = Payload::within(pat);
            }
        }
        let is_enum = self.closed && self.shape.scalar.is_none();
        if is_enum && !matches!(pat, Pat::Wild(_) | Pat::Ident(_) | Pat::Reference(_)) {
            let message = format!("expected an input: {}", wording::either(&self.names));
            report.error(Place::of(pat), message);
            return None;
        }
        Some(Matched {
            reach: match payload.refutable {
                true => Reach::Opaque,
                false => Reach::Rest,
            },
            pattern: pat.to_token_stream(),
            payload,
        })
    }

    /// The variant that a pattern names, and its path if that is written out.
    fn variant_path<'p>(
        &self,
        pattern: &'p Pat,
        row: &ast::Row,
    ) -> Option<(Option<&'p Path>, &'p Ident)> {
        self.shape.path.as_ref()?;
        let path = match pattern {
            Pat::Ident(ident) if !self.binds(ident, row) => return Some((None, &ident.ident)),
            Pat::Path(pattern) => &pattern.path,
            Pat::Struct(pattern) => &pattern.path,
            Pat::TupleStruct(pattern) => &pattern.path,
            _ => return None,
        };
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let name = names.next()?;
        let is_variant = self.index.contains_key(&tokens::name(name));
        match names.next() {
            Some(owner) if self.shape.is_named(owner) => Some((Some(path), name)),
            _ if self.shape.is_named(name) && !is_variant => None,
            // A constant in a module.
            Some(owner) if tokens::is_variable(owner) => None,
            Some(_) => Some((Some(path), name)),
            None => Some((None, name)),
        }
    }

    /// A bare name is a variant, so that a typo cannot match everything, unless the row uses it.
    fn binds(&self, ident: &PatIdent, row: &ast::Row) -> bool {
        if ident.by_ref.is_some() || ident.mutability.is_some() {
            return true;
        }
        if !tokens::is_variable(&ident.ident) {
            return false;
        }
        let name = tokens::name(&ident.ident);
        let data = row.target.as_ref().map(|target| &target.data);
        let (guard, output) = (&row.guard, &row.output);
        let used = name.starts_with('_') || tokens::mentions(&quote!(#guard #data #output), &name);
        used && !self.index.contains_key(&name)
    }

    fn variant(
        &mut self,
        pattern: &Pat,
        path: Option<&Path>,
        ident: &Ident,
        report: &mut Report,
    ) -> Option<Matched> {
        let fields = match pattern {
            Pat::Struct(_) | Pat::TupleStruct(_) => pattern.to_token_stream().into_iter().last(),
            _ => None,
        };
        let path = match (path, &fields) {
            (Some(path), _) => path.to_token_stream(),
            (None, Some(_)) => self.shape.qualify(ident),
            (None, None) => self.shape.qualify_unit(ident),
        };
        let name = tokens::name(ident);
        let key = match self.index.get(&name) {
            Some(&key) => key,
            None if !self.closed => self.add(ident, path.clone(), fields.is_some()),
            None => {
                let message = || wording::unknown("input", &name, &self.names);
                report.error_with(ident.span(), message);
                return None;
            }
        };
        if self.closed && self.variants[key].payload != fields.is_some() {
            let message = match fields {
                Some(_) => format!("input `{name}` has no payload"),
                None => {
                    format!("input `{name}` has a payload: write `{name} {{ .. }}` to ignore it")
                }
            };
            report.error(Place::of(pattern), message);
        }
        Some(Matched {
            reach: Reach::Keys(key as u128, key as u128),
            pattern: quote!(#path #fields),
            payload: Payload::within(pattern),
        })
    }

    fn add(&mut self, ident: &Ident, path: TokenStream, payload: bool) -> usize {
        let name = tokens::name(ident);
        self.index.insert(name.clone(), self.names.len());
        self.names.push(name);
        self.variants.push(Variant {
            name: ident.clone(),
            pattern: match payload {
                true => quote!(#path { .. }),
                false => path,
            },
            payload,
        });
        self.names.len() - 1
    }
}

fn case(matched: Matched, pat: &Pat, binders: &[&PatIdent], row: &ast::Row, index: usize) -> Case {
    let Matched {
        reach,
        mut pattern,
        mut payload,
    } = matched;
    for binder in binders.iter().rev() {
        let (by_ref, mutability, ident) = (binder.by_ref, binder.mutability, &binder.ident);
        pattern = quote!(#by_ref #mutability #ident @ #pattern);
        payload.bindings.push((ident.clone(), String::new()));
    }
    let condition = (payload.refutable || row.guard.is_some()).then(|| {
        let guard = row.guard.as_ref().map(|guard| quote!(if #guard));
        let tested = payload.refutable.then_some(&pattern);
        let names = binders.iter().map(|binder| &binder.ident);
        Condition {
            key: tokens::text(&payload.anonymize(quote!(#tested #guard))),
            text: tokens::text(&quote!(#(#names @)* #pat #guard)),
        }
    });
    Case {
        row: index,
        place: Place::of(pat),
        reach,
        pattern,
        bindings: payload.bindings.into_iter().map(|(name, _)| name).collect(),
        condition,
    }
}

impl Payload {
    /// Reads the fields of a pattern whose own path is known to match.
    fn within(pattern: &Pat) -> Self {
        let mut payload = Self::default();
        payload.read_fields(pattern, "");
        payload
    }

    fn read_fields(&mut self, pattern: &Pat, at: &str) {
        let elements = match pattern {
            Pat::Tuple(tuple) => &tuple.elems,
            Pat::TupleStruct(tuple) => &tuple.elems,
            Pat::Slice(slice) => &slice.elems,
            Pat::Struct(record) => {
                for field in &record.fields {
                    self.read(&field.pat, format!("{at}_{}", tokens::text(&field.member)));
                }
                return;
            }
            _ => return,
        };
        let mut side = "";
        for (i, element) in elements.iter().enumerate() {
            self.read(element, format!("{at}_{side}{i}"));
            if let Pat::Rest(_) = element {
                side = "end";
            }
        }
    }

    fn read(&mut self, pattern: &Pat, at: String) {
        match pattern {
            Pat::Wild(_) | Pat::Rest(_) => {}
            Pat::Paren(paren) => self.read(&paren.pat, at),
            Pat::Reference(reference) => self.read(&reference.pat, at),
            Pat::Tuple(_) => self.read_fields(pattern, &at),
            Pat::Ident(ident) if ident.subpat.is_some() || tokens::is_variable(&ident.ident) => {
                self.bindings.push((ident.ident.clone(), at.clone()));
                if let Some((_, inner)) = &ident.subpat {
                    self.read(inner, at);
                }
            }
            Pat::Or(or) => {
                self.refutable = true;
                or.cases
                    .iter()
                    .take(1)
                    .for_each(|first| self.read(first, at.clone()));
            }
            _ => {
                self.refutable = true;
                self.read_fields(pattern, &at);
            }
        }
    }

    /// Replaces each binding by its position, so that `Data(n) if n > 0` and `Data(m) if m > 0`
    /// read alike.
    fn anonymize(&self, stream: TokenStream) -> TokenStream {
        let mut is_member = false;
        let replace = |token: TokenTree| {
            let after_dot = std::mem::replace(&mut is_member, token.to_string() == ".");
            match &token {
                TokenTree::Group(group) => {
                    tokens::regroup(group, group.delimiter(), self.anonymize(group.stream()))
                }
                TokenTree::Ident(ident) if !after_dot => {
                    match self.bindings.iter().find(|(name, _)| name == ident) {
                        Some((_, at)) => proc_macro2::Literal::string(&format!("${at}")).into(),
                        None => token,
                    }
                }
                _ => token,
            }
        };
        stream.into_iter().map(replace).collect()
    }
}
