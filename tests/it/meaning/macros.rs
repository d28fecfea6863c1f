//! The user's macros can hide anything, whatever they are called.

use super::batch::{Expect::*, check};

#[test]
fn a_return_in_a_macro_takes_no_unchecked_transition() {
    let program = "
        macro_rules! $0 { ($($all:tt)*) => { $1 } }
        minfsm::machine! { #[fsm(keep)] mealy M { input bool; output u8; start Safe;
            Safe { $2, _ => self / 0 }
            Armed { _ => self / 9 }
        } }
        pub fn main() {
            let mut m = M::START;
            m.step(true);
            assert_eq!((m, M::START.transition(true).0), (M::Safe, M::Safe));
        }";
    let escape = "if true { return (M::Armed, 9) }";
    let rows = [
        "true if { NAME!(); true } => self / 1",
        "true => self / { NAME!(); 1 }",
    ];
    let rows = ["leave", "println"].map(|name| (name, rows.map(|row| row.replace("NAME", name))));
    let mut cases = Vec::new();
    for (name, rows) in &rows {
        for row in rows {
            cases.extend([
                ([*name, "()", row], Builds),
                ([*name, escape, row], RefusedOrRight),
            ]);
        }
    }
    check(program, &cases);
}

#[test]
fn a_return_in_a_macro_gives_no_unchecked_output() {
    let program = "
        macro_rules! $0 { () => { if true { $1 } } }
        minfsm::machine! { mealy M { input (); output u8; start A;
            A { _ => self / { $0!(); 1 } }
            $2
        } }";
    let claim = "never nine = .. [_ / 9];";
    check(
        program,
        &[
            (["leave", "return 9", ""], Builds),
            (["leave", "return 9", claim], Refused),
            (["println", "", ""], Builds),
            (["println", "return 9", claim], Refused),
            (["println", "return (M::A, 9)", claim], Refused),
        ],
    );
}
