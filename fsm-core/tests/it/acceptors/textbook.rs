//! Worked examples from courses on automata.

use fsm_core::{Algorithm, Dfa, Nfa};

use super::reference::{LIMIT, Word, has};

/// Reads `state: targets targets; ..`, where the first state starts and `*` marks one that accepts.
fn nfa(inputs: &str, rows: &str) -> Nfa {
    let rows: Vec<_> = rows
        .split("; ")
        .map(|row| row.split_once(": ").unwrap())
        .collect();
    let names = || rows.iter().map(|row| row.0.trim_start_matches('*'));
    let finals = rows.iter().filter_map(|row| row.0.strip_prefix('*'));
    let mut builder = Nfa::builder(names().next().unwrap())
        .states(names())
        .inputs(inputs.split(' '))
        .accepting(finals);
    for (from, (_, cells)) in names().zip(&rows) {
        for (input, targets) in inputs.split(' ').zip(cells.split(' ')) {
            for to in targets.split(',').filter(|&to| to != "none") {
                builder = builder.transition(from, input, to);
            }
        }
    }
    builder.build().unwrap()
}

fn dfa(inputs: &str, rows: &str) -> Dfa {
    let nfa = nfa(inputs, rows);
    let next = |state, input| {
        let mut edges = nfa.transitions();
        Some(
            edges
                .find(|edge| (edge.0, edge.1) == (state, Some(input)))?
                .2,
        )
    };
    let accepting = |state| nfa.is_accepting(state);
    let dfa = Dfa::from_fn(
        nfa.state_count(),
        nfa.starts()[0],
        nfa.inputs().clone(),
        accepting,
        next,
    );
    dfa.unwrap().with_state_names(nfa.states().clone()).unwrap()
}

fn word(dfa: &Dfa, text: &str) -> Word {
    text.chars()
        .map(|c| dfa.input(&c.to_string()).unwrap())
        .collect()
}

/// The minimal acceptor, on which the three algorithms must agree.
fn minimal(dfa: &Dfa) -> Dfa {
    let expected = dfa.minimize();
    assert_eq!(dfa.minimize_with(Algorithm::Moore), expected);
    assert_eq!(dfa.minimize_with(Algorithm::TableFilling), expected);
    expected.0
}

#[test]
fn six_states_of_which_only_two_merge() {
    let six = dfa("0 1", "A: B C; B: A D; *C: E F; D: E F; *E: E F; F: F F");
    assert_eq!(
        minimal(&six),
        dfa("0 1", "A: B C; B: A D; *C: C F; D: C F; F: F F")
    );
    let table = six.pair_table().unwrap();
    let witness = |p, q| {
        table
            .witness(six.state(p).unwrap(), six.state(q).unwrap())
            .unwrap()
    };
    assert_eq!(witness("A", "B"), Some(word(&six, "1")));
    assert_eq!(witness("C", "E"), None);
}

#[test]
fn six_states_in_two_classes() {
    let six = dfa("0 1", "A: B C; B: D E; *C: F C; D: B E; *E: F C; *F: F C");
    assert_eq!(minimal(&six), dfa("0 1", "A: A C; *C: C C"));
    let map = six.minimize().1;
    let class = |name| map.get(six.state(name).unwrap()).unwrap().index();
    assert_eq!(
        ["A", "B", "D", "C", "E", "F"].map(class),
        [0, 0, 0, 1, 1, 1]
    );
}

#[test]
fn an_even_number_of_zeros() {
    let even = dfa("0 1", "*E: O E; O: E O");
    assert_eq!(even.accepts(word(&even, "010")), Ok(true));
    assert_eq!(even.accepts(word(&even, "0100")), Ok(false));
}

#[test]
fn substring_searches() {
    for (rows, text, subsets, least) in [
        ("1: 1 1,2; 2: none 3; 3: none 4; *4: 4 4", "abbba", 6, 4),
        (
            "1: 1,2 1; 2: 3 none; 3: none 4; 4: none 5; *5: 5 5",
            "aaabba",
            8,
            5,
        ),
    ] {
        let dfa = nfa("a b", rows).determinize(LIMIT).unwrap().0;
        assert_eq!(
            (dfa.state_count(), minimal(&dfa).state_count()),
            (subsets, least)
        );
        assert!(has(&dfa, &word(&dfa, text)));
    }
}

