//! Lexers whose scans read far past their match and fail, on inputs that make them do so often.
//!
//! A lexer keeps track of failed scans only once one has read more than 32 bytes too far.

use super::generate::{case, pick};
use super::reference::{Callback, Case, Pattern};
use fastrand::Rng;

const COMMENT: &str = r"/\*([^*]|\*+[^*/])*\*+/";
const STRING: &str = r#""([^"\\\n]|\\.)*""#;

/// Each has pieces that keep a scan going, and pieces that end it.
pub(super) fn fixed() -> Vec<Case> {
    let (regex, token) = (Pattern::regex, Pattern::token);
    let keywords = ["if", "in", "int", "for"].map(token);
    let lexers = [
        // Failed scans are in three states at once, or two, and a scan in another may succeed.
        (vec![token("a"), regex("(aaa)*b")], "a", "b|c"),
        (
            vec![regex("(aaa)+b"), regex("(a{5})+c"), regex("(éa)+!")],
            "a|aa",
            "b|c|é",
        ),
        (
            vec![
                regex(COMMENT),
                regex(STRING),
                token("/"),
                regex(" +").skipped(),
            ],
            r#"/* |/*é|\"|\\| "#,
            "*/|\"|\n",
        ),
        (
            vec![
                regex(r"/\*(?s:.)*?\*/"),
                regex("<.*?>").before("é"),
                regex("[/<]"),
            ],
            "/* |<|>|€",
            "*/|>é|\n",
        ),
        // Only the look-ahead fails.
        (
            vec![
                regex("[ab]+").before("[€!]"),
                regex("(ab)+").not_before("[ab₭]"),
                token("b"),
            ],
            "ab",
            "€|₭|!|a| ",
        ),
        (
            vec![
                regex("(aa)+$"),
                regex(r"[a ]+b(?-u:\b)"),
                regex("a[a ]*(?mR:$)"),
                token(" "),
            ],
            "a|aa| ",
            "b|b |\r\n|é",
        ),
        // A callback moves the position into, and beyond, what a failed scan has read.
        (
            vec![
                regex("a([a%@#][a%@#])*b"),
                token("%").calling(Callback::Take(3)),
                token("#").calling(Callback::Take(41)).skipped(),
                token("@").calling(Callback::ToBang),
            ],
            "a|aa|aaa|a%|aaaaaaa#",
            "b|@|!|@!",
        ),
        (
            [
                regex("[a-z]+"),
                regex("[a-z][a-z ]*:"),
                regex(" ").skipped(),
            ]
            .into_iter()
            .chain(keywords)
            .collect(),
            "if |in|t |for |x ",
            ":|;",
        ),
    ];
    let rng = &mut Rng::with_seed(0);
    let cases = lexers
        .into_iter()
        .enumerate()
        .map(|(n, (patterns, going, ending))| {
            let [going, ending] = [going, ending].map(|text| Vec::from_iter(text.split('|')));
            Case {
                is_partial: true,
                inputs: inputs(rng, &going, &ending),
                ..case(n % 3 == 2, patterns, &[], 0)
            }
        });
    // More failed scans at once than a word has bits. That is too slow to repeat for each cut.
    let many = Case {
        inputs: inputs(&mut Rng::with_seed(1), &["a"], &["b"]),
        ..case(false, vec![token("a"), regex("(a{70})+b")], &[], 0)
    };
    cases.chain([many]).collect()
}

/// Patterns of an opener, a loop over common characters, and a rare end.
pub(super) fn random(seed: u64) -> Case {
    let rng = &mut Rng::with_seed(seed);
    let is_partial = seed % 4 == 1;
    let mut patterns = vec![Pattern::regex(pick(rng, &["a", "[ab]", "b|é", "a{1,3}"]))];
    if rng.u8(..3) == 0 {
        patterns[0].callback = Some(Callback::Take(pick(rng, &[1, 2, 5, 37])));
    }
    for n in 0..rng.usize(2..=3) {
        let behind = match is_partial {
            true => "",
            false => pick(rng, &["", "", r"(?-u:\b)", r"(?-u:\B)"]),
        };
        let opener = pick(rng, &["a", "b", "é", "ab", "[abé]"]);
        let bodies = [
            "[abé]",
            "[abé]{2}",
            "[abé]{3}",
            "[aé]|b[abé]",
            "[^!]",
            "[^!?]{2}",
            "a|[bé]{2}|ba",
        ];
        let (body, lazy) = (pick(rng, &bodies), pick(rng, &["", "", "?"]));
        let text = format!("{behind}{opener}(?:{body})*{lazy}");
        let mut pattern = match rng.u8(..6) {
            0 => Pattern::regex(&text).before("[!€]"),
            1 => Pattern::regex(&text).not_before("[abé?]"),
            _ => Pattern::regex(&(text + pick(rng, &["!", r"\?", "a!", "€", "(?m:$)"]))),
        };
        pattern.is_skipped = n == 2;
        patterns.push(pattern);
    }
    Case {
        is_partial,
        inputs: inputs(rng, &["a", "a", "b", "é"], &["!", "?", "a!", "€", "\n"]),
        ..case(seed % 3 == 0, patterns, &[], 0)
    }
}

/// One to three stretches, with lengths around the threshold and well past it.
fn inputs(rng: &mut Rng, going: &[&str], ending: &[&str]) -> Vec<Vec<u8>> {
    let input = |n| {
        let mut input = String::new();
        for _ in 0..=n % 3 {
            let (least, most) = pick(rng, &[(28, 40), (40, 80), (70, 150)]);
            let end = input.len() + rng.usize(least..most);
            while input.len() < end {
                input += pick(rng, going);
            }
            input += ending.get(rng.usize(..=ending.len())).unwrap_or(&"");
        }
        input.into_bytes()
    };
    (0..12).map(input).collect()
}
