//! What can be told of a guard, an output or a hook from its tokens.

use crate::lists::Listing;
use crate::tokens::{self, is_punct};
use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// A variable that a row's code can see.
#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) name: Ident,
    /// What it holds. Bindings of one input with equal sources hold the same.
    pub(crate) source: String,
    /// Whether it is declared `mut`.
    pub(crate) is_mut: bool,
}

impl Binding {
    pub(crate) fn new(name: &Ident, source: String) -> Self {
        Self {
            name: name.clone(),
            source,
            is_mut: false,
        }
    }
}

/// Whether Rust's conventions make this name a variable rather than a variant or a constant.
pub(crate) fn is_variable(ident: &Ident) -> bool {
    tokens::name(ident).starts_with(|c: char| c.is_lowercase() || c == '_')
}

/// Whether they make it a constant. This only chooses between an error now and one from rustc.
pub(crate) fn looks_constant(ident: &Ident) -> bool {
    let name = tokens::name(ident);
    name.len() > 1 && !name.contains(char::is_lowercase)
}

/// One token, with its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) before: &'a [TokenTree],
    pub(super) token: &'a TokenTree,
    pub(super) after: &'a [TokenTree],
    /// Whether it is among the arguments of a macro, in braces, or in the brackets of a pattern
    /// before `=>` or after `let`, at any depth.
    pub(super) in_macro: bool,
    pub(super) in_braces: bool,
    pub(super) in_pattern: bool,
    /// Whether it is in any brackets, and whether the nearest are parentheses.
    pub(super) is_nested: bool,
    pub(super) in_parentheses: bool,
}

impl Site<'_> {
    /// Whether any token, at any depth, satisfies `test`. They are tried in order. The parser has
    /// bounded the depth of this recursion.
    pub(super) fn any(code: &impl ToTokens, mut test: impl FnMut(&Site) -> bool) -> bool {
        Site::any_within(code.to_token_stream(), None, &mut test)
    }

    fn any_within(
        stream: TokenStream,
        outer: Option<(&Site, Delimiter)>,
        test: &mut dyn FnMut(&Site) -> bool,
    ) -> bool {
        let tokens: Vec<TokenTree> = stream.into_iter().list();
        let (mut in_macro, mut in_braces, mut in_pattern) = (false, false, false);
        if let Some((outer, delimiter)) = outer {
            let at = outer.before.len().saturating_sub(2);
            in_macro = outer.in_macro
                || matches!(outer.before, [.., TokenTree::Ident(name), bang] if is_macro(name, bang));
            in_braces = outer.in_braces || delimiter == Delimiter::Brace;
            in_pattern = outer.in_pattern
                || matches!(outer.after.first(), Some(TokenTree::Ident(word)) if word == "in")
                || is_punct(outer.after.first(), '=')
                    && is_punct(outer.after.get(1), '>')
                    && !outer.before.iter().any(|token| token.to_string() == "if")
                || is_punct(outer.after.first(), '=')
                    && outer.before[at..]
                        .iter()
                        .any(|token| token.to_string() == "let");
        }
        let is_nested = outer.is_some();
        let in_parentheses =
            outer.is_some_and(|(_, delimiter)| delimiter == Delimiter::Parenthesis);
        for (i, token) in tokens.iter().enumerate() {
            let site = Site {
                before: &tokens[..i],
                token,
                after: &tokens[i + 1..],
                in_macro,
                in_braces,
                in_pattern,
                is_nested,
                in_parentheses,
            };
            if test(&site)
                || matches!(token, TokenTree::Group(group) if Self::any_within(group.stream(), Some((&site, group.delimiter())), test))
            {
                return true;
            }
        }
        false
    }

    fn is_word(&self, word: &str) -> bool {
        matches!(self.token, TokenTree::Ident(ident) if tokens::name(ident) == word)
    }

    /// Whether a word here is surely no variable: it is a member, a label or a part of a path.
    pub(super) fn is_no_variable(&self) -> bool {
        is_member(self.before)
            || is_punct(self.before.last(), '\'')
            || matches!(self.before, [.., a, b] if is_punct(Some(a), ':') && is_punct(Some(b), ':'))
            || is_punct(self.after.first(), ':')
            || macro_name(self.token, self.after).is_some()
    }

    /// Whether this is an argument of a macro that is the word, or is a literal with the word in it.
    fn hides(&self, word: &str) -> bool {
        let is_gap = |c: char| c != '_' && !c.is_alphanumeric();
        self.in_macro
            && match self.token {
                TokenTree::Literal(text) => {
                    self.formats(word) || text.to_string().split(is_gap).any(|part| part == word)
                }
                _ => self.is_word(word),
            }
    }

    /// Whether this is a string that a formatting macro would take the variable from.
    fn formats(&self, name: &str) -> bool {
        let (TokenTree::Literal(literal), true) = (self.token, self.in_macro) else {
            return false;
        };
        let syn::Lit::Str(text) = syn::Lit::new(literal.clone()) else {
            return false;
        };
        let text = text.value().replace("{{", "");
        let mut holes = text
            .split('{')
            .skip(1)
            .filter_map(|rest| rest.split_once('}'));
        holes.any(|(hole, _)| {
            let (argument, format) = hole.split_once(':').unwrap_or((hole, ""));
            argument.trim() == name || format.contains(&format!("{name}$"))
        })
    }
}

