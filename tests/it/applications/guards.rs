//! The order in which rows are tried.

use crate::both::both;
use crate::scratch::Scratch;
use std::cell::RefCell;

thread_local! {
    static TRIED: RefCell<String> = const { RefCell::new(String::new()) };
}

fn tried(name: char, holds: bool) -> bool {
    TRIED.with_borrow_mut(|tried| tried.push(name));
    holds
}

#[derive(Clone, Copy)]
enum In {
    Data(u8),
    Text(&'static str),
}

const LIMIT: u8 = 9;

both! {
    // The guarded `_` rows stand first on purpose, which draws a warning.
    failed_guards_fall_through_every_rule: #[allow(deprecated)] In => u8;
    _ { _ => self / 0, _ if tried('e', false) => self / 5, Data(n) if tried('c', n < 3) => self / 3 }
    A {
        _ if tried('d', false) => self / 4,
        Data(n) if tried('a', n < 1) => self / 1,
        Data(n) if tried('b', n < 2) => self / 2,
    }
    => {
        let step = |input| (M::START.transition(input).1, TRIED.take());
        for (n, output, order) in [(0, 1, "a"), (1, 2, "ab"), (2, 3, "abc"), (3, 0, "abcde")] {
            assert_eq!(step(In::Data(n)), (output, order.to_owned()));
        }
        assert_eq!(step(In::Text("")), (0, "de".to_owned()));
    }
}

both! {
    a_refutable_payload_is_a_guard: In => u8;
    A {
        Data(_) => self / 0,
        Data(0) | Text("zero") => self / 1,
        Data(n @ 0..=4) => self / (10 + n),
        Data(LIMIT) => self / 2,
        _ => self / 3,
    }
    => {
        let mut m = M::START;
        assert!(m.run([0, 4, 5, 9].map(In::Data)).eq([1, 14, 0, 2]));
        assert!(m.run(["zero", "one"].map(In::Text)).eq([1, 3]));
    }
}

both! {
    guards_on_overlapping_ranges: u8 => u8;
    A { 0..=9 => self / 0, n @ 5..=20 if n % 2 == 0 => self / n, n if n > 7 => self / 1, _ => self / 2 }
    => {
        let mut m = M::START;
        assert!(m.run([4, 6, 9, 11, 12, 22]).eq([0, 6, 0, 1, 12, 1]));
    }
}

both! {
    strings_and_tuples_are_guards: (&str, bool) => u8;
    A { ("a", true) => self / 1, ("a" | "b", _) => self / 2, _ => self / 0 }
    => {
        let mut m = M::START;
        assert!(m.run([("a", true), ("a", false), ("b", true), ("c", true)]).eq([1, 2, 2, 0]));
    }
}

/// In a crate of its own, so that the other tests build on a Rust that has no such guards.
#[test]
fn an_if_let_guard_binds_for_the_output() {
    let program = "
        minfsm::machine! { mealy M { input &str; output u8; start A;
            A { text @ _ if let Ok(n) = text.parse::<u8>() && n > 1 => self / n, _ => self / 0 } } }
        #[derive(minfsm::Mealy)] #[fsm(input = &str, output = u8)]
        enum D { #[fsm(start)]
            #[on(text @ _ if let Ok(n) = text.parse::<u8>() && n > 1 => self / n, _ => self / 0)] A }
        fn main() {
            for text in [\"7\", \"1\", \"x\"] {
                print!(\"{}{}\", M::START.transition(text).1, D::START.transition(text).1);
            }
        }";
    assert_eq!(Scratch::new("if-let-guard").run(program), "770000");
}

#[test]
fn guards_need_a_fallback_and_may_not_repeat() {
    let program = "
        minfsm::machine! { mealy Gap { input enum I { D(u8) } start A;
            A { D(n) if n > 0 => self, D(0) => self } } }
        #[derive(minfsm::Mealy)] #[fsm(input = I, output = u8, missing = reject)]
        enum Twice { #[fsm(start)] #[on(D(n) if n > 0 => self / 1, D(n) if n > 0 => self / 2)] B }
        fn main() {}";
    let errors = Scratch::new("guard-faults").errors(program);
    assert_eq!(errors.len(), 3, "{errors:?}");
    assert!(errors[0].contains("`A` has no transition"), "{errors:?}");
    assert!(errors[1].contains("`B` has two transitions"), "{errors:?}");
}

/// Staying would otherwise store the guard's value in the field.
#[test]
fn an_if_let_guard_may_not_hide_a_field_that_stays() {
    let program = "
        minfsm::machine! { #[fsm(missing = stay)] mealy M { input u8; start A { n: 0 };
            A { n: u8 } {
                x @ 0..=9 if let Some(n) = x.checked_sub(1) => self,
                x @ 10.. if let M::A { n: 1..=5 } = (M::A { n: x + n }) => self,
            } } }
        fn main() {}";
    let errors = Scratch::new("if-let-hiding").errors(program);
    assert_eq!(errors.len(), 1, "{errors:?}");
    assert!(errors[0].contains("`n` hides a field"), "{errors:?}");
}
