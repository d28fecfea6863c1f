//! State that callbacks share with the caller.

use crate::allocation::allocations;
use minfsm::LexError::{Custom, Unmatched};
use minfsm::Lexer;
use minfsm::lexer::{Lexeme, LexemeWith};

#[derive(Debug, Default, PartialEq)]
struct Counts {
    lines: usize,
    words: usize,
}

#[derive(Debug, PartialEq, Lexer)]
#[fsm(context = Counts, skip = " ", skip("\n", |lex| lex.context().lines += 1))]
enum Token<'s> {
    #[regex("[a-z]+", number_word)]
    Word(usize),
    #[token("@", |lex| lex.context().lines)]
    Line(usize),
    #[token("#", rest_of_line)]
    Comment(&'s str),
    #[regex("[A-Z]+")]
    Name(&'s str),
}

fn number_word(lex: &mut LexemeWith<Counts>) -> usize {
    lex.context().words += 1;
    lex.context().words
}

/// Needs no context.
fn rest_of_line<'s>(lex: &mut Lexeme<'s>) -> &'s str {
    let rest = lex.remainder();
    lex.consume(rest.find('\n').unwrap_or(rest.len()));
    lex.slice()
}

#[test]
fn callbacks_of_each_kind_share_one_context() {
    let mut counts = Counts::default();
    let all: Vec<_> = Token::lex("a b\n#c d\n@ X?\n", &mut counts).collect();
    let expected = [
        (Ok(Token::Word(1)), 0..1),
        (Ok(Token::Word(2)), 2..3),
        (Ok(Token::Comment("#c d")), 4..8),
        (Ok(Token::Line(2)), 9..10),
        (Ok(Token::Name("X")), 11..12),
        (Err(Unmatched), 12..13),
    ];
    assert_eq!(all, expected);
    assert_eq!(counts, Counts { lines: 3, words: 2 });
}

#[test]
fn the_caller_reads_and_changes_it_between_tokens() {
    let mut counts = Counts::default();
    let mut tokens = Token::lex("a\nb", &mut counts);
    assert_eq!(tokens.next(), Some((Ok(Token::Word(1)), 0..1)));
    assert_eq!(tokens.context().lines, 0, "the lexer has not read ahead");
    assert_eq!(tokens.remainder(), "\nb");
    tokens.context().words = 10;
    assert_eq!(tokens.next(), Some((Ok(Token::Word(11)), 2..3)));
    assert_eq!((tokens.next(), tokens.next()), (None, None));
    assert_eq!(tokens.context().lines, 1);
}

#[test]
fn only_the_winning_pattern_runs_its_callback_and_only_once() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = String, optimize = size)]
    enum T {
        #[token("a", |lex| lex.context().push('1'))]
        One,
        #[token("aaa", |lex| lex.context().push('3'))]
        Three,
    }
    let mut calls = String::new();
    assert_eq!(T::lex("aaaaa", &mut calls).count(), 3);
    assert_eq!(calls, "311");
}

#[test]
fn a_lexer_of_bytes_has_a_context_and_errors() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(input = [u8], context = u8, error = &'static str)]
    enum T {
        #[token("(", |lex| *lex.context() += 1)]
        Open,
        #[token(")", |lex| lex.context().checked_sub(1).map(|n| *lex.context() = n).ok_or("unopened"))]
        Close,
    }
    let all: Vec<_> = T::lex(b"())", &mut 0).map(|(token, _)| token).collect();
    assert_eq!(all, [Ok(T::Open), Ok(T::Close), Err(Custom("unopened"))]);
}

#[test]
fn a_context_may_be_a_parameter_of_the_enum() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = Vec<V>)]
    enum T<V> {
        #[token("^", |lex| lex.context().pop())]
        Popped(V),
    }
    let first = T::lex("^", &mut vec!['a', 'b']).next();
    assert_eq!(first, Some((Ok(T::Popped('b')), 0..1)));
}

#[test]
fn lexing_with_a_context_never_allocates() {
    let (input, counts) = (std::hint::black_box("a\n#b\n@ €"), &mut Counts::default());
    assert_eq!(
        allocations(|| assert_eq!(Token::lex(input, counts).count(), 4)),
        0
    );
}