/// Whether the next token follows a `.` that is not part of `..`.
fn is_member(before: &[TokenTree]) -> bool {
    let mut back = before.iter().rev();
    is_punct(back.next(), '.') && !is_punct(back.next(), '.')
}

/// The name of the macro that these tokens call, if they are `name!(..)`.
pub(super) fn macro_name(token: &TokenTree, after: &[TokenTree]) -> Option<String> {
    match (token, after) {
        (TokenTree::Ident(name), [bang, TokenTree::Group(_), ..]) if is_macro(name, bang) => {
            Some(name.to_string())
        }
        _ => None,
    }
}

/// Whether brackets after these two tokens are a macro's arguments.
fn is_macro(name: &Ident, bang: &TokenTree) -> bool {
    const KEYWORDS: [&str; 7] = ["if", "while", "match", "in", "return", "break", "mut"];
    is_punct(Some(bang), '!') && !KEYWORDS.iter().any(|keyword| name == keyword)
}

/// Whether the code uses a variable of this name, which it may do in a format string.
pub(crate) fn uses(code: &impl ToTokens, variable: &Ident) -> bool {
    let name = tokens::name(variable);
    Site::any(code, |site| match site.is_word(&name) {
        // A macro may give `name: ..` any meaning.
        true => !site.is_no_variable() || site.in_macro && is_punct(site.after.first(), ':'),
        false => site.formats(&name),
    })
}

/// Like [`uses`], but also if some macro might find the variable in a string.
pub(crate) fn may_use(code: &impl ToTokens, variable: &Ident) -> bool {
    let name = tokens::name(variable);
    Site::any(code, |site| {
        site.hides(&name) || site.is_word(&name) && !site.is_no_variable()
    })
}

/// Like [`uses`], if the code has no macro and no pattern, which might give the name another meaning.
pub(crate) fn surely_uses(code: &impl ToTokens, variable: &Ident) -> bool {
    let may_bind = |site: &Site| {
        site.in_macro || site.in_braces || is_punct(Some(site.token), '|') || site.is_word("let")
    };
    uses(code, variable) && !Site::any(code, may_bind)
}

/// Macros that hide no `return`, `?` or `.await` of their own.
const HARMLESS: [&str; 8] = [
    "assert",
    "assert_eq",
    "debug_assert",
    "format",
    "matches",
    "print",
    "println",
    "vec",
];

/// Whether the code has a `?`, a `return`, or a macro call that may hide either.
///
/// If a macro only has the name of a harmless one, its `return` does not compile: see
/// `minfsm::__private::Taken`.
pub(crate) fn may_exit_early(code: &impl ToTokens) -> bool {
    Site::any(code, |site| is_punct(Some(site.token), '?')) || may_return(code)
}

