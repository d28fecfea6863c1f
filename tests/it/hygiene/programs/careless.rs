//! Rows and hooks that would trip lints in a function of the user's own.
#![allow(clippy::all)]

use minfsm::{Lexer, Mealy, machine};

#[derive(Clone, Copy)]
enum Key {
    Digit(u8),
    Pair { low: u8, high: u8 },
    Enter,
}

struct Private;

const LIMIT: u8 = 9;

machine! {
    #[fsm(missing = stay(0))]
    pub mealy Careless {
        input Key;
        output u8;
        context ctx: u8;
        start Idle;
        Idle {
            Digit(unused) if (LIMIT > 3) => Holding(1, Private) / (LIMIT),
            Digit(mut never_changed) => self / never_changed,
            Pair { low, high } if low > 0 => self / { let spare = 1; let mut fixed = 2; fixed },
            Enter => Later / todo!(),
        }
        #[fsm(entry = (), exit = { let spare = 0; })]
        Holding(count: u8, hidden: Private) {
            Digit(n) => Idle / { count = n; 0 },
            Enter => Holding(unimplemented!(), Private) / 1,
            Pair { low, .. } => self / { return low; 0 },
        }
        #[fsm(entry = panic!())]
        Later { key @ _ => Idle / [1].map(|one| 2)[0] }
    }

    mealy Unfinished { input bool; output u8; start A; A { true => B / todo!(), false => A / (1) } C { _ => A / { LIMIT.pow(1) } } B { _ => C / unreachable!() } }

    mealy Unsure { input u8; output u8; start A; A { 0 if todo!() => B { n: todo!() } / 0, _ => A / [1].iter().fold(0, |a, b| a) } B { n: u8 } { _ => A / match n { 0 => (1 + 1), other => 2 } } }

    moore Readout { input u8; output u8; start A; A / todo!() { n => B(n) } B(spare: u8) / (2) { _ => A } }

    mealy Old { input bool; start A; A { _ => B } #[deprecated] B { _ => A } }
}

#[derive(Mealy)]
#[fsm(input = u8, missing = stay)]
#[allow(deprecated)]
enum Derived {
    #[fsm(start)]
    #[on(n if n > 1 => Holding { count: n })]
    Empty,
    Holding { count: u8 },
    #[on(_ => self)]
    Unreached(u8),
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lexeme| 1)]
    Number(u32),
    #[token("a", (|_| ()))]
    #[deprecated]
    A,
}

fn main() {
    let keys = [Key::Digit(1), Key::Pair { low: 1, high: 2 }];
    Careless::Idle.feed(&keys, &mut 0);
    let _ = (Key::Enter, Derived::Holding { count: 0 }.transition(2));
    let _ = Token::lex("1").map(|token| matches!(token, (Ok(Token::Number(1)), _))).count();
}
