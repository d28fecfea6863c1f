//! Values, callbacks, errors and resources, on lexers written by hand.

use crate::allocation::allocations;
use minfsm::LexError::{self, Custom, Invalid, Unmatched};
use minfsm::Lexer;
use minfsm::lexer::Lexeme;
use std::num::ParseIntError;

fn tokens<'s, T: Lexer<'s>>(input: &'s T::Input) -> Vec<Result<T, LexError<T::Error>>> {
    T::lex(input).map(|(token, _)| token).collect()
}

#[derive(Debug, PartialEq, Lexer)]
#[fsm(skip = " +", skip(r"/\*", comment))]
enum Token<'s> {
    #[token("and", ignore_case)]
    #[token("&&")]
    #[regex("∧+")]
    And,
    #[regex("[a-zα-ω]+")]
    Name(&'s str),
    #[regex("@[a-z]+")]
    Owned {
        text: String,
    },
    #[regex("#+", |lex| lex.range().len())]
    Plain(usize),
    #[regex("'.?", |lex| lex.slice().chars().nth(1))]
    Optional(char),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Fallible(u8),
    #[regex("!+", |lex| lex.slice().len() < 3)]
    Tested,
    #[token("?", |_| ())]
    Unit,
    #[token("+", |_| true)]
    #[token("-", |_| false)]
    Sign(bool),
    #[regex("%[0-9]?", |lex| lex.slice()[1..].parse::<u8>().ok())]
    Nested(Option<u8>),
    #[regex("[a-z]=[a-z]", |lex| lex.slice().split_once('='))]
    Pair {
        key: &'s str,
        value: &'s str,
    },
    #[regex("<[0-9]", Self::counted)]
    Counted(&'s str),
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    End,
}

impl<'s> Token<'s> {
    fn counted(lex: &mut Lexeme<'s>) -> &'s str {
        lex.consume(usize::from(lex.slice().as_bytes()[1] - b'0'));
        &lex.slice()[2..]
    }
}

fn comment(lex: &mut Lexeme) -> bool {
    let mut depth = 1;
    while depth > 0 && !lex.remainder().is_empty() {
        let (opens, closes) = (
            lex.remainder().starts_with("/*"),
            lex.remainder().starts_with("*/"),
        );
        depth += i32::from(opens) - i32::from(closes);
        lex.consume(1 + usize::from(opens || closes));
    }
    depth == 0
}

#[test]
fn a_variant_has_any_number_of_patterns() {
    assert_eq!(tokens("and aND && ∧∧"), [const { Ok(Token::And) }; 4]);
    assert!(!tokens("End").contains(&Ok(Token::End)));
}

#[test]
fn slices_are_borrowed_or_converted() {
    let input = String::from("andα @b");
    let (all, text) = (tokens(&*input), "@b".to_owned());
    assert_eq!(all, [Ok(Token::Name("andα")), Ok(Token::Owned { text })]);
    assert!(matches!(all[0], Ok(Token::Name(name)) if name.as_ptr() == input.as_ptr()));
}

#[test]
fn callbacks_return_each_shape() {
    use Token::*;
    let values = [
        Plain(2),
        Optional('é'),
        Fallible(255),
        Tested,
        Unit,
        Sign(true),
        Sign(false),
    ];
    assert_eq!(tokens("## 'é 255 !! ? + -"), values.map(Ok));
    let values = [
        Nested(Some(1)),
        Nested(None),
        Pair {
            key: "a",
            value: "b",
        },
    ];
    assert_eq!(tokens("%1 % a=b"), values.map(Ok));
    let failures: Vec<_> = Token::lex("256 !!! '").collect();
    assert_eq!(
        failures,
        [0..3, 4..7, 8..9].map(|range| (Err(Invalid), range))
    );
}

#[test]
fn errors_convert_into_the_declared_type() {
    #[derive(Debug, PartialEq)]
    enum Fault<'s> {
        Number,
        Word(&'s str),
    }
    impl From<ParseIntError> for Fault<'_> {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(error = Fault<'s>, skip("[a-z]+", |lex| Err(Fault::Word(lex.slice()))))]
    enum T<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(u8),
        #[token("!", |_| None)]
        Never(&'s str),
    }
    let faults = [
        Custom(Fault::Number),
        Custom(Fault::Word("ab")),
        Invalid,
        Unmatched,
    ];
    assert_eq!(tokens::<T>("300ab!?"), faults.map(Err));
    assert_eq!(tokens("3"), [Ok(T::Number(3))]);
    let shown = [Unmatched, Invalid, Custom("own")].map(|error| error.to_string());
    assert_eq!(shown, ["no token starts here", "invalid token", "own"]);
}

