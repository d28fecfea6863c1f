//! A row that states share does what the same row would do in each of them.

use std::cell::RefCell;

thread_local!(static DROPPED: RefCell<String> = const { RefCell::new(String::new()) });

struct Noisy(char);

impl Drop for Noisy {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|dropped| dropped.push(self.0));
    }
}

#[test]
fn fields_are_dropped_last_first_whichever_row_leaves() {
    minfsm::machine! {
        mealy M {
            input enum I { Own(Noisy), Shared(Noisy), Field(Noisy), Fields(Noisy), Bound(Noisy) }
            output char;
            start Idle;
            Idle { _ => Full { a: Noisy('a'), r#type: 0, b: Noisy('b'), c: Noisy('c') } / ' ' }
            group Busy {
                #[fsm(exit = *r#type += 1)]
                Full { a: Noisy, r#type: u8, b: Noisy, c: Noisy } { Own(_) => Idle / ' ' }
                _ { Shared(_) => Idle / ' ', Bound(held) => Idle / held.0 }
                _ { Field(_) => Idle / b.0, Fields(held) => Idle / c.0.max(a.0).max(held.0) }
            }
        }
    }
    let inputs: [fn(Noisy) -> I; 5] = [I::Own, I::Shared, I::Field, I::Bound, I::Fields];
    let orders = inputs.map(|input| {
        let mut m = M::Idle.transition(I::Own(Noisy('-'))).0;
        DROPPED.take();
        m.step(input(Noisy('i')));
        DROPPED.take()
    });
    assert_eq!(orders, ["cbai", "cbai", "cbai", "icba", "icba"]);
}

#[test]
fn rows_that_use_different_fields_see_each_others_changes() {
    minfsm::machine! {
        mealy M {
            input u8;
            output u8;
            start A(1, 10);
            _ {
                0 => self / { a += 1; a },
                1 => self / 99,
                n if n == b => B("b", 0, a) / b,
                n if n == a => self / { b += 1; b },
                _ => self / 0,
            }
            A(a: u8, b: u8) {}
            B(name: &'static str, b: u8, a: u8) { 7 => A(a, b) / name.len() as u8 }
        }
    }
    let mut m = M::START;
    assert_eq!(
        [0, 1, 2, 11, 0, 3, 7, 50].map(|n| m.step(n)),
        [2, 99, 11, 11, 3, 1, 1, 0]
    );
    assert_eq!(m, M::A(3, 1));
}

#[test]
fn a_field_may_have_a_raw_name() {
    #[derive(minfsm::Mealy)]
    #[fsm(input = bool, output = u8)]
    #[on(true => self / n, false => self / 0)]
    enum M {
        #[fsm(start)]
        A { r#type: u8, n: u8 },
    }
    assert_eq!(M::A { r#type: 1, n: 2 }.transition(true).1, 2);
}

#[test]
fn each_hook_of_nested_groups_may_move_the_context() {
    fn note(mut out: impl std::fmt::Write, text: &str) {
        out.write_str(text).unwrap();
    }
    minfsm::machine! {
        mealy M {
            input ();
            context out: String;
            start A;
            A { _ => B }
            #[fsm(entry = note(out, "outer "))]
            group Outer { #[fsm(entry = note(out, "inner"))] group Inner { B { _ => A } } }
        }
    }
    let mut text = String::new();
    M::A.transition((), &mut text).0.step((), &mut text);
    assert_eq!(text, "outer inner");
}

#[test]
fn another_macros_variable_does_not_hide_the_context() {
    macro_rules! sum {
        ($context:ident, $other:expr) => {
            minfsm::machine! {
                mealy M { input u8; output u8; context $context: u8; start A; A { ctx => self / ctx + $other } }
            }
        };
    }
    sum!(ctx, *ctx);
    assert_eq!(M::A.transition(1, &mut 7).1, 8);
}
