//! Lexers and inputs with look-ahead, assertions, lazy quantifiers, subpatterns and callbacks.

use super::generate::{BYTE_ATOMS, case, characters, pick};
use super::reference::{Callback, Case, Pattern};
use fastrand::Rng;
use std::ops::Range;

/// Few, so that each assertion often holds and often fails.
const CHARACTERS: &str = "aaabbA_  \n\n\r!é€😀";

/// Patterns of one character, each with some that it matches.
const ATOMS: &[(&str, &str)] = &[
    ("a", "a"),
    ("b", "b"),
    ("é", "é"),
    ("[ab]", "ab"),
    ("[a ]", "a "),
    ("[aé€]", "aé€"),
    (r"[\r\na]", "\r\na"),
    (r"[\n ]", "\n "),
    ("[^a]", "b \né😀"),
    ("(?s:.)", "ab\r\n €"),
];

/// For `before` and `not_before`.
const SETS: &[&str] = &[
    "a",
    "[ab]",
    r"[ \n]",
    "[^a]",
    "é",
    "[b€😀]",
    "[^é]",
    "(?s:.)",
    "a|é",
];

const LINE_ASSERTIONS: [&str; 6] = ["^", "$", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)"];
const WORD_ASSERTIONS: [&str; 6] = [
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
];

/// A pattern that needs a character, and texts that it may match.
type Sampled = (String, Vec<Vec<u8>>);

struct Builder {
    rng: Rng,
    has_byte_atoms: bool,
    assertions: Vec<String>,
    subpatterns: Vec<String>,
}

/// Random lexers, without those whose assertions let no input match.
pub(super) fn random(seeds: Range<u64>, is_partial: bool) -> impl Iterator<Item = Case> {
    let cases = seeds.map(move |seed| lexer(seed, is_partial));
    cases.filter(|case| case.expected().iter().any(|one| one.tokens.contains("Ok")))
}

/// In a partial lexer, every assertion comes after a character of the pattern.
fn lexer(seed: u64, is_partial: bool) -> Case {
    // Unicode's words take hundreds of states, so few lexers have them.
    let (reads_bytes, has_unicode_words) = (seed % 3 == 0, seed % 16 == 6);
    let mut assertions = Vec::from(LINE_ASSERTIONS.map(String::from));
    let flags = if has_unicode_words { "u" } else { "-u" };
    assertions.extend(WORD_ASSERTIONS.map(|text| format!("(?{flags}:{text})")));
    let mut builder = Builder {
        rng: Rng::with_seed(seed),
        // After one byte of a character, `\b` would look behind the pattern's start.
        has_byte_atoms: reads_bytes && !(is_partial && has_unicode_words),
        assertions,
        subpatterns: Vec::new(),
    };
    let (mut patterns, mut pieces) = (Vec::new(), characters(CHARACTERS));
    pieces.push(b"\r\n".into());
    for n in 0..builder.rng.usize(3..=5) {
        let (text, samples) = builder.regex(2);
        let first = builder.assertion(if is_partial { 0 } else { 3 });
        let last = builder.assertion(3);
        let rng = &mut builder.rng;
        let mut pattern = match rng.u8(..6) {
            0 => Pattern::token(pick(rng, &["a", "ab", "é", "a b"])),
            _ => Pattern::regex(&format!("{first}{text}{last}")),
        };
        match rng.u8(..8) {
            0 | 1 => pattern.before = Some(pick(rng, SETS)),
            2 | 3 => pattern.not_before = Some(pick(rng, SETS)),
            4 => pattern = pattern.before(pick(rng, SETS)).not_before(pick(rng, SETS)),
            _ => {}
        }
        pattern.ignore_case = rng.u8(..6) == 0;
        pattern.is_skipped = rng.u8(..6) == 0 && n > 0 && !pattern.is_token;
        let callbacks = [Callback::Take(rng.usize(1..4)), Callback::ToBang];
        pattern.callback = callbacks.get(rng.usize(..12)).copied();
        patterns.push(pattern);
        pieces.extend(samples);
    }
    Case {
        is_partial,
        subpatterns: builder.subpatterns,
        ..case(
            reads_bytes,
            patterns,
            &pieces,
            if is_partial { 60 } else { 200 },
        )
    }
}

impl Builder {
    /// An assertion so many times in ten, and otherwise nothing.
    fn assertion(&mut self, tenths: u8) -> String {
        match self.rng.u8(..10) < tenths {
            true => pick(&mut self.rng, &self.assertions),
            false => String::new(),
        }
    }

    fn regex(&mut self, depth: usize) -> Sampled {
        let (text, samples) = match depth {
            0 => self.atom(),
            _ => self.compound(depth),
        };
        if self.rng.u8(..6) > 0 {
            return (text, samples);
        }
        self.subpatterns.push(text);
        (format!("(?&s{})", self.subpatterns.len() - 1), samples)
    }

    fn atom(&mut self) -> Sampled {
        if self.has_byte_atoms && self.rng.u8(..4) == 0 {
            let (text, bytes) = pick(&mut self.rng, BYTE_ATOMS);
            return (text.into(), bytes.chunks(1).map(Vec::from).collect());
        }
        let (text, samples) = pick(&mut self.rng, ATOMS);
        (text.into(), characters(samples))
    }

