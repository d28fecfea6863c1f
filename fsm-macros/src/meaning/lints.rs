//! The lints that the user's code in a machine is not held to.
//!
//! An `allow` is an error in a crate that forbids the lint. So the expansion has one only where the
//! user's own code is seen to trip the lint, which such a crate could not do anyway.

use super::code::{Site, is_variable, macro_name};
use crate::tokens::{self, is_punct};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Default)]
pub(crate) struct Tripped {
    lints: BTreeSet<&'static str>,
    /// The names that follow a `::`.
    members: HashSet<String>,
}

/// What is done with one variable.
#[derive(Default)]
struct Variable {
    is_declared: bool,
    is_mut: bool,
    is_used: bool,
    may_change: bool,
    /// Whether it is last mentioned as the left side of an assignment.
    ends_assigned: bool,
}

impl Tripped {
    /// Reads the parts of one row or hook. If the row `leaves` its state, nothing reads the state's
    /// fields afterwards.
    pub(crate) fn read<'a>(&mut self, parts: impl Iterator<Item = &'a TokenStream>, leaves: bool) {
        let mut variables: HashMap<String, Variable> = HashMap::new();
        let mut loops = false;
        for part in parts {
            Site::any(part, |site| {
                loops |= matches!(site.token, TokenTree::Ident(word) if matches!(&*word.to_string(), "for" | "loop" | "while"));
                self.lints.extend(lint_at(site));
                match site.token {
                    TokenTree::Ident(name) if !is_variable(name) && site.is_no_variable() => {
                        _ = self.members.insert(tokens::name(name))
                    }
                    TokenTree::Ident(name)
                        if is_variable(name) && !site.is_no_variable() || is_declaration(site) =>
                    {
                        variables.entry(tokens::name(name)).or_default().note(site)
                    }
                    TokenTree::Literal(text) if site.in_macro => {
                        let text = text.to_string();
                        let words = text.split(|c: char| c != '_' && !c.is_alphanumeric());
                        words.for_each(|word| {
                            variables.entry(word.to_owned()).or_default().is_used = true
                        });
                    }
                    _ => {}
                }
                false
            });
        }
        for (name, variable) in variables.iter().filter(|(name, _)| !name.starts_with('_')) {
            let is_keyword = || syn::parse_str::<syn::Ident>(name).is_err();
            let tripped = [
                (variable.is_declared && !variable.is_used && !is_keyword())
                    .then_some("unused_variables"),
                (variable.is_mut && !variable.may_change).then_some("unused_mut"),
                (variable.ends_assigned && !loops && (leaves || variable.is_declared))
                    .then_some("unused_assignments"),
            ];
            self.lints.extend(tripped.into_iter().flatten());
        }
    }

    /// Whether the code has a path that ends in this name.
    pub(crate) fn mentions(&self, name: &str) -> bool {
        self.members.contains(name)
    }

    pub(crate) fn lints(&self) -> impl Iterator<Item = &'static str> {
        self.lints.iter().copied()
    }
}

impl Variable {
    fn note(&mut self, site: &Site) {
        if is_declaration(site) {
            self.is_declared = true;
            self.is_mut |= is_word(site.before.last(), "mut");
            return;
        }
        let is_assigned = is_assignment(site.after) && !is_punct(site.before.last(), '*');
        let is_lent = is_word(site.before.last(), "mut")
            || is_punct(site.before.last(), '*')
            || is_punct(site.after.first(), '.')
            || matches!(site.after.first(), Some(TokenTree::Group(_)));
        self.is_used = true;
        self.may_change |= is_assigned || is_lent || site.in_macro;
        self.ends_assigned = is_assigned && !site.in_macro;
    }
}

