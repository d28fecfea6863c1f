//! The lexer's DFA: which pattern wins in each state, the faults in that, and the minimal form.

use super::ast::{Lexer, Pattern};
use crate::report::Report;
use crate::{limits, tokens, wording};
use fsm_core::{AccessWords, Alphabet, Dfa, Error, InputId, Moore, OutputId, Regex, StateId};
use std::collections::{HashMap, HashSet};

/// A minimal DFA over bytes, without its dead state. It starts in state 0.
pub(super) struct Automaton {
    /// For each state, the pattern whose action is taken if the token ends there.
    pub(super) accepts: Vec<Option<usize>>,
    /// For each byte, its class.
    pub(super) classes: [u8; 256],
    /// For each state and class, the next state.
    pub(super) rows: Vec<Vec<Option<usize>>>,
}

impl Automaton {
    pub(super) fn next(&self, state: usize, byte: u8) -> Option<usize> {
        self.rows[state][usize::from(self.classes[usize::from(byte)])]
    }
}

pub(super) fn build(lexer: &Lexer, report: &mut Report) -> Option<Automaton> {
    let limit = lexer.state_limit.unwrap_or(limits::COMPUTED_STATES);
    let refuse = |error: Error, report: &mut Report| {
        report.error(
            lexer.name.span(),
            wording::refusal(&error, &lexer.name, limit),
        );
    };
    let (regex, patterns) = compile(lexer, limit, report)
        .map_err(|e| refuse(e, report))
        .ok()?;
    let (dfa, subsets) = regex
        .nfa()
        .determinize(limit)
        .map_err(|e| refuse(e, report))
        .ok()?;
    let matching = |state: usize| {
        let members = subsets.get(StateId::new(state)).unwrap_or_default();
        let ends = members
            .iter()
            .filter_map(|m| regex.accepting_states().binary_search(m).ok());
        ends.map(|index| patterns[index]).collect()
    };
    let matches: Vec<Vec<usize>> = (0..dfa.state_count()).map(matching).collect();
    let mut judge = Judge {
        lexer,
        actions: actions(lexer),
        samples: Samples::new(&regex, &dfa),
        report,
    };
    let winners = judge.winners(&matches, dfa.start().index());
    if judge.report.failed() {
        return None;
    }
    judge.warn_of_losers(&matches, &winners);
    let automaton = minimize(&regex, &dfa, &winners, lexer.patterns.len());
    let automaton = automaton.map_err(|e| refuse(e, report)).ok()?;
    if automaton.rows.len().max(lexer.patterns.len()) >= limits::STATES {
        let message = format!(
            "`{}` is too large: the limit is {} states",
            lexer.name,
            limits::STATES - 1
        );
        report.error(lexer.name.span(), message);
        return None;
    }
    Some(automaton)
}

/// Compiles the patterns that are well-formed, and returns their numbers. Reports the others.
fn compile(lexer: &Lexer, limit: usize, report: &mut Report) -> Result<(Regex, Vec<usize>), Error> {
    let mut sound: Vec<usize> = (0..lexer.patterns.len()).collect();
    loop {
        match Regex::tokens(sound.iter().map(|&p| &lexer.patterns[p].regex), limit) {
            Err(error @ Error::Pattern { index, .. }) if !report.is_full() => {
                let pattern = &lexer.patterns[sound.remove(index)];
                report.error(pattern.span, as_written(error, pattern.added));
            }
            Err(error) => return Err(error),
            Ok(regex) => {
                for (index, &pattern) in sound.iter().enumerate() {
                    if !lexer.reads_bytes && !regex.is_utf8(index) {
                        let message = "this can match bytes that are not UTF-8, or part of a character\n\
                                       to read bytes, put `#[fsm(input = [u8])]` on the enum";
                        report.error(lexer.patterns[pattern].span, message);
                    }
                }
                return Ok((regex, sound));
            }
        }
    }
}

/// A fault in a pattern, without the `added` bytes of flags that the user did not write.
fn as_written(mut error: Error, added: usize) -> Error {
    if let Error::Pattern { pattern, span, .. } = &mut error {
        *pattern = pattern[added..].into();
        *span = span.start.saturating_sub(added)..span.end.saturating_sub(added);
    }
    error
}

/// For each pattern, the first that has the same variant and callback, and so the same effect.
fn actions(lexer: &Lexer) -> Vec<usize> {
    let mut first = HashMap::new();
    let action = |(index, pattern): (usize, &Pattern)| {
        let key = (pattern.variant, pattern.callback.as_ref().map(tokens::text));
        *first.entry(key).or_insert(index)
    };
    lexer.patterns.iter().enumerate().map(action).collect()
}

struct Judge<'a> {
    lexer: &'a Lexer,
    actions: Vec<usize>,
    samples: Samples,
    report: &'a mut Report,
}