#[test]
fn consuming_ends_on_a_character_and_within_the_input() {
    let all: Vec<_> = Token::lex("<2a€<0<9b").collect();
    let expected = [("a€", 0..6), ("", 6..8), ("b", 8..11)];
    assert_eq!(
        all,
        expected.map(|(text, range)| (Ok(Token::Counted(text)), range))
    );
}

#[test]
fn comments_nest() {
    let all: Vec<_> = Token::lex("/* é /* b */ */? /* /* */").collect();
    assert_eq!(all, [(Ok(Token::Unit), 16..17), (Err(Invalid), 18..26)]);
}

#[test]
fn unmatched_text_is_passed_a_character_at_a_time() {
    // `∨` and `ϐ` begin with the bytes of characters that do match.
    let all: Vec<_> = Token::lex("∨ϐ😀&\"").collect();
    assert_eq!(
        all,
        [0..3, 3..5, 5..9, 9..10, 10..11].map(|range| (Err(Unmatched), range))
    );
}

#[test]
fn lexing_goes_on_with_another_type() {
    #[derive(Debug, PartialEq, Lexer)]
    enum Raw<'s> {
        #[regex("[^;]*;")]
        Line(&'s str),
    }
    let mut outer = Token::lex("? 1 €;2");
    assert_eq!(outer.next(), Some((Ok(Token::Unit), 0..1)));
    assert_eq!(outer.clone().next(), Some((Ok(Token::Fallible(1)), 2..3)));
    let mut inner = outer.switch::<Raw>();
    assert_eq!(inner.next(), Some((Ok(Raw::Line(" 1 €;")), 1..8)));
    assert_eq!(inner.remainder(), "2");
    let mut outer = inner.switch::<Token>();
    assert_eq!(outer.next(), Some((Ok(Token::Fallible(2)), 8..9)));
    assert_eq!((outer.next(), outer.next()), (None, None));
}

#[test]
fn a_byte_string_or_a_byte_slice_makes_the_input_bytes() {
    #[derive(Debug, PartialEq, Lexer)]
    enum ByPattern<'s> {
        #[token(b"\xFF.k", ignore_case)]
        Mark,
        #[regex(b"[0-9\x80]+", |lex| core::str::from_utf8(lex.slice()))]
        Digits(&'s str),
    }
    #[derive(Debug, PartialEq, Lexer)]
    enum ByField<'s> {
        #[regex("é+")]
        Run(&'s [u8]),
    }
    #[derive(Debug, PartialEq, Lexer)]
    #[fsm(input = str)]
    enum Declared<'s> {
        #[token(b"a", |lex| lex.slice().as_bytes())]
        A(&'s [u8]),
    }
    let expected = [
        Err(Invalid),
        Ok(ByPattern::Mark),
        Ok(ByPattern::Digits("1")),
    ];
    assert_eq!(tokens(&b"\x80\xFF.K1"[..]), expected);
    let expected = [
        Ok(ByField::Run(b"\xC3\xA9")),
        Err(Unmatched),
        Err(Unmatched),
    ];
    assert_eq!(tokens("éè".as_bytes()), expected);
    assert_eq!(tokens("a"), [Ok(Declared::A(b"a"))]);
}

#[test]
fn lexing_never_allocates() {
    let input = std::hint::black_box("and αβ 12 300 /* /* */ */ € \"a\\n\" <1x");
    assert_eq!(allocations(|| assert_eq!(Token::lex(input).count(), 7)), 0);
}

/// Lexes `open`, `size` bytes of `unit` and `close` as one token, on a stack of 32 KiB.
fn is_one_token(open: &str, unit: &str, close: &str, size: usize) -> bool {
    let input = [open, &unit.repeat(size / unit.len()), close].concat();
    let lex = move || matches!(Token::lex(&input).next(), Some((Ok(_), range)) if range == (0..input.len()));
    let thread = std::thread::Builder::new().stack_size(32 << 10);
    thread.spawn(lex).unwrap().join().unwrap()
}

#[test]
fn a_token_of_100_megabytes_needs_no_more_stack() {
    assert!(is_one_token("\"", "text é ", "\"", 100_000_000));
}

#[test]
fn loops_through_several_states_need_no_more_stack() {
    assert!(is_one_token("\"", "\\n", "\"", 2_000_000));
    assert!(is_one_token("", "aαω", "", 2_000_000));
}
