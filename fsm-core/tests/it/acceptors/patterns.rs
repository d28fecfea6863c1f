//! Regular expressions, against the `regex` crate.

use fastrand::Rng;
use fsm_core::{Dfa, Error, InputId, Regex};

use super::reference::{LIMIT, for_seeds, has};

const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "ab",
    "",
    "[ab]",
    "[^a]",
    ".",
    "(?s:.)",
    "é",
    "[à-ÿ]",
    "(?i:k)",
    "(?i:σ)",
    "[α-ω中]",
    "😀",
    r"\s",
    r"[\x{7F}-\x{801}]",
    r"[\x{D7FF}-\x{10000}]",
    r"(?-u:\xFF)",
    r"(?-u:[^a])",
    r"(?-u:\w)",
    r"[a&&b]",
];
const QUANTIFIERS: &[&str] = &[
    "*", "*", "+", "?", "*?", "??", "{0}", "{2}", "{2,}", "{0,2}", "{1,3}",
];
const LETTERS: &str = "aaaabbbbck\u{212A}K \n\u{2003}éàσςΣ中😀\u{7F}\u{800}\u{802}\u{D7FF}\u{E000}\u{10000}\u{10FFFF}";

fn random_pattern(depth: usize, rng: &mut Rng) -> String {
    if depth == 0 || rng.usize(..6) == 0 {
        return ATOMS[rng.usize(..ATOMS.len())].into();
    }
    let (left, right) = (
        random_pattern(depth - 1, rng),
        random_pattern(depth - 1, rng),
    );
    match rng.usize(..3) {
        0 => format!("{left}{right}"),
        1 => format!("({left}|{right})"),
        _ => format!("(?:{left}){}", QUANTIFIERS[rng.usize(..QUANTIFIERS.len())]),
    }
}

fn oracle(pattern: &str) -> regex::bytes::Regex {
    regex::bytes::Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()
}

fn minimal(regex: &Regex) -> Dfa {
    regex.nfa().determinize(LIMIT).unwrap().0.minimize().0
}

fn classes(regex: &Regex, text: &[u8]) -> Vec<InputId> {
    text.iter().map(|&byte| regex.class_of(byte)).collect()
}

/// Random characters, or a walk that keeps away from the dead state; sometimes with a byte changed.
fn random_text(regex: &Regex, dfa: &Dfa, rng: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    if rng.bool() {
        let letters: Vec<char> = LETTERS.chars().collect();
        let random: String = (0..rng.usize(..5))
            .map(|_| letters[rng.usize(..letters.len())])
            .collect();
        text = random.into_bytes();
    } else {
        let inputs = || (0..dfa.inputs().len()).map(InputId::new);
        let lives = |state| {
            dfa.is_accepting(state)
                || inputs().any(|input| dfa.transition(state, input) != Some(state))
        };
        let mut state = dfa.start();
        while text.len() < 20 && !(dfa.is_accepting(state) && rng.usize(..3) == 0) {
            let first = rng.u8(..);
            let bytes = (0..=255).map(|offset| first.wrapping_add(offset));
            let mut steps =
                bytes.map(|byte| (byte, dfa.transition(state, regex.class_of(byte)).unwrap()));
            let Some((byte, next)) = steps.find(|step| lives(step.1)) else {
                break;
            };
            text.push(byte);
            state = next;
        }
    }
    if !text.is_empty() && rng.usize(..5) == 0 {
        let at = rng.usize(..text.len());
        text[at] = rng.u8(..);
    }
    text
}

#[test]
fn random_patterns_agree_on_random_and_unicode_inputs() {
    let mut verdicts = [0, 0];
    for_seeds(600, |_, rng| {
        let pattern = random_pattern(4, rng);
        let (regex, oracle) = (Regex::new(&pattern, LIMIT).unwrap(), oracle(&pattern));
        let dfa = minimal(&regex);
        for _ in 0..30 {
            let text = random_text(&regex, &dfa, rng);
            let (word, expected) = (classes(&regex, &text), oracle.is_match(&text));
            assert_eq!(has(&dfa, &word), expected, "{pattern} on {text:x?}");
            assert_eq!(regex.nfa().accepts(word), Ok(expected));
            verdicts[usize::from(expected)] += 1;
        }
    });
    assert!(
        verdicts.iter().all(|&count| count > 4000),
        "weak sample: {verdicts:?}"
    );
}

