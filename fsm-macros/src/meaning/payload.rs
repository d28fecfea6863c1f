//! What a pattern asks of an input beyond its key, and what it binds.
//!
//! A *position* is a path into the input, such as `.0.len`. Two patterns of one input that have the
//! same position look at the same part of it.

use super::code::{self, Binding, is_variable};
use super::values::{Symbol, Test};
use crate::lists::Listing;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Pat;

/// What must hold besides the key, from a guard or a refutable pattern.
#[derive(Clone, Default)]
pub(crate) struct Condition {
    /// The pattern and the guard as written.
    pub(crate) text: String,
    /// Equal for conditions that surely are the same. `None` is like no other.
    pub(crate) key: Option<String>,
    /// The positions that are compared with literals, each with the tests of which one must pass.
    pub(crate) literals: Vec<(String, Vec<Test>)>,
    /// The tests that the macro cannot evaluate, by their text.
    pub(crate) opaque: Vec<String>,
    /// The names in those tests that may be variables: capitalized ones, and a macro's arguments.
    pub(crate) may_bind: Vec<Binding>,
    /// Whether the whole pattern is the path of a constant.
    pub(crate) is_constant: bool,
}

#[derive(Default)]
pub(super) struct Payload {
    pub(super) bindings: Vec<Binding>,
    literals: Vec<(String, Vec<Test>)>,
    opaque: Vec<String>,
    may_bind: Vec<Binding>,
    is_constant: bool,
}

impl Payload {
    pub(super) fn is_refutable(&self) -> bool {
        !self.literals.is_empty() || !self.opaque.is_empty()
    }

    pub(super) fn condition(
        self,
        guard: Option<&TokenStream>,
        text: impl FnOnce() -> String,
    ) -> Option<Condition> {
        if !self.is_refutable() && guard.is_none() {
            return None;
        }
        let Self {
            literals,
            opaque,
            bindings,
            may_bind,
            is_constant,
        } = self;
        let guard = code::likeness_under(&guard, &bindings);
        let key = guard.map(|guard| format!("{literals:?} {opaque:?} {guard}"));
        Some(Condition {
            text: text(),
            key,
            literals,
            opaque,
            may_bind,
            is_constant,
        })
    }

    /// Reads the fields of a pattern whose own path is known to match.
    pub(super) fn read_fields(&mut self, pattern: &Pat, at: &str) {
        let elements = match pattern {
            Pat::Tuple(tuple) => &tuple.elems,
            Pat::TupleStruct(tuple) => &tuple.elems,
            Pat::Slice(slice) => &slice.elems,
            Pat::Struct(record) => {
                for field in &record.fields {
                    self.read(&field.pat, format!("{at}.{}", tokens::text(&field.member)));
                }
                return;
            }
            _ => return,
        };
        let rest = elements.iter().position(is_rest);
        for (i, element) in elements.iter().enumerate() {
            let from_end = elements.len() - i;
            self.read(
                element,
                match rest {
                    Some(rest) if i == rest => format!("{at}.{i}..-{from_end}"),
                    Some(rest) if i > rest => format!("{at}.-{from_end}"),
                    _ => format!("{at}.{i}"),
                },
            );
        }
    }

    pub(super) fn read(&mut self, pattern: &Pat, at: String) {
        match pattern {
            Pat::Wild(_) | Pat::Rest(_) => {}
            Pat::Paren(paren) => self.read(&paren.pat, at),
            Pat::Reference(reference) => self.read(&reference.pat, at + ".*"),
            Pat::Tuple(_) => self.read_fields(pattern, &at),
            Pat::Ident(ident) if binds(ident) => {
                self.bind(ident, &at);
                if let Some((_, inner)) = &ident.subpat {
                    self.read(inner, at);
                }
            }
            Pat::Struct(_) | Pat::TupleStruct(_) => {
                let (path, _) = split(pattern);
                self.opaque.push(format!("{at} is {}", tokens::text(&path)));
                self.read_fields(pattern, &format!("{at}.{}", tokens::text(&path)));
            }
            Pat::Slice(slice) => {
                let (length, is_open) = (slice.elems.len(), slice.elems.iter().any(is_rest));
                let least = (length - usize::from(is_open)) as i128;
                let test = Test::Between(least, if is_open { i128::MAX } else { least });
                self.literals.push((format!("{at}.len()"), vec![test]));
                self.read_fields(pattern, &at);
            }
            _ => self.read_test(pattern, at),
        }
    }

    fn read_test(&mut self, pattern: &Pat, at: String) {
        let choices: Vec<&Pat> = match pattern {
            Pat::Or(or) => or.cases.iter().list(),
            _ => vec![pattern],
        };
        if let Some(tests) = choices
            .iter()
            .map(|choice| Test::of_literal(choice))
            .collect()
        {
            return self.literals.push((at, tests));
        }
        self.is_constant = at.is_empty() && matches!(pattern, Pat::Ident(_) | Pat::Path(_));
        let test = format!("{at} is {}", tokens::text(pattern));
        // Each choice binds the same names, but which part they hold depends on the whole pattern.
        if let Pat::Or(_) = pattern {
            let mut first = Self::default();
            first.read(choices[0], test.clone());
            self.bindings.extend(first.bindings);
        }
        self.may_bind
            .extend(code::possible_bindings(pattern, &test));
        self.opaque.push(test);
    }

