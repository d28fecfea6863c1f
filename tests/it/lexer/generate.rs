//! Lexers and inputs: random ones, and ones aimed at each way in which a scanner is laid out.

use super::reference::{Case, Pattern};
use fastrand::Rng;

/// Characters of each length in UTF-8. The Kelvin sign and the long s fold to ASCII letters.
const CHARACTERS: &str = "aabbcABks01 _\"\n\0\x7FéÉßſλΛ€\u{212A}😀";

/// Patterns of one character, each with some that it matches.
pub(super) const ATOMS: &[(&str, &str)] = &[
    ("a", "a"),
    ("b", "b"),
    ("k", "k"),
    ("é", "é"),
    ("😀", "😀"),
    ("[ab]", "ab"),
    ("[a-s]", "acks"),
    ("[0-9]", "01"),
    ("[^a]", "b0\né€😀"),
    ("[^\"\n]", "a \0λ😀"),
    (".", "a\x7F߀"),
    ("[^é]", "aÉ€"),
    (r"\p{Greek}", "λΛ"),
    (r"\s", " \n\u{2003}"),
    ("[a-zé€]", "aé€"),
    (r"[^\x00-\x7F]", "é€😀"),
];
pub(super) const BYTE_ATOMS: &[(&str, &[u8])] = &[
    (r"(?-u:\xFF)", b"\xFF"),
    (r"(?-u:[^a])", b"b\x80\xFF"),
    (r"(?-u:[\x80-\xBF])", b"\x80\xA9\xBF"),
    (r"(?-u:[\x7F-\xC3])", b"\x7F\x80\xC3"),
];

pub(super) fn random(seed: u64) -> Case {
    let (rng, reads_bytes) = (&mut Rng::with_seed(seed), seed % 3 == 0);
    let (mut patterns, mut pieces) = (Vec::new(), characters(CHARACTERS));
    for n in 0..rng.usize(2..=6) {
        let mut pattern = if rng.u8(..4) == 0 {
            let letters = characters(CHARACTERS);
            let text: Vec<u8> = (0..rng.usize(1..4))
                .flat_map(|_| pick(rng, &letters))
                .collect();
            pieces.push(text.clone());
            Pattern::token(std::str::from_utf8(&text).unwrap())
        } else {
            let (text, samples) = regex(rng, 2, reads_bytes);
            pieces.extend(samples);
            Pattern {
                is_skipped: n > 0 && rng.u8(..6) == 0,
                ..Pattern::regex(&text)
            }
        };
        pattern.ignore_case = rng.u8(..4) == 0;
        patterns.push(pattern);
    }
    rng.shuffle(&mut patterns);
    case(reads_bytes, patterns, &pieces, 40)
}

/// A pattern that needs a character, and texts that it matches.
fn regex(rng: &mut Rng, depth: usize, reads_bytes: bool) -> (String, Vec<Vec<u8>>) {
    if depth == 0 && reads_bytes && rng.u8(..3) == 0 {
        let (text, bytes) = pick(rng, BYTE_ATOMS);
        return (
            text.to_owned(),
            bytes.iter().map(|&byte| vec![byte]).collect(),
        );
    } else if depth == 0 {
        let (text, samples) = pick(rng, ATOMS);
        return (text.to_owned(), characters(samples));
    }
    let [(a, firsts), (b, seconds)] = [(); 2].map(|()| {
        let depth = depth.saturating_sub(pick(rng, &[1, 1, 2]));
        regex(rng, depth, reads_bytes)
    });
    let shapes = [
        ("", 1, 1),
        ("?", 0, 1),
        ("*", 0, 9),
        ("+", 1, 9),
        ("{2,3}", 2, 3),
    ];
    let Some(&(operator, least, most)) = shapes.get(rng.usize(..=shapes.len())) else {
        return (format!("(?:{a}|{b})"), [firsts, seconds].concat());
    };
    let leads = rng.bool();
    let sample = |_| {
        let once = pick(rng, &firsts);
        let run = (0..rng.usize(least..=most))
            .flat_map(|_| pick(rng, &seconds))
            .collect();
        if leads { [run, once] } else { [once, run] }.concat()
    };
    let text = match leads {
        true => format!("(?:{b}){operator}{a}"),
        false => format!("{a}(?:{b}){operator}"),
    };
    (
        text,
        (0..4)
            .map(sample)
            .filter(|sample| sample.len() < 40)
            .chain(firsts.clone())
            .collect(),
    )
}

