//! `equivalent` goes by what rows do, as far as their text can show it.

use super::batch::{Expect::*, check};

const CLAIM: &str = "equivalent Old;";

/// Checks pairs of rows of two machines with one state, which share `header`.
#[track_caller]
fn compare(header: &str, same: &[(&str, &str)], different: &[(&str, &str)]) {
    let program = format!(
        "#[derive(Clone, Copy)] enum Ev {{ Pair(u8, u8), End }}
         #[derive(Clone, Copy, PartialEq, Eq)] enum Reply {{ Yes, No }}
         impl Reply {{ const USUAL: Reply = Reply::Yes; }}
         struct Kind; impl Kind {{ const USUAL: Reply = Reply::No; }}
         fn dark() -> bool {{ true }}
         fn cold() -> bool {{ false }}
         minfsm::machine! {{
             mealy Old {{ {header} start A; A {{ $0 }} }}
             mealy New {{ {header} start A; A {{ $1 }} $2 }}
         }}
         impl Old {{ fn id() -> u8 {{ 1 }} }}
         impl New {{ fn id() -> u8 {{ 2 }} }}"
    );
    let mut cases = Vec::new();
    for &(old, new) in same {
        cases.push(([old, new, CLAIM], Builds));
    }
    for &(old, new) in different {
        cases.extend([([old, new, ""], Builds), ([old, new, CLAIM], Refused)]);
    }
    check(&program, &cases);
}

#[test]
fn a_block_is_not_its_last_token() {
    let counts = "_ => self / { *sum += 1; Yes }";
    compare(
        "input (); output Reply; context sum: u32;",
        &[(counts, counts)],
        &[
            (counts, "_ => self / Yes"),
            ("_ => self / Yes", counts),
            (counts, "_ => self / { *sum += 2; Yes }"),
            (counts, "_ => self / { #[cfg(any())] { *sum += 1; } Yes }"),
        ],
    );
    let counts = "_ => self / { *sum += 1; 7 }";
    compare(
        "input (); output u8; context sum: u32;",
        &[(counts, counts)],
        &[
            (counts, "_ => self / 7"),
            ("_ => self / 7", counts),
            (counts, "_ => self / { *sum += 2; 7 }"),
        ],
    );
}

#[test]
fn self_is_another_type_in_each_machine() {
    let by_name = "_ => self / Old::id()";
    let output = "_ => self / Self::id()";
    let guard = "_ if Self::id() == 1 => self / 1, _ => self / 0";
    compare(
        "input (); output u8;",
        &[(by_name, by_name)],
        &[(output, output), (guard, guard)],
    );
}

#[test]
fn one_text_over_two_context_types_is_not_one_action() {
    let program = "
        struct Metres; impl Metres { fn scale(&self) -> u32 { 1 } }
        struct Miles; impl Miles { fn scale(&self) -> u32 { 1609 } }
        minfsm::machine! {
            mealy Old { input (); output u32; context ctx: Metres; start A;
                A { _ => self / ctx.scale() } }
            mealy New { input (); output u32; context ctx: $0; start A;
                A { _ => self / ctx.scale() } $1 }
        }";
    check(
        program,
        &[
            (["Metres", CLAIM], Builds),
            (["Miles", ""], Builds),
            (["Miles", CLAIM], Refused),
        ],
    );
}

#[test]
fn a_binding_is_its_place_and_not_its_name() {
    let old = "Pair(a, b) => self / a - b, _ => self / 0";
    let guarded = "Pair(a, _) if a > 3 => self / 1, _ => self / 0";
    compare(
        "input Ev; output u8;",
        &[
            (old, "Pair(x, y) => self / x - y, _ => self / 0"),
            (old, "Pair(b, a) => self / b - a, _ => self / 0"),
            (guarded, "Pair(n, _) if n > 3 => self / 1, _ => self / 0"),
        ],
        &[
            (old, "Pair(b, a) => self / a - b, _ => self / 0"),
            (guarded, "Pair(_, a) if a > 3 => self / 1, _ => self / 0"),
        ],
    );
}

#[test]
fn a_binding_counts_in_a_format_string() {
    let old = r#"Pair(a, _) => self / format!("{a}"), _ => self / String::new()"#;
    let moved = old.replace("(a, _)", "(_, a)");
    let quoted = r#"Pair(a, _) => self / format!("a{}", a), _ => self / String::new()"#;
    let requoted = r#"Pair(b, _) => self / format!("b{}", b), _ => self / String::new()"#;
    compare(
        "input Ev; output String;",
        &[(old, old)],
        &[(old, &moved), (quoted, requoted)],
    );
}

#[test]
fn a_split_range_is_the_same_range() {
    let old = "n @ 10..=29 => self / n, _ => self / 0";
    compare(
        "input u16; output u16;",
        &[(
            old,
            "n @ 20..=29 => self / n, n @ 10..=19 => self / n, _ => self / 0",
        )],
        &[(
            old,
            "n @ 21..=29 => self / n, n @ 10..=19 => self / n, _ => self / 0",
        )],
    );
}

#[test]
fn the_order_of_payload_tests_matters_only_if_they_overlap() {
    let [zero, one, any] = [
        "Pair(0, _) => self / 1,",
        "Pair(1, _) => self / 2,",
        "Pair(_, 0) => self / 3,",
    ];
    let rows = |first, second| format!("{first} {second} _ => self / 0");
    compare(
        "input Ev; output u8;",
        &[(&rows(zero, one), &rows(one, zero))],
        &[(&rows(zero, any), &rows(any, zero))],
    );
}

