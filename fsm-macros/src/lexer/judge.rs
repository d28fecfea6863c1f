//! Which pattern wins in each state, and the faults in that: empty matches, ties and shadowing.

use super::ast::{Lexer, Pattern};
use crate::lists::Listing;
use crate::report::Report;
use crate::{tokens, wording};
use fsm_core::support::{Outcomes, Witness};
use std::collections::{HashMap, HashSet};

pub(super) struct Judge<'a> {
    lexer: &'a Lexer,
    /// For each state, the patterns that match there.
    matches: Vec<Vec<usize>>,
    outcomes: &'a Outcomes,
    /// For each pattern, whether it tests the text behind it, and the text ahead.
    looking: Vec<[bool; 2]>,
    /// For each pattern, the first that has the same variant and callback, and so the same effect.
    actions: Vec<usize>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        lexer: &'a Lexer,
        matches: Vec<Vec<usize>>,
        outcomes: &'a Outcomes,
        looking: Vec<[bool; 2]>,
    ) -> Self {
        let mut first = HashMap::new();
        let action = |(index, pattern): (usize, &Pattern)| {
            let callback = pattern.callback.as_ref().map(|it| tokens::text(&it.code));
            *first.entry((pattern.variant, callback)).or_insert(index)
        };
        Self {
            lexer,
            matches,
            outcomes,
            looking,
            actions: lexer.patterns.iter().enumerate().map(action).list(),
        }
    }

    /// The action of each state, unless there are errors.
    pub(super) fn winners(&self, report: &mut Report) -> Option<Vec<Option<usize>>> {
        self.refuse_empty_matches(report);
        self.refuse_ties(report);
        if report.failed() {
            return None;
        }
        // A state that no input leads to may match anything, even nothing at all.
        let mut winners: Vec<Option<usize>> = vec![None; self.matches.len()];
        for &(state, _) in &self.outcomes.matches {
            winners[state] = self.best(state).next().map(|first| self.actions[first]);
        }
        self.warn_of_losers(&winners, report);
        Some(winners)
    }

    /// The patterns of the highest rank that match in a state.
    fn best(&self, state: usize) -> impl Iterator<Item = usize> {
        let patterns: &[Pattern] = &self.lexer.patterns;
        let rank = |pattern: usize| (patterns[pattern].is_token, patterns[pattern].priority);
        let matching = self.matches[state].iter().copied();
        let best: Option<(bool, i32)> = matching.clone().map(rank).max();
        matching.filter(move |&pattern| Some(rank(pattern)) == best)
    }

    fn refuse_empty_matches(&self, report: &mut Report) {
        let first = self.outcomes.first.iter();
        let mut empty: Vec<usize> = first.flat_map(|&it| &self.matches[it]).copied().list();
        empty.sort_unstable();
        empty.dedup();
        for pattern in empty.into_iter().map(|it| &self.lexer.patterns[it]) {
            let advice = match pattern.is_token || pattern.expression.regex == "$" {
                true => "for the end of the input, use a variant with no pattern",
                false => "make it need a character, as with `+` in place of `*`",
            };
            let message = format!(
                "this pattern matches the empty string, so the lexer would never advance\n{advice}"
            );
            report.error(pattern.expression.span, message);
        }
    }

    /// The outcomes come shortest first, so the first with a tie has a shortest witness.
    fn refuse_ties(&self, report: &mut Report) {
        let mut reported: HashSet<[usize; 2]> = HashSet::new();
        for &(state, end) in &self.outcomes.matches {
            let mut tied = self.best(state);
            let (Some(first), Some(end)) = (tied.next(), end) else {
                continue;
            };
            for other in tied.filter(|&other| self.actions[other] != self.actions[first]) {
                if !self.outcomes.first.contains(&state) && reported.insert([first, other]) {
                    self.tie([first, other], end, report);
                }
            }
        }
    }

    fn tie(&self, pair: [usize; 2], end: usize, report: &mut Report) {
        let [a, b] = pair.map(|pattern| self.name(pattern));
        let looks: [bool; 2] = [0, 1].map(|side| pair.iter().any(|&it| self.looking[it][side]));
        let advice = [
            "give one a higher `priority = N`, or narrow a pattern",
            "this is the other pattern",
        ];
        for (pattern, advice) in pair.into_iter().zip(advice) {
            report.error_with(self.lexer.patterns[pattern].expression.span, || {
                let input: String = describe(&self.outcomes.witness(end), looks);
                format!("{a} and {b} both match {input}\n{advice}")
            });
        }
    }

    fn warn_of_losers(&self, winners: &[Option<usize>], report: &mut Report) {
        let count: usize = self.actions.len();
        // For each pattern that has not won so far, the actions that beat it.
        let mut rivals: Vec<Option<Vec<usize>>> = vec![Some(Vec::new()); count];
        let mut does_match: Vec<bool> = vec![false; count];
        for &(state, end) in &self.outcomes.matches {
            let winner: Option<usize> = winners[state].filter(|_| end.is_some());
            for &pattern in &self.matches[state] {
                does_match[pattern] = true;
                match &mut rivals[pattern] {
                    _ if winner == Some(self.actions[pattern]) => rivals[pattern] = None,
                    Some(rivals) => rivals.extend(winner.filter(|winner| !rivals.contains(winner))),
                    None => {}
                }
            }
        }
        for (pattern, rivals) in rivals.iter().enumerate() {
            let Some(rivals) = rivals else { continue };
            let names: Vec<String> = rivals
                .iter()
                .map(|&rival| self.name(rival).replace('`', ""))
                .list();
            let cause: String = match names.is_empty() {
                true if does_match[pattern] => "wherever it matches, so does a longer token".into(),
                true => "it matches nothing".into(),
                false => format!("all that it matches goes to {}", wording::either(&names)),
            };
            report.warn(
                self.lexer.patterns[pattern].expression.span,
                "shadowed_pattern",
                format!("this pattern can never win: {cause}"),
            );
        }
    }

    fn name(&self, pattern: usize) -> String {
        match self.lexer.patterns[pattern].variant {
            Some(variant) => format!("`{}`", self.lexer.variants[variant].0),
            None => "`skip`".to_owned(),
        }
    }
}

/// The token of a witness, and what is around it if that matters.
fn describe(witness: &Witness, [looks_behind, looks_ahead]: [bool; 2]) -> String {
    let quoted = |bytes: &[u8]| match std::str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    };
    let behind: Option<String> = looks_behind.then(|| match witness.behind.is_empty() {
        true => " at the start of the input".to_owned(),
        false => format!(" after {}", quoted(&witness.behind)),
    });
    let ahead: Option<String> = looks_ahead.then(|| match witness.ahead.is_empty() {
        true => " at the end of the input".to_owned(),
        false => format!(" before {}", quoted(&witness.ahead)),
    });
    let sides: Vec<String> = behind.into_iter().chain(ahead).list();
    quoted(&witness.text) + &sides.join(" and")
}