/// Names, numbers, strings and comments, whose unfinished forms make the lexer fall back.
pub(super) fn language(reads_bytes: bool) -> Case {
    let regexes = [
        r"[\p{Greek}\p{Cyrillic}a-zA-Z_][\p{Greek}\p{Cyrillic}a-zA-Z_0-9]*",
        r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
        "0x[0-9a-f]+",
        r#""([^"\\]|\\.)*""#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        "//[^\n]*",
        "'[^']'",
        "[a-f]+",
    ];
    let mut patterns = Vec::from(regexes.map(Pattern::regex));
    patterns.extend(["if", "in", "int", ".", "...", "/", "λ", "→"].map(Pattern::token));
    patterns.push(Pattern {
        ignore_case: true,
        ..Pattern::token("ask")
    });
    patterns.push(Pattern {
        is_skipped: true,
        ..Pattern::regex(r"\s+")
    });
    let pieces = "if|int|AſK|as\u{212A}|λ|жук|face|x_1|12|1.5e+3|0x1f|...|\"|\"a€\\\"😀\"|\\|/*|/* é **/|*/|//|'€'|\n| |\u{2003}|→|←";
    let pieces: Vec<Vec<u8>> = pieces.split('|').map(Vec::from).collect();
    case(reads_bytes, patterns, &pieces, 300)
}

/// Runs of every length up to four words, in sets of each shape, ended by each set's neighbours.
pub(super) fn runs(reads_bytes: bool) -> Case {
    let mut sets = vec![
        ("[ ]", " "),
        ("[0-9]", "09"),
        ("[A-Za-z_0-9]", "Az_0Za9"),
        ("[^\"]", "!#\0\x7F"),
        ("[^\"\\\\\n]", "é]😀["),
        (r"[\x00-\x1F]", "\0\x1F"),
        (r"[\x00-\x7F]", "\x7F\0"),
        ("[acegikmoqs]", "ase"),
        (r"[^\x00-\x7F]", "\u{80}€"),
        ("[a-zé]", "aéz"),
    ];
    if reads_bytes {
        sets.extend([("(?-u:[^\"])", "aÿ"), (r"(?-u:[\x7F-\xC3])", "\x7Fé")]);
    }
    let mut ends = characters("\0\x1F !\"/:@[\\`b{\n\x7F\u{80}è😀");
    ends.extend(
        reads_bytes
            .then_some([vec![0x80], vec![0xB0], vec![0xFF]])
            .into_iter()
            .flatten(),
    );
    let (mut patterns, mut inputs) = (Vec::new(), Vec::new());
    for (opener, (set, members)) in ('A'..).zip(sets) {
        patterns.push(Pattern::regex(&format!("{opener}{set}*")));
        for len in 0..=33 {
            let run: String = [opener]
                .into_iter()
                .chain(members.chars().cycle().take(len))
                .collect();
            // The end falls both in a whole word and in the input's last few bytes.
            for (n, end) in ends.iter().enumerate().filter(|(n, _)| (n + len) % 3 == 0) {
                let tail = if n % 2 == 0 { &b"~~~~~~~~"[..] } else { b"" };
                inputs.push([run.as_bytes(), end, tail].concat());
            }
            inputs.push(run.into_bytes());
        }
    }
    Case {
        reads_bytes,
        patterns,
        inputs,
        ..Case::default()
    }
}

