//! Parses a lexer's regular expressions, and reports those that are faulty by themselves.

use super::ast::{Expression, Lexer, Pattern};
use crate::lists::Listing;
use crate::report::Report;
use crate::{tokens, wording};
use fsm_core::support::{Piece, Rule, Subpatterns};

/// The rules of the patterns that are well formed, and those patterns' numbers.
pub(super) fn rules(lexer: &Lexer, report: &mut Report) -> (Vec<Rule>, Vec<usize>) {
    let mut reader = Reader {
        lexer,
        names: (lexer.subpatterns.iter().map(|(name, _)| tokens::name(name))).list(),
        subpatterns: Subpatterns::default(),
        report,
    };
    for (index, (_, it)) in lexer.subpatterns.iter().enumerate() {
        let unknown = |name: &str| unknown(name, &reader.names);
        let name: &str = &reader.names[index];
        if let Err(error) = (reader.subpatterns).define(name, &it.regex, it.flags, &unknown) {
            reader.report.error(it.span, error);
        }
    }
    let patterns = lexer.patterns.iter().enumerate();
    patterns
        .filter_map(|(index, pattern)| Some((reader.rule(pattern)?, index)))
        .unzip()
}

fn unknown(name: &str, names: &[String]) -> String {
    match names.iter().any(|known| known == name) {
        true => format!(
            "the subpattern `{name}` is not declared yet: one can use only those before it, and not itself"
        ),
        // The message goes on with the place in the pattern.
        false => wording::unknown("subpattern", name, names).replace("; ", " (") + ")",
    }
}

struct Reader<'a> {
    lexer: &'a Lexer,
    names: Vec<String>,
    subpatterns: Subpatterns,
    report: &'a mut Report,
}

impl Reader<'_> {
    fn rule(&mut self, pattern: &Pattern) -> Option<Rule> {
        let piece: Option<Piece> = self.piece(&pattern.expression);
        let next: Vec<Option<(Piece, bool)>> = (pattern.next.iter())
            .map(|(set, holds)| Some((self.character(set)?, *holds)))
            .list();
        let (piece, span) = (piece?, pattern.expression.span);
        if self.lexer.reads_chunks && piece.looks_behind() {
            let message = "this looks at the text before its start, which a `partial` lexer may no longer have\n\
                           remove the assertion, or keep what you need of that text in a `context`";
            self.report.error(span, message);
        }
        if next.is_empty() && piece.ends_lazily() {
            let message = "a lazy quantifier at the end of a pattern repeats as little as it may; \
                           to read on, remove its `?`";
            self.report.warn(span, "lazy_end", message);
        }
        let next: Vec<(Piece, bool)> = next.into_iter().collect::<Option<_>>()?;
        Some(Rule { piece, next })
    }

    fn character(&mut self, set: &Expression) -> Option<Piece> {
        let piece: Piece = self.piece(set)?;
        if !piece.is_one_character() {
            let message = "only the next character is tested, so this must match exactly one\n\
                           write a character or a class, as in `\"[.0-9]\"`; \
                           the end of the input satisfies `not_before`";
            self.report.error(set.span, message);
            return None;
        }
        Some(piece)
    }

    fn piece(&mut self, it: &Expression) -> Option<Piece> {
        let unknown = |name: &str| unknown(name, &self.names);
        let piece = self.subpatterns.parse(&it.regex, it.flags, &unknown);
        let piece: Piece = piece.map_err(|e| self.report.error(it.span, e)).ok()?;
        if !self.lexer.reads_bytes && !piece.is_utf8() {
            let message = "this can match bytes that are not UTF-8, or part of a character\n\
                           to read bytes, put `#[fsm(input = [u8])]` on the enum";
            self.report.error(it.span, message);
            return None;
        }
        Some(piece)
    }
}