/// The same, by other means than `?`.
pub(crate) fn may_return(code: &impl ToTokens) -> bool {
    Site::any(code, |site| {
        site.is_word("return")
            || macro_name(site.token, site.after).is_some_and(|name| !HARMLESS.contains(&&*name))
    })
}

/// Whether the code has a `return` in plain sight.
pub(crate) fn returns(code: &impl ToTokens) -> bool {
    tokens::mentions(code, "return")
}

/// Equal for code that does the same wherever it stands in one machine, given the same variables.
/// `None` if a copy of the code would do something else: it asks for its line, or owns a `static`.
pub(crate) fn likeness(code: &impl ToTokens) -> Option<String> {
    let is_unique = Site::any(code, |site| {
        site.is_word("static") && !is_punct(site.before.last(), '\'')
            || macro_name(site.token, site.after)
                .is_some_and(|name| matches!(&*name, "line" | "column" | "thread_local"))
    });
    (!is_unique).then(|| tokens::text(code))
}

/// Like [`likeness`], for code of different rows: `Data(n) if n > 0` is like `Data(m) if m > 0`,
/// and `Pair(n, _) if n > 0` is unlike `Pair(_, n) if n > 0`.
pub(crate) fn likeness_under(code: &impl ToTokens, bindings: &[Binding]) -> Option<String> {
    let (mut code, mut sources) = (code.to_token_stream(), Vec::<String>::new());
    for (index, Binding { name, source, .. }) in bindings.iter().enumerate() {
        let word = tokens::name(name);
        // Two variables of one name come from different macros, and the text cannot tell which is which.
        if bindings[..index].iter().any(|other| other.name == *name) {
            return None;
        }
        // In braces a name may also be a field's, and a macro may do anything with it.
        let is_unsafe_to_rename = Site::any(&code, |site| {
            let is_other = site.in_braces || site.is_no_variable() && !is_member(site.before);
            site.hides(&word) || site.is_word(&word) && is_other
        });
        match is_unsafe_to_rename {
            true => sources.push(format!("{word} = {source}")),
            false => code = renamed(code, &word, &format!("<{source}>")),
        }
    }
    sources.sort_unstable();
    Some(format!("{} {sources:?}", likeness(&code)?))
}

fn renamed(code: TokenStream, variable: &str, to: &str) -> TokenStream {
    let mut done: Vec<TokenTree> = Vec::new();
    for token in code {
        done.push(match &token {
            TokenTree::Group(group) => tokens::regroup(
                group,
                group.delimiter(),
                renamed(group.stream(), variable, to),
            ),
            TokenTree::Ident(ident) if tokens::name(ident) == variable && !is_member(&done) => {
                Literal::byte_string(to.as_bytes()).into()
            }
            _ => token,
        });
    }
    done.into_iter().collect()
}

/// The names that the patterns of an `if let` guard may bind.
pub(crate) fn let_bindings(guard: &TokenStream) -> Vec<Binding> {
    let tokens: Vec<TokenTree> = guard.clone().into_iter().list();
    let mut bindings: Vec<Binding> = Vec::new();
    for rest in tokens.split(|token| token.to_string() == "let").skip(1) {
        let ends = |pair: &[TokenTree]| is_punct(pair.last(), '=') && !is_punct(pair.first(), '.');
        let length = rest.windows(2).position(ends).map_or(0, |last| last + 1);
        let pattern = TokenStream::from_iter(rest[..length].to_vec());
        bindings.extend(possible_bindings(&pattern, &tokens::text(guard)));
    }
    bindings
}

