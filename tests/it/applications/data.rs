//! Data in states.

use super::panics;
use crate::allocation::allocations;
use std::rc::Rc;

/// Not `Clone`. The count of the `Rc` tells how many exist.
#[derive(Debug)]
struct Token(#[allow(dead_code)] Rc<()>);

#[derive(Debug)]
enum Op {
    Put(Token),
    Shift,
    Take,
    Crash,
}

fn crash<T>() -> T {
    panic!("as the test intends")
}

twins! {
    data_is_moved_and_dropped_once: {
        #[fsm(missing = reject)]
        mealy M {
            input Op; output Option<Token>; start Empty;
            Empty { Put(new) => One(new) / None }
            One(held: Token) {
                Put(new) => self / Some(std::mem::replace(&mut held, new)),
                Shift => Two { held, left: 1 } / None,
                Crash => Empty / crash(),
            }
            Two { held: Token, left: u8 } {
                Shift if left > 0 => self / { left -= 1; None },
                Take => Empty / Some(held),
                Put(new) => One(new) / None,
            }
        }
    }
    #[fsm(input = Op, output = Option<Token>, missing = reject)]
    enum M {
        #[fsm(start)] #[on(Put(new) => One(new) / None)]
        Empty,
        #[fsm(bind(held))]
        #[on(Put(new) => self / Some(std::mem::replace(&mut held, new)))]
        #[on(Shift => Two { held, left: 1 } / None, Crash => Empty / crash())]
        One(Token),
        #[on(Shift if left > 0 => self / { left -= 1; None })]
        #[on(Take => Empty / Some(held), Put(new) => One(new) / None)]
        Two { held: Token, left: u8 },
    }
    => {
        let (mut m, count) = (M::START, Rc::new(()));
        let put = || Op::Put(Token(count.clone()));
        // How many tokens exist while the result does, and after it.
        let step = |m: &mut M, op| {
            let mut result = None;
            assert_eq!(allocations(|| result = Some(m.step(op))), 0);
            let during = Rc::strong_count(&count) - 1;
            (result.is_some_and(|r| r.is_ok()), during, Rc::strong_count(&count) - 1)
        };
        assert_eq!(step(&mut m, put()), (true, 1, 1));
        assert_eq!(step(&mut m, put()), (true, 2, 1));
        assert_eq!(step(&mut m, Op::Shift), (true, 1, 1));
        assert_eq!(step(&mut m, Op::Shift), (true, 1, 1));
        assert_eq!(step(&mut m, Op::Shift), (false, 1, 1));
        assert!(matches!(m, M::Two { left: 0, .. }));
        assert_eq!(step(&mut m, Op::Take), (true, 1, 0));
        assert_eq!(step(&mut m, put()), (true, 1, 1));
        assert_eq!(step(&mut m, Op::Shift), (true, 1, 1));
        assert_eq!(step(&mut m, put()), (true, 1, 1));
        assert!(panics(|| m.step(Op::Crash)));
        assert!(matches!((m, Rc::strong_count(&count)), (M::Empty, 1)));
    }
}

twins! {
    shared_rows_see_the_fields: {
        mealy M {
            input bool; output u8; start A(3);
            _ { false => self / _0 }
            A(u8) { true => B(_0 + 1, 2) / 0 }
            B(u8, u8) { true => A(_0 * _1) / 0 }
        }
    }
    #[fsm(input = bool, output = u8)]
    #[on(false => self / _0)]
    enum M {
        #[fsm(start(3))] #[on(true => B(_0 + 1, 2) / 0)] A(u8),
        #[on(true => A(_0 * _1) / 0)] B(u8, u8),
    }
    => {
        let mut m = M::START;
        assert!(m.run([false, true, false, true, false]).eq([3, 0, 4, 0, 8]));
    }
}

twins! {
    generic_data: {
        mealy M<T> {
            input T; output Option<T>; start Empty;
            Empty { new @ _ => Full(new) / None }
            Full(old: T) { new @ _ => Full(new) / Some(old) }
        }
    }
    #[fsm(input = T, output = Option<T>)]
    enum M<T> {
        #[fsm(start)] #[on(new @ _ => Full(new) / None)] Empty,
        #[fsm(bind(old))] #[on(new @ _ => Full(new) / Some(old))] Full(T),
    }
    => {
        let mut m = M::START;
        assert!(m.run(["a", "b"].map(String::from)).eq([None, Some("a".to_owned())]));
    }
}

twins! {
    the_first_stand_in_is_the_sink: {
        #[fsm(missing = sink(Broken))]
        mealy M { input bool; start A; A { true => B(1) } B(u8) { true => B(crash()) } }
    }
    #[fsm(input = bool, missing = sink(Broken))]
    enum M { #[fsm(start)] #[on(true => B(1))] A, #[on(true => B(crash()))] B(u8), Broken }
    => {
        let mut m = M::B(0);
        assert!(panics(|| m.step(true)) && matches!(m, M::Broken));
    }
}

twins! {
    the_second_stand_in_is_the_start: {
        mealy M { input (); start B; A { _ => C(1) } B { _ => A } C(u8) { _ => C(crash()) } }
    }
    #[fsm(input = ())]
    enum M { #[on(_ => C(1))] A, #[fsm(start)] #[on(_ => A)] B, #[on(_ => C(crash()))] C(u8) }
    => {
        let mut m = M::C(0);
        assert!(panics(|| m.step(())) && matches!(m, M::B));
    }
}

twins! {
    the_third_stand_in_is_any_bare_state: {
        mealy M { input (); start A(1); A(u8) { _ if crash() => B, _ => self } B { _ => self } }
    }
    #[fsm(input = ())]
    enum M { #[fsm(start(1))] #[on(_ if crash() => B, _ => self)] A(u8), #[on(_ => self)] B }
    => {
        let mut m = M::START;
        assert!(panics(|| m.step(())) && matches!(m, M::B));
    }
}

twins! {
    the_fourth_stand_in_is_the_start_constant: {
        mealy M { input (); start A { n: 7 }; A { n: u8 } { _ => A { n: crash() } } }
    }
    #[fsm(input = ())]
    enum M { #[fsm(start { n: 7 })] #[on(_ => A { n: crash() })] A { n: u8 } }
    => {
        let mut m = M::A { n: 1 };
        assert!(panics(|| m.step(())) && matches!(m, M::A { n: 7 }));
    }
}

twins! {
    the_last_stand_in_has_default_fields: {
        mealy M { input (); start A; A(String) { _ => A(crash()) } }
    }
    #[fsm(input = ())]
    enum M { #[fsm(start)] #[on(_ => A(crash()))] A(String) }
    => {
        let mut m = M::A("full".to_owned());
        assert!(panics(|| m.step(())) && matches!(m, M::A(text) if text.is_empty()));
    }
}

twins! {
    without_a_stand_in_there_is_still_transition: {
        mealy M { input (); start A; A(Token) { _ => B(_0) } B(Token) { _ => A(_0) } }
    }
    #[fsm(input = ())]
    enum M { #[fsm(start)] #[on(_ => B(_0))] A(Token), #[on(_ => A(_0))] B(Token) }
    => {
        assert!(matches!(M::A(Token(Rc::new(()))).transition(()).0, M::B(_)));
    }
}

#[test]
fn a_state_may_be_named_like_an_outcome_of_statig() {
    #[derive(Debug, PartialEq)]
    enum State {
        Dim,
    }
    minfsm::machine! {
        #[derive(Debug, PartialEq)]
        mealy M { input (); start Handled; Handled { _ => Transition(State::Dim) } Transition(to: State) { _ => Handled } }
    }
    assert_eq!(M::START.transition(()).0, M::Transition(State::Dim));
}
