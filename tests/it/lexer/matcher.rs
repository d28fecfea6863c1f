//! A backtracking matcher that walks a pattern's syntax tree. It shares only the parser with minfsm.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use std::cell::Cell;

pub(super) fn parse(pattern: &str) -> Hir {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser.parse(pattern).unwrap()
}

pub(super) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

pub(super) struct Matcher<'a> {
    input: &'a [u8],
    /// Whether an answer so far may have been different if the input went on.
    pub(super) saw_end: Cell<bool>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(input: &'a [u8]) -> Self {
        let saw_end = Cell::new(false);
        Self { input, saw_end }
    }

    /// The end of every match that starts at `at`, the preferred one first.
    pub(super) fn ends(&self, hir: &Hir, at: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        self.walk(hir, at, &mut ends);
        ends
    }

    fn walk(&self, hir: &Hir, at: usize, ends: &mut Vec<usize>) {
        match hir.kind() {
            HirKind::Empty => ends.push(at),
            HirKind::Literal(literal) => {
                let mut bytes = literal.0.iter().zip(at..);
                if bytes.all(|(&byte, at)| self.byte(at) == Some(byte)) {
                    ends.push(at + literal.0.len());
                }
            }
            HirKind::Class(Class::Bytes(set)) => {
                let has = |&b: &u8| set.iter().any(|r| r.start() <= b && b <= r.end());
                ends.extend(self.byte(at).filter(has).map(|_| at + 1));
            }
            HirKind::Class(Class::Unicode(set)) => {
                let has = |&c: &char| set.iter().any(|r| r.start() <= c && c <= r.end());
                ends.extend(self.character(at).filter(has).map(|c| at + c.len_utf8()));
            }
            HirKind::Look(look) => ends.extend(self.holds(*look, at).then_some(at)),
            HirKind::Capture(group) => self.walk(&group.sub, at, ends),
            HirKind::Alternation(all) => all.iter().for_each(|one| self.walk(one, at, ends)),
            HirKind::Concat(parts) => {
                let mut reached = vec![at];
                for part in parts {
                    for at in std::mem::take(&mut reached) {
                        self.walk(part, at, &mut reached);
                    }
                    if reached.len() > 1 {
                        let mut seen = vec![false; self.input.len() + 1];
                        reached.retain(|&at| !std::mem::replace(&mut seen[at], true));
                    }
                }
                ends.extend(reached);
            }
            HirKind::Repetition(repetition) => {
                let counts = repetition.max.unwrap_or(repetition.min) as usize + 1;
                let tried = &mut vec![false; counts * (self.input.len() + 1)];
                self.repeat(repetition, 0, at, tried, ends);
            }
        }
    }

    /// Goes on from `count` repeats, unless that has been `tried` from here.
    fn repeat(
        &self,
        of: &Repetition,
        count: u32,
        at: usize,
        tried: &mut [bool],
        ends: &mut Vec<usize>,
    ) {
        let count = count.min(of.max.unwrap_or(of.min));
        if std::mem::replace(
            &mut tried[count as usize * (self.input.len() + 1) + at],
            true,
        ) {
            return;
        }
        if !of.greedy && count >= of.min {
            ends.push(at);
        }
        if of.max != Some(count) {
            for next in self.ends(&of.sub, at) {
                self.repeat(of, count + 1, next, tried, ends);
            }
        }
        if of.greedy && count >= of.min {
            ends.push(at);
        }
    }

    fn holds(&self, look: Look, at: usize) -> bool {
        self.await_character(at);
        let (last, next) = (self.input[..at].last().copied(), self.byte(at));
        let is_ascii_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
        let ascii = || [last, next].map(|byte| byte.is_some_and(is_ascii_word));
        let unicode = || {
            let sides = [self.character_before(at), self.character(at)];
            sides.map(|c| c.is_some_and(regex_syntax::is_word_character))
        };
        let splits_crlf = last == Some(b'\r') && next == Some(b'\n');
        match look {
            Look::Start => last.is_none(),
            Look::End => next.is_none(),
            Look::StartLF => matches!(last, None | Some(b'\n')),
            Look::EndLF => matches!(next, None | Some(b'\n')),
            Look::StartCRLF => matches!(last, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Look::EndCRLF => matches!(next, None | Some(b'\r' | b'\n')) && !splits_crlf,
            Look::WordAscii => matches!(ascii(), [a, b] if a != b),
            Look::WordAsciiNegate => matches!(ascii(), [a, b] if a == b),
            Look::WordStartAscii => ascii() == [false, true],
            Look::WordEndAscii => ascii() == [true, false],
            Look::WordStartHalfAscii => !ascii()[0],
            Look::WordEndHalfAscii => !ascii()[1],
            Look::WordUnicode => matches!(unicode(), [a, b] if a != b),
            Look::WordUnicodeNegate => matches!(unicode(), [a, b] if a == b),
            Look::WordStartUnicode => unicode() == [false, true],
            Look::WordEndUnicode => unicode() == [true, false],
            Look::WordStartHalfUnicode => !unicode()[0],
            Look::WordEndHalfUnicode => !unicode()[1],
        }
    }

    /// At any assertion or look-ahead, a partial lexer may wait for all of the next character.
    pub(super) fn await_character(&self, at: usize) {
        self.character(at);
    }

    pub(super) fn byte(&self, at: usize) -> Option<u8> {
        if at >= self.input.len() {
            self.saw_end.set(true);
        }
        self.input.get(at).copied()
    }

    /// The character that starts at `at`, if the bytes there are UTF-8.
    fn character(&self, at: usize) -> Option<char> {
        let first = self.byte(at)?;
        if first.is_ascii() {
            return Some(first.into());
        }
        let end = at + first.leading_ones() as usize;
        self.byte(end - 1)?;
        std::str::from_utf8(&self.input[at..end])
            .ok()?
            .chars()
            .next()
    }

    fn character_before(&self, at: usize) -> Option<char> {
        let mut starts = (at.saturating_sub(4)..at).rev();
        let text = starts.find_map(|start| std::str::from_utf8(&self.input[start..at]).ok());
        text?.chars().next_back()
    }
}