/// The names that a pattern may bind. What each holds is known only as some part of `whole`.
pub(super) fn possible_bindings(pattern: &impl ToTokens, whole: &str) -> Vec<Binding> {
    let mut bindings: Vec<Binding> = Vec::new();
    Site::any(pattern, |site| {
        let is_path = site.is_no_variable() || matches!(site.after, [TokenTree::Group(_), ..]);
        if let (TokenTree::Ident(name), true) = (site.token, site.in_macro || !is_path) {
            bindings.push(Binding::new(name, format!("{name} in {whole}")));
        }
        false
    });
    bindings
}

/// Like [`likeness_under`], for code of different machines, in which `Self` differs.
pub(crate) fn likeness_across(code: &impl ToTokens, bindings: &[Binding]) -> Option<String> {
    likeness_under(code, bindings).filter(|_| !tokens::mentions(code, "Self"))
}

/// Whether the code has an `.await`, or a macro call that may hide one.
pub(crate) fn may_wait(code: &impl ToTokens) -> bool {
    Site::any(code, |site| {
        site.is_word("await")
            || macro_name(site.token, site.after).is_some_and(|name| !HARMLESS.contains(&&*name))
    })
}

/// The first `.await` that surely is not in a future of the code's own.
pub(crate) fn first_await(code: &impl ToTokens) -> Option<Span> {
    first_outside(
        code,
        |site| site.is_word("await"),
        |site| site.is_word("async"),
    )
}

/// The first `?` that surely is not in a closure, a function or a future of the code's own.
pub(crate) fn first_try(code: &impl ToTokens) -> Option<Span> {
    let is_scope = |site: &Site| {
        // After an operand, `||` is an operator.
        let follows_operand = match site.before.last() {
            Some(TokenTree::Punct(mark)) => "?|".contains(mark.as_char()),
            Some(TokenTree::Ident(word)) => word != "return" && word != "break" && word != "mut",
            Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Brace,
            other => other.is_some(),
        };
        let is_or = is_punct(site.before.last(), '|') || is_punct(site.after.first(), '|');
        is_punct(Some(site.token), '|') && !(is_or && follows_operand)
            || ["move", "async", "fn"]
                .into_iter()
                .any(|word| site.is_word(word))
    };
    let is_try = |site: &Site| {
        is_punct(Some(site.token), '?')
            && !matches!(site.after.first(), Some(TokenTree::Ident(word)) if word == "Sized")
    };
    first_outside(code, is_try, is_scope)
}

/// The first token outside macros that is `wanted`, unless one that `opens` a scope comes before.
fn first_outside(
    code: &impl ToTokens,
    wanted: impl Fn(&Site) -> bool,
    opens: impl Fn(&Site) -> bool,
) -> Option<Span> {
    let mut found: Option<Span> = None;
    Site::any(code, |site| {
        found = (wanted(site) && !site.in_macro).then(|| site.token.span());
        found.is_some() || opens(site)
    });
    found
}

/// Whether the code seems to move a variable: it has the name by itself, or calls a method on it
/// that by convention takes `self`. Whoever uses the variable after other code has rustc confirm that.
pub(crate) fn may_move(code: &impl ToTokens, variable: &Ident) -> bool {
    const CONSUMING: [&str; 12] = [
        "await", "close", "commit", "expect", "finish", "into", "join", "map", "release",
        "shutdown", "split", "unwrap",
    ];
    let name = tokens::name(variable);
    Site::any(code, |site| {
        let is_lent = match site.before {
            [.., amp, TokenTree::Ident(word)] if word == "mut" => is_punct(Some(amp), '&'),
            [.., other, amp] => {
                is_punct(Some(amp), '&')
                    && matches!(other, TokenTree::Punct(other) if other.as_char() != '&')
            }
            before => is_punct(before.last(), '&'),
        };
        let is_moved = || match site.after {
            [dot, TokenTree::Ident(member), ..] if is_punct(Some(dot), '.') => {
                CONSUMING.contains(&member.to_string().split('_').next().unwrap_or_default())
            }
            [TokenTree::Group(index), ..] if index.delimiter() == Delimiter::Bracket => false,
            _ => !is_lent,
        };
        site.is_word(&name) && !site.is_no_variable() && is_moved()
    })
}
