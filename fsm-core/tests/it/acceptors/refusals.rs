//! Patterns that are malformed, inexpressible or too large.

use fsm_core::{Error, Regex};

use super::reference::LIMIT;

/// The index of the pattern at fault, the text at fault, and the message.
fn fault(result: Result<Regex, Error>) -> (usize, String, String) {
    match result {
        Err(Error::Pattern {
            index,
            pattern,
            span,
            message,
        }) => (index, pattern[span].into(), message),
        other => panic!("expected a fault in a pattern, found {other:?}"),
    }
}

#[test]
fn the_error_names_the_construct_and_points_at_it() {
    for (pattern, text, name) in [
        (r"a\b", r"\b", "word boundary"),
        (r"\<a", r"\<", "word boundary"),
        ("a^b", "^", "anchor `^`"),
        ("(a$)b", "$", "anchor `$`"),
        ("(^a)*", "^", "anchor `^`"),
        (r"a?\Ab", r"\A", r"anchor `\A`"),
        ("a(?=b)", "(?=", "look-ahead"),
        ("(?<!b)a", "(?<!", "look-behind"),
        (r"(a)\1", r"\1", "backreference"),
        (r"\p{Klingon}", r"\p{Klingon}", "property not found"),
    ] {
        let (index, found, message) = fault(Regex::new(pattern, LIMIT));
        assert_eq!((index, found.as_str()), (0, text));
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn a_token_may_have_no_anchor_and_no_lazy_quantifier() {
    for (pattern, text, name) in [
        ("^a", "^", "anchor"),
        ("a.*?b", "*?", "lazy"),
        ("(?U)a*", "(?U)", "lazy"),
        ("(?U:a*)", "U", "lazy"),
    ] {
        let (index, found, message) = fault(Regex::tokens(["x", pattern], LIMIT));
        assert_eq!((index, found.as_str()), (1, text));
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn a_syntax_error_shows_its_place() {
    let shown = |pattern: &str| Regex::new(pattern, LIMIT).unwrap_err().to_string();
    assert_eq!(
        shown("é(b"),
        "unclosed group, at character 2 of the pattern\n    é(b\n     ^"
    );
    assert!(
        shown("a\nb[z-a]\nc").ends_with("at character 5 of the pattern\n    b[z-a]\n      ^^^")
    );
    assert!(shown(&format!("{0}){0}", "a".repeat(5000))).len() < 200);
}

#[test]
fn deep_nesting_is_compiled_or_refused() {
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")*".repeat(depth));
    let regex = Regex::new(&nested(120), LIMIT).unwrap();
    assert_eq!(regex.nfa().accepts([regex.class_of(b'a'); 3]), Ok(true));
    assert!(
        fault(Regex::new(&nested(10_000), LIMIT))
            .2
            .contains("nested")
    );
}

#[test]
fn blow_ups_are_refused() {
    for pattern in [
        "(a|b)*a(a|b){30}",
        "(((a{100}){100}){100}){100}",
        r"\w{500}",
        "(a?){5000}b{5000}",
        r"[a&&b]{4000000000}",
        r"\w*a\w{12}",
    ] {
        let result = Regex::new(pattern, LIMIT).and_then(|regex| regex.nfa().determinize(LIMIT));
        assert_eq!(
            result.err(),
            Some(Error::LimitExceeded { limit: LIMIT }),
            "{pattern}"
        );
    }
}

#[test]
fn a_higher_limit_allows_larger_subsets() {
    let regex = Regex::new("(a?){1200}", LIMIT).unwrap();
    assert_eq!(
        regex.nfa().determinize(1202).err(),
        Some(Error::LimitExceeded { limit: 1202 })
    );
    assert_eq!(
        regex.nfa().determinize(usize::MAX).unwrap().0.state_count(),
        1202
    );
}
