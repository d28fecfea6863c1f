//! What a partial lexer yields and what it holds back. `properties.rs` tries every way of cutting.

use minfsm::LexError::{Custom, Invalid, Unmatched};
use minfsm::Lexer;
use minfsm::lexer::Lexeme;

#[derive(Debug, PartialEq, Lexer)]
#[fsm(partial, skip = " +")]
enum Token {
    #[token(";")]
    Semicolon,
    #[token("=")]
    #[token("===")]
    Equals,
    #[regex("[a-zé]+")]
    Name,
    #[token("!", not_before = "é")]
    Bang,
    #[regex("<.*?>")]
    Tag,
    #[regex(r"\.$")]
    Stop,
    #[token("%", |lex| lex.consume(2))]
    Escape,
    #[token("#", line)]
    Line,
    #[token("?", |lex| lex.is_partial())]
    IsPartial(bool),
    #[token("'", |lex| lex.nested::<Text>().any(|(token, _)| token == Ok(Text::End)))]
    Text,
    #[token("`", |lex| lex.nested::<Whole>().next().is_some())]
    Whole,
}

#[derive(Debug, PartialEq, Lexer)]
#[fsm(partial)]
enum Text {
    #[regex(r"[^'\\]+|\\.")]
    Part,
    #[token("'")]
    End,
}

#[derive(Debug, PartialEq, Lexer)]
enum Whole {
    #[regex("[a-z]+")]
    Name,
}

fn line(lex: &mut Lexeme) -> bool {
    let end = lex.remainder().find('\n');
    match end {
        Some(at) => lex.consume(at + 1),
        None => lex.incomplete(),
    }
    end.is_some()
}

/// How many tokens a chunk gives, and its remainder.
fn split(chunk: &str) -> (usize, &str) {
    let mut tokens = Token::lex_partial(chunk);
    (tokens.by_ref().count(), tokens.remainder())
}

#[test]
fn a_token_that_nothing_could_change_is_yielded_at_the_end_of_a_chunk() {
    for chunk in [";", "===", "<a>", "%ab", "#a\n", "'a'", "€"] {
        assert_eq!(split(chunk), (1, ""), "{chunk}");
    }
    assert_eq!(split("a !;"), (3, ""));
    assert_eq!(split(""), (0, ""));
}

#[test]
fn a_token_that_more_input_could_change_is_held_back() {
    for rest in [
        "a", "=", "==", "!", "<a", ".", " ", "%a", "#a", "'a", r"'a\", r"'a\'",
    ] {
        assert_eq!(split(&format!(";{rest}")), (1, rest));
    }
}

#[test]
fn a_lexer_of_bytes_waits_for_the_rest_of_a_character() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(partial, input = [u8])]
    enum T {
        #[token("a", not_before = "€")]
        A,
    }
    assert_eq!(T::lex_partial(b"a\xE2\x82").next(), None);
    assert_eq!(T::lex_partial(b"a\xE2\x83").next(), Some((Ok(T::A), 0..1)));
    assert_eq!(T::lex(b"a\xE2\x82").next(), Some((Ok(T::A), 0..1)));
    assert_eq!(
        T::lex_partial(b"a\xE2\x82\xAC").next(),
        Some((Err(Unmatched), 0..1))
    );
}

#[test]
fn in_the_last_chunk_a_callback_that_runs_out_counts() {
    assert_eq!(Token::lex("#a").next(), Some((Err(Invalid), 0..1)));
    assert_eq!(Token::lex("%a").next(), Some((Ok(Token::Escape), 0..2)));
    assert_eq!(Token::lex("'a").next(), Some((Err(Invalid), 0..2)));
}

#[test]
fn a_callback_knows_whether_more_may_come() {
    assert_eq!(
        Token::lex_partial("?").next(),
        Some((Ok(Token::IsPartial(true)), 0..1))
    );
    assert_eq!(
        Token::lex("?").next(),
        Some((Ok(Token::IsPartial(false)), 0..1))
    );
}

#[test]
fn an_incomplete_callback_runs_once_for_each_chunk() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(partial, context = usize)]
    enum T {
        #[token("#", |lex| { *lex.context() += 1; line(lex) })]
        Line,
    }
    let mut calls = 0;
    let mut tokens = T::lex_partial("#\n#a", &mut calls);
    assert_eq!(tokens.next(), Some((Ok(T::Line), 0..2)));
    assert_eq!((tokens.next(), tokens.next()), (None, None));
    assert_eq!((tokens.remainder(), *tokens.context()), ("#a", 2));
    assert_eq!(T::lex("#a\n", &mut calls).next(), Some((Ok(T::Line), 0..3)));
    assert_eq!(calls, 3);
}

#[test]
fn the_unmatched_callback_may_run_out_too() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(partial, error = bool, unmatched = line)]
    enum T {
        #[token(";")]
        Semicolon,
    }
    let mut tokens = T::lex_partial("a\nb;");
    assert_eq!(tokens.next(), Some((Err(Custom(true)), 0..2)));
    assert_eq!((tokens.next(), tokens.remainder()), (None, "b;"));
}

#[test]
fn a_second_lexer_holds_back_too() {
    let mut tokens = Token::lex_partial(r";\na;");
    tokens.next();
    let mut switched = tokens.clone().switch::<Text>();
    assert_eq!((switched.by_ref().count(), switched.remainder()), (1, "a;"));
    assert_eq!(tokens.nested::<Text>().count(), 1);
    // Those bytes belong to the second lexer, so the first must not take them.
    assert_eq!((tokens.next(), tokens.remainder()), (None, "a;"));
}

#[test]
#[cfg_attr(debug_assertions, should_panic = "partial")]
fn a_second_lexer_that_is_not_partial_takes_nothing() {
    assert_eq!(split(";`a;"), (1, "`a;"));
}
