//! Lexers' throughput, beside logos in its default mode and re2c, and on text that makes a lexer
//! read far ahead. Ends by printing the rows of the tables in `docs/performance.md`.

use std::hint::black_box;

use serde_json::Value;

use crate::harness::{Entry, Result, race_with, timed};
use crate::lexers::{self, Json, Language, Letters, Rust, Token, agree};

const REPETITIONS: usize = 30;
/// How many times as fast as logos.
const TARGET: f64 = 1.5;
/// The bytes of the shorter text that is read far ahead. The longer has ten times as many.
const SHORT: usize = 100_000;
/// How many times as long the longer may take: ten, and a margin for noise.
const MOST_GROWTH: f64 = 12.0;

pub fn suite() -> Result {
    let rust: String = lexers::dependencies_source()?;
    let index: Value = lexers::index_of(&rust);
    let json: String = index.to_string();
    let ordinary: [String; 4] = [
        throughput::<Json>("Compact JSON", &json)?,
        throughput::<Json>("Indented JSON", &format!("{index:#}"))?,
        throughput::<Rust>("Rust, dependencies", &rust)?,
        throughput::<Rust>("Rust, this workspace", &lexers::workspace_source()?)?,
    ];
    let rescanning: [String; 3] = [
        rescans::<Rust>("Rust", "/* ", &rust)?,
        rescans::<Json>("JSON", r#"\""#, &json)?,
        rescans::<Letters>("`a` and `a*b`", "a", &lexers::letters(20 * SHORT))?,
    ];
    println!("\n{}\n\n{}", ordinary.join("\n"), rescanning.join("\n"));
    if cfg!(not(re2c)) {
        println!("\nre2c is left out: install version 3 or later, and touch bench/build/main.rs");
    }
    Ok(())
}

/// Races the generators on ordinary text, and returns a row of the table.
fn throughput<L: Language>(name: &str, text: &str) -> Result<String> {
    let tokens: usize = agree::<L>(text)?;
    let megabytes: f64 = text.len() as f64 / 1e6;
    #[cfg(re2c)]
    let terminated = format!("{text}\0");
    let scores = race_with(
        &format!("lexing {name}, {megabytes:.1} MB, {tokens} tokens"),
        (text.len(), "byte"),
        REPETITIONS,
        [
            Entry::new("minfsm", || timed(|| digest(L::minfsm(black_box(text))))),
            Entry::new("logos", || timed(|| digest(L::logos(black_box(text))))),
            #[cfg(re2c)]
            Entry::new("re2c", || timed(|| digest(L::re2c(black_box(&terminated))))),
        ],
    )?;
    let [ours, rivals @ ..] = scores;
    for (rival, target) in rivals.into_iter().zip([Some(TARGET), None]) {
        ours.compare(rival, target);
    }
    let time =
        |i: usize| (scores.get(i)).map_or(String::new(), |s| format!("{:.2}", s.nanos_per_event));
    let times: String = [0, 1, 2].map(time).join(" | ");
    let ratio: f64 = rivals[0].nanos_per_event / ours.nanos_per_event;
    let bold: &str = if ratio < TARGET { "**" } else { "" };
    Ok(format!(
        "| {name} | {megabytes:.1} | {times} | {bold}{ratio:.2}{bold} |"
    ))
}

/// Times copies of `unit`, each of which begins a match that fails only at the end of the text.
/// Returns a row of the table for each `optimize` goal.
fn rescans<L: Language>(grammar: &str, unit: &str, ordinary: &str) -> Result<String> {
    let short: String = unit.repeat(SHORT / unit.len());
    let long: String = short.repeat(10);
    if !L::minfsm(&long).eq(L::small(&long)) {
        return Err(format!("the two goals disagree on copies of `{unit}`"));
    }
    let row = |goal: &str, lex: fn(&str) -> usize| -> Result<String> {
        let passes = |count: usize, text: &str| {
            timed(|| (0..count).for_each(|_| _ = black_box(lex(black_box(text)))))
        };
        let [usual] = race_with(
            &format!("lexing {grammar} for {goal}, ordinary text"),
            (ordinary.len(), "byte"),
            REPETITIONS / 3,
            [Entry::new("minfsm", || passes(1, ordinary))],
        )?;
        let [small, large] = race_with(
            &format!("lexing {grammar} for {goal}, copies of `{unit}`"),
            (long.len(), "byte"),
            REPETITIONS,
            [
                Entry::new("100 kB", || passes(10, &short)),
                Entry::new("1 MB", || passes(1, &long)),
            ],
        )?;
        large.compare_tenfold(small, MOST_GROWTH);
        let [usual, small, large] = [usual, small, large].map(|score| score.nanos_per_event);
        let growth: f64 = 10.0 * large / small;
        let times: String = format!("{usual:.2} | {small:.1} | {large:.1} | {growth:.1}");
        Ok(format!("| {grammar} | `{unit}` | {goal} | {times} |"))
    };
    let speed: String = row("speed", |text| digest(L::minfsm(text)))?;
    let size: String = row("size", |text| digest(L::small(text)))?;
    Ok(format!("{speed}\n{size}"))
}

/// Uses every token's kind and range, as cheaply as can be.
#[inline(never)]
fn digest(tokens: impl Iterator<Item = Token>) -> usize {
    tokens.fold(0, |digest: usize, (kind, range)| {
        digest.rotate_left(5) ^ (usize::from(kind) + range.start + 2 * range.end)
    })
}