#[test]
fn a_guard_that_changes_no_outcome_is_no_difference() {
    let old = "End if dark() => self / 1, _ => self / 0";
    compare(
        "input Ev; output u8;",
        &[(
            old,
            "End if dark() => self / 1, End if cold() => self / 0, _ => self / 0",
        )],
        &[
            (
                old,
                "End if cold() => self / 0, End if dark() => self / 1, _ => self / 0",
            ),
            (old, "End if cold() => self / 1, _ => self / 0"),
        ],
    );
}

#[test]
fn an_output_is_not_its_name() {
    let usual = "_ => self / Reply::USUAL";
    compare(
        "input (); output Reply;",
        &[(usual, usual), (usual, "_ => self / Yes")],
        &[
            (usual, "_ => self / No"),
            (usual, "_ => self / Kind::USUAL"),
        ],
    );
}

#[test]
fn an_alias_is_its_primitive() {
    let program = "
        type Byte = $0;
        minfsm::machine! {
            mealy Old { input u8; output bool; start A;
                A { 128..=255 => self / true, _ => self / false } }
            mealy New { input Byte; output bool; start A;
                A { $1 => self / true, _ => self / false } $2 }
        }";
    check(
        program,
        &[
            (["u8", "128..", CLAIM], Builds),
            (["u8", "129..", ""], Builds),
            (["u8", "129..", CLAIM], Refused),
            (["u16", "128..", ""], Builds),
            (["u16", "128..", CLAIM], Refused),
        ],
    );
}

#[test]
fn each_machine_may_have_its_own_name_for_a_value() {
    let program = "
        #[derive(Clone, Copy, PartialEq)] enum Errno { EAGAIN, EPIPE }
        impl Errno { const EWOULDBLOCK: Self = Self::EAGAIN; }
        minfsm::machine! {
            mealy Old { input Errno; output u8; start A;
                A { EAGAIN => self / 1, EPIPE => self / 5, _ => self / 0 } }
            mealy New { input Errno; output u8; start A;
                A { $0, EPIPE => self / 5 } equivalent Old; }
        }";
    check(
        program,
        &[
            (["EWOULDBLOCK => self / 1, _ => self / 0"], Builds),
            (["EWOULDBLOCK | EAGAIN => self / 1, _ => self / 0"], Builds),
            (
                ["EWOULDBLOCK => self / 0, _ => self / 1"],
                Says("are one value"),
            ),
        ],
    );
}

#[test]
fn across_two_types_only_variants_and_literals_mean_the_same() {
    let program = "
        #[derive(Default, PartialEq)] enum A { #[default] Read, Write, Data(u8) }
        #[derive(Default, PartialEq)] enum B { Read, #[default] Write, Data(u8) }
        impl A { const USUAL: A = A::Read; }
        impl B { const USUAL: B = B::Write; }
        type Alias = A;
        struct L; impl L { const Fire: A = A::Read; const FIRE: A = A::Read; }
        struct R; impl R { const Fire: A = A::Write; }
        minfsm::machine! {
            mealy Old { $0 start S; S { $2 } }
            mealy New { $1 start S; S { $3 } equivalent Old; }
        }";
    let [in_a, in_b, in_alias] = ["A", "B", "Alias"].map(|ty| format!("input {ty}; output u8;"));
    let [a, b, alias, byte, word] =
        ["A", "B", "Alias", "u8", "u16"].map(|ty| format!("input (); output {ty};"));
    let [read, usual, left, right, fire] = ["Read", "USUAL", "L::Fire", "R::Fire", "L::FIRE"]
        .map(|name| format!("{name} => self / 1, _ => self / 0"));
    let [default, ones, bare, full] = ["Default::default()", "!0", "Data(1)", "A::Data(1)"]
        .map(|output| format!("_ => self / {output}"));
    let cases = [
        ([&in_a, &in_b, &read, &read], Builds),
        ([&in_a, &in_b, &usual, &usual], Refused),
        ([&in_a, &in_alias, &fire, &fire], Builds),
        ([&in_a, &in_alias, &left, &right], Refused),
        ([&a, &alias, &default, &default], Builds),
        ([&a, &b, &default, &default], Refused),
        ([&byte, &word, &ones, &ones], Refused),
        ([&a, &b, &full, &bare], Builds),
    ];
    check(
        program,
        &cases.map(|(texts, expect)| (texts.map(String::as_str), expect)),
    );
}

#[test]
fn a_capitalized_name_or_a_macro_may_bind() {
    let program = "
        macro_rules! fst { ($x:ident) => { ($x, _) } }
        macro_rules! snd { ($x:ident) => { (_, $x) } }
        minfsm::machine! {
            mealy Old { input (u8, u8); output u8; start A; A { $0 } }
            mealy New { input (u8, u8); output u8; start A; A { $1 } $2 }
        }";
    let mut cases = Vec::new();
    for (old, new) in [
        ("(X, _) => self / X", "(_, X) => self / X"),
        ("fst!(x) => self / x", "snd!(x) => self / x"),
    ] {
        cases.extend([
            ([old, old, CLAIM], Builds),
            ([old, new, ""], Builds),
            ([old, new, CLAIM], Refused),
        ]);
    }
    check(program, &cases);
}

#[test]
fn a_payload_has_only_the_values_of_its_type() {
    let program = "
        minfsm::machine! {
            mealy Old { input enum Ev { Data($0) } output u8; start A;
                A { Data(0) => self / 0, Data(_) => self / 1 } }
            mealy New { input Ev; output u8; start A;
                A { Data(1..) => self / 1, Data(_) => self / 0 } equivalent Old; }
        }";
    check(
        program,
        &[(["u8"], Quiet), (["i8"], Says("not equivalent"))],
    );
}