    pub(super) fn bind(&mut self, binder: &syn::PatIdent, at: &str) {
        let mode = if binder.by_ref.is_some() { "ref " } else { "" };
        self.bindings.push(Binding {
            name: binder.ident.clone(),
            source: format!("{mode}input{at}"),
            is_mut: binder.mutability.is_some() && binder.by_ref.is_none(),
        });
    }
}

impl Condition {
    /// Whether it only compares with single numbers, characters or strings, which never cover a type.
    pub(crate) fn tests_single_values(&self) -> bool {
        let is_single = |test: &Test| match test {
            Test::Is(symbol) => !matches!(symbol, Symbol::Flag(_)),
            Test::Between(..) => false,
        };
        self.opaque.is_empty()
            && self
                .literals
                .iter()
                .all(|(_, tests)| tests.iter().all(is_single))
    }

    /// Whether the literal tests pass, if each position holds what `value` says.
    pub(crate) fn literals_pass<'a>(&self, value: impl Fn(&str) -> Option<&'a Symbol>) -> bool {
        let passes =
            |at: &str, tests: &[Test]| value(at).is_none_or(|value| Test::any_passes(tests, value));
        self.literals.iter().all(|(at, tests)| passes(at, tests))
    }
}

/// Whether the macro takes the name for a variable. Where that matters, it is
/// [confirmed](super::confirm::variables).
fn binds(ident: &syn::PatIdent) -> bool {
    let has_mode = ident.by_ref.is_some() || ident.mutability.is_some();
    has_mode || ident.subpat.is_some() || is_variable(&ident.ident)
}

fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(ident) => ident
            .subpat
            .as_ref()
            .is_some_and(|(_, inner)| is_rest(inner)),
        other => matches!(other, Pat::Rest(_)),
    }
}

/// The path of a pattern, and its bracketed fields if it has any.
pub(super) fn split(pattern: &Pat) -> (TokenStream, Option<proc_macro2::TokenTree>) {
    let mut tokens: Vec<proc_macro2::TokenTree> = pattern.to_token_stream().into_iter().list();
    let has_fields = matches!(pattern, Pat::Struct(_) | Pat::TupleStruct(_));
    let fields = has_fields.then(|| tokens.pop()).flatten();
    (tokens.into_iter().collect(), fields)
}

/// Keeps each capitalized name that `is_used` does not claim from becoming a variable that matches
/// everything: `NAME::<>` is a path, which rustc must find in scope.
pub(super) fn pin_constants(pattern: &mut Pat, is_used: &impl Fn(&Ident) -> bool) {
    match pattern {
        Pat::Ident(ident) if !binds(ident) && !is_used(&ident.ident) => {
            let name = &ident.ident;
            *pattern = Pat::Verbatim(quote_spanned!(name.span()=> #name::<>));
        }
        // In `Point { X }` the name is a field's.
        Pat::Struct(record) => {
            let labelled = record
                .fields
                .iter_mut()
                .filter(|field| field.colon_token.is_some());
            labelled.for_each(|field| pin_constants(&mut field.pat, is_used));
        }
        _ => parts(pattern)
            .into_iter()
            .for_each(|part| pin_constants(part, is_used)),
    }
}

/// Makes the pattern bind nothing, and match the same values.
pub(super) fn erase_bindings(pattern: &mut Pat) {
    if let Pat::Struct(record) = pattern {
        record
            .fields
            .iter_mut()
            .for_each(|field| field.colon_token = Some(Default::default()));
    }
    parts(pattern).into_iter().for_each(erase_bindings);
    if let Pat::Ident(ident) = pattern {
        match ident.subpat.take() {
            Some((_, inner)) => *pattern = *inner,
            None if binds(ident) => *pattern = Pat::Verbatim(quote!(_)),
            None => {}
        }
    }
}

fn parts(pattern: &mut Pat) -> Vec<&mut Pat> {
    match pattern {
        Pat::Ident(ident) => ident
            .subpat
            .iter_mut()
            .map(|(_, inner)| &mut **inner)
            .list(),
        Pat::Or(or) => or.cases.iter_mut().list(),
        Pat::Paren(paren) => vec![&mut paren.pat],
        Pat::Reference(reference) => vec![&mut reference.pat],
        Pat::Slice(slice) => slice.elems.iter_mut().list(),
        Pat::Struct(record) => record.fields.iter_mut().map(|field| &mut *field.pat).list(),
        Pat::Tuple(tuple) => tuple.elems.iter_mut().list(),
        Pat::TupleStruct(tuple) => tuple.elems.iter_mut().list(),
        _ => Vec::new(),
    }
}
