//! A lexer as data: its source text, and the tokens that it must give, found by trying each pattern.

use super::matcher::{Matcher, is_lazy, parse};
use regex_syntax::hir::Hir;
use std::fmt::Write;

#[derive(Clone, Default)]
pub(super) struct Pattern {
    pub(super) text: String,
    pub(super) is_token: bool,
    pub(super) ignore_case: bool,
    pub(super) is_skipped: bool,
    pub(super) priority: usize,
    pub(super) before: Option<&'static str>,
    pub(super) not_before: Option<&'static str>,
    pub(super) callback: Option<Callback>,
}

/// The callbacks in `driver.rs`.
#[derive(Clone, Copy)]
pub(super) enum Callback {
    /// Consumes this many bytes.
    Take(usize),
    /// Consumes up to and with the next `!`. If there is none, calls `incomplete` and fails.
    ToBang,
}

impl Pattern {
    pub(super) fn regex(text: &str) -> Self {
        let text = text.to_owned();
        Self {
            text,
            ..Self::default()
        }
    }

    pub(super) fn token(text: &str) -> Self {
        Self {
            is_token: true,
            ..Self::regex(text)
        }
    }

    pub(super) fn before(self, set: &'static str) -> Self {
        let before = Some(set);
        Self { before, ..self }
    }

    pub(super) fn not_before(self, set: &'static str) -> Self {
        let not_before = Some(set);
        Self { not_before, ..self }
    }

    pub(super) fn calling(self, callback: Callback) -> Self {
        let callback = Some(callback);
        Self { callback, ..self }
    }

    pub(super) fn skipped(self) -> Self {
        let is_skipped = true;
        Self { is_skipped, ..self }
    }

    fn arguments(&self) -> String {
        let mut text = format!("{:?}, priority = {}", self.text, self.priority);
        if self.ignore_case {
            text += ", ignore_case";
        }
        for (option, set) in [("before", self.before), ("not_before", self.not_before)] {
            text.extend(set.map(|set| format!(", {option} = {set:?}")));
        }
        match self.callback {
            Some(Callback::Take(bytes)) => format!("{text}, |lex| lex.consume({bytes})"),
            Some(Callback::ToBang) => text + ", to_bang",
            None => text,
        }
    }
}

/// A lexer, and the inputs to try it on.
#[derive(Default)]
pub(super) struct Case {
    pub(super) reads_bytes: bool,
    pub(super) is_partial: bool,
    /// Subpattern `n` has the name `sn`.
    pub(super) subpatterns: Vec<String>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) inputs: Vec<Vec<u8>>,
}

/// What a lexer must make of an input.
pub(super) struct Expected {
    /// The tokens as `Debug` shows them, each variant as its pattern's index.
    pub(super) tokens: String,
    /// How far the tokens were found without a look at the end. A partial lexer must get as far.
    pub(super) settled: usize,
}

impl Case {
    /// The enum, in which pattern `n` is the variant `Vn`, with the discriminant `n`.
    pub(super) fn source(&self, name: &str, goal: &str) -> String {
        let input = if self.reads_bytes { "[u8]" } else { "str" };
        let (mut options, mut variants) =
            (format!("input = {input}, optimize = {goal}"), String::new());
        if self.is_partial {
            options += ", partial";
        }
        for (n, text) in self.subpatterns.iter().enumerate() {
            write!(options, ", subpattern s{n} = {text:?}").unwrap();
        }
        for (n, pattern) in self.patterns.iter().enumerate() {
            let arguments = pattern.arguments();
            let kind = if pattern.is_token { "token" } else { "regex" };
            match pattern.is_skipped {
                true => write!(options, ", skip({arguments})").unwrap(),
                false => writeln!(variants, "    #[{kind}({arguments})] V{n} = {n},").unwrap(),
            }
        }
        format!("#[derive(minfsm::Lexer)]\n#[fsm({options})]\nenum {name} {{\n{variants}}}\n")
    }

    /// A pattern in the syntax of the regex crate, without its look-ahead.
    pub(super) fn plain(&self, pattern: &Pattern) -> String {
        let flags = if pattern.ignore_case { "i" } else { "" };
        let mut text = match pattern.is_token {
            true => regex::escape(&pattern.text),
            false => pattern.text.clone(),
        };
        for (n, subpattern) in self.subpatterns.iter().enumerate().rev() {
            text = text.replace(&format!("(?&s{n})"), &format!("(?u-x:{subpattern})"));
        }
        format!("(?{flags}:{text})")
    }

    pub(super) fn expected(&self) -> Vec<Expected> {
        let rule = |pattern| Rule::new(&self.plain(pattern), pattern);
        let rules: Vec<Rule> = self.patterns.iter().map(rule).collect();
        let inputs = self.inputs.iter();
        inputs.map(|input| self.lex(&rules, input)).collect()
    }

    fn lex(&self, rules: &[Rule], input: &[u8]) -> Expected {
        let is_boundary = |&at: &usize| self.reads_bytes || input[at] & 0xC0 != 0x80;
        let boundary = |at| (at..input.len()).find(is_boundary).unwrap_or(input.len());
        let matcher = Matcher::new(input);
        let (mut tokens, mut start, mut settled) = (Vec::new(), 0, 0);
        while start < input.len() {
            let matches = self.patterns.iter().zip(rules).enumerate();
            let matches = matches.filter_map(|(n, (pattern, rule))| {
                let end = rule.end(&matcher, start)?;
                Some((end, pattern.is_token, pattern.priority, n))
            });
            let (end, token) = match matches.max() {
                None => (boundary(start + 1), Some("Err(Unmatched)".to_owned())),
                Some((end, .., n)) => {
                    let token = (!self.patterns[n].is_skipped).then(|| format!("Ok({n})"));
                    match self.patterns[n].callback {
                        None => (end, token),
                        Some(Callback::Take(bytes)) => {
                            matcher.byte(end + bytes - 1);
                            (boundary(end + bytes), token)
                        }
                        Some(Callback::ToBang) => {
                            let stop = |&at: &usize| matches!(matcher.byte(at), None | Some(b'!'));
                            match (end..=input.len()).find(stop) {
                                Some(at) if at < input.len() => (at + 1, token),
                                _ => (end, Some("Err(Invalid)".to_owned())),
                            }
                        }
                    }
                }
            };
            tokens.extend(token.map(|token| format!("({token}, {start}..{end})")));
            start = end;
            if !matcher.saw_end.get() {
                settled = end;
            }
        }
        let tokens = format!("[{}]", tokens.join(", "));
        Expected { tokens, settled }
    }
}

/// A pattern, parsed.
struct Rule {
    body: Hir,
    is_lazy: bool,
    before: Option<Hir>,
    not_before: Option<Hir>,
}

impl Rule {
    fn new(plain: &str, pattern: &Pattern) -> Self {
        let body = parse(plain);
        Self {
            is_lazy: is_lazy(&body),
            body,
            before: pattern.before.map(parse),
            not_before: pattern.not_before.map(parse),
        }
    }

    /// The end of the match that competes with the other patterns'.
    fn end(&self, matcher: &Matcher, start: usize) -> Option<usize> {
        let mut ends = matcher.ends(&self.body, start).into_iter().filter(|&end| {
            let is_next = |set| {
                matcher.await_character(end);
                !matcher.ends(set, end).is_empty()
            };
            self.before.as_ref().is_none_or(is_next)
                && !self.not_before.as_ref().is_some_and(is_next)
        });
        if self.is_lazy {
            ends.next()
        } else {
            ends.max()
        }
    }
}
