//! Reads the patterns of rows and proofs as keys of the input type, and learns the domain on the way.

use super::code::{self, Binding, is_variable, looks_constant};
use super::domain::{Domain, Name, Reach, Standing, Values};
use super::payload::{self, Condition, Payload};
use super::scalar::Scalar;
use super::types::KnownType;
use super::{confirm, literals};
use crate::lists::Listing;
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::collections::{HashMap, HashSet};
use syn::{Fields, Pat, PatIdent, Path};

/// One alternative of a pattern: `A | B` is two cases.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) place: Place,
    pub(crate) reach: Reach,
    /// The pattern as Rust, with variants qualified. Empty if nobody wrote the case.
    pub(crate) pattern: TokenStream,
    /// The same without its bindings.
    pub(crate) test: TokenStream,
    pub(crate) bindings: Vec<Binding>,
    pub(crate) condition: Option<Box<Condition>>,
}

/// The code that sees a pattern's bindings.
#[derive(Default)]
pub(crate) struct RowCode {
    pub(crate) guard: Option<TokenStream>,
    /// The target's data and the output.
    pub(crate) effects: TokenStream,
}

pub(crate) struct Patterns {
    ty: KnownType,
    domain: Domain,
    /// The key of each label.
    keys: HashMap<String, usize>,
    /// For each name, whether it has been written as a member of the input type itself.
    is_own: Vec<bool>,
    /// The paths and literals that are confirmed, by their text.
    confirmed: HashSet<String>,
    /// Literals and ranges that only rustc can tell to be of the input type.
    unchecked: Vec<TokenStream>,
}

/// A pattern that is written like a variant.
struct Spelling<'p> {
    ident: &'p Ident,
    /// The segment before the name.
    owner: Option<&'p Ident>,
    /// Whether it is bare, or has the very path of the input type.
    is_own: bool,
}

impl Case {
    /// A case that nobody wrote.
    pub(crate) fn implied(place: Place, reach: Reach) -> Self {
        let (pattern, test) = (TokenStream::new(), TokenStream::new());
        Self {
            place,
            reach,
            pattern,
            test,
            bindings: Vec::new(),
            condition: None,
        }
    }

    /// The same under a further condition, which is like no other. `text` is how messages show the two.
    pub(crate) fn guarded(&self, text: String) -> Self {
        let mut condition: Condition = self.condition.as_deref().cloned().unwrap_or_default();
        (condition.text, condition.key, condition.is_constant) = (text, None, false);
        Self {
            condition: Some(Box::new(condition)),
            ..self.clone()
        }
    }

    /// Whether it is `_` with no guard, and so takes every input whatever names are in scope.
    pub(crate) fn is_wildcard(&self) -> bool {
        self.reach == Reach::Rest
            && self.condition.is_none()
            && matches!(&*tokens::text(&self.pattern), "" | "_")
    }

    /// The constant that is its whole pattern, if there is one and rustc can evaluate it.
    pub(crate) fn constant(&self, ty: &KnownType) -> Option<&TokenStream> {
        let is_constant = self
            .condition
            .as_ref()
            .is_some_and(|condition| condition.is_constant);
        (is_constant && ty.constant.is_some()).then_some(&self.test)
    }

    /// Confirms that the cases match all that their keys and conditions say: their lower-case names
    /// are variables, and a struct or a tuple that stands for any input does.
    pub(crate) fn confirm_irrefutable<'a>(
        cases: impl Iterator<Item = &'a Self> + Clone,
        ty: &KnownType,
    ) -> TokenStream {
        let bindings = cases.clone().flat_map(|case| &case.bindings);
        let mut items = confirm::variables(bindings.map(|binding| &binding.name));
        let mut seen: HashSet<String> = HashSet::from([String::new(), "_".to_owned()]);
        for case in cases.filter(|case| case.reach == Reach::Rest) {
            if seen.insert(tokens::text(&case.test)) {
                items.extend(confirm::cover(ty, [&case.test], case.place.first));
            }
        }
        items
    }
}

impl RowCode {
    fn uses(&self, variable: &Ident) -> bool {
        code::uses(&self.guard, variable) || code::uses(&self.effects, variable)
    }
}

