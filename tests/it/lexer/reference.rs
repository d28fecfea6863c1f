//! A lexer as data: its source text, and the tokens that it must give, found by trying every end.

use regex::bytes::RegexSet;
use std::fmt::Write;

#[derive(Clone, Default)]
pub(super) struct Pattern {
    pub(super) text: String,
    pub(super) is_token: bool,
    pub(super) ignore_case: bool,
    pub(super) is_skipped: bool,
    pub(super) priority: usize,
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

    fn anchored(&self) -> String {
        let flags = if self.ignore_case { "i" } else { "" };
        let text = if self.is_token {
            regex::escape(&self.text)
        } else {
            self.text.clone()
        };
        format!(r"\A(?{flags}:{text})\z")
    }
}

/// A lexer, and the inputs to try it on.
pub(super) struct Case {
    pub(super) reads_bytes: bool,
    pub(super) patterns: Vec<Pattern>,
    pub(super) inputs: Vec<Vec<u8>>,
}

impl Case {
    /// The enum, in which pattern `n` is the variant `Vn`.
    pub(super) fn source(&self, name: &str, goal: &str) -> String {
        let input = if self.reads_bytes { "[u8]" } else { "str" };
        let (mut options, mut variants) =
            (format!("input = {input}, optimize = {goal}"), String::new());
        for (n, pattern) in self.patterns.iter().enumerate() {
            let case = if pattern.ignore_case {
                ", ignore_case"
            } else {
                ""
            };
            let arguments = format!("{:?}, priority = {}{case}", pattern.text, pattern.priority);
            let kind = if pattern.is_token { "token" } else { "regex" };
            match pattern.is_skipped {
                true => write!(options, ", skip({arguments})").unwrap(),
                false => writeln!(variants, "    #[{kind}({arguments})] V{n},").unwrap(),
            }
        }
        format!(
            "#[derive(Debug, minfsm::Lexer)]\n#[fsm({options})]\nenum {name} {{\n{variants}}}\n"
        )
    }

    /// For each input, its tokens as `Debug` shows them.
    pub(super) fn expected(&self) -> Vec<String> {
        let set = RegexSet::new(self.patterns.iter().map(Pattern::anchored)).unwrap();
        self.inputs
            .iter()
            .map(|input| self.tokens(&set, input))
            .collect()
    }

    fn tokens(&self, set: &RegexSet, input: &[u8]) -> String {
        let is_boundary =
            |&at: &usize| self.reads_bytes || input.get(at).is_none_or(|b| b & 0xC0 != 0x80);
        let rank = |&n: &usize| (self.patterns[n].is_token, self.patterns[n].priority);
        let (mut tokens, mut start) = (Vec::new(), 0);
        while start < input.len() {
            let ends = || (start + 1..=input.len()).filter(is_boundary);
            let longest = ends().rfind(|&end| set.is_match(&input[start..end]));
            let end = longest.or(ends().next()).unwrap();
            match set.matches(&input[start..end]).iter().max_by_key(rank) {
                Some(n) if self.patterns[n].is_skipped => {}
                Some(n) => tokens.push(format!("(Ok(V{n}), {start}..{end})")),
                None => tokens.push(format!("(Err(Unmatched), {start}..{end})")),
            }
            start = end;
        }
        format!("[{}]", tokens.join(", "))
    }
}
