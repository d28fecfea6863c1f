//! A gap is a value with no row, not a name with none.

use super::batch::{Expect::*, check};

#[test]
fn a_state_that_lacks_a_name_may_still_cover_its_value() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] enum Key { Enter, Tab, Esc }
        impl Key { const RETURN: Key = Key::Enter; const NEXT: Key = Key::Tab; }
        minfsm::machine! { #[fsm($0)] mealy M { input Key; output u8; start A;
            A { $1 => B / 1, Tab | Esc => self / 0 }
            B { $2 => A / 2, Tab | Esc => self / 0 }
        } }
        #[derive(Clone, Copy, minfsm::Mealy)] #[fsm(input = Key, output = u8, $0)]
        enum D {
            #[fsm(start)] #[on($1 => B / 1, Tab | Esc => self / 0)] A,
            #[on($2 => A / 2, Tab | Esc => self / 0)] B,
        }
        pub fn main() {
            assert!(M::START.run([Key::Enter; 3]).eq([1, 2, 1]));
            assert!(D::START.run([Key::Enter; 3]).eq([1, 2, 1]));
        }";
    check(
        program,
        &[
            (["", "Enter", "Enter"], Builds),
            (["", "Enter", "RETURN"], Builds),
            (["optimize = size", "RETURN", "Enter"], Builds),
            (["", "Enter | RETURN", "Enter"], Builds),
            (["", "Enter", "NEXT"], Says("has no transition on")),
            (
                ["optimize = size", "Enter", "NEXT"],
                Says("has no transition on"),
            ),
            (
                ["", "Enter", "RETURN if true"],
                Says("has no transition on"),
            ),
        ],
    );
}

#[test]
fn a_constant_does_not_cover_the_rest_of_its_variant() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] enum Ev { Data(u8), End }
        impl Ev { const PING: Ev = Ev::Data(0); }
        minfsm::machine! { mealy M { input Ev; output u8; start A;
            A { Data(_) => B / 1, End => self / 0 }
            B { $0 => A / 2, End => self / 0 }
        } }";
    check(
        program,
        &[
            (["Data(_)"], Builds),
            (["PING"], Says("has no transition on")),
        ],
    );
}

#[test]
fn a_missing_policy_does_not_take_a_value_that_has_a_row() {
    let program = "
        #[derive(Clone, Copy, PartialEq, Eq)] enum Key { Enter, Tab }
        impl Key { const RETURN: Key = Key::Enter; }
        minfsm::machine! { #[fsm(missing = $0)] mealy M { input Key; output u8; start A;
            A { Enter => B / 1 }
            B { RETURN => A / 2 }
        } }
        pub fn main() {
            assert!(M::START.run([Key::Enter, Key::Enter, Key::Enter, Key::Tab]).eq([1, 2, 1, 0]));
        }";
    check(
        program,
        &[(["stay(0)"], Builds), (["sink(Broken / 0)"], Builds)],
    );
}

#[test]
fn two_inputs_that_look_like_a_typo_still_leave_a_gap() {
    let program = "
        enum Ev { Load, Lead }
        minfsm::machine! { mealy M { input Ev; start A;
            A { Load => B $0 }
            B { Lead => A $0 }
        } }";
    check(
        program,
        &[
            ([", _ => self"], Quiet),
            ([""], Says("look like one input")),
        ],
    );
}