impl Patterns {
    /// `written` are the patterns of the rows, whose literals explain an alias of a scalar type.
    pub(crate) fn new<'p>(ty: &KnownType, written: impl Iterator<Item = &'p Pat>) -> Self {
        let implied = written
            .filter_map(literals::implied)
            .max_by_key(literals::rank);
        let scalar: Option<(Scalar, bool)> = match (ty.scalar(), implied) {
            (Some(Scalar::Unsigned(8)), Some((Scalar::Byte, _))) => Some((Scalar::Byte, true)),
            (Some(scalar), _) => Some((scalar, true)),
            (None, implied) => implied.filter(|_| ty.declared.is_none()),
        };
        let variants = ty.declared.iter().flat_map(|declared| &declared.variants);
        let name = |variant: &syn::Variant| Name {
            ident: variant.ident.clone(),
            label: tokens::name(&variant.ident),
            path: ty.qualify(&variant.ident),
            has_payload: !matches!(variant.fields, Fields::Unit),
            standing: Standing::Variant,
        };
        let values = match scalar {
            // `usize` and `isize` have the keys of 64 bits, but a target may have just 16.
            Some((scalar, _)) if is_pointer_sized(ty) => {
                let least = scalar.zero().saturating_sub(1 << 15);
                Values::Scalars(scalar, (least, least + u128::from(u16::MAX)))
            }
            Some((scalar, true)) => Values::Scalars(scalar, (0, scalar.last())),
            Some((scalar, false)) => Values::Scalars(scalar, (scalar.zero(), scalar.zero())),
            None => Values::Names(variants.map(name).list()),
        };
        let closed = scalar.map_or(ty.declared.is_some(), |(_, is_certain)| is_certain);
        Self::over(ty, Domain { values, closed })
    }

    /// Goes on from what is known of the type already.
    pub(crate) fn over(ty: &KnownType, domain: Domain) -> Self {
        let names = domain.names().iter();
        Self {
            ty: ty.clone(),
            keys: names
                .clone()
                .map(|name| name.label.clone())
                .zip(0..)
                .collect(),
            is_own: vec![true; names.len()],
            confirmed: HashSet::new(),
            unchecked: Vec::new(),
            domain,
        }
    }

    /// Reads a pattern. `None` stands for an alternative that has an error.
    pub(crate) fn read(
        &mut self,
        pattern: &Pat,
        code: &RowCode,
        report: &mut Report,
    ) -> Vec<Option<Case>> {
        let mut cases: Vec<Option<Case>> = Vec::new();
        let mut pending: Vec<(&Pat, Vec<&PatIdent>)> = vec![(pattern, Vec::new())];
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
                _ => cases.push(self.case(pattern, &binders, code, report)),
            }
        }
        cases
    }

    pub(crate) fn finish(self, report: &mut Report) -> Domain {
        report.confirm(confirm::primitive(&self.ty));
        report.confirm(confirm::fit(&self.ty, self.unchecked));
        self.domain
    }

    /// One alternative, within the `name @` of each of `binders`.
    fn case(
        &mut self,
        written: &Pat,
        binders: &[&PatIdent],
        code: &RowCode,
        report: &mut Report,
    ) -> Option<Case> {
        let mut payload = Payload::default();
        let (reach, path) = self.reach(written, &mut payload, code, report)?;
        let mut pattern: Pat = written.clone();
        if path.is_none() || !matches!(written, Pat::Ident(_)) {
            payload::pin_constants(&mut pattern, &|name| code.uses(name));
        }
        let qualified = |pattern: &Pat| match (&path, payload::split(pattern)) {
            (Some(path), (_, fields)) => quote!(#path #fields),
            (None, _) => pattern.to_token_stream(),
        };
        let mut bound = qualified(&pattern);
        let mut test = bound.clone();
        if !payload.bindings.is_empty() {
            payload::erase_bindings(&mut pattern);
            test = qualified(&pattern);
        }
        for binder in binders.iter().rev() {
            let (by_ref, mutability, ident) = (binder.by_ref, binder.mutability, &binder.ident);
            bound = quote!(#by_ref #mutability #ident @ #bound);
            payload.bind(binder, "");
        }
        let text = || {
            let names = binders.iter().map(|binder| &binder.ident);
            let guard = code.guard.iter();
            tokens::text(&quote!(#(#names @)* #written #(if #guard)*))
        };
        Some(Case {
            place: Place::of(written),
            reach,
            pattern: bound,
            test,
            bindings: payload.bindings.clone(),
            condition: payload.condition(code.guard.as_ref(), text).map(Box::new),
        })
    }

    /// The keys of an alternative, and its full path if it is written like a variant.
    fn reach(
        &mut self,
        pattern: &Pat,
        payload: &mut Payload,
        code: &RowCode,
        report: &mut Report,
    ) -> Option<(Reach, Option<TokenStream>)> {
        if let Pat::Rest(_) = pattern {
            report.error(Place::of(pattern), "write `_` for any other input");
            return None;
        }
        if let Some(scalar) = self.domain.scalar() {
            let keys = literals::keys(pattern, scalar).map_err(|error| report.push(error));
            if let Some((first, last)) = keys.ok()? {
                self.note_literals(pattern, [first, last]);
                return Some((Reach::Keys(first, last), None));
            }
        } else if let Some(spelling) = self.spelling(pattern, code) {
            payload.read_fields(pattern, "");
            let (key, path) = self.name(pattern, &spelling, report)?;
            return Some((Reach::Keys(key as u128, key as u128), Some(path)));
        }
        let is_enum = self.domain.closed && self.domain.scalar().is_none();
        match pattern {
            Pat::Wild(_) | Pat::Reference(_) => payload.read(pattern, String::new()),
            Pat::Ident(ident) => {
                warn_if_unused(&ident.ident, code, report);
                payload.read(pattern, String::new());
            }
            _ if is_enum => {
                let message = format!("expected an input: {}", wording::either(&self.labels()));
                report.error(Place::of(pattern), message);
                return None;
            }
            // The input's own struct, which always matches.
            Pat::Struct(syn::PatStruct { path, .. })
            | Pat::TupleStruct(syn::PatTupleStruct { path, .. })
                if path
                    .segments
                    .last()
                    .is_some_and(|last| self.ty.is_named(&last.ident)) =>
            {
                payload.read_fields(pattern, "")
            }
            _ => payload.read(pattern, String::new()),
        }
        Some((
            if payload.is_refutable() {
                Reach::Opaque
            } else {
                Reach::Rest
            },
            None,
        ))
    }

    /// A literal that rustc finds to be of the input type shows that the type reaches that far.
    fn note_literals(&mut self, pattern: &Pat, keys: [u128; 2]) {
        let Values::Scalars(scalar, sure) = &mut self.domain.values else {
            return;
        };
        for key in keys
            .into_iter()
            .filter(|&key| key != 0 && key != scalar.last())
        {
            *sure = (sure.0.min(key), sure.1.max(key));
        }
        let is_unsure = self.ty.primitive.is_none() || is_pointer_sized(&self.ty);
        if is_unsure && self.confirmed.insert(tokens::text(pattern)) {
            self.unchecked.push(pattern.to_token_stream());
        }
    }

    fn spelling<'p>(&self, pattern: &'p Pat, code: &RowCode) -> Option<Spelling<'p>> {
        let (qself, path): (_, &Path) = match pattern {
            _ if !self.ty.may_be_enum() => return None,
            Pat::Ident(ident) if !self.binds(ident, code) => {
                return Some(Spelling {
                    ident: &ident.ident,
                    owner: None,
                    is_own: true,
                });
            }
            Pat::Path(pattern) => (&pattern.qself, &pattern.path),
            Pat::Struct(pattern) => (&pattern.qself, &pattern.path),
            Pat::TupleStruct(pattern) => (&pattern.qself, &pattern.path),
            _ => return None,
        };
        let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
        let (ident, owner) = (names.next()?, names.next());
        let is_in_type = owner.is_some_and(|owner| self.ty.is_named(owner));
        let is_own_struct =
            self.ty.is_named(ident) && !self.keys.contains_key(&tokens::name(ident));
        let is_in_module = owner.is_some_and(is_variable);
        let is_bare = owner.is_none() && path.leading_colon.is_none();
        let is_own = qself.is_none() && (is_bare || self.ty.owns(path, ident));
        (is_in_type || !is_own_struct && !is_in_module).then_some(Spelling {
            ident,
            owner,
            is_own,
        })
    }

    /// A bare name is a variant, so that a typo cannot match everything, unless the row uses it.
    fn binds(&self, ident: &PatIdent, code: &RowCode) -> bool {
        let name = tokens::name(&ident.ident);
        ident.by_ref.is_some()
            || ident.mutability.is_some()
            || is_variable(&ident.ident)
                && (name.starts_with('_') || code.uses(&ident.ident))
                && !self.keys.contains_key(&name)
    }

    /// The key of a name, and its full path.
    ///
    /// Two paths with one last segment get one key if they are likely to be one variant, as `Go` and
    /// `Alias::Go` are, and rustc confirms that. `Left::FIRE` and `Right::FIRE` get a key each.
    fn name(
        &mut self,
        pattern: &Pat,
        spelling: &Spelling,
        report: &mut Report,
    ) -> Option<(usize, TokenStream)> {
        let (ident, (written, fields)) = (spelling.ident, payload::split(pattern));
        let path = match (spelling.is_own && spelling.owner.is_none(), &fields) {
            (false, _) => written,
            (true, Some(_)) => self.ty.qualify(ident),
            (true, None) => self.ty.qualify_unit(ident),
        };
        let is_in_type =
            spelling.is_own || spelling.owner.is_some_and(|owner| self.ty.is_named(owner));
        let is_variant = fields.is_some() || self.ty.constant.is_none();
        let mut label = tokens::name(ident);
        if fields.is_some() {
            self.set_apart(&label);
        }
        let is_of_other_owner = |&key: &usize| {
            let first = &self.domain.names()[key];
            first.has_payload
                || !self.is_own[key] && tokens::text(&first.path) != tokens::text(&path)
        };
        let stands_apart = !is_in_type
            && !is_variant
            && (looks_constant(ident) || self.keys.get(&label).is_some_and(is_of_other_owner));
        if stands_apart {
            label = tokens::text(&path);
        }
        let name = Name {
            standing: match is_variant {
                true => Standing::Variant,
                false
                    if stands_apart
                        || looks_constant(ident)
                        || self.ty.constants.contains(&label) =>
                {
                    Standing::LikelyConstant
                }
                false => Standing::LikelyVariant,
            },
            ident: ident.clone(),
            label,
            path: path.clone(),
            has_payload: fields.is_some(),
        };
        let key = match self.keys.get(&name.label) {
            Some(&key) => self.join(key, &name, spelling.is_own, Place::of(pattern), report),
            None if self.domain.closed && !stands_apart => {
                report.error_with(ident.span(), || {
                    wording::unknown("input", &name.label, &self.labels())
                });
                return None;
            }
            None => self.add(name),
        };
        self.is_own[key] |= is_in_type;
        Some((key, path))
    }

    /// Frees a label for a variant with a payload, if a constant of another owner came first.
    fn set_apart(&mut self, label: &str) {
        let (Some(&key), Values::Names(names)) = (self.keys.get(label), &mut self.domain.values)
        else {
            return;
        };
        let name = &mut names[key];
        if !self.is_own[key] && name.standing != Standing::Variant {
            (name.label, name.standing) = (tokens::text(&name.path), Standing::LikelyConstant);
            self.keys.remove(label);
            self.keys.insert(name.label.clone(), key);
        }
    }

    fn add(&mut self, name: Name) -> usize {
        let key = self.keys.len();
        self.keys.insert(name.label.clone(), key);
        self.is_own.push(false);
        if let Values::Names(names) = &mut self.domain.values {
            names.push(name);
        }
        key
    }

    /// Takes `name` for the one that has `key`.
    fn join(
        &mut self,
        key: usize,
        name: &Name,
        is_own: bool,
        place: Place,
        report: &mut Report,
    ) -> usize {
        let (first, label) = (&self.domain.names()[key], &name.label);
        if self.domain.closed && first.has_payload != name.has_payload {
            report.error(
                place,
                match name.has_payload {
                    true => format!("input `{label}` has no payload"),
                    false => format!(
                        "input `{label}` has a payload: write `{label} {{ .. }}` to ignore it"
                    ),
                },
            );
        } else if !(is_own && self.domain.closed) && self.confirmed.insert(tokens::text(&name.path))
        {
            report.confirm(confirm::same_name(&self.ty, name, first));
        }
        key
    }

    fn labels(&self) -> Vec<&str> {
        self.domain.names().iter().map(|name| &*name.label).list()
    }
}

fn is_pointer_sized(ty: &KnownType) -> bool {
    ty.primitive
        .as_ref()
        .is_some_and(|name| name.ends_with("size"))
}

/// A lower-case word that matches any input and is never used was probably meant as something else.
fn warn_if_unused(name: &Ident, code: &RowCode, report: &mut Report) {
    if is_variable(name) && !tokens::name(name).starts_with('_') && !code.uses(name) {
        let note = if name == "epsilon" {
            "; only an `nfa` has rows that read no input"
        } else {
            ""
        };
        let message = format!(
            "`{name}` is a variable that matches any input, and its row never uses it\nwrite `_` if that is meant{note}"
        );
        report.warn(name.span(), "unused_binding", message);
    }
}

/// Whether the pattern is the word that marks a row of an `nfa` as reading no input.
pub(crate) fn is_epsilon(pattern: &Pat) -> bool {
    tokens::text(pattern) == "epsilon"
}

/// The alternatives of one side of a step, in which `label` may replace a string by a name.
/// `None` if one of them is `_`.
pub(crate) fn alternatives(
    pattern: &Pat,
    mut label: impl FnMut(&syn::LitStr) -> Option<Pat>,
) -> Option<Vec<Pat>> {
    let (mut pending, mut found, mut is_any) = (vec![pattern], Vec::<Pat>::new(), false);
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pat::Or(or) => pending.extend(or.cases.iter().rev()),
            Pat::Paren(paren) => pending.push(&paren.pat),
            Pat::Wild(_) => is_any = true,
            Pat::Lit(syn::PatLit {
                lit: syn::Lit::Str(text),
                ..
            }) => found.extend(label(text)),
            other => found.push(other.clone()),
        }
    }
    (!is_any).then_some(found)
}
