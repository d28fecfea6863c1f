//! Inputs and outputs that are not `Copy` are dropped exactly once.

use crate::both::both;
use minfsm::Machine;
use std::cell::Cell;

thread_local! {
    static DROPS: Cell<usize> = const { Cell::new(0) };
}

/// The drops since the last call.
fn drops() -> usize {
    DROPS.take()
}

#[derive(Debug)]
enum Token {
    Go,
    Stop,
}

impl Drop for Token {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
    }
}

enum Parcel {
    Empty,
    Full(#[allow(dead_code)] Token),
}

both! {
    an_input_with_a_destructor: Token => u8;
    A { Go => B / 1, _ => self / 0 }
    B { _ => A / 2 }
    => {
        let mut m = M::START;
        assert_eq!((m.step(Token::Go), drops()), (1, 1));
        assert_eq!((m.transition(Token::Go).1, drops()), (2, 1));
        assert_eq!(m.run([Token::Go, Token::Stop, Token::Go]).nth(1), Some(0));
        assert_eq!(drops(), 3);
        let tokens = [Token::Stop, Token::Go];
        m.feed(&tokens);
        assert_eq!((m, drops()), (M::B, 0));
    }
}

both! {
    an_input_with_a_destructor_and_every_variant_named: Token => u8;
    A { Go => B / 1, Stop => self / 0 }
    B { Go | Stop => A / 2 }
    => {
        let mut m = M::START;
        assert_eq!((m.step(Token::Go), drops()), (1, 1));
        assert_eq!((m.transition(Token::Go).1, drops()), (2, 1));
    }
}

both! {
    a_variant_that_no_row_names_may_own_something: Parcel => u8;
    A { Empty => self / 0, _ => self / 1 }
    => {
        let mut m = M::START;
        assert_eq!((m.step(Parcel::Empty), drops()), (0, 0));
        assert_eq!((m.step(Parcel::Full(Token::Go)), drops()), (1, 1));
        assert_eq!((m.transition(Parcel::Full(Token::Go)).1, drops()), (1, 1));
    }
}

both! {
    a_rejected_input_comes_back_undropped: #[fsm(missing = reject)] Token => u8;
    A { Go => self / 1 }
    => {
        let mut m = M::START;
        assert_eq!((m.step(Token::Go).ok(), drops()), (Some(1), 1));
        let results = [m.step(Token::Stop), m.transition(Token::Stop).1];
        assert_eq!(drops(), 0);
        assert!(results.iter().all(Result::is_err));
        drop(results);
        assert_eq!(drops(), 2);
    }
}

both! {
    an_output_with_a_destructor: bool => Token;
    A { true => B / Go, false => self / Stop }
    B { _ => A / Stop }
    => {
        let mut m = M::START;
        let outputs = [m.step(true), m.transition(true).1];
        assert!(matches!((&outputs, drops()), ([Token::Go, Token::Stop], 0)));
        drop(outputs);
        assert_eq!(drops(), 2);
        assert_eq!((m.run([true; 3]).count(), drops()), (3, 3));
    }
}

both! {
    strings_in_and_out: String => String;
    A { _ => B / "a".repeat(2) }
    B { _ => A / String::from("b") }
    => {
        let mut m = M::START;
        assert!(m.run([String::from("x"), String::new()]).eq(["aa", "b"]));
        m.feed(&[String::from("y")]);
        assert_eq!(m.transition(String::new()), (M::A, String::from("b")));
    }
}
