//! Claims that are false for a reason that is easy to overlook.

use super::errors;

/// Each source has an error that contains the text, or none if the text is empty.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let outcomes = cases
        .iter()
        .map(|&(source, text)| (source, text, errors(source)));
    let wrong: Vec<_> = outcomes
        .filter(|(_, text, errors)| match text.is_empty() {
            true => !errors.is_empty(),
            false => !errors.iter().any(|error| error.contains(text)),
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn computed_machines_are_tested_on_every_input_of_a_pattern() {
    check(&[
        (
            "nfa N { input u8; start P; accept Q; P { 1..=9 => Q } Q {} never p = [5 / true]; }",
            ": 5 =>",
        ),
        (
            "nfa N { input u8; start P; accept Q; P { 1..=9 => Q } Q {} never p = [1..=4 | 10] [_ / true]; }",
            "",
        ),
        (
            "transducer T { input u8; output u8; start S; S { _ => self / 1 } never p = [5]; }",
            ": 5 =>",
        ),
        (
            "dfa D { input u8; start S; accept S; S { _ => S } } dfa E = D { never p = [5]; }",
            ": 5 =>",
        ),
        (
            "dfa D { input I; start S; accept T; S { A => S, B => T } T { _ => T } }
          dfa E = D { never p = [B / true]; }",
            ": B =>",
        ),
        (
            "dfa D { input enum I { A, B } start S; accept T; S { A => S, B => T } T { _ => T } }
          dfa E = D { never p = [C]; }",
            "unknown input `C`",
        ),
        (
            "dfa D { input i8; start S; accept T; S { 1.. => T, _ => S } T { _ => T } }
          dfa E = D { never p = [5 / true]; }",
            ": 5 =>",
        ),
        (
            "dfa D { input I; start S; accept S; S { A => S } } dfa E = D { never p = [Z]; }",
            "unknown input `Z`",
        ),
        #[cfg(feature = "regex")]
        (
            r#"dfa D = regex("[a-z]") { never p = [b'k' / true]; }"#,
            "`p` can happen",
        ),
    ]);
}

#[test]
fn an_early_exit_may_give_any_output() {
    let machine = |rows: &str| {
        format!(
            "mealy M {{ input u8; output Result<u8, E>; start S; {rows} never p = .. [_ / Err(..)]; }}"
        )
    };
    check(&[
        (&machine("S { _ => self / Ok(1) }"), ""),
        (&machine("S { _ => self / Ok(f()?) }"), "`p` can happen"),
    ]);
}

#[test]
fn a_string_must_be_one_of_the_outputs() {
    let machine = |text: &str| {
        format!(
            r#"mealy M {{ input bool; output &'static str; start S;
           S {{ true => self / "open", false => self / "shut" }} never p = .. [false / {text:?}]; }}"#
        )
    };
    check(&[
        (&machine("open"), ""),
        (&machine("shutt"), "unknown output `shutt`"),
    ]);
}

#[test]
fn a_way_back_needs_an_input_that_exists() {
    check(&[
        (
            "mealy M { input I; start S; S { A | B => T } T { A | B => T, _ => S } always_reaches S; }",
            "no input leads",
        ),
        (
            "mealy M { input I; start S; S { _ => T } T { A | B => T, _ => S } always_reaches S; }",
            "no row names",
        ),
        (
            "mealy M { input I; start S; S { B => T, _ => S } T { A => T, _ => S } always_reaches S; }",
            "",
        ),
        (
            "mealy M { input (); start S; S { _ => T } T { _ => S } always_reaches S; }",
            "",
        ),
    ]);
}

#[test]
fn machines_differ_in_their_guards_and_payloads() {
    let pair = |row: &str| {
        format!(
            "mealy N {{ input enum I {{ A(u8, u8) }} output enum O {{ X(u8), Y }} start S;
            S {{ A(a, b) if a > b => self / X(a), _ => self / Y }} }}
         mealy M {{ input I; output O; start S; S {{ {row}, _ => self / Y }} equivalent N; }}"
        )
    };
    check(&[
        (&pair("A(a, b) if a > b => self / X(a)"), ""),
        (&pair("A(a, b) if a >= b => self / X(a)"), "not equivalent"),
        (&pair("A(b, a) if a > b => self / X(a)"), "not equivalent"),
        (&pair("A(a, b) if a > b => self / X(b)"), "not equivalent"),
    ]);
}

#[test]
fn a_range_may_be_open_on_either_side_of_the_slash() {
    let machine = |step: &str| {
        format!(
        "moore M {{ input u8; output i8; start S; S / 0 {{ 1..=9 => T, _ => S }} T / -1 {{ _ => S }}
         never p = .. {step}; }}"
    )
    };
    check(&[
        (&machine("[0 | 10.. / ..0]"), ""),
        (&machine("[9.. / ..0]"), "S: 9 => T / -1"),
        (&machine("[..2 / -1]"), "S: 1 => T / -1"),
        (&machine("[_ / 1..]"), ""),
    ]);
}

#[test]
fn machines_without_outputs_are_compared_by_their_states() {
    let both = |second: &str| {
        format!(
            "#[fsm(missing = stay)] mealy A {{ input u8; start S; S {{ 1 => T }} T {{ 2 => S }} }} {second}"
        )
    };
    let other = |body: &str| {
        both(&format!(
            "#[fsm(missing = stay)] mealy B {{ input u8; {body} equivalent A; }}"
        ))
    };
    check(&[
        (&other("start S; T { 2 => S } S { 1 => T }"), ""),
        (
            &other("start S; S { 7 => S }"),
            "`B` goes to `S`\n`A` goes to `T`",
        ),
        (
            &other("start T; S { 1 => T } T { 2 => S }"),
            "`B` starts in `T`",
        ),
    ]);
}

#[test]
fn data_and_hooks_are_not_assumed_to_agree() {
    let plain = "mealy A { input u8; output u8; start S; S { _ => self / 0 } }";
    let data = "mealy B { input u8; output u8; start S(7); S(u8) { _ => self / 0 } equivalent A; }";
    let hook = "mealy B { input u8; output u8; start S; #[fsm(exit = f())] S { _ => S / 0 } equivalent A; }";
    check(&[
        (&format!("{plain} {data}"), "cannot compare `B`"),
        (&format!("{plain} {hook}"), "cannot compare `B`"),
    ]);
}

#[test]
fn a_misspelt_goal_is_reported_beside_other_errors() {
    let source = "mealy A { input enum I { Coin } start S; S { _ => S } always_reaches Z; never a = [Con]; }";
    check(&[
        (source, "unknown state `Z`"),
        (source, "unknown input `Con`"),
    ]);
}