    fn compound(&mut self, depth: usize) -> Sampled {
        let [(a, firsts), (b, seconds)] = [(); 2].map(|()| {
            let less = self.rng.usize(1..=2);
            self.regex(depth.saturating_sub(less))
        });
        let (between, rng) = (self.assertion(2), &mut self.rng);
        let shapes = [
            ("", 1, 1),
            ("?", 0, 1),
            ("*", 0, 4),
            ("+", 1, 4),
            ("{1,3}", 1, 3),
        ];
        let Some(&(operator, least, most)) = shapes.get(rng.usize(..=shapes.len())) else {
            return (format!("(?:{a}{between}|{b})"), [firsts, seconds].concat());
        };
        let lazy = if most > least && rng.u8(..3) == 0 {
            "?"
        } else {
            ""
        };
        let leads = rng.bool();
        let sample = |_| {
            let once = pick(rng, &firsts);
            let run = (0..rng.usize(least..=most)).flat_map(|_| pick(rng, &seconds));
            let run = run.collect();
            if leads { [run, once] } else { [once, run] }.concat()
        };
        let text = match leads {
            true => format!("(?:{b}{between}){operator}{lazy}{a}"),
            false => format!("{a}(?:{between}{b}){operator}{lazy}"),
        };
        (text, (0..4).map(sample).collect())
    }
}

/// Each assertion at the start, in the middle and at the end, between each two kinds of character.
pub(super) fn each_assertion() -> Vec<Case> {
    let ascii = WORD_ASSERTIONS.map(|text| format!("(?-u:{text})"));
    let cheap = LINE_ASSERTIONS
        .into_iter()
        .chain(ascii.iter().map(String::as_str));
    let cheap: Vec<&str> = cheap.collect();
    [
        (&cheap[..], false),
        (&cheap, true),
        (&WORD_ASSERTIONS[..2], true),
        (&WORD_ASSERTIONS[2..], false),
    ]
    .map(|(assertions, reads_bytes)| between_all(assertions, reads_bytes))
    .into()
}

/// A capital names the pattern: it comes after an assertion at the start, and before any other.
fn between_all(assertions: &[&str], reads_bytes: bool) -> Case {
    let mut sides = characters("a \r\né€𝒜😀");
    let mut side = r"[a \r\né€𝒜😀]".to_owned();
    if reads_bytes {
        sides.extend([&b"\xC3"[..], b"\xA9", b"\xFF"].map(Vec::from));
        side = format!(r"(?:{side}|(?-u:[\xC3\xA9\xFF]))");
    }
    sides.push(Vec::new());
    let (mut patterns, mut inputs) = (Vec::new(), Vec::new());
    for (name, assertion) in ('A'..).zip(assertions) {
        let texts = [
            format!("{assertion}{side}?{name}<"),
            format!("{name}={side}?{assertion}{side}?="),
            format!("{name}>{side}?{assertion}"),
        ];
        patterns.extend(texts.map(|text| Pattern::regex(&text)));
        for (left, right) in sides.iter().flat_map(|a| sides.iter().map(move |b| (a, b))) {
            let (pair, name) = ([&left[..], right].concat(), name as u8);
            inputs.push([&pair[..], &[name, b'<']].concat());
            inputs.push([&[name, b'='], &pair[..], b"="].concat());
            inputs.push([&[name, b'>'], &pair[..]].concat());
        }
    }
    Case {
        inputs,
        ..case(reads_bytes, patterns, &[], 0)
    }
}

/// What look-ahead and lazy quantifiers are used for, beside keywords that are found by their hash.
pub(super) fn numbers_and_comments(reads_bytes: bool) -> Case {
    let mut patterns = vec![
        Pattern::regex("(?&s0)"),
        Pattern::regex("(?&s1)").not_before(r"[.a-z\p{Greek}]"),
        Pattern::regex("[a-zλ]+"),
        Pattern::regex("[a-zλ]+:").before("[ →]"),
        Pattern::token("as").before("[(→]"),
        Pattern::regex(r"/\*(?s:.)*?\*/"),
        Pattern::regex("<.+?>").not_before(">"),
        Pattern::regex("'(?:a|ab|b)+?'?").before("[b ]"),
        Pattern::regex("#.*(?mR:$)").skipped(),
        Pattern::regex(" +").skipped(),
        Pattern::token("@").calling(Callback::ToBang),
        Pattern::token("%").calling(Callback::Take(2)),
    ];
    patterns.extend(["..", ";", "if", "in", "int", "for", "λ"].map(Pattern::token));
    let pieces = "1|12.|1.5|..|;|if|int|as|λ|x:|(|→| |/*|*/|/**/|<|>|<a>>|'ab|'|b|#|\r\n|@|!|%";
    let pieces: Vec<Vec<u8>> = pieces.split('|').map(Vec::from).collect();
    Case {
        subpatterns: vec!["[0-9]+".into(), r"(?&s0)\.(?&s0)?".into()],
        ..case(reads_bytes, patterns, &pieces, 300)
    }
}
