//! Lexers' throughput, beside logos in its default mode and re2c.

use std::hint::black_box;

use crate::harness::{Entry, Result, race_with, timed};
use crate::lexers::{Json, Language, Rust, Token, agree, compact_json, indented, rust_source};

/// A shorter text is repeated up to this many bytes.
const SIZE: usize = 4_000_000;
const REPETITIONS: usize = 60;

pub fn suite() -> Result {
    let json = compact_json()?;
    measure::<Json>("compact JSON", &json)?;
    measure::<Json>("indented JSON", &indented(&json)?)?;
    measure::<Rust>("Rust source", &rust_source()?)?;
    if cfg!(not(re2c)) {
        println!("\nre2c is left out: install version 3 or later, and touch bench/build/main.rs");
    }
    Ok(())
}

fn measure<L: Language>(name: &str, text: &str) -> Result {
    let copies = SIZE.div_ceil(text.len());
    let (kilobytes, text) = (text.len() / 1000, text.repeat(copies));
    let tokens = agree::<L>(&text)?;
    #[cfg(re2c)]
    let terminated = format!("{text}\0");
    let [ours, rivals @ ..] = race_with(
        &format!("lexing {name}, {copies} copies of {kilobytes} kB, {tokens} tokens"),
        (text.len(), "byte"),
        REPETITIONS,
        [
            Entry::new("minfsm", || timed(|| digest(L::minfsm(black_box(&text))))),
            Entry::new("logos", || timed(|| digest(L::logos(black_box(&text))))),
            #[cfg(re2c)]
            Entry::new("re2c", || timed(|| digest(L::re2c(black_box(&terminated))))),
        ],
    )?;
    for (rival, target) in rivals.into_iter().zip([Some(1.0), None]) {
        ours.compare(rival, target);
    }
    Ok(())
}

/// Uses every token's kind and range, as cheaply as can be.
#[inline(never)]
fn digest(tokens: impl Iterator<Item = Token>) -> usize {
    tokens.fold(0, |digest: usize, (kind, range)| {
        digest.rotate_left(5) ^ (usize::from(kind) + range.start + 2 * range.end)
    })
}
