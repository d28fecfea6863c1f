//! Repairs to input that has passed through a `macro_rules!`.

use crate::lists::Listing;
use crate::tokens::{self, is_punct};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Brackets the fragment in `name @ $pattern`. syn sees through its invisible brackets, and would
/// read `name @ 1 | 2`.
pub(super) fn bracket_subpatterns(input: TokenStream) -> TokenStream {
    if !tokens::any(&input, &|token| is_punct(Some(token), '@')) {
        return input;
    }
    tokens::rewrite(input, &|before, token| match token {
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::None
                && is_punct(before, '@')
                && tokens::any(&group, &|token| is_punct(Some(token), '|')) =>
        {
            tokens::regroup(&group, Delimiter::Parenthesis, group.stream()).into()
        }
        other => other.into(),
    })
}

/// A derive declares `ctx` on the user's behalf, with the hygiene of the key `context`. This gives
/// every `ctx` that hygiene, so that a macro's rows and its caller's both see the variable.
pub(super) fn share_context(input: TokenStream) -> TokenStream {
    let Some(key) = context_key(&input) else {
        return input;
    };
    tokens::rewrite(input, &|_, mut token| {
        if matches!(&token, TokenTree::Ident(ident) if ident == "ctx") {
            token.set_span(token.span().resolved_at(key));
        }
        token.into()
    })
}

/// The first `context` that is followed by `=`.
fn context_key(stream: &TokenStream) -> Option<Span> {
    let tokens: Vec<TokenTree> = stream.clone().into_iter().list();
    let key_at = |index: usize| match &tokens[index..] {
        [TokenTree::Ident(key), TokenTree::Punct(equals), ..] => {
            (key == "context" && equals.as_char() == '=').then(|| key.span())
        }
        [TokenTree::Group(group), ..] => context_key(&group.stream()),
        _ => None,
    };
    (0..tokens.len()).find_map(key_at)
}
