//! Has re2c write a lexer, in its quickest form: a sentinel byte and no bounds checks.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::Command;

use regex_syntax::hir::{Class, Hir, HirKind};

use super::grammars::Grammar;

/// Whether there is an re2c with the Rust back end, which came with version 3.
pub fn is_installed() -> bool {
    let output = Command::new("re2c").arg("--vernum").output();
    output.is_ok_and(|output| output.stdout.as_slice() >= b"03".as_slice())
}

/// `fn re2c(bytes, at) -> Option<(kind, range)>`, for bytes that end in an added zero.
pub fn function(grammar: &Grammar, file: &Path) -> io::Result<String> {
    let tokens = grammar.tokens.iter().map(|text| regex_syntax::escape(text));
    let patterns = tokens.chain(grammar.regexes.iter().map(|&regex| regex.to_owned()));
    let rule = |(kind, pattern): (usize, String)| {
        let pattern = translate(&pattern);
        format!("{pattern} {{ return Some(({kind}, start..at)); }}\n")
    };
    let rules: String = patterns.enumerate().map(rule).collect();
    let skip = translate(grammar.skip);
    let source = format!(
        r#"#[inline]
#[allow(unused, clippy::all)]
pub fn re2c(bytes: &[u8], mut at: usize) -> Option<(u8, std::ops::Range<usize>)> {{
    assert!(at < bytes.len() && bytes[bytes.len() - 1] == 0);
    let (limit, mut marker) = (bytes.len() - 1, 0);
    'token: loop {{
        let start = at;
        /*!re2c
        re2c:define:YYCTYPE = u8;
        re2c:define:YYPEEK = "*bytes.get_unchecked(at)";
        re2c:define:YYSKIP = "at += 1;";
        re2c:define:YYBACKUP = "marker = at;";
        re2c:define:YYRESTORE = "at = marker;";
        re2c:define:YYLESSTHAN = "at >= limit";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;
        {rules}
        {skip} {{ continue 'token; }}
        $ {{ return None; }}
        * {{ return Some((u8::MAX, start..at)); }}
        */
    }}
}}
"#
    );
    std::fs::write(file, source)?;
    let mut command = Command::new("re2c");
    let output = command.args(["--lang", "rust", "-8"]).arg(file).output()?;
    if !output.status.success() {
        return Err(io::Error::other(String::from_utf8_lossy(&output.stderr)));
    }
    String::from_utf8(output.stdout).map_err(|error| io::Error::new(ErrorKind::InvalidData, error))
}

fn translate(pattern: &str) -> String {
    expression(&regex_syntax::parse(pattern).expect("the grammars are well-formed"))
}

fn expression(hir: &Hir) -> String {
    let point = |c: char| format!(r"\U{:08X}", u32::from(c));
    let joined = |parts: &[Hir], between| {
        let parts: Vec<String> = parts.iter().map(expression).collect();
        format!("({})", parts.join(between))
    };
    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            let text: String = String::from_utf8_lossy(&literal.0)
                .chars()
                .map(point)
                .collect();
            format!("\"{text}\"")
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class
                .iter()
                .map(|r| point(r.start()) + "-" + &point(r.end()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            let (body, min) = (expression(&repetition.sub), repetition.min);
            let max = repetition.max.map_or(String::new(), |max| max.to_string());
            format!("({body}{{{min},{max}}})")
        }
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => joined(parts, " "),
        HirKind::Alternation(parts) => joined(parts, " | "),
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => panic!("no grammar uses {hir}"),
    }
}
