//! The rules for look-ahead, lazy quantifiers and subpatterns, an example for each.

use minfsm::Lexer;

/// The text of each token, with `?` for each error.
fn texts<'s, T: Lexer<'s, Input = str>>(input: &'s str) -> Vec<&'s str> {
    let tokens = T::lex(input);
    tokens
        .map(|(token, range)| token.map_or("?", |_| &input[range]))
        .collect()
}

#[test]
fn a_shorter_match_may_pass_the_look_ahead() {
    #[derive(Lexer)]
    enum T {
        #[regex("[0-9]+", not_before = "x")]
        #[regex("[a-c]+", not_before = "[a-cx]")]
        #[token("!", before = "(?s:.)")]
        Any,
    }
    assert_eq!(texts::<T>("12x"), ["1", "?", "?"]);
    assert_eq!(texts::<T>("abx"), ["?", "?", "?"]);
    assert_eq!(texts::<T>("!12"), ["!", "12"]);
    assert_eq!(texts::<T>("12!"), ["12", "?"]);
}

#[test]
fn every_test_of_the_next_character_must_hold_and_heeds_its_case() {
    #[derive(Lexer)]
    enum T {
        #[token("1", before = "[a-c]", before = "[b-d]", not_before = "c")]
        #[token("x", ignore_case, before = "a")]
        Any,
    }
    let first = |input| texts::<T>(input)[0];
    assert_eq!(["1a", "1b", "1c", "1d"].map(first), ["?", "1", "?", "?"]);
    assert_eq!(["Xa", "XA"].map(first), ["X", "?"]);
}

#[test]
fn what_is_looked_at_adds_nothing_to_the_length() {
    #[derive(Debug, PartialEq, Lexer)]
    enum T {
        #[token("a", before = "[€!]", priority = 1)]
        Short,
        #[regex("a€")]
        Long,
    }
    assert_eq!(T::lex("a€").next(), Some((Ok(T::Long), 0..4)));
}

#[test]
fn patterns_that_differ_only_in_what_is_around_them_do_not_tie() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(skip = r"[(\n]")]
    enum T {
        #[regex("[a-z]", before = r"\(")]
        Call,
        #[regex("[a-z]", not_before = r"\(")]
        Name,
        #[regex("^#")]
        First,
        #[regex(r"(?-u:\b)#")]
        AfterWord,
    }
    let all: Vec<_> = T::lex("#f(x#").map(|(token, _)| token).collect();
    assert_eq!(all, [T::First, T::Call, T::Name, T::AfterWord].map(Ok));
}

#[test]
fn a_lazy_pattern_takes_the_first_alternative_and_then_competes_by_length() {
    #[derive(Lexer)]
    enum T {
        #[regex("<.*?>(a|ab)")]
        #[regex("<>a!")]
        #[regex("'.+?'", not_before = "'")]
        #[regex("(?U)#.*#")]
        Any,
    }
    assert_eq!(texts::<T>("<x>ab>a"), ["<x>a", "?", "?", "?"]);
    assert_eq!(texts::<T>("<>a!"), ["<>a!"]);
    assert_eq!(texts::<T>("'a'''b'"), ["'a'''", "?", "?"]);
    assert_eq!(texts::<T>("#a##b#"), ["#a#", "#b#"]);
}

#[test]
fn a_subpattern_is_a_group_with_the_flags_of_its_place_but_for_u_and_x() {
    #[derive(Lexer)]
    #[fsm(subpattern either = "a|b", subpattern dot = ".", subpattern spaced = "c d")]
    enum T {
        #[regex("1(?&either)+")]
        #[regex("2(?&either)", ignore_case)]
        #[regex("3(?s:(?&dot))")]
        #[regex("4(?-u:(?&dot))")]
        #[regex("(?x) 5 (?&spaced)")]
        #[regex("6", before = "(?&either)")]
        #[regex(r"7[(?&dot)]\(?&")]
        Any,
    }
    for token in ["1ab", "2B", "3\n", "4é", "5c d", "7&&"] {
        assert_eq!(texts::<T>(token), [token]);
    }
    assert_eq!(texts::<T>("1A6b6"), ["?", "?", "6", "?", "?"]);
}
