//! The same lexers from each generator, and megabytes of text for them that do not repeat.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use serde_json::{Value, json};

use crate::harness::Result;
use crate::scratch::{WORKSPACE, output_of};

/// The number of a token's variant, or `u8::MAX` for an error, and its range.
pub type Token = (u8, Range<usize>);

/// One grammar, in every generator.
pub trait Language {
    fn minfsm(text: &str) -> impl Iterator<Item = Token>;
    /// With `optimize = size`.
    fn small(text: &str) -> impl Iterator<Item = Token>;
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

            fn small(text: &str) -> impl Iterator<Item = Token> {
                let tokens = $module::Small::lex(text);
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
language!(Letters, letters);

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
        ("optimize = size", L::small(text).collect()),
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

/// The Rust files under `src` of the benchmarks' dependencies, in one version of each.
pub fn dependencies_source() -> Result<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR"));
    cargo.args(["metadata", "--format-version=1", "--filter-platform"]);
    let metadata: String = output_of(cargo.arg(env!("TARGET")))?;
    let metadata: Value = serde_json::from_str(&metadata).map_err(|error| error.to_string())?;
    // Two versions of a crate would be much the same text, so the later replaces the earlier.
    let folders: BTreeMap<&str, PathBuf> = (metadata["packages"].as_array().into_iter().flatten())
        .filter(|package| !package["source"].is_null())
        .filter_map(|package| {
            let manifest = Path::new(package["manifest_path"].as_str()?);
            Some((package["name"].as_str()?, manifest.with_file_name("src")))
        })
        .collect();
    let folders = folders.values().filter(|folder| folder.is_dir());
    folders.map(|folder| source_in(folder)).collect()
}

/// The Rust files of the workspace, which have fewer comments.
pub fn workspace_source() -> Result<String> {
    source_in(Path::new(WORKSPACE))
}

fn source_in(folder: &Path) -> Result<String> {
    let mut text = String::new();
    append_sources(folder, &mut text).map_err(|error| format!("{}: {error}", folder.display()))?;
    Ok(text)
}

/// Leaves out any file that is beyond the grammar, as one with a nested comment may be.
fn append_sources(folder: &Path, text: &mut String) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() && !path.ends_with("target") && !path.ends_with(".git") {
            append_sources(&path, text)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file: String = fs::read_to_string(path)? + "\n";
            if Rust::logos(&file).all(|(kind, _)| kind != u8::MAX) {
                *text += &file;
            }
        }
    }
    Ok(())
}

/// An index of Rust source, with a record for every tenth line that is not blank.
pub fn index_of(source: &str) -> Value {
    let record = |(number, line): (usize, &str)| {
        let (code, comment): (&str, Option<&str>) = match line.split_once("//") {
            Some((code, comment)) => (code, Some(comment.trim())),
            None => (line, None),
        };
        let words: Vec<Value> = (code.split(|c: char| !c.is_alphanumeric() && c != '_'))
            .filter(|word| !word.is_empty())
            .map(|word| word.parse::<u64>().map_or(word.into(), Value::from))
            .collect();
        json!({
            "code": code.trim(),
            "comment": comment,
            "indent": line.len() - line.trim_start().len(),
            "line": number,
            "public": words.iter().any(|word| word == "pub"),
            "words": words,
        })
    };
    let lines = (1..).zip(source.lines());
    let lines = lines.filter(|(_, line)| !line.trim().is_empty());
    lines.step_by(10).map(record).collect()
}

/// Seeded text for [`Letters`], whose runs of `a` are short.
pub fn letters(len: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let letter = |_| ['a', 'a', 'b', ' '][random.usize(..4)];
    (0..len).map(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_give_the_same_json_tokens() {
        let sample = r#"{"é\u00e9\n😀": [-0.5e+3, 10, true, null]}"#;
        assert_eq!(agree::<Json>(sample), Ok(13));
        let index: Value = index_of(&workspace_source().unwrap());
        let count = agree::<Json>(&index.to_string()).unwrap();
        assert!(count > 10_000);
        assert_eq!(agree::<Json>(&format!("{index:#}")), Ok(count));
    }

    #[test]
    fn all_give_the_same_rust_tokens() {
        let sample = "fn fné<'a>(変数: u8) /* ü **/ { 1..=0x1F_u8; 1.5e3; '€' } // ß";
        assert_eq!(agree::<Rust>(sample), Ok(21));
        assert!(agree::<Rust>(&workspace_source().unwrap()).unwrap() > 10_000);
        assert!(agree::<Rust>(&dependencies_source().unwrap()).unwrap() > 1_000_000);
    }

    #[test]
    fn all_give_the_same_letters() {
        assert_eq!(agree::<Letters>("aa aab b"), Ok(4));
        assert!(agree::<Letters>(&letters(10_000)).unwrap() > 1000);
    }
}