/// Keywords that are found by their hash: of each length, skipped, with zeros, or from a regex.
pub(super) fn hashed_keywords(reads_bytes: bool) -> Case {
    let long = "abcdefghijklmnopq";
    let mut words: Vec<&str> = (1..=15).map(|len| &long[..len]).collect();
    words.extend([
        "abcdefghijklmnz",
        "if",
        "if\0",
        "\0",
        "né",
        "éa",
        "r",
        "ref",
        "rem",
    ]);
    let mut patterns: Vec<Pattern> = words.iter().map(|word| Pattern::token(word)).collect();
    patterns.extend([r"[a-zé\x00]+", "r'[a-z]*'"].map(Pattern::regex));
    patterns.push(Pattern {
        ignore_case: true,
        ..Pattern::token("do")
    });
    patterns.extend(["nil", "[ \n]+"].map(|text| Pattern {
        is_skipped: true,
        ..Pattern::regex(text)
    }));
    words.extend([
        &long[..16],
        long,
        "do",
        "dO",
        "nil",
        "r'a'",
        " ",
        " \n        ",
        "!",
    ]);
    let pieces: Vec<Vec<u8>> = words.into_iter().map(Vec::from).collect();
    let mut case = case(reads_bytes, patterns, &pieces, 200);
    for (priority, pattern) in case.patterns.iter_mut().enumerate() {
        pattern.priority = priority;
    }
    // Each word both at the end of the input and far from it.
    case.inputs.extend(
        pieces
            .iter()
            .map(|word| [word, &[b' '; 16][..], word].concat()),
    );
    case
}

/// More states than become direct code. The longest keyword is too long for a hash.
pub(super) fn many_keywords() -> Case {
    let rng = &mut Rng::with_seed(1);
    let mut word = |_| (0..rng.usize(2..12)).map(|_| rng.char('a'..='h')).collect();
    let words: Vec<String> = (0..260).map(&mut word).chain(["a".repeat(16)]).collect();
    let mut patterns: Vec<Pattern> = words.iter().map(|word| Pattern::token(word)).collect();
    patterns.extend(["[a-gé]+", " +"].map(Pattern::regex));
    with_words(patterns, words.iter().map(String::as_str).chain([" ", "é"]))
}

/// Chains of states that are too deep to nest.
pub(super) fn long_tokens() -> Case {
    let words = [
        "ab".repeat(13),
        "ab".repeat(40),
        "ab".repeat(30) + "é" + &"c".repeat(30),
        "0".repeat(70),
    ];
    let mut patterns: Vec<Pattern> = words.iter().map(|word| Pattern::token(word)).collect();
    patterns.extend(["[01]{60}", "(ab){1,3}", "c+", "0{1,9}"].map(Pattern::regex));
    with_words(patterns, words.iter().map(String::as_str))
}

/// Many states with several ways in, most of them on loops.
pub(super) fn many_joins() -> Case {
    let patterns = ["[ab]*a[ab]{6}c", "(x|yz|é){1,50}!", "[ab]", "x+"].map(Pattern::regex);
    let long = "xyzé".repeat(15) + "!";
    let words = [
        "abbabab",
        "aaaaaaac",
        "babbbbbbc",
        "bab",
        "abaabbac",
        "xyz!",
        "é",
        &long,
    ];
    with_words(patterns.into(), words.into_iter())
}

/// Tries each word alone, and then mixtures.
fn with_words<'a>(patterns: Vec<Pattern>, words: impl Iterator<Item = &'a str>) -> Case {
    let pieces: Vec<Vec<u8>> = words.map(Vec::from).collect();
    let mut case = case(false, patterns, &pieces, 100);
    case.inputs.extend(pieces);
    case
}

/// Gives each pattern its own priority, and joins whole and cut pieces into `count` inputs.
pub(super) fn case(
    reads_bytes: bool,
    mut patterns: Vec<Pattern>,
    pieces: &[Vec<u8>],
    count: usize,
) -> Case {
    let rng = &mut Rng::with_seed(pieces.concat().len() as u64);
    let mut priorities: Vec<usize> = (0..patterns.len()).collect();
    rng.shuffle(&mut priorities);
    for (pattern, priority) in patterns.iter_mut().zip(priorities) {
        pattern.priority = priority;
    }
    let input = |_| {
        let mut input = Vec::new();
        for _ in 0..rng.usize(..6) {
            let piece = pick(rng, pieces);
            let len = if rng.u8(..4) == 0 {
                rng.usize(..=piece.len())
            } else {
                piece.len()
            };
            input.extend(&piece[..len]);
        }
        match reads_bytes {
            true => input,
            false => String::from_utf8_lossy(&input).into_owned().into_bytes(),
        }
    };
    let inputs = (0..count).map(input).collect();
    Case {
        reads_bytes,
        patterns,
        inputs,
        ..Case::default()
    }
}

pub(super) fn characters(text: &str) -> Vec<Vec<u8>> {
    text.chars().map(|c| c.to_string().into_bytes()).collect()
}

pub(super) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}
