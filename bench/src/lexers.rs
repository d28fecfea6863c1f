//! A JSON lexer and a Rust-like one from each generator, and real text for them.

use std::ops::Range;
use std::path::Path;
use std::process::Command;
use std::{fs, io};

use crate::harness::Result;
use crate::scratch::{WORKSPACE, output_of};

/// The number of a token's variant, or `u8::MAX` for an error, and its range.
pub type Token = (u8, Range<usize>);

/// One grammar, in every generator.
pub trait Language {
    fn minfsm(text: &str) -> impl Iterator<Item = Token>;
    fn logos(text: &str) -> impl Iterator<Item = Token>;
    /// The text must end in an added zero.
    #[cfg(re2c)]
    fn re2c(text: &str) -> impl Iterator<Item = Token>;
}

macro_rules! language {
    ($name:ident, $module:ident) => {
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));
        }

        pub struct $name;

        impl Language for $name {
            fn minfsm(text: &str) -> impl Iterator<Item = Token> {
                let tokens = $module::WithMinfsm::lex(text);
                tokens.map(|(token, range)| (token.map_or(u8::MAX, |t| t as u8), range))
            }

            fn logos(text: &str) -> impl Iterator<Item = Token> {
                let tokens = <$module::WithLogos as logos::Logos>::lexer(text).spanned();
                tokens.map(|(token, range)| (token.map_or(u8::MAX, |t| t as u8), range))
            }

            #[cfg(re2c)]
            fn re2c(text: &str) -> impl Iterator<Item = Token> {
                let mut at = 0;
                std::iter::from_fn(move || {
                    $module::re2c(text.as_bytes(), at).inspect(|(_, range)| at = range.end)
                })
            }
        }
    };
}

language!(Json, json);
language!(Rust, rust);

/// Checks that every generator gives the same tokens and ranges, and no error. Counts the tokens.
pub fn agree<L: Language>(text: &str) -> Result<usize> {
    let ours: Vec<Token> = L::minfsm(text).collect();
    let place = |index: usize| {
        let start = ours.get(index).map_or(text.len(), |(_, range)| range.start);
        text[start..].chars().take(60).collect::<String>()
    };
    if let Some(index) = ours.iter().position(|(kind, _)| *kind == u8::MAX) {
        return Err(format!("minfsm finds no token at {:?}", place(index)));
    }
    let rivals: &[(&str, Vec<Token>)] = &[
        ("logos", L::logos(text).collect()),
        #[cfg(re2c)]
        ("re2c", L::re2c(&format!("{text}\0")).collect()),
    ];
    for (name, theirs) in rivals {
        if let Some(index) = (0..=ours.len()).find(|&i| ours.get(i) != theirs.get(i)) {
            let place = place(index);
            return Err(format!("{name} disagrees with minfsm at {place:?}"));
        }
    }
    Ok(ours.len())
}

/// What `cargo metadata` says of the benchmarks and their dependencies. It has no white space.
pub fn compact_json() -> Result<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["metadata", "--format-version=1", "--filter-platform"]);
    output_of(cargo.arg(env!("TARGET")))
}

/// The same JSON, laid out for reading.
pub fn indented(json: &str) -> Result<String> {
    serde_json::from_str::<serde_json::Value>(json)
        .and_then(|value| serde_json::to_string_pretty(&value))
        .map_err(|error| error.to_string())
}

/// Every Rust file of the workspace.
pub fn rust_source() -> Result<String> {
    let mut text = String::new();
    append_sources(Path::new(WORKSPACE), &mut text).map_err(|e| format!("{WORKSPACE}: {e}"))?;
    Ok(text)
}

fn append_sources(folder: &Path, text: &mut String) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() && !path.ends_with("target") && !path.ends_with(".git") {
            append_sources(&path, text)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            *text += &(fs::read_to_string(path)? + "\n");
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_give_the_same_json_tokens() {
        let sample = r#"{"é\u00e9\n😀": [-0.5e+3, 10, true, null]}"#;
        assert_eq!(agree::<Json>(sample), Ok(13));
        let compact = compact_json().unwrap();
        let count = agree::<Json>(&compact).unwrap();
        assert!(count > 10_000);
        assert_eq!(agree::<Json>(&indented(&compact).unwrap()), Ok(count));
    }

    #[test]
    fn all_give_the_same_rust_tokens() {
        let sample = "fn fné<'a>(変数: u8) /* ü **/ { 1..=0x1F_u8; 1.5e3; '€' } // ß";
        assert_eq!(agree::<Rust>(sample), Ok(21));
        assert!(agree::<Rust>(&rust_source().unwrap()).unwrap() > 10_000);
    }
}
