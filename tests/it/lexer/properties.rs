//! Generated lexers against the reference. Each test builds all its lexers in one crate.

use super::matcher::{Matcher, parse};
use super::reference::Case;
use super::{generate, looking, rescanning};
use crate::scratch::Scratch;
use std::fmt::Write;

const BOTH_GOALS: &[&str] = &["speed", "size"];

#[test]
fn random_lexers_take_the_longest_match() {
    check("lexers-random", &["speed"], (0..48).map(generate::random));
}

#[test]
fn lexers_of_each_layout_take_the_longest_match() {
    check("lexers-fixed", &["speed"], of_each_layout());
}

#[test]
fn lexers_optimized_for_size_take_the_longest_match() {
    let cases = (0..24).map(generate::random).chain(of_each_layout());
    check("lexers-size", &["size"], cases);
}

#[test]
fn lexers_that_look_around_agree_with_the_reference() {
    check("lexers-looking", BOTH_GOALS, that_look_around());
}

#[test]
fn chunks_give_the_tokens_of_the_whole() {
    let fixed = [
        generate::language(false),
        generate::hashed_keywords(true),
        looking::numbers_and_comments(false),
        looking::numbers_and_comments(true),
    ];
    let fixed = fixed.map(|case| Case {
        is_partial: true,
        ..case
    });
    let random = looking::random(48..72, true);
    check("lexers-chunks", BOTH_GOALS, random.chain(fixed));
}

#[test]
#[ignore = "slow"]
fn scans_that_fail_far_change_no_token() {
    let cases = rescanning::fixed().into_iter();
    let cases = cases.chain((0..16).map(rescanning::random));
    check("lexers-rescanning", BOTH_GOALS, cases);
}

/// On UTF-8 only: elsewhere the regex crate has a rule of its own for `\B`.
#[test]
fn the_reference_prefers_the_match_that_the_regex_crate_finds() {
    for case in that_look_around().filter(|case| !case.reads_bytes) {
        for pattern in case.patterns.iter().map(|pattern| case.plain(pattern)) {
            let (hir, regex) = (parse(&pattern), regex::Regex::new(&pattern).unwrap());
            for input in case.inputs.iter().take(30) {
                let (text, matcher) = (std::str::from_utf8(input).unwrap(), Matcher::new(input));
                for (at, _) in text.char_indices() {
                    let found = regex.find_at(text, at).filter(|found| found.start() == at);
                    assert_eq!(
                        matcher.ends(&hir, at).first().copied(),
                        found.map(|found| found.end()),
                        "{pattern} at {at} of {text:?}"
                    );
                }
            }
        }
    }
}

fn of_each_layout() -> Vec<Case> {
    let mut cases = vec![
        generate::many_keywords(),
        generate::long_tokens(),
        generate::many_joins(),
    ];
    cases.extend([false, true].map(generate::language));
    cases.extend([false, true].map(generate::runs));
    cases.extend([false, true].map(generate::hashed_keywords));
    cases
}

fn that_look_around() -> impl Iterator<Item = Case> {
    looking::random(0..36, false).chain(looking::each_assertion())
}

fn check(name: &str, goals: &[&str], cases: impl IntoIterator<Item = Case>) {
    let (scratch, cases) = (Scratch::new(name), Vec::from_iter(cases));
    let driver = include_str!("driver.rs");
    let (mut source, mut main) = (format!("#![allow(deprecated)]\n{driver}"), String::new());
    for (n, case) in cases.iter().enumerate() {
        let framed = |input: &Vec<u8>| [&(input.len() as u16).to_le_bytes(), &input[..]].concat();
        scratch.write(
            &format!("{n}.bin"),
            case.inputs.iter().flat_map(framed).collect::<Vec<u8>>(),
        );
        let (reads_bytes, is_partial) = (case.reads_bytes, case.is_partial);
        let input = if reads_bytes { "bytes" } else { "text" };
        let partial = if is_partial { "lex_partial" } else { "lex" };
        for goal in goals {
            source += &case.source(&format!("L{n}{goal}"), goal);
            let lexer = format!("lexer!(L{n}{goal}, {input}, {partial})");
            let file = format!("include_bytes!(\"../{n}.bin\")");
            writeln!(main, "show({lexer}, {reads_bytes}, {is_partial}, {file});").unwrap();
        }
    }
    let (printed, expected) = std::thread::scope(|scope| {
        let expected = scope.spawn(|| cases.iter().map(Case::expected).collect::<Vec<_>>());
        (
            scratch.run(&format!("{source}fn main() {{\n{main}}}")),
            expected.join().unwrap(),
        )
    });
    let mut fields = printed.split(['\t', '\n']);
    for (n, (case, expected)) in cases.iter().zip(expected).enumerate() {
        assert!(
            expected.iter().any(|one| one.tokens.contains("Ok")),
            "no input of L{n} matches"
        );
        for goal in goals {
            let source = case.source(&format!("L{n}{goal}"), goal);
            for (input, expected) in case.inputs.iter().zip(&expected) {
                let [tokens, reached, fault] = [(); 3].map(|()| fields.next().unwrap());
                let place = || format!("on \"{}\":\n{source:.2000}", input.escape_ascii());
                assert_eq!(tokens, expected.tokens, "{}", place());
                assert!(fault.is_empty(), "{fault}\nand not {tokens}\n{}", place());
                assert!(
                    reached.parse::<usize>().unwrap() >= expected.settled,
                    "{reached}..{} is held back {}",
                    expected.settled,
                    place()
                );
            }
        }
    }
}
