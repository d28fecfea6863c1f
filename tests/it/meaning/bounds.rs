//! An alias of an integer type has bounds that the macro cannot see.

use super::batch::{Expect::*, check};

#[test]
fn an_open_range_leaves_no_gap_past_the_bounds() {
    let program = "
        type Reading = $0;
        minfsm::machine! { mealy M { input Reading; output u8; start Low;
            Low { ..=49 => self / 0, 50.. => High / 1 }
            High { $1..=19 => Low / 2, 20..=$2 => self / 3 }
        } }
        pub fn main() {
            let word = [Reading::MIN, Reading::MAX, Reading::MAX, Reading::MIN];
            assert!(M::START.run(word).eq([0, 1, 3, 2]));
        }";
    check(
        program,
        &[
            (["u8", "", "255"], Builds),
            (["u8", "0", "255"], Builds),
            (["i8", "-128", "127"], Builds),
            (["u64", "0", "18446744073709551615"], Builds),
            (["u16", "0", "255"], Says("not covered")),
            (["i8", "0", "127"], Says("not covered")),
            (["u8", "0", "254"], Says("not covered")),
        ],
    );
}

#[test]
fn never_goes_through_exactly_the_values_that_exist() {
    let program = "
        type Reading = $0;
        minfsm::machine! { mealy M { input Reading; output bool; start A;
            A { 0..=255 => self / false, _ => self / true }
            $1
        } }";
    let claim = "never overflow = .. [_ / true];";
    check(
        program,
        &[
            (["u8", claim], Builds),
            (["u16", ""], Builds),
            (["u16", claim], Says("can happen")),
            (["i16", ""], Builds),
            (["i16", claim], Says("can happen")),
        ],
    );
}

#[test]
fn no_way_back_goes_through_a_value_that_does_not_exist() {
    let program = "
        type Reading = $0;
        minfsm::machine! { mealy M { input Reading; output u8; start A;
            A { _ => B / 0 }
            B { 0..=255 => self / 1, _ => self / 1 }
            _ { $1 => A / 2 }
            $2
        } }";
    let claim = "always_reaches A;";
    check(
        program,
        &[
            (["u16", "200..", claim], Builds),
            (["u8", "200..", ""], Builds),
            (["u8", "200..", claim], Refused),
            (["i16", "..=9", claim], Builds),
            (["u16", "..=9", ""], Builds),
            (["u16", "..=9", claim], Refused),
        ],
    );
}

#[test]
fn a_byte_literal_does_not_make_an_alias_a_byte() {
    let program = "
        type Unit = $0;
        minfsm::machine! { #[fsm($1)] mealy M { input Unit; output bool; start A;
            A { b'a' => self / true, _ => self / false }
        } }";
    check(
        program,
        &[
            (["u8", ""], Builds),
            (["u16", ""], Refused),
            (["u8", "optimize = size"], Builds),
            (["u16", "optimize = size"], Refused),
        ],
    );
}

#[test]
fn ranges_of_different_states_are_not_linted_together() {
    let program = "
        minfsm::machine! { mealy M { input $0; output u8; start A;
            A { 0..5 => B / 0, _ => self / 1 }
            B { 6..10 => A / 2, _ => self / 3 }
        } }";
    check(
        program,
        &[(["usize"], Quiet), (["core::ffi::c_int"], Quiet)],
    );
}
