//! `always_reaches` does not count on a row that can never be taken.

use super::batch::{Expect::*, check};

const CLAIM: &str = "always_reaches Home;";

#[test]
fn a_constant_may_take_all_of_a_later_row() {
    let program = "
        const STAY: u8 = $0;
        minfsm::machine! { mealy M { input u8; output u8; start Home;
            Home { _ => Away / 0 }
            Away { STAY => self / 1, 7 => Home / 2, _ => self / 3 }
            $1
        } }";
    check(
        program,
        &[
            (["6", CLAIM], Builds),
            (["7", ""], Builds),
            (["7", CLAIM], Refused),
        ],
    );
}

#[test]
fn a_payload_test_may_take_all_of_a_later_row() {
    let program = "
        minfsm::machine! { mealy M { input enum Ev { Code(u8), Flag(bool) } output u8; start Home;
            Home { _ => Away / 0 }
            Away { $0 => self / 1, $1 => Home / 2, _ => self / 3 }
            $2
        } }";
    let mut cases = vec![
        (["Code(0..=9)", "Code(10)", CLAIM], Builds),
        (["Code(0..=9)", "Code(_)", CLAIM], Builds),
    ];
    let shadowed = [
        ("Code(0..=9)", "Code(5)"),
        ("Code(0..=255)", "Code(_)"),
        ("Flag(true | false)", "Flag(_)"),
    ];
    for (first, second) in shadowed {
        cases.extend([
            ([first, second, ""], Builds),
            ([first, second, CLAIM], Refused),
        ]);
    }
    check(program, &cases);
}

#[test]
fn a_trap_behind_an_input_that_does_not_exist_is_none() {
    let program = "
        #[derive(Clone, Copy)] enum Ev { $0 }
        minfsm::machine! { mealy M { input Ev; output u8; start Home;
            Home { Tick | Tock => self / 0, _ => Trap / 1 }
            Trap { _ => self / 2 }
            $1
        } }";
    check(
        program,
        &[
            (["Tick, Tock", CLAIM], Builds),
            (["Tick, Tock, Chime", ""], Builds),
            (["Tick, Tock, Chime", CLAIM], Refused),
        ],
    );
}

#[test]
fn usize_and_isize_have_nothing_past_their_ends() {
    let program = "
        minfsm::machine! { mealy M { input $0; start Home;
            Home { _ => Away }
            Away { $1 => self, _ => Home }
            always_reaches Home;
        } }";
    let dead = Says("no input leads");
    check(
        program,
        &[
            (["usize", "0 | 2..=usize::MAX"], Builds),
            (["usize", "0..usize::MAX"], Builds),
            (["usize", "0 | 1..=usize::MAX"], dead),
            (["isize", "isize::MIN..=isize::MAX"], dead),
        ],
    );
}

#[test]
fn one_way_back_is_enough() {
    let program = "
        #[derive(PartialEq)] enum Other { Set(bool), Reset, Idle }
        minfsm::machine! { mealy M { input $0; output u8; start Home;
            Home { _ => Away / 0 }
            Away { Set(true) => self / 1, Set(false) => self / 2, Idle => self / 3, $1 }
            _ { Set(_) => Home / 4 }
            always_reaches Home;
        } }";
    let mut cases = Vec::new();
    for input in ["enum Ev { Set(bool), Reset, Idle }", "Other"] {
        cases.extend([
            ([input, "Reset => Home / 5"], Builds),
            ([input, "Reset => self / 5"], Says("no input leads")),
        ]);
    }
    check(program, &cases);
}
