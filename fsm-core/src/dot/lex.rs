//! Cuts DOT text into tokens.

use std::borrow::Cow;

use super::fault;
use crate::Error;

#[derive(Clone, Copy)]
pub(super) enum Token {
    /// A name, a number or a keyword.
    Word,
    /// One quoted string, or several joined by `+`.
    Quoted,
    Html,
    Arrow,
    /// One of `{}[]=;,:`.
    Mark(u8),
    End,
}

/// Stands on one token, whose source is `text[start..end]`.
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) token: Token,
    pub(super) start: usize,
    end: usize,
    /// What a name or a string says, without its delimiters.
    value: Cow<'a, str>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        let mut lexer = Self {
            text,
            token: Token::End,
            start: 0,
            end: 0,
            value: Cow::Borrowed(""),
        };
        lexer.bump()?;
        Ok(lexer)
    }

    pub(super) fn source(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Moves on, and returns the value of the name or string that it stood on.
    pub(super) fn take(&mut self) -> Result<Cow<'a, str>, Error> {
        let value = std::mem::replace(&mut self.value, Cow::Borrowed(""));
        self.bump()?;
        Ok(value)
    }

    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.end - self.start == keyword.len() && self.source().eq_ignore_ascii_case(keyword)
    }

    pub(super) fn bump(&mut self) -> Result<(), Error> {
        let bytes = self.text.as_bytes();
        let at = self.skip_blanks(self.end)?;
        self.start = at;
        if at == bytes.len() {
            (self.token, self.end) = (Token::End, at);
            return Ok(());
        }
        (self.token, self.end) = match bytes[at] {
            mark @ (b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':') => {
                (Token::Mark(mark), at + 1)
            }
            b'"' => (Token::Quoted, self.strings(at)?),
            b'<' => (Token::Html, self.html(at)?),
            b'-' => match bytes.get(at + 1) {
                Some(b'>') => (Token::Arrow, at + 2),
                Some(b'0'..=b'9' | b'.') => (Token::Word, self.word(at + 1)?),
                Some(b'-') => {
                    return Err(fault(self.text, at, "`--` has no direction; write `->`"));
                }
                _ => return Err(self.stray(at)),
            },
            _ => (Token::Word, self.word(at)?),
        };
        Ok(())
    }

    /// Where the next token begins, past blanks and comments.
    fn skip_blanks(&self, mut at: usize) -> Result<usize, Error> {
        let bytes = self.text.as_bytes();
        while at < bytes.len() {
            match bytes[at] {
                b' ' | b'\t' | b'\n' | 0x0B | 0x0C => at += 1,
                b'/' if bytes.get(at + 1) == Some(&b'*') => match self.text[at + 2..].find("*/") {
                    Some(length) => at += length + 4,
                    None => return Err(fault(self.text, at, "this comment has no closing `*/`")),
                },
                b'/' if bytes.get(at + 1) != Some(&b'/') => break,
                b'/' | b'#' => at += self.text[at..].find('\n').unwrap_or(bytes.len() - at),
                _ => break,
            }
        }
        Ok(at)
    }

    fn word(&mut self, from: usize) -> Result<usize, Error> {
        let bytes = self.text.as_bytes();
        let mut at = from;
        while at < bytes.len() {
            match bytes[at] {
                b'a'..=b'z' | b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'.' | 0x80..0xC0 => at += 1,
                0xC0.. if !self.text[at..].starts_with(is_lookalike) => at += 1,
                _ => break,
            }
        }
        if at == from {
            return Err(self.stray(at));
        }
        self.value = Cow::Borrowed(&self.text[self.start..at]);
        Ok(at)
    }

    fn strings(&mut self, open: usize) -> Result<usize, Error> {
        let bytes = self.text.as_bytes();
        let (mut value, mut end) = self.string(open)?;
        loop {
            let plus = self.skip_blanks(end)?;
            if plus == bytes.len() || bytes[plus] != b'+' {
                self.value = value;
                return Ok(end);
            }
            let open = self.skip_blanks(plus + 1)?;
            if bytes.get(open) != Some(&b'"') {
                return Err(fault(self.text, open, "expected a quoted string after `+`"));
            }
            let (more, after) = self.string(open)?;
            value.to_mut().push_str(&more);
            end = after;
        }
    }

    /// Resolves `\"` and continued lines. Other escapes mean something only in a label.
    fn string(&self, open: usize) -> Result<(Cow<'a, str>, usize), Error> {
        let bytes = self.text.as_bytes();
        let mut resolved = String::new();
        let (mut from, mut at) = (open + 1, open + 1);
        while at < bytes.len() {
            match bytes[at] {
                b'"' if from == open + 1 => {
                    return Ok((Cow::Borrowed(&self.text[from..at]), at + 1));
                }
                b'"' => return Ok((Cow::Owned(resolved + &self.text[from..at]), at + 1)),
                b'\\' => {
                    if let Some(&next @ (b'"' | b'\n')) = bytes.get(at + 1) {
                        resolved.push_str(&self.text[from..at]);
                        from = if next == b'"' { at + 1 } else { at + 2 };
                    }
                    at += 2;
                }
                _ => at += 1,
            }
        }
        Err(fault(self.text, open, "this string has no closing `\"`"))
    }

    fn html(&mut self, open: usize) -> Result<usize, Error> {
        let bytes = self.text.as_bytes();
        let (mut depth, mut at) = (1, open + 1);
        while at < bytes.len() {
            match bytes[at] {
                b'<' => depth += 1,
                b'>' if depth == 1 => {
                    self.value = Cow::Borrowed(&self.text[open + 1..at]);
                    return Ok(at + 1);
                }
                b'>' => depth -= 1,
                _ => {}
            }
            at += 1;
        }
        Err(fault(
            self.text,
            open,
            "this HTML string has no closing `>`",
        ))
    }

    fn stray(&self, at: usize) -> Error {
        let c = self.text[at..].chars().next().unwrap_or_default();
        let message = if c.is_ascii_graphic() {
            format!("unexpected `{c}`; a name or a label that holds it needs double quotes")
        } else {
            format!(
                "unexpected character U+{:04X}; DOT takes only plain blanks and straight quotes",
                c as u32
            )
        };
        fault(self.text, at, message)
    }
}

/// Whether a character passes for a blank, a quote or nothing, and would silently alter a name.
fn is_lookalike(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2018}'..='\u{201F}' | '\u{FEFF}')
}
