//! Where the macro relies on two names being two values, rustc confirms it.

use super::batch::{Expect::*, check};

/// `OTHER` is a value of its own, and `SAME` and `Same` are `Go`.
const TYPES: &str = "
    #[derive(Clone, Copy, Debug, PartialEq, Eq)] enum Ev { Go, Stop, Spare }
    #[allow(non_upper_case_globals)]
    impl Ev { const OTHER: Ev = Ev::Spare; const SAME: Ev = Ev::Go; const Same: Ev = Ev::Go; }";

/// The machines give `$0` and `$1` different rows, so they build only if those are two values.
#[track_caller]
fn relies_on_names(machines: &str) {
    check(
        &format!("{TYPES} minfsm::machine! {{ {machines} }}"),
        &[
            (["OTHER", "Go"], Builds),
            (["OTHER", "Go | SAME"], Builds),
            (["SAME", "Go"], Says("one value")),
            (["Same", "Go"], Says("one value")),
        ],
    );
}

#[test]
fn never_does_not_take_two_names_for_two_values() {
    let machine = "minfsm::machine! { mealy M { input Ev; output u8; start A;
        A { $0 => B / 1, _ => self / 0 }
        B { Go => self / 2, _ => A / 0 }
        $1
    } }";
    // True only if `Go` does not take the first row.
    let claim = "never bad = [Go / 1] [_ / 2];";
    check(
        &format!("{TYPES} {machine}"),
        &[
            (["OTHER", claim], Builds),
            (["SAME", ""], Builds),
            (["SAME", claim], Says("one value")),
            (["Same", ""], Builds),
            (["Same", claim], Says("one value")),
        ],
    );
}

#[test]
fn always_reaches_does_not_take_two_names_for_two_values() {
    let machine = "minfsm::machine! { mealy M { input Ev; output u8; start A;
        A { _ => B / 1 }
        B { Go => self / 0, $0 => A / 2, _ => self / 0 }
        $1
    } }";
    check(
        &format!("{TYPES} {machine}"),
        &[
            (["OTHER", "always_reaches A;"], Builds),
            (["SAME", ""], Builds),
            (["SAME", "always_reaches A;"], Says("no input leads")),
        ],
    );
}

#[test]
fn equivalent_does_not_take_two_names_for_two_values() {
    let machines = "minfsm::machine! {
        mealy Old { input Ev; output u8; start A;
            A { Go => self / 1, $0 => self / 2, _ => self / 0 } }
        mealy New { input Ev; output u8; start A;
            A { $0 => self / 2, Go => self / 1, _ => self / 0 } $1 }
    }";
    check(
        &format!("{TYPES} {machines}"),
        &[
            (["OTHER", "equivalent Old;"], Builds),
            (["SAME", ""], Builds),
            (["SAME", "equivalent Old;"], Says("one value")),
        ],
    );
}

#[test]
fn names_that_always_share_their_rows_trouble_no_proof() {
    let machines = "minfsm::machine! {
        mealy Old { input Ev; output u8; start A;
            A { Go | SAME => B / 1, _ => self / 0 }
            B { Go => A / 2, SAME => A / 2, _ => self / 0 }
        }
        mealy New { input Ev; output u8; start A;
            A { SAME | Go => B / 1, _ => self / 0 }
            B { Go | SAME => A / 2, _ => self / 0 }
            $0
        }
    }";
    check(
        &format!("{TYPES} {machines}"),
        &[
            (["never bad = .. [_ / 1] [_ / 1];"], Builds),
            (["always_reaches A;"], Builds),
            (["equivalent Old;"], Builds),
            (["never bad = .. [_ / 1] [_ / 2];"], Says("can happen")),
        ],
    );
}

#[test]
fn a_merge_does_not_take_two_names_for_two_values() {
    relies_on_names(
        "#[fsm(merge)] mealy M { input Ev; output u8; start A;
            A { $1 => B / 1, $0 => B / 2, _ => self / 0 }
            B { $0 => A / 2, $1 => A / 1, _ => self / 0 }
        }",
    );
}

#[test]
fn an_nfa_does_not_take_two_names_for_two_values() {
    relies_on_names(
        "nfa M { input Ev; start A; accept Done;
            A { $1 => B, $0 => C }
            B { Stop => Done }
            C { $0 => Done }
            Done {}
        }",
    );
}

#[test]
fn a_definition_does_not_take_two_names_for_two_values() {
    relies_on_names(
        "dfa P { input Ev; start A; accept B; A { $1 => B, _ => self } B { _ => self } }
         dfa Q { input Ev; start A; accept B; A { $0 => B, _ => self } B { _ => self } }
         dfa M = P & Q;",
    );
}

#[test]
fn a_monitor_does_not_take_two_names_for_two_values() {
    relies_on_names("dfa M { input Ev; never bad = .. [$1] [$0]; }");
}

#[test]
fn a_transducer_does_not_take_two_names_for_two_values() {
    relies_on_names(
        "transducer M { input Ev; output u8; start A;
            A { $1 => B / [1], _ => self }
            B { $0 => A / [2], _ => self / [3] }
        }",
    );
}
