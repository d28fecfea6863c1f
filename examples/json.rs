//! Splits JSON into tokens, and prints each with its range of bytes. It does not check their order.
//!
//! `cargo run --example json [FILE]` reads the file, or else a sample.

use minfsm::{LexError, Lexer};
use std::io::{self, Write};
use std::process::ExitCode;

const SAMPLE: &str =
    r#"{"name": "Zoë \"Z\"", "scores": [1, -2.5e3], "admin": false, "boss": null}"#;

#[derive(Debug, PartialEq, Lexer)]
#[fsm(skip = r"[ \t\r\n]+", error = &'static str)]
// Faults have patterns too. They name the mistake.
#[fsm(
    skip(r#""([^"\\\n]|\\.)*\\?"#, |_| Err("this string is not closed")),
    skip(r#""([^"\\\n]|\\.)*""#, |_| Err("this string has a bad escape or a control character")),
    skip("[-+.0-9][-+.0-9eE]*", |_| Err("this is not a JSON number")),
    skip("[A-Za-z_]+", |_| Err("expected `true`, `false`, `null` or a string in double quotes")),
)]
enum Token<'s> {
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    /// As written, since JSON sets no bound on size or precision.
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", priority = 1)]
    Number(&'s str),
    /// With its quotes and escapes.
    #[regex(
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        priority = 1
    )]
    String(&'s str),
}

fn main() -> ExitCode {
    let (name, text) = match std::env::args_os().nth(1) {
        Some(path) => (
            path.to_string_lossy().into_owned(),
            std::fs::read_to_string(path),
        ),
        None => ("sample".to_owned(), Ok(SAMPLE.to_owned())),
    };
    match text.and_then(|text| print_tokens(&text, io::BufWriter::new(io::stdout()))) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{name}: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// Stops at the first fault.
fn print_tokens(text: &str, mut out: impl Write) -> io::Result<()> {
    for (token, range) in Token::lex(text) {
        let fault = match token {
            Ok(token) => {
                writeln!(out, "{range:?}\t{token:?}")?;
                continue;
            }
            Err(LexError::Custom(fault)) => fault.to_owned(),
            Err(_) => format!("unexpected character {:?}", &text[range.clone()]),
        };
        let before = &text[..range.start];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        return Err(io::Error::other(format!(
            "line {line}, column {column}: {fault}"
        )));
    }
    out.flush()
}

#[test]
fn tokens_are_printed_with_their_ranges() {
    let mut out = Vec::new();
    print_tokens("[-1e3, true]", &mut out).unwrap();
    let expected = "0..1\tOpenArray\n1..5\tNumber(\"-1e3\")\n5..6\tComma\n7..11\tBool(true)\n11..12\tCloseArray\n";
    assert_eq!(out, expected.as_bytes());
    print_tokens(SAMPLE, io::sink()).unwrap();
}

#[test]
fn faults_are_named_and_located() {
    for (text, message) in [
        (
            "[\n\"é\", \"a\\\"]",
            "line 2, column 6: this string is not closed",
        ),
        (r#""\x""#, "line 1, column 1: this string has a bad escape"),
        ("[01]", "line 1, column 2: this is not a JSON number"),
        ("nulls", "line 1, column 1: expected `true`"),
        ("1 €", "line 1, column 3: unexpected character \"€\""),
    ] {
        let error = print_tokens(text, io::sink()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}
