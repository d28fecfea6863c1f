//! Machines of every kind, whose own code trips no lint.
#![forbid(
    warnings, unused, nonstandard_style, deprecated, irrefutable_let_patterns, long_running_const_eval,
    private_bounds, private_interfaces, unreachable_code, unreachable_patterns, unused_comparisons,
    non_contiguous_range_endpoints, overlapping_range_endpoints, unused_qualifications, unused_results,
    clippy::all, clippy::pedantic
)]

use minfsm::{Lexer, Mealy, machine};

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Digit(u8),
    Enter,
    Escape,
}

impl Key {
    const DONE: Self = Self::Enter;
}

const LIMIT: u8 = 9;

machine! {
    pub mealy Toggle { input bool; start A; A { _ => B } B { _ => A } }

    #[fsm(missing = sink(Broken / 0))]
    mealy Bytes {
        input u8;
        output u8;
        start Low;
        Low { 0..=127 => self / 1, 200..=255 => High / 2 }
        High { LIMIT => Low / 3, 0..5 => self / 4 }
        always_reaches Broken;
    }

    #[fsm(optimize = size)]
    mealy Small { input Key; output bool; start A; A { Key::DONE => B / true, _ => self / false } B { _ => A / false } never escapes = [Escape / true]; }

    mealy Whole { input u8; output u8; start A; A { n => self / n } }

    #[fsm(missing = reject)]
    pub mealy Pad {
        input Key;
        output u32;
        context log: Vec<u8>;
        start Idle;
        _ { Escape => Idle / 0, Digit(n) if n > LIMIT => self / 1 }
        Idle { Digit(n) => Typing(u32::from(n)) / 0, Enter => Locked(Key::Enter, 0) / 0 }
        #[fsm(entry = log.clear(), exit = log.push(0))]
        group Active {
            _ { Enter => Idle / sum }
            #[fsm(exit = log.push(1))]
            Typing(sum: u32) { Digit(n) => self / { sum = sum * 10 + u32::from(n); sum } }
            #[fsm(entry = log.push(2))]
            group Inner { Locked(key: Key, sum: u32) { Digit(_) if key == Key::Enter => self / 2 } }
        }
    }

    mealy Sound {
        input i32;
        output i32;
        start A;
        A {
            0 => self / std::process::exit(1),
            n if n >= 0 && n <= (n & 3) => self / { let mut i = 0; while i < n { i += 1; } 0 },
            n => self / { let mut boxed = Box::new(n); *boxed += 1; *boxed },
        }
    }

    moore Level { input bool; output u8; start Off; Off / 0 { true => On, false => self } On / 1 { _ => Off } }

    dfa Word = regex("[a-z]+[0-9]?");
}

#[derive(Mealy)]
#[fsm(input = Key, output = u8, missing = stay(0))]
enum Derived {
    #[fsm(start)]
    #[on(Digit(n) if n < LIMIT => Holding(n) / n)]
    Empty,
    #[on(Enter => Done(1) / 1)]
    Holding(u8),
    Done(u8),
}

#[derive(Debug, Lexer, PartialEq)]
#[fsm(skip = " +")]
pub enum Token<'a> {
    #[token("if")]
    If,
    #[regex(r"\p{L}+")]
    Name(&'a str),
    #[regex("[0-9]+", |lexeme| lexeme.slice().parse().ok())]
    Number(u32),
}

#[derive(Lexer)]
#[fsm(optimize = size)]
enum Tiny {
    #[token("a")]
    A,
}

fn main() {
    assert_eq!(Toggle::A.transition(true).0, Toggle::B);
    assert_eq!(Bytes::START.transition(200).1, 2);
    assert!(Small::START.transition(Key::DONE).1);
    assert_eq!(Whole::START.transition(7).1, 7);
    let (mut pad, mut log) = (Pad::START, Vec::new());
    pad.feed(&[Key::Escape, Key::Digit(4), Key::Digit(2)], &mut log);
    assert_eq!(pad.step(Key::Enter, &mut log).ok(), Some(42));
    assert_eq!(Level::START.transition(true).1, 1);
    assert_eq!(Sound::START.transition(9).1, 10);
    assert!(Word::accepts(b"ab1"));
    assert_eq!(Derived::Empty.transition(Key::Digit(3)).1, 3);
    assert_eq!(Token::lex("if é 12").count(), 3);
    assert_eq!(Tiny::lex("aa").count(), 2);
}
