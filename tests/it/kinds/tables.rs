//! Random `nfa`s, Moore machines and transducers behave as interpreters of their rows do.

use super::words;
use crate::scratch::Scratch;
use fastrand::Rng;
use std::fmt::Write;

/// The input type, and three patterns that are also its values.
const INPUTS: [(&str, [&str; 3]); 3] = [
    ("Key", ["Key::A", "Key::B", "Key::C"]),
    ("u8", ["0", "7", "255"]),
    ("char", ["'a'", "'é'", "'\\u{E000}'"]),
];

type Interpreter = dyn Fn(&[usize]) -> String;

/// A machine `M`, an expression in it and `word`, and what that should print for a word.
struct Case {
    source: String,
    expression: &'static str,
    expected: Box<Interpreter>,
}

fn agree(name: &str, generate: fn(&mut Rng, usize, &str, [&str; 3], &str) -> Case) {
    let (mut rng, words) = (Rng::with_seed(9), words(&[0, 1, 2], 5));
    let mut main = format!(
        "#[derive(Clone, Copy)] enum Key {{ A, B, C }}
        fn show<T: Copy>(letters: [T; 3], line: fn(Vec<T>) -> String) {{
            for word in {:?} {{
                println!(\"{{}}\", line(word.bytes().map(|b| letters[b as usize]).collect()));
            }}
        }}
        fn main() {{\n",
        Vec::from_iter(
            words
                .iter()
                .map(|w| String::from_iter(w.iter().map(|&l| l as u8 as char)))
        )
    );
    let mut cases = Vec::new();
    for index in 0..48 {
        let (ty, letters) = INPUTS[index % 3];
        let goal = ["#[fsm(optimize = speed)]", "#[fsm(optimize = size)]"][index / 24];
        let case = generate(&mut rng, 1 + index % 24 / 2, ty, letters, goal);
        writeln!(
            main,
            "{{ {} show([{}], |word| format!(\"{{:?}}\", {})); }}",
            case.source,
            letters.join(", "),
            case.expression
        )
        .unwrap();
        cases.push(case);
    }
    let printed = Scratch::new(name).run(&(main + "}"));
    let mut lines = printed.lines();
    for case in &cases {
        for word in &words {
            let expected = (case.expected)(word);
            assert_eq!(
                lines.next(),
                Some(&*expected),
                "{word:?} in {}",
                case.source
            );
        }
    }
}

#[test]
fn nfas_agree_with_a_search_of_their_paths() {
    agree("random-nfa", |rng, size, ty, letters, goal| {
        // Label 3 is any input, and label 4 is none.
        let edges = (0..3 * size).map(|_| (rng.usize(..size), rng.usize(..5), rng.usize(..size)));
        let edges: Vec<_> = edges.collect();
        let (last, accepting) = (size - 1, rng.usize(..size));
        let mut body = String::new();
        for state in 0..size {
            let rows = edges
                .iter()
                .filter(|edge| edge.0 == state)
                .map(|&(_, label, to)| {
                    format!(
                        "{} => N{to},",
                        [&letters[..], &["_", "epsilon"]].concat()[label]
                    )
                });
            write!(body, "N{state} {{ {} }} ", String::from_iter(rows)).unwrap();
        }
        let starts = if last == 0 {
            "N0".to_owned()
        } else {
            format!("N0, N{last}")
        };
        Case {
            source: format!(
                "minfsm::machine! {{ {goal} nfa M {{ input {ty}; start {starts}; accept N{accepting}; {body} }} }}"
            ),
            expression: "M::accepts(&word)",
            expected: Box::new(move |word| {
                let (mut pending, mut seen) = (vec![(0, 0), (last, 0)], Vec::new());
                while let Some((state, at)) = pending.pop() {
                    if seen.contains(&(state, at)) {
                        continue;
                    }
                    seen.push((state, at));
                    for &(_, label, to) in edges.iter().filter(|edge| edge.0 == state) {
                        if label == 4 {
                            pending.push((to, at));
                        } else if word.get(at).is_some_and(|&l| label == 3 || label == l) {
                            pending.push((to, at + 1));
                        }
                    }
                }
                seen.contains(&(accepting, word.len())).to_string()
            }),
        }
    });
}

/// Each state's target for each letter, with gaps.
fn targets(rng: &mut Rng, size: usize) -> Vec<[Option<usize>; 3]> {
    let mut cell = |()| (rng.u8(..5) > 0).then(|| rng.usize(..size));
    (0..size).map(|_| [(); 3].map(&mut cell)).collect()
}

#[test]
fn moore_machines_agree_with_their_tables() {
    agree("random-moore", |rng, size, ty, letters, goal| {
        let (next, is_derived) = (targets(rng, size), rng.bool());
        let outputs: Vec<u8> = (0..size).map(|_| rng.u8(..2)).collect();
        let mut body = String::new();
        for (state, output) in outputs.iter().enumerate() {
            let rows =
                (0..3).filter_map(|l| Some(format!("{} => N{},", letters[l], next[state][l]?)));
            let (rows, start) = (
                String::from_iter(rows),
                if state == 0 { "start," } else { "" },
            );
            body += &match is_derived {
                true => format!("#[fsm({start} output = {output})] #[on({rows})] N{state},"),
                false => format!("N{state} / {output} {{ {rows} }}"),
            };
        }
        let options = format!("{goal} #[fsm(merge, missing = stay)]");
        Case {
            source: match is_derived {
                true => format!(
                    "#[derive(Clone, Copy, minfsm::Moore)] {options} \
                     #[fsm(input = {ty}, output = u8)] enum M {{ {body} }}"
                ),
                false => format!(
                    "minfsm::machine! {{ {options} moore M {{ input {ty}; output u8; start N0; {body} }} }}"
                ),
            },
            expression: "(M::START.output(), Vec::from_iter({ M::START }.run(word)))",
            expected: Box::new(move |word| {
                let steps = word.iter().scan(0, |state, &letter| {
                    *state = next[*state][letter].unwrap_or(*state);
                    Some(outputs[*state])
                });
                format!("{:?}", (outputs[0], Vec::from_iter(steps)))
            }),
        }
    });
}

#[test]
fn pushing_preserves_what_transducers_give() {
    agree("random-transducer", |rng, size, ty, letters, goal| {
        let next = targets(rng, size);
        // Mostly zeros, so that there are common prefixes to push. The fourth is the final output.
        let mut sequence =
            |()| Vec::from_iter((0..rng.u8(..8).div_ceil(3)).map(|_| rng.u8(..5) / 4));
        let outputs: Vec<[Vec<u8>; 4]> = (0..size).map(|_| [(); 4].map(&mut sequence)).collect();
        let mut body = String::new();
        for (state, own) in outputs.iter().enumerate() {
            let row = |l: usize| {
                Some(format!(
                    "{} => N{} / {:?},",
                    letters[l], next[state][l]?, own[l]
                ))
            };
            let rows = String::from_iter((0..3).filter_map(row));
            write!(body, "N{state} / {:?} {{ {rows} }} ", own[3]).unwrap();
        }
        Case {
            source: format!(
                "minfsm::machine! {{ {goal} #[fsm(merge, missing = stay([0]))] \
                 transducer M {{ input {ty}; output u8; start N0; {body} }} }}"
            ),
            expression: "{ let mut m = M::START; \
                [Vec::from_iter(m.run(word)).concat(), m.finish().to_vec()].concat() }",
            expected: Box::new(move |word| {
                let (mut state, mut all) = (0, Vec::new());
                for &letter in word {
                    let given = next[state][letter].map_or(&[0][..], |_| &outputs[state][letter]);
                    all.extend_from_slice(given);
                    state = next[state][letter].unwrap_or(state);
                }
                all.extend(&outputs[state][3]);
                format!("{all:?}")
            }),
        }
    });
}
