//! A second lexer that borrows the position, or takes it over.

use minfsm::LexError::{Invalid, Unmatched};
use minfsm::Lexer;
use minfsm::lexer::Lexeme;

#[derive(Debug, PartialEq, Lexer)]
#[fsm(skip = " ")]
enum Code<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("'")]
    Quote,
    #[token("\"", string)]
    Text(&'s str),
    #[token("}")]
    Close,
}

#[derive(Debug, PartialEq, Lexer)]
enum Text<'s> {
    #[regex(r#"[^'"{\n]+"#)]
    Part(&'s str),
    #[token("{", |lex| lex.nested::<Code>().any(|(token, _)| token == Ok(Code::Close)))]
    Code,
    #[regex("['\"]")]
    End,
}

fn string<'s>(lex: &mut Lexeme<'s>) -> Option<&'s str> {
    let is_closed = lex
        .nested::<Text>()
        .any(|(token, _)| token == Ok(Text::End));
    is_closed.then(|| lex.slice())
}

#[test]
fn the_first_lexer_goes_on_after_the_last_token_taken() {
    let mut tokens = Code::lex("a 'b é\n' c");
    assert_eq!(tokens.nth(1), Some((Ok(Code::Quote), 2..3)));
    let inside: Vec<_> = tokens.nested::<Text>().take(3).collect();
    let expected = [
        (Ok(Text::Part("b é")), 3..7),
        (Err(Unmatched), 7..8),
        (Ok(Text::End), 8..9),
    ];
    assert_eq!(inside, expected);
    assert_eq!(tokens.next(), Some((Ok(Code::Name("c")), 10..11)));
}

#[test]
fn a_second_lexer_may_take_nothing_or_everything() {
    let mut tokens = Code::lex("a b c");
    tokens.next();
    let _ = tokens.nested::<Text>();
    assert_eq!(tokens.next(), Some((Ok(Code::Name("b")), 2..3)));
    assert_eq!(tokens.nested::<Text>().count(), 1);
    assert_eq!((tokens.remainder(), tokens.next()), ("", None));
}

#[test]
fn a_second_lexer_lends_the_position_to_a_third() {
    let mut tokens = Code::lex("'a' b'c' d");
    tokens.next();
    {
        let mut second = tokens.nested::<Text>();
        assert_eq!(second.nth(1), Some((Ok(Text::End), 2..3)));
        assert_eq!(
            second.nested::<Code>().nth(1),
            Some((Ok(Code::Quote), 5..6))
        );
        assert_eq!(second.remainder(), "c' d");
        assert_eq!(second.nth(1), Some((Ok(Text::End), 7..8)));
    }
    assert_eq!(tokens.next(), Some((Ok(Code::Name("d")), 9..10)));
}

#[test]
fn in_a_callback_its_tokens_join_the_first_token() {
    let all: Vec<_> = Code::lex(r#"a "b {c "d{}" e} f" g "h"#).collect();
    let expected = [
        (Ok(Code::Name("a")), 0..1),
        (Ok(Code::Text(r#""b {c "d{}" e} f""#)), 2..19),
        (Ok(Code::Name("g")), 20..21),
        (Err(Invalid), 22..24),
    ];
    assert_eq!(all, expected);
}

#[test]
fn a_second_lexer_looks_behind_into_the_tokens_of_the_first() {
    #[derive(Debug, PartialEq, Lexer)]
    enum T {
        #[regex("^1", priority = 2)]
        First,
        #[regex(r"(?-u:\b)1", priority = 1)]
        Apart,
        #[regex("1")]
        Joined,
    }
    for (input, expected) in [("a1", T::Joined), ("}1", T::Apart)] {
        let mut tokens = Code::lex(input);
        tokens.next();
        let lent = tokens.clone().nested::<T>().next();
        assert_eq!(lent, Some((Ok(expected), 1..2)));
        assert_eq!(tokens.switch::<T>().next(), lent);
    }
}

#[derive(Debug, PartialEq, Lexer)]
#[fsm(context = String)]
enum Outer {
    #[token("o", |lex| lex.context().push('o'))]
    Logged,
    #[token("<", |lex| lex.nested::<Inner>().take(2).count())]
    Shared(usize),
    #[token("'", |lex| lex.nested::<Text>().take(2).count())]
    Plain(usize),
}

#[derive(Debug, PartialEq, Lexer)]
#[fsm(context = String)]
enum Inner {
    #[token("i", |lex| lex.context().push('i'))]
    Logged,
}

#[test]
fn a_second_lexer_has_the_same_context_or_none() {
    let mut log = String::new();
    let mut tokens = Outer::lex("oiabco<ii'x'i", &mut log);
    assert_eq!(tokens.next(), Some((Ok(Outer::Logged), 0..1)));
    {
        let mut second = tokens.nested::<Inner>();
        assert_eq!(second.next(), Some((Ok(Inner::Logged), 1..2)));
        second.context().push('-');
        assert_eq!(
            second.nested::<Outer>().next(),
            Some((Err(Unmatched), 2..3))
        );
    }
    assert_eq!(
        tokens.nested::<Code>().next(),
        Some((Ok(Code::Name("bco")), 3..6))
    );
    assert_eq!(tokens.next(), Some((Ok(Outer::Shared(2)), 6..9)));
    assert_eq!(tokens.next(), Some((Ok(Outer::Plain(2)), 9..12)));
    assert_eq!(
        tokens.switch::<Inner>().next(),
        Some((Ok(Inner::Logged), 12..13))
    );
    assert_eq!(log, "oi-iii");
}

#[test]
fn a_lexer_with_a_context_switches_to_one_without() {
    let mut log = String::new();
    let mut tokens = Outer::lex("oab", &mut log);
    tokens.next();
    assert_eq!(
        tokens.switch::<Code>().next(),
        Some((Ok(Code::Name("ab")), 1..3))
    );
}