impl Judge<'_> {
    /// The action of each state. Reports empty matches and ties.
    fn winners(&mut self, matches: &[Vec<usize>], start: usize) -> Vec<Option<usize>> {
        let patterns = &self.lexer.patterns;
        for &pattern in &matches[start] {
            let advice = match patterns[pattern].is_token {
                true => "for the end of the input, use a variant with no pattern",
                false => "make it need a character, as with `+` in place of `*`",
            };
            let message = format!(
                "this pattern matches the empty string, so the lexer would never advance\n{advice}"
            );
            self.report.error(patterns[pattern].span, message);
        }
        let rank = |&pattern: &usize| (patterns[pattern].is_token, patterns[pattern].priority);
        let mut winners = Vec::with_capacity(matches.len());
        let mut reported = HashSet::new();
        // States are numbered breadth first, so the first with a tie has a shortest witness.
        for (state, matching) in matches.iter().enumerate() {
            let best = matching.iter().map(rank).max().filter(|_| state != start);
            let mut tied = matching
                .iter()
                .filter(|pattern| Some(rank(pattern)) == best);
            let first = tied.next().copied();
            winners.push(first.map(|first| self.actions[first]));
            for pair in tied.filter_map(|&other| Some([first?, other])) {
                if self.actions[pair[0]] != self.actions[pair[1]] && reported.insert(pair) {
                    self.tie(pair, state);
                }
            }
        }
        winners
    }

    fn tie(&mut self, pair: [usize; 2], state: usize) {
        let [a, b] = pair.map(|pattern| self.name(pattern));
        let advice = [
            "give one a higher `priority = N`, or narrow a pattern",
            "this is the other pattern",
        ];
        for (pattern, advice) in pair.into_iter().zip(advice) {
            self.report
                .error_with(self.lexer.patterns[pattern].span, || {
                    format!(
                        "{a} and {b} both match {}\n{advice}",
                        self.samples.of(state)
                    )
                });
        }
    }

    fn warn_of_losers(&mut self, matches: &[Vec<usize>], winners: &[Option<usize>]) {
        let mut rivals: Vec<Option<Vec<usize>>> = vec![Some(Vec::new()); self.actions.len()];
        for (matching, &winner) in matches.iter().zip(winners) {
            for &pattern in matching {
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
                .collect();
            let cause = match names.is_empty() {
                true => "it matches nothing".to_owned(),
                false => format!("all that it matches goes to {}", wording::either(&names)),
            };
            let message = format!("this pattern can never win: {cause}");
            self.report.warn(
                self.lexer.patterns[pattern].span,
                "shadowed_pattern",
                message,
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

/// A shortest text that leads to each state.
struct Samples {
    words: AccessWords,
    /// For each class, its most readable byte.
    bytes: Vec<u8>,
}

impl Samples {
    fn new(regex: &Regex, dfa: &Dfa) -> Self {
        let mut by_taste: Vec<u8> = (0..=255).rev().collect();
        by_taste.sort_by_key(|byte| (byte.is_ascii_graphic(), byte.is_ascii_alphanumeric()));
        let mut bytes = vec![0; dfa.inputs().len()];
        for byte in by_taste {
            bytes[regex.class_of(byte).index()] = byte;
        }
        let words = dfa.access_words();
        Self { words, bytes }
    }

    fn of(&self, state: usize) -> String {
        let word = self.words.word(StateId::new(state)).unwrap_or_default();
        let bytes: Vec<u8> = word.iter().map(|class| self.bytes[class.index()]).collect();
        match std::str::from_utf8(&bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// Minimizes as a Moore machine whose outputs are the actions, with `none` for no action.
fn minimize(
    regex: &Regex,
    dfa: &Dfa,
    winners: &[Option<usize>],
    none: usize,
) -> Result<Automaton, Error> {
    let width = dfa.inputs().len();
    let (moore, _) = Moore::from_fn(
        dfa.state_count(),
        dfa.start(),
        Alphabet::numbered(width),
        Alphabet::numbered(none + 1),
        |state| OutputId::new(winners[state.index()].unwrap_or(none)),
        |state, class| dfa.transition(state, class),
    )?
    .minimize();
    let classes = moore.input_classes();
    let mut firsts = Vec::new();
    for input in 0..width {
        firsts.extend((classes.class_of(input) == firsts.len()).then_some(InputId::new(input)));
    }
    let accepts = |state: usize| {
        moore
            .state_output(StateId::new(state))
            .map(OutputId::index)
            .filter(|&a| a != none)
    };
    let next = |state: usize, class: InputId| {
        moore
            .transition(StateId::new(state), class)
            .map(StateId::index)
    };
    let is_dead = |&state: &usize| {
        accepts(state).is_none() && firsts.iter().all(|&c| next(state, c) == Some(state))
    };
    let dead = (0..moore.state_count()).find(is_dead).unwrap_or(usize::MAX);
    // The start stays even if it is dead.
    let live = (0..moore.state_count()).filter(|&state| state != dead || state == 0);
    let renumber = |state: usize| (state != dead).then(|| state - usize::from(state > dead));
    let row = |state: usize| {
        firsts
            .iter()
            .map(|&class| renumber(next(state, class)?))
            .collect()
    };
    Ok(Automaton {
        accepts: live.clone().map(accepts).collect(),
        classes: std::array::from_fn(|byte| {
            classes.class_of(regex.class_of(byte as u8).index()) as u8
        }),
        rows: live.map(row).collect(),
    })
}
