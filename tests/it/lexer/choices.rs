//! Callbacks that choose the token, or the error for unmatched input.

use minfsm::LexError::{Custom, Invalid, Unmatched};
use minfsm::Lexer;
use minfsm::lexer::{Choice, Lexeme};

#[derive(Debug, PartialEq, Lexer)]
#[fsm(error = &'static str)]
enum Token {
    #[regex("a[0-9]", |lex| Token::Digit(digit(lex)))]
    #[regex("b[0-9]", |lex| (digit(lex) > 0).then_some(Token::Other))]
    #[regex("c[0-9]", |lex| (digit(lex) > 0).then_some(Token::Other).ok_or("zero"))]
    Unit,
    #[regex("d[0-9]", odd)]
    #[regex("e[0-9]", |lex| (digit(lex) > 0).then(|| odd(lex)))]
    #[regex("f[0-9]", |lex| (digit(lex) > 0).then(|| odd(lex)).ok_or("zero"))]
    Digit(u8),
    #[token("g", |_| Token::Other)]
    Pair { left: u8, right: u8 },
    #[token("#", |lex| { lex.consume(2); Choice::Skip })]
    Other,
}

fn digit(lex: &Lexeme) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

fn odd(lex: &mut Lexeme) -> Choice<Token> {
    match digit(lex) {
        n if n % 2 == 1 => Choice::Token(Token::Digit(n)),
        _ => Choice::Skip,
    }
}

fn tokens(input: &str) -> Vec<Result<Token, minfsm::LexError<&'static str>>> {
    Token::lex(input).map(|(token, _)| token).collect()
}

#[test]
fn a_callback_returns_a_token_of_any_variant() {
    let expected = [Token::Digit(7), Token::Other, Token::Other, Token::Other];
    assert_eq!(tokens("a7b1c1g"), expected.map(Ok));
    assert_eq!(tokens("b0c0"), [Err(Invalid), Err(Custom("zero"))]);
}

#[test]
fn a_callback_chooses_between_a_token_and_none() {
    assert_eq!(
        tokens("d1d2e3e4f5f6"),
        [1, 3, 5].map(|n| Ok(Token::Digit(n)))
    );
    assert_eq!(tokens("e0f0"), [Err(Invalid), Err(Custom("zero"))]);
}

#[test]
fn what_is_skipped_is_in_no_range() {
    let all: Vec<_> = Token::lex("d2#d1d3?d4").collect();
    assert_eq!(all, [(Ok(Token::Digit(3)), 5..7), (Err(Unmatched), 7..8)]);
}

#[test]
fn a_run_of_skips_needs_no_more_stack() {
    let lex = || Token::lex(&"d2".repeat(100_000)).count();
    let thread = std::thread::Builder::new().stack_size(32 << 10);
    assert_eq!(thread.spawn(lex).unwrap().join().unwrap(), 0);
}

#[test]
fn a_variant_may_hold_a_box_of_its_own_type() {
    #[derive(Debug, PartialEq, Lexer)]
    enum T {
        #[token("a", |_| Box::new(T::Leaf))]
        #[token("b", |_| T::Leaf)]
        Node(Box<T>),
        Leaf,
    }
    let all: Vec<_> = T::lex("ab").map(|(token, _)| token).collect();
    assert_eq!(all, [Ok(T::Node(Box::new(T::Leaf))), Ok(T::Leaf)]);
}

#[test]
fn the_unmatched_callback_gets_one_character_or_byte() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(error = String, unmatched = |lex| lex.slice())]
    enum Text {
        #[token("abc")]
        #[token("!", |_| false)]
        Word,
    }
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(error = u8, unmatched = |lex| lex.slice()[0], optimize = size)]
    enum Bytes {
        #[token(b"abc")]
        Word,
    }
    let stray = |text: &str, range| (Err(Custom(text.to_owned())), range);
    let all: Vec<_> = Text::lex("ab€!").collect();
    let expected = [
        stray("a", 0..1),
        stray("b", 1..2),
        stray("€", 2..5),
        (Err(Invalid), 5..6),
    ];
    assert_eq!(all, expected);
    let all: Vec<_> = Bytes::lex("é".as_bytes()).collect();
    assert_eq!(all, [(Err(Custom(0xC3)), 0..1), (Err(Custom(0xA9)), 1..2)]);
}

#[test]
fn the_unmatched_callback_consumes_and_has_the_context() {
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(context = usize, error = (usize, &'s str), skip = " ", unmatched = |lex| {
        let rest = lex.remainder();
        lex.consume(rest.find(' ').unwrap_or(rest.len()));
        *lex.context() += 1;
        (*lex.context(), lex.slice())
    })]
    enum T<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let all: Vec<_> = T::lex("?a€ b 1", &mut 0).collect();
    let expected = [
        (Err(Custom((1, "?a€"))), 0..5),
        (Ok(T::Word("b")), 6..7),
        (Err(Custom((2, "1"))), 8..9),
    ];
    assert_eq!(all, expected);
}
