//! Random patterns and set operations agree with the regex crate, and large patterns end.

use super::words;
use crate::scratch::Scratch;
use fastrand::Rng;
use std::fmt::Write;

const LETTERS: [&[u8]; 7] = [
    b"a",
    b"b",
    b"K",
    b"\n",
    "é".as_bytes(),
    "\u{212A}".as_bytes(),
    b"\xFF",
];

fn pattern(rng: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 12] = [
        "a",
        "b",
        "é",
        ".",
        "[^a]",
        "[a-é]",
        "(?i:k)",
        "(?s:.)",
        r"(?-u:\xFF)",
        "(?-u:[^b])",
        r"\s",
        "",
    ];
    if depth == 0 {
        return rng.choice(LEAVES).unwrap().to_owned();
    }
    let (left, right) = (pattern(rng, depth - 1), pattern(rng, depth - 1));
    match rng.u8(..4) {
        0 => format!("({left}|{right})"),
        1 => format!("{left}{right}"),
        _ => format!(
            "({left}){}{right}",
            rng.choice(["*", "+", "?", "{2}", "{0,2}", "*?"]).unwrap()
        ),
    }
}

/// A term, and which of the inputs it accepts.
type Term = (String, Vec<bool>);

type Operation = fn((bool, bool)) -> bool;

fn term(rng: &mut Rng, depth: u32, inputs: &[Vec<u8>], earlier: &[Term]) -> Term {
    if depth == 0 {
        if !earlier.is_empty() && rng.u8(..4) == 0 {
            let index = rng.usize(..earlier.len().min(12));
            return (format!("M{index}"), earlier[index].1.clone());
        }
        let pattern = pattern(rng, 2);
        let reference = regex::bytes::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let answers = inputs.iter().map(|input| reference.is_match(input));
        return (format!("regex({pattern:?})"), answers.collect());
    }
    let [(left, a), (right, b)] = [(); 2].map(|()| term(rng, depth - 1, inputs, earlier));
    let (text, operation): (_, Operation) = match rng.u8(..4) {
        0 => (format!("({left} | {right})"), |(a, b)| a || b),
        1 => (format!("(!{left} & {right})"), |(a, b)| !a && b),
        2 => (format!("({left} - {right})"), |(a, b)| a && !b),
        _ => (format!("!({left} & {right})"), |(a, b)| !(a && b)),
    };
    (text, a.into_iter().zip(b).map(operation).collect())
}

#[test]
fn random_terms_agree_with_the_regex_crate() {
    let inputs: Vec<Vec<u8>> = words(&LETTERS, 3)
        .iter()
        .map(|word| word.concat())
        .collect();
    let (mut rng, mut terms) = (Rng::with_seed(4), Vec::new());
    let (mut machines, mut calls) = (String::new(), String::new());
    for index in 0..30 {
        terms.push(term(&mut rng, index as u32 / 12, &inputs, &terms));
        writeln!(machines, "dfa M{index} = {};", terms[index].0).unwrap();
        writeln!(calls, "show(M{index}::accepts);").unwrap();
    }
    let printed = Scratch::new("random-terms").run(&format!(
        "minfsm::machine! {{\n{machines}}}
        const INPUTS: &[&[u8]] = &{};
        fn show(accepts: fn(&[u8]) -> bool) {{
            INPUTS.iter().for_each(|input| println!(\"{{}}\", accepts(input)));
        }}
        fn main() {{\n{calls}}}",
        format!("{inputs:?}")
            .replace(", [", ", &[")
            .replace("[[", "[&[")
    ));
    let mut lines = printed.lines();
    for (text, answers) in &terms {
        for (input, answer) in inputs.iter().zip(answers) {
            assert_eq!(
                lines.next(),
                Some(&*answer.to_string()),
                "{text} on {input:?}"
            );
        }
    }
}

#[test]
fn a_pattern_of_eight_thousand_states_runs() {
    let main = r#"
        minfsm::machine! { dfa M = regex("(a|b)*a(a|b){12}"); }
        fn main() {
            for bits in 0..1 << 14 {
                let word: Vec<u8> = (0..14).map(|at| b"ab"[bits >> at & 1]).collect();
                assert_eq!(M::accepts(&word), word[1] == b'a');
            }
            print!("{} {:?} {:?}", M::STATES.len(), M::START.verdict(), M::Dead.verdict());
        }"#;
    assert_eq!(
        Scratch::new("large-pattern").run(main),
        "8193 None Some(false)"
    );
}

#[test]
fn a_blow_up_is_refused() {
    let main = r#"minfsm::machine! { dfa M = regex("(a|b)*a(a|b){30}"); } fn main() {}"#;
    assert_eq!(
        Scratch::new("blow-up").errors(main),
        ["error: `M` takes too much to build: the limit is 16384 states before minimization"]
    );
}