#[test]
fn large_classes_agree_across_unicode() {
    for pattern in [r"\w", r"\P{Greek}", r"\p{XID_Continue}", "."] {
        let (regex, oracle) = (Regex::new(pattern, LIMIT).unwrap(), oracle(pattern));
        let dfa = minimal(&regex);
        // The acceptor is minimal as it is built, but for the dead state.
        assert_eq!(dfa.state_count(), regex.nfa().state_count() + 1);
        for c in ('\0'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(61)) {
            let text = c.to_string().into_bytes();
            assert_eq!(
                has(&dfa, &classes(&regex, &text)),
                oracle.is_match(&text),
                "{pattern} on {c:?}"
            );
        }
        for broken in [
            &b"\xC0\x80"[..],
            b"\xED\xA0\x80",
            b"\xF4\x90\x80\x80",
            b"\xC3",
            b"\x80",
        ] {
            assert!(!has(&dfa, &classes(&regex, broken)));
        }
    }
}

#[test]
fn anchors_at_the_ends_change_nothing() {
    let plain = minimal(&Regex::new("ab|c", LIMIT).unwrap());
    for pattern in ["^(ab|c)$", r"\Aab\z|^c$", "(?m)^(ab$|c)", "(^ab|c)$$"] {
        assert_eq!(
            minimal(&Regex::new(pattern, LIMIT).unwrap()),
            plain,
            "{pattern}"
        );
    }
}

#[test]
fn classes_are_the_coarsest_and_read_as_patterns() -> Result<(), Error> {
    let regex = Regex::new(r"[A-Za-z_][A-Za-z_0-9]*\n-", LIMIT)?;
    let names: Vec<_> = regex.nfa().inputs().names().collect();
    assert_eq!(
        names,
        [r"[^\n\-0-9A-Z_a-z]", r"\n", r"\-", "[0-9]", "[A-Z_a-z]"]
    );

    let regex = Regex::new(r"[\]\\^]é|\s", LIMIT)?;
    for (class, name) in regex.nfa().inputs().names().enumerate() {
        let oracle = oracle(&format!("(?-u){name}"));
        assert!(
            (0..=255)
                .all(|byte| oracle.is_match(&[byte]) == (regex.class_of(byte).index() == class)),
            "{name}"
        );
    }
    Ok(())
}

#[test]
fn a_lexer_finds_its_tokens_in_the_subsets() -> Result<(), Error> {
    let mut rng = Rng::with_seed(1);
    let keywords: Vec<String> = (0..100)
        .map(|_| (0..7).map(|_| rng.lowercase()).collect())
        .collect();
    let patterns = keywords.iter().map(|keyword| format!("(?i){keyword}"));
    let others = [r"\p{XID_Start}\p{XID_Continue}*", "", ""].map(String::from);
    let regex = Regex::tokens(patterns.chain(others), LIMIT)?;
    assert!(regex.accepting_states().is_sorted_by(|a, b| a < b));

    let (dfa, subsets) = regex.nfa().determinize(LIMIT)?;
    let matching = |text: &str| {
        let end = dfa.run(classes(&regex, text.as_bytes())).unwrap().unwrap();
        let token = |state| regex.accepting_states().binary_search(&state).ok();
        Vec::from_iter(subsets.get(end).unwrap().into_iter().filter_map(token))
    };
    for (index, keyword) in keywords.iter().enumerate() {
        assert_eq!(matching(&keyword.to_uppercase()), [index, 100]);
        assert_eq!(matching(&format!("{keyword}é")), [100]);
    }
    assert_eq!(matching(""), [101, 102]);
    assert_eq!(matching("1a"), [0; 0]);
    Ok(())
}