/// Whether a name here is surely a new variable: a `let`, a `for`, a closure or an arm binds it.
fn is_declaration(site: &Site) -> bool {
    let before = match site.before {
        [before @ .., last] if is_word(Some(last), "mut") => before,
        before => before,
    };
    let opens_closure = |before: &[TokenTree]| {
        !matches!(
            before.last(),
            Some(TokenTree::Group(_) | TokenTree::Literal(_))
        ) && !matches!(before.last(), Some(TokenTree::Ident(word)) if word != "move")
    };
    let is_parameter = |before: &[TokenTree]| {
        let others = before.iter().rev().take_while(|token| {
            matches!(token, TokenTree::Ident(_))
                || is_punct(Some(token), ',')
                || is_punct(Some(token), '&')
        });
        matches!(&before[..before.len() - others.count()], [before @ .., bar] if is_punct(Some(bar), '|') && opens_closure(before) && !is_punct(before.last(), '|'))
            && "|,:".chars().any(|c| is_punct(site.after.first(), c))
    };
    let is_arm = |before: &[TokenTree]| {
        (before.is_empty() || is_punct(before.last(), ','))
            && is_punct(site.after.first(), '=')
            && is_punct(site.after.get(1), '>')
    };
    let is_name =
        matches!(site.token, TokenTree::Ident(name) if is_variable(name) && name != "mut");
    is_name
        && !site.in_macro
        && match before {
            [.., last] if is_word(Some(last), "let") => true,
            [.., last] if is_word(Some(last), "for") => is_word(site.after.first(), "in"),
            _ => {
                is_parameter(before)
                    || !site.is_no_variable() && (site.in_pattern || is_arm(before))
            }
        }
}

fn is_assignment(after: &[TokenTree]) -> bool {
    let mut operator = String::new();
    for token in after {
        let TokenTree::Punct(punct) = token else {
            break;
        };
        operator.push(punct.as_char());
        if punct.spacing() == Spacing::Alone
            || operator.ends_with('=') && !matches!(&*operator, "=")
        {
            break;
        }
    }
    operator.ends_with('=') && !matches!(&*operator, "==" | "!=" | "<=" | ">=" | "..=")
}

/// A lint that one token trips, whatever its variables do.
fn lint_at(site: &Site) -> Option<&'static str> {
    let (before, after) = (site.before.last(), site.after.first());
    let earlier = site.before.iter().nth_back(1);
    let is_end =
        |token: Option<&TokenTree>| token.is_none() || is_punct(token, ',') || is_punct(token, ';');
    match site.token {
        _ if site.in_macro => None,
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::Parenthesis
                && (site.is_nested || before.is_some()) =>
        {
            let opens = is_end(before)
                || is_punct(before, '=') && !"=<>!.".chars().any(|c| is_punct(earlier, c))
                || is_punct(before, '>') && is_punct(earlier, '=')
                || ["if", "match", "return", "while"]
                    .iter()
                    .any(|word| is_word(before, word));
            let closes = is_end(after)
                || matches!(after, Some(TokenTree::Group(block)) if block.delimiter() == Delimiter::Brace);
            let is_single = || {
                !group.stream().is_empty()
                    && !group
                        .stream()
                        .into_iter()
                        .any(|token| is_punct(Some(&token), ','))
            };
            (opens && closes && is_single()).then_some("unused_parens")
        }
        TokenTree::Ident(word) => {
            let diverges = word == "return"
                || macro_name(site.token, site.after).is_some_and(|name| {
                    matches!(&*name, "panic" | "todo" | "unimplemented" | "unreachable")
                });
            let end = diverges.then(|| {
                site.after
                    .iter()
                    .position(|token| is_punct(Some(token), ';'))
            })?;
            let is_statement = before.is_none() || is_punct(before, ';');
            (is_statement && end.is_some_and(|end| end + 1 < site.after.len())
                || site.in_parentheses && is_end(before)
                || is_punct(before, ':') && !is_punct(earlier, ':'))
            .then_some("unreachable_code")
        }
        _ => None,
    }
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether an attribute is `#[deprecated]`, or may become that.
pub(crate) fn is_deprecation(attr: &syn::Attribute) -> bool {
    let path = attr.path();
    path.is_ident("deprecated")
        || path.is_ident("cfg_attr")
            && tokens::mentions(attr, "deprecated")
            && !tokens::mentions(attr, "allow")
}

/// An attribute that allows the lints, if there are any.
pub(crate) fn allow(lints: Vec<&str>) -> Option<TokenStream> {
    let names = lints.iter().map(|lint| format_ident!("{lint}"));
    (!lints.is_empty()).then(|| quote!(#[allow(#(#names),*)]))
}
