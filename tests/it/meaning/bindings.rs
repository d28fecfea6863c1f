//! A lower-case name may be a binding, a variant or a constant.

use super::batch::{Expect::*, check};

#[test]
fn a_name_in_a_format_string_is_a_use() {
    let program = r#"
        minfsm::machine! { mealy M { input enum Cmd { Quit, Help } output String; start A;
            A { Quit => self / String::new(), cmd => self / $0 }
        } }
        #[derive(Clone, Copy, minfsm::Mealy)] #[fsm(input = Cmd, output = String)]
        enum D { #[fsm(start)] #[on(Quit => self / String::new(), cmd => self / $0)] A }
        pub fn main() {
            assert_eq!(M::A.transition(Cmd::Help).1, "$1");
            assert_eq!(D::A.transition(Cmd::Help).1, "$1");
        }"#;
    check(
        program,
        &[
            ([r#"format!("{:?}", cmd)"#, "Help"], Quiet),
            ([r#"format!("{cmd:?}")"#, "Help"], Quiet),
            ([r#"format!("{{{cmd:?}}}")"#, "{Help}"], Quiet),
            ([r##"format!(r#"{cmd:?}"#)"##, "Help"], Quiet),
            ([r#"format!("\x7bcmd:?}")"#, "Help"], Quiet),
        ],
    );
}

#[test]
fn a_width_is_a_use_and_an_escaped_brace_is_not() {
    let program = r#"
        minfsm::machine! { mealy M { input usize; output String; start A;
            A { 0 => self / String::new(), width => self / format!($0) }
        } }
        pub fn main() { assert_eq!(M::A.transition(3).1, "$1"); }"#;
    check(
        program,
        &[
            ([r#""{:width$}", 7"#, "  7"], Quiet),
            ([r#""{:.width$}", 0.5"#, "0.500"], Quiet),
            ([r#""{{width}}""#, "{width}"], Warns("unused_binding")),
        ],
    );
}

#[test]
fn a_binding_that_nothing_uses_is_not_taken_as_meant() {
    let program = "
        minfsm::machine! { mealy M { input char; output char; start A;
            A { $0 }
            B { _ => A / 'b' }
        } }";
    check(
        program,
        &[
            (["anything => B / 'a'"], Warns("unused_binding")),
            (["epsilon => B / 'a'"], Warns("unused_binding")),
            (["_ => B / 'a'"], Quiet),
            (["_rest => B / 'a'"], Quiet),
            (["c => B / c"], Quiet),
            (["c if c.is_ascii() => B / 'a', _ => B / 'c'"], Quiet),
        ],
    );
}

#[test]
fn a_method_of_the_same_name_is_not_a_use() {
    let program = "
        #[allow(non_camel_case_types)] #[derive(Clone, Copy)] enum Cmd { go, halt }
        struct Motor { go: u8 }
        impl Motor { fn go(&self) -> u8 { 1 } }
        mod motor { pub fn go() -> u8 { 1 } }
        minfsm::machine! { mealy M { input Cmd; output u8; context ctx: Motor; start A;
            A { go => self / $0, _ => self / 0 }
        } }
        pub fn main() {
            assert!(M::START.run([Cmd::go, Cmd::halt], &mut Motor { go: 1 }).eq([1, 0]));
        }";
    check(
        program,
        &[
            (["1"], Builds),
            (["ctx.go()"], Builds),
            (["ctx.go"], Builds),
            (["motor::go()"], Builds),
        ],
    );
}

#[test]
fn a_proof_does_not_rest_on_a_constant_taken_for_a_binding() {
    let program = "
        #[allow(non_upper_case_globals)] const limit: u8 = 9;
        #[derive(Clone, Copy)] enum Ev { Level(u8) }
        minfsm::machine! { mealy M { input Ev; output bool; start A;
            _ { _ => self / true }
            A { Level($0) => self / false }
            $1
        } }";
    let claim = "never alarm = .. [Level(..) / true];";
    check(
        program,
        &[
            (["level", claim], Builds),
            (["limit", ""], Builds),
            (["limit", claim], Refused),
        ],
    );
}

#[test]
fn a_merge_does_not_rest_on_a_constant_taken_for_a_binding() {
    let program = "
        #[allow(non_upper_case_globals)] const limit: u8 = 9;
        minfsm::machine! { #[fsm(merge)] mealy M { input enum Ev { Level(u8), Next }
            output u8; start A;
            A { Level($0) => self / 1, Next => B / 0, _ => self / 2 }
            B { Level($0) => self / 1, Next => A / 0, _ => self / 3 }
        } }
        pub fn main() { assert!(M::START.run([Ev::Level(0), Ev::Next, Ev::Level(0)]).eq($1)); }";
    check(
        program,
        &[
            (["level", "[1, 0, 1]"], Builds),
            (["limit", "[2, 0, 3]"], Refused),
        ],
    );
}

#[test]
fn what_a_constant_misses_goes_to_the_weaker_rows() {
    let program = "
        #[allow(non_upper_case_globals)] const zero: u8 = 0;
        minfsm::machine! { #[fsm(missing = stay(9))] mealy M { input enum Ev { Data(u8), Stop }
            output u8; start A;
            A { Data(zero) => self / 1, Stop => B / 2 }
            $0
        } }
        pub fn main() { assert!(M::START.run([Ev::Data(0), Ev::Data(5)]).eq([1, $1])); }";
    check(
        program,
        &[
            (["B { Data(_) => self / 3, Stop => A / 4 }", "9"], Builds),
            (
                ["B { Stop => A / 4 } _ { Data(_) => self / 7 }", "7"],
                Builds,
            ),
            (
                [
                    "B { Data(_) | Stop => A / 4 } C {} _ { Data(_) => self / 7 }",
                    "7",
                ],
                RefusedOrRight,
            ),
        ],
    );
}

#[test]
fn a_variant_with_the_name_of_its_type_is_not_every_input() {
    let program = "
        enum Key { Key(char), Esc }
        use self::Key::*;
        minfsm::machine! { $0 mealy M { input Key; output char; start A; A { Key(c) => self / c } } }
        pub fn main() { assert!(M::START.run([Key('a'), Esc]).eq(['a', '?'])); }";
    check(
        program,
        &[(["#[fsm(missing = stay('?'))]"], Builds), ([""], Refused)],
    );
}
