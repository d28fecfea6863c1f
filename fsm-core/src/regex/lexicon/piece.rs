//! One pattern of a lexer: its subpatterns put in, parsed, and what can be told from its shape.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind, Look};

use crate::Error;

/// Subpatterns can double a pattern at each level, so its bytes are bounded once they are put in.
const LONGEST: usize = 1 << 16;

/// How a pattern is read where its own flags do not say.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    /// As `(?i)`.
    pub ignores_case: bool,
    /// As `(?-u)`.
    pub is_bytes: bool,
}

/// The patterns that `(?&name)` may stand for.
#[derive(Default)]
pub struct Subpatterns {
    /// Each name, with a group that needs no other subpattern.
    groups: Vec<(String, String)>,
}

/// A parsed pattern.
pub struct Piece {
    pub(super) hir: Hir,
}

impl Subpatterns {
    /// Adds a subpattern. One with a fault is added as a plain letter, to cause no more errors.
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    pub fn define(
        &mut self,
        name: &str,
        pattern: &str,
        flags: Flags,
        unknown: &dyn Fn(&str) -> String,
    ) -> Result<(), Error> {
        let read = self.read(pattern, flags, unknown);
        let text: &str = read.as_ref().map_or("x", |(text, _)| text);
        let open: &str = if flags.is_bytes { "(?-ux:" } else { "(?u-x:" };
        let mut group: String = format!("{open}{text})");
        if ast::parse::Parser::new().parse(&group).is_err() {
            // It ends in a comment, which has swallowed the bracket.
            group = format!("{open}{text}\n)");
        }
        self.groups.push((name.to_owned(), group));
        read.map(drop)
    }

    /// Parses a pattern. `unknown` gives the message for a name that is not defined.
    ///
    /// # Errors
    /// [`Error::Pattern`], with a place in `pattern` as it was written.
    pub fn parse(
        &self,
        pattern: &str,
        flags: Flags,
        unknown: &dyn Fn(&str) -> String,
    ) -> Result<Piece, Error> {
        let (_, hir) = self.read(pattern, flags, unknown)?;
        Ok(Piece { hir })
    }

    fn read(
        &self,
        pattern: &str,
        flags: Flags,
        unknown: &dyn Fn(&str) -> String,
    ) -> Result<(String, Hir), Error> {
        let error = |span: Range<usize>, message: String| Error::Pattern {
            index: 0,
            pattern: pattern.into(),
            span,
            message,
        };
        let (mut ast, references) = references(pattern).map_err(|(at, why)| error(at, why))?;
        let (mut text, mut copied) = (String::new(), 0);
        // Where each reference's group is in `text`.
        let mut places: Vec<Range<usize>> = Vec::new();
        for at in &references {
            let name: &str = &pattern[at.start + 3..at.end - 1];
            let Some((_, group)) = self.groups.iter().find(|(known, _)| known == name) else {
                return Err(error(at.clone(), unknown(name)));
            };
            text += &pattern[copied..at.start];
            places.push(text.len()..text.len() + group.len());
            text += group;
            copied = at.end;
            if text.len() > LONGEST {
                let message = format!("subpatterns make this longer than {LONGEST} bytes");
                return Err(error(at.clone(), message));
            }
        }
        text += &pattern[copied..];
        let as_written = |span: &ast::Span, message: String| {
            let (start, len) = (span.start.offset, span.end.offset - span.start.offset);
            let span: Range<usize> = match places.iter().rposition(|at| at.start <= start) {
                Some(last) if start < places[last].end => references[last].clone(),
                Some(last) => {
                    let start: usize = start - places[last].end + references[last].end;
                    start..start + len
                }
                None => start..start + len,
            };
            error(span, message)
        };
        if !references.is_empty() {
            let parsed = ast::parse::Parser::new().parse(&text);
            ast = parsed.map_err(|fault| as_written(fault.span(), fault.kind().to_string()))?;
        }
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(!flags.is_bytes)
            .case_insensitive(flags.ignores_case)
            .build()
            .translate(&text, &ast);
        let hir: Hir = hir.map_err(|fault| as_written(fault.span(), fault.kind().to_string()))?;
        Ok((text, hir))
    }
}

/// A part of a pattern, and what is wrong with it.
type Fault = (Range<usize>, String);

