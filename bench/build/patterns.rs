//! Regexes of the kinds that people write, and seeded texts that match them.
//!
//! In most, a run from a wrong state soon dies. No text is settled before its end.

use fastrand::Rng;

use crate::acceptors::Acceptor;
use crate::streams::EVENTS;

const LOG: &str = concat!(
    r"(?:[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}Z ",
    r"(?:DEBUG|INFO|WARN|ERROR) [0-9]{1,3}(?:\.[0-9]{1,3}){3} [ -~]*\n)*"
);
const FIELD: &str = r#"(?:[ !#-+\--~]*|"(?:[ !#-~\n]|"")*")"#;

pub fn all() -> Vec<Acceptor> {
    let date_lines: &str = r"(?:[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])\n)*";
    let csv: String = format!(r"(?:{FIELD}(?:,{FIELD}){{7}}\n)*");
    let uuids: &str = r"(?:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\n)*";
    let spaced = |rng: &mut Rng| word(rng) + " ";
    vec![
        acceptor("UTF-8", "(?s).*", spaced, ""),
        acceptor("dates", date_lines, |rng| date(rng) + "\n", ""),
        acceptor("keyword", ".*password.*", spaced, "password"),
        acceptor("CSV", &csv, record, ""),
        acceptor("UUIDs", uuids, uuid, ""),
        acceptor("log lines", LOG, log_line, ""),
        acceptor("words", r"(?:\w+ )*", spaced, ""),
    ]
}

/// Its text is many of `piece`, then `end`.
fn acceptor(
    title: &'static str,
    pattern: &str,
    piece: fn(&mut Rng) -> String,
    end: &str,
) -> Acceptor {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < EVENTS {
        text += &piece(&mut rng);
    }
    Acceptor {
        title,
        pattern: pattern.to_owned(),
        merges: true,
        texts: vec![(text + end).into_bytes()],
    }
}

fn letters(rng: &mut Rng, first: char, last: char) -> String {
    (0..rng.u32(2..10))
        .map(|_| rng.char(first..=last))
        .collect()
}

fn ascii_words(rng: &mut Rng, most: u32) -> String {
    let words = (0..rng.u32(1..=most)).map(|_| letters(rng, 'a', 'z'));
    words.collect::<Vec<String>>().join(" ")
}

/// Latin, Cyrillic or Han, of one, two or three bytes a letter.
fn word(rng: &mut Rng) -> String {
    match rng.u32(..8) {
        0 => letters(rng, '\u{430}', '\u{44f}'),
        1 => letters(rng, '\u{4e00}', '\u{9fa5}'),
        _ => letters(rng, 'a', 'z'),
    }
}

fn date(rng: &mut Rng) -> String {
    let (year, month, day) = (rng.u32(1900..2100), rng.u32(1..=12), rng.u32(1..=28));
    format!("{year}-{month:02}-{day:02}")
}

/// Eight fields, some of them quoted.
fn record(rng: &mut Rng) -> String {
    let field = |_| match rng.u32(..4) {
        0 => format!(
            "\"{}, \"\"{}\"\"\"",
            ascii_words(rng, 3),
            ascii_words(rng, 1)
        ),
        1 => ascii_words(rng, 2),
        _ => rng.u32(..100_000).to_string(),
    };
    (0..8).map(field).collect::<Vec<String>>().join(",") + "\n"
}

fn uuid(rng: &mut Rng) -> String {
    let groups: [String; 5] = [8, 4, 4, 4, 12].map(|len| (0..len).map(|_| rng.digit(16)).collect());
    groups.join("-") + "\n"
}

fn log_line(rng: &mut Rng) -> String {
    let time: [String; 3] = [24, 60, 60].map(|bound| format!("{:02}", rng.u32(..bound)));
    let level: &str = ["DEBUG", "INFO", "WARN", "ERROR"][rng.u32(..4) as usize];
    let address: [String; 4] = [(); 4].map(|()| rng.u8(..).to_string());
    let (day, time, address) = (date(rng), time.join(":"), address.join("."));
    format!("{day}T{time}Z {level} {address} {}\n", ascii_words(rng, 12))
}
