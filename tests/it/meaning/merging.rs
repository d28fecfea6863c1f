//! Rows that look alike may differ, and states that act alike may be told apart by name.

use super::batch::{Expect::*, check};

#[test]
fn one_output_everywhere_does_not_make_one_state() {
    let program = r#"
        minfsm::machine! { $0 $1 M { input enum Clock { Next } output Option<u8>; start Red;
            Red $2 { Next => Green $3 }
            Green $2 { Next => Amber $3 }
            Amber $2 { Next => Red $3 }
        } }
        pub fn main() {
            assert_eq!(format!("{:?}", M::STATES), "$4");
            assert_eq!(M::START.transition(Clock::Next).0, M::Green);
        }"#;
    let (all, merge) = ("[Red, Green, Amber]", "#[fsm(merge)]");
    check(
        program,
        &[
            (["", "mealy", "", "/ None", all], Quiet),
            (["", "mealy", "", "/ Some(1)", all], Quiet),
            (["", "moore", "/ None", "", all], Quiet),
            (["", "transducer", "", "/ [None]", all], Quiet),
            ([merge, "mealy", "", "/ Some(1)", "[Red]"], Quiet),
            ([merge, "moore", "/ None", "", "[Red]"], Quiet),
            ([merge, "transducer", "", "/ [None]", "[Red]"], Quiet),
        ],
    );
}

#[test]
fn a_derive_with_one_output_gets_no_warning() {
    let program = "
        #[derive(Clone, Copy, Debug, PartialEq, minfsm::Mealy)]
        #[fsm(input = (), output = bool, $0)]
        enum M { #[fsm(start)] #[on(_ => Shut / true)] Open, #[on(_ => Open / true)] Shut }
        pub fn main() { assert_eq!(M::Shut.canonical(), M::$1); }";
    check(
        program,
        &[(["", "Open"], Quiet), (["merge", "Open"], Quiet)],
    );
}

#[test]
fn the_warning_shows_what_a_merge_changes() {
    let program = "
        minfsm::machine! { $0 mealy M { input enum Clock { Next, Ask } output bool; start Red;
            Red { Next => Green / true, Ask => self / false }
            Green { Next => Red / true, Ask => self / false }
        } }";
    check(
        program,
        &[
            (
                [""],
                Warns("after `Next`, the machine is in `Red`, not `Green`"),
            ),
            (["#[fsm(merge)]"], Quiet),
        ],
    );
}

#[test]
fn outputs_that_are_written_alike_may_depend_on_their_place() {
    let program = "
        use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
        minfsm::machine! { #[fsm(merge)] mealy M { input bool; output u32; start A;
            A { true => B / $0, false => self / 0 }
            B { true => A / $0, false => self / 0 }
        } }
        static SHARED: AtomicU32 = AtomicU32::new(0);
        pub fn main() {
            assert_eq!(M::STATES.len(), $1);
            let outputs: Vec<u32> = M::START.run([true; 4]).collect();
            assert!($2, \"{outputs:?}\");
        }";
    let own = "{ static OWN: AtomicU32 = AtomicU32::new(0); OWN.fetch_add(1, Relaxed) }";
    check(
        program,
        &[
            (
                [
                    "SHARED.fetch_add(1, Relaxed)",
                    "1",
                    "outputs == [0, 1, 2, 3]",
                ],
                Builds,
            ),
            ([own, "2", "outputs == [0, 0, 1, 1]"], Builds),
            (["line!()", "2", "outputs[0] > 0"], Builds),
        ],
    );
}

#[test]
fn rows_that_end_alike_or_bind_alike_do_not_merge() {
    let program = r#"
        struct Old; impl Old { const CODE: &str = "old"; }
        struct New; impl New { const CODE: &str = "new"; }
        minfsm::machine! { #[fsm(merge)] mealy M { input enum Ev { Pair(u8, u8), Next }
            output String; context log: String; start A;
            A { $0, Next => B / String::new() }
            B { $1, Next => A / String::new() }
        } }
        pub fn main() {
            let (word, mut log) = ([Ev::Pair(1, 2), Ev::Next, Ev::Pair(1, 2)], String::new());
            let text: String = M::START.run(word, &mut log).collect();
            assert_eq!(text + &log, "$2");
        }"#;
    let first = r#"Pair(n, _) => self / format!("{n}")"#;
    let second = r#"Pair(_, n) => self / format!("{n}")"#;
    let logs = "Pair(..) => self / { log.push('!'); String::new() }";
    let [old, new] = ["Old", "New"].map(|on| format!("Pair(..) => self / {on}::CODE.into()"));
    check(
        program,
        &[
            ([first, second, "12"], Builds),
            (["Pair(..) => self / String::new()", logs, "!"], Builds),
            ([&old, &new, "oldnew"], Builds),
        ],
    );
}

#[test]
fn one_guard_text_over_other_fields_is_another_guard() {
    let program = "
        minfsm::machine! { mealy M { input enum Ev { Span(u8, u8) } output u8; start A;
            A { Span(end, _) if $0 => self / 1, Span($1) if $0 => self / 2, _ => self / 0 }
        } }
        pub fn main() {
            assert!(M::START.run([Ev::Span(9, 0), Ev::Span(0, 9), Ev::Span(0, 0)]).eq([1, 2, 0]));
        }";
    check(
        program,
        &[
            (["end > 5", "_, end"], Builds),
            (["(1..end).len() > 5", "_, end"], Builds),
            ([r#"format!("{end}") == "9""#, "_, end"], Builds),
            (["end > 5", "end, _"], Says("two transitions")),
        ],
    );
}

#[test]
fn outputs_are_one_by_value_and_not_by_spelling() {
    let program = "
        enum O { X, Y }
        minfsm::machine! { #[fsm(merge)] mealy M { input (); output $0; start A;
            A { _ => B / $1 }
            B { _ => A / $2 }
        } }
        pub fn main() { assert_eq!(M::STATES.len(), $3); }";
    check(
        program,
        &[
            (["f32", "0f32", "-0f32", "2"], Builds),
            (["O", "X", "O::X", "1"], Builds),
            (["O", "X", "O::Y", "2"], Builds),
            (["enum Own { X }", "X", "Own::X", "1"], Builds),
        ],
    );
}