/// Where the pattern has `(?&name)`, and its syntax with plain groups in those places.
///
/// The parser stops at each, so it is the judge of what is escaped, in a class or in a comment.
fn references(pattern: &str) -> Result<(ast::Ast, Vec<Range<usize>>), Fault> {
    const MOST: usize = 1024;
    let (mut text, mut found) = (pattern.to_owned(), Vec::new());
    loop {
        let fault: ast::Error = match ast::parse::Parser::new().parse(&text) {
            Ok(ast) => return Ok((ast, found)),
            Err(fault) => fault,
        };
        let span: Range<usize> = fault.span().start.offset..fault.span().end.offset;
        let (before, after) = text.split_at(span.start);
        let name: Option<&str> = after.strip_prefix('&').filter(|_| before.ends_with("(?"));
        let message: String = match (fault.kind(), name) {
            (ErrorKind::FlagUnrecognized, Some(rest)) => {
                let len = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
                match len.filter(|&len| len > 0 && rest[len..].starts_with(')')) {
                    _ if found.len() == MOST => format!("the limit is {MOST} uses of subpatterns"),
                    Some(len) => {
                        found.push(span.start - 2..span.start + len + 2);
                        text.replace_range(span.start..=span.start, ":");
                        continue;
                    }
                    None => "expected the name of a subpattern, as in `(?&digit)`".into(),
                }
            }
            (ErrorKind::UnsupportedLookAround, _) if after.starts_with("(?<") => {
                r"look-behind is not supported (but for `^`, `\b` and the like)".into()
            }
            (ErrorKind::UnsupportedLookAround, _) => {
                "look-ahead goes after the pattern (as `, before = \"..\"` or `, not_before = \"..\"`)".into()
            }
            (kind, _) => kind.to_string(),
        };
        return Err((span, message));
    }
}

impl Piece {
    /// Whether it is sure to match only valid UTF-8.
    pub fn is_utf8(&self) -> bool {
        self.hir.properties().is_utf8()
    }

    /// Whether a match may depend on the text after its end.
    pub fn looks_ahead(&self) -> bool {
        let behind_only = [
            Look::Start,
            Look::StartLF,
            Look::WordStartHalfAscii,
            Look::WordStartHalfUnicode,
        ];
        has_at_edge(&self.hir, true, &behind_only)
    }

    /// Whether a match may depend on the text before its start.
    pub fn looks_behind(&self) -> bool {
        // After a part of a character, the rest of it is behind the start.
        let splits: bool =
            !self.is_utf8() && self.hir.properties().look_set().contains_word_unicode();
        let ahead_only = [
            Look::End,
            Look::EndLF,
            Look::WordEndHalfAscii,
            Look::WordEndHalfUnicode,
        ];
        splits || has_at_edge(&self.hir, false, &ahead_only)
    }

    /// Whether all that it matches is one character, or one byte.
    pub fn is_one_character(&self) -> bool {
        is_one_character(&self.hir)
    }

    /// Whether it ends in a lazy quantifier, which then repeats as little as it may.
    pub fn ends_lazily(&self) -> bool {
        ends_lazily(&self.hir)
    }

    pub(super) fn is_lazy(&self) -> bool {
        is_lazy(&self.hir)
    }
}

// The parser bounds the depth of these recursions.

/// Whether an assertion that is not `harmless` can stand at the start of a match, or at its end.
fn has_at_edge(hir: &Hir, at_end: bool, harmless: &[Look]) -> bool {
    let parts: &[Hir] = match hir.kind() {
        HirKind::Look(look) => return !harmless.contains(look),
        HirKind::Concat(parts) if at_end => {
            &parts[parts.iter().rposition(|it| !may_be_empty(it)).unwrap_or(0)..]
        }
        HirKind::Concat(parts) => {
            let reads: Option<usize> = parts.iter().position(|it| !may_be_empty(it));
            reads.map_or(parts, |last| &parts[..=last])
        }
        kind => kind.subs(),
    };
    parts.iter().any(|part| has_at_edge(part, at_end, harmless))
}

fn may_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(choices) => choices.iter().any(may_be_empty),
        kind => kind.subs().iter().all(may_be_empty),
    }
}

fn is_one_character(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(_) => true,
        HirKind::Literal(literal) => {
            let text = std::str::from_utf8(&literal.0);
            literal.0.len() == 1 || text.is_ok_and(|text| text.chars().count() == 1)
        }
        kind @ (HirKind::Capture(_) | HirKind::Alternation(_)) => {
            kind.subs().iter().all(is_one_character)
        }
        _ => false,
    }
}

fn ends_lazily(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(it) => !it.greedy && it.max != Some(it.min),
        HirKind::Concat(parts) => parts.last().is_some_and(ends_lazily),
        kind => kind.subs().iter().any(ends_lazily),
    }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