#[test]
fn products() {
    let size = |a: Dfa, b: Dfa| minimal(&a.intersection(&b, LIMIT).unwrap()).state_count();
    assert_eq!(
        size(
            dfa("0 1", "*E: E O; O: O E"),
            dfa("0 1", "*A: B A; *B: none A")
        ),
        5
    );
    assert_eq!(
        size(
            dfa("a b", "S: A S; A: A F; *F: F F"),
            dfa("a b", "*E: O O; O: E E")
        ),
        6
    );
}

#[cfg(feature = "regex")]
mod patterns {
    use fsm_core::{Alphabet, InputId, Regex};

    use super::*;

    /// The subset automaton of a pattern, over only these letters.
    fn over(letters: &str, pattern: &str) -> Dfa {
        let regex = Regex::new(pattern, LIMIT).unwrap();
        let inputs = Alphabet::new(letters.chars()).unwrap();
        let class = |input: InputId| [regex.class_of(letters.as_bytes()[input.index()])];
        let dfa = regex.nfa().determinize(LIMIT).unwrap().0;
        dfa.inverse_homomorphism(inputs, class).unwrap().trim().0
    }

    #[test]
    fn minimal_sizes() {
        assert_eq!(over("ab", "(a|b)*abb").state_count(), 5);
        for (letters, pattern, size) in [
            ("ab", "(a|b)*abb", 4),
            ("ab", "a(a|b)*aa(a|b)*a", 6),
            ("ab", "(a|b)*a(a|b)", 4),
            ("ab", "a*b*", 3),
            ("ab", "(ab|ba)*", 4),
            ("ab", "a*b|b*a", 7),
            ("ab", "ab?", 4),
            ("01", "(0|1)*01", 3),
            ("01", "(0|1(01*0)*1)*", 3),
        ] {
            assert_eq!(
                minimal(&over(letters, pattern)).state_count(),
                size,
                "{pattern}"
            );
        }
    }

    #[test]
    fn remembering_the_last_inputs_takes_a_state_for_each_history() {
        for k in 0..=12 {
            let dfa = over("ab", &format!("(a|b)*a(a|b){{{k}}}"));
            assert_eq!(dfa.minimize().0.state_count(), 2 << k);
        }
    }

    #[test]
    fn multiples_of_three() {
        let dfa = over("01", "(0|1(01*0)*1)*");
        for n in 0..200 {
            assert_eq!(has(&dfa, &word(&dfa, &format!("{n:b}"))), n % 3 == 0);
        }
    }

    #[test]
    fn tokens() {
        let patterns = [
            "0|[1-9][0-9]*",
            "[A-Za-z_][A-Za-z_0-9]*",
            "[a-z]+[0-9]*",
            r#""([^"\\]|\\.)*""#,
        ];
        let together = Regex::tokens(patterns, LIMIT).unwrap();
        let alone = patterns.map(|pattern| Regex::new(pattern, LIMIT).unwrap());
        let run = |regex: &Regex, text: &str| {
            regex
                .nfa()
                .run(text.bytes().map(|byte| regex.class_of(byte)))
                .unwrap()
        };
        for (text, matching) in [
            ("0", &[0][..]),
            ("907", &[0]),
            ("07", &[]),
            ("", &[]),
            ("_A1", &[1]),
            ("ab12", &[1, 2]),
            ("a1b", &[1]),
            (r#""é\"\\""#, &[3]),
            (r#""a\""#, &[]),
        ] {
            for (index, regex) in alone.iter().enumerate() {
                let expected = matching.contains(&index);
                assert_eq!(
                    run(regex, text).contains(&regex.accepting_states()[0]),
                    expected,
                    "{text}"
                );
                assert_eq!(
                    run(&together, text).contains(&together.accepting_states()[index]),
                    expected,
                    "{text}"
                );
            }
        }
    }
}
