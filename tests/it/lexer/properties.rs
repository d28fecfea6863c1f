//! Generated lexers against the reference. Each test builds all its lexers in one crate.

use super::generate;
use super::reference::Case;
use crate::scratch::Scratch;
use std::fmt::Write;

#[test]
fn random_lexers_take_the_longest_match() {
    check(
        "lexers-random",
        "speed",
        (0..48).map(generate::random).collect(),
    );
}

#[test]
fn lexers_of_each_layout_take_the_longest_match() {
    check("lexers-fixed", "speed", of_each_layout());
}

#[test]
fn lexers_optimized_for_size_take_the_longest_match() {
    let cases = (0..24).map(generate::random).chain(of_each_layout());
    check("lexers-size", "size", cases.collect());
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

/// Reads a file of inputs, each after its length in one byte pair.
const INPUTS: &str = "
fn inputs(mut rest: &[u8]) -> Vec<&[u8]> {
    let mut inputs = Vec::new();
    while let [low, high, tail @ ..] = rest {
        let (input, tail) = tail.split_at(u16::from_le_bytes([*low, *high]).into());
        inputs.push(input);
        rest = tail;
    }
    inputs
}

fn show<'s, T: minfsm::Lexer<'s, Error: std::fmt::Debug> + std::fmt::Debug>(input: &'s T::Input) {
    println!(\"{:?}\", T::lex(input).collect::<Vec<_>>());
}
";

fn check(name: &str, goal: &str, cases: Vec<Case>) {
    let scratch = Scratch::new(name);
    let (mut source, mut main) = (format!("#![allow(deprecated)]\n{INPUTS}"), String::new());
    for (n, case) in cases.iter().enumerate() {
        let framed = |input: &Vec<u8>| [&(input.len() as u16).to_le_bytes(), &input[..]].concat();
        scratch.write(
            &format!("{n}.bin"),
            case.inputs.iter().flat_map(framed).collect::<Vec<u8>>(),
        );
        source += &case.source(&format!("L{n}"), goal);
        let input = if case.reads_bytes {
            "input"
        } else {
            "std::str::from_utf8(input).unwrap()"
        };
        let inputs = format!("inputs(include_bytes!(\"../{n}.bin\"))");
        writeln!(main, "for input in {inputs} {{ show::<L{n}>({input}) }}").unwrap();
    }
    let (printed, expected) = std::thread::scope(|scope| {
        let expected = scope.spawn(|| cases.iter().map(Case::expected).collect::<Vec<_>>());
        (
            scratch.run(&format!("{source}fn main() {{\n{main}}}")),
            expected.join().unwrap(),
        )
    });
    let mut lines = printed.lines();
    for (n, (case, expected)) in cases.iter().zip(expected).enumerate() {
        assert!(
            expected.iter().any(|tokens| tokens.contains("Ok")),
            "no input of L{n} matches"
        );
        for (input, tokens) in case.inputs.iter().zip(&expected) {
            let input = input.escape_ascii();
            assert_eq!(
                lines.next(),
                Some(&**tokens),
                "on \"{input}\":\n{:.2000}",
                case.source(&format!("L{n}"), goal)
            );
        }
    }
}
