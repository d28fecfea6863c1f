//! Sorts characters into the *kinds* that a lexer's conditions tell apart.

use regex_syntax::hir::{Hir, Look, Repetition};

use super::Lexicon;
use super::piece::{Flags, Subpatterns};
use super::threads::{self, Part};
use crate::regex::thompson::{Condition, Thompson};
use crate::{Alphabet, Error, InputId, Moore, OutputId, StateId};

/// The states that the reader may have, whatever the lexer's own limit. `\w` takes hundreds.
const LEAST_LIMIT: usize = 1 << 14;

/// The sets that assertions ask about. They follow those of `before` and `not_before`.
const LINE_FEED: &str = r"\n";
const RETURN: &str = r"\r";
const ASCII_WORD: &str = r"(?-u:\w)";
const WORD: &str = r"\w";

/// A DFA that reads one character and tells its kind, and how two kinds make a surrounding.
///
/// The surrounding is `behind[kind of the last] * behind.len() + kind of the next`.
#[derive(Hash)]
pub struct Around {
    /// For each byte, its column.
    pub classes: [u8; 256],
    /// For each state, its targets, or none once the kind is decided. It starts in state 0.
    pub rows: Vec<Vec<usize>>,
    /// For each state, the kind if the input ends there.
    pub kinds: Vec<usize>,
    /// For each kind, its number among those that differ when they lie behind.
    pub behind: Vec<usize>,
}

/// The sets that a character is in, or `None` at either end of the input.
type Kind = Option<Vec<usize>>;

/// For each surrounding, which of the conditions hold.
type Truths = Vec<Vec<bool>>;

impl Around {
    /// The kind at either end of the input.
    pub const EDGE: usize = 0;
    /// The kind of what is no character.
    pub const BROKEN: usize = 1;

    /// Also returns the sets that it tells apart, of which the first has everything, and the truths.
    pub(super) fn new(
        conditions: &[Condition],
        is_text: bool,
        limit: usize,
    ) -> Result<(Self, Vec<Hir>, Truths), Error> {
        let mut sets = Sets::default();
        // With this, the kind of text is decided at the end of a character, and no sooner.
        sets.number(&parse(if is_text { "(?s:.)" } else { "(?s-u:.)" })?);
        let mut asked: Vec<[usize; 2]> = Vec::new();
        for condition in conditions {
            asked.push(match condition {
                Condition::Next(set, _) => [sets.number(set); 2],
                Condition::Look(look) => {
                    let [first, second] = sets_of(*look).map(|set| set.map(parse).transpose());
                    [first?, second?].map(|set| set.map_or(0, |set| sets.number(&set)))
                }
            });
        }
        let (mut around, kinds) = sets.reader(limit.max(LEAST_LIMIT))?;

        let mut tables: Vec<Truths> = Vec::new();
        for last in &kinds {
            let holding = |next: &Kind| -> Vec<bool> {
                let all = conditions.iter().zip(&asked);
                all.map(|(condition, &sets)| holds(condition, sets, last, next))
                    .collect()
            };
            // What only `before` tells apart is all one behind.
            let is_looked_at = |set: &usize| {
                let mut all = conditions.iter().zip(&asked);
                all.any(|(it, sets)| matches!(it, Condition::Look(_)) && sets.contains(set))
            };
            let is_plain = |sets: &Vec<usize>| !sets.iter().skip(1).any(is_looked_at);
            if around.behind.len() > Self::BROKEN && last.as_ref().is_some_and(is_plain) {
                around.behind.push(around.behind[Self::BROKEN]);
                continue;
            }
            let table: Truths = kinds.iter().map(holding).collect();
            around.behind.push(number(&mut tables, table));
        }
        Ok((around, sets.0, tables.concat()))
    }

    /// The state after a byte, from one that is not decided.
    pub(super) fn next(&self, state: usize, byte: u8) -> usize {
        self.rows[state][usize::from(self.classes[usize::from(byte)])]
    }
}

fn parse(pattern: &str) -> Result<Hir, Error> {
    let piece = Subpatterns::default().parse(pattern, Flags::default(), &str::to_owned);
    Ok(piece?.hir)
}

/// The place of `item` in `known`, to which it is added if it is new.
fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|it| *it == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

fn sets_of(look: Look) -> [Option<&'static str>; 2] {
    match look {
        Look::Start | Look::End => [None, None],
        Look::StartLF | Look::EndLF => [Some(LINE_FEED), None],
        Look::StartCRLF | Look::EndCRLF => [Some(LINE_FEED), Some(RETURN)],
        Look::WordAscii
        | Look::WordAsciiNegate
        | Look::WordStartAscii
        | Look::WordEndAscii
        | Look::WordStartHalfAscii
        | Look::WordEndHalfAscii => [Some(ASCII_WORD), None],
        _ => [Some(WORD), None],
    }
}

/// Whether a condition holds between two kinds. `sets` are those that it asks about.
fn holds(condition: &Condition, sets: [usize; 2], last: &Kind, next: &Kind) -> bool {
    let is_in = |kind: &Kind| sets.map(|set| kind.as_ref().is_some_and(|it| it.contains(&set)));
    let ([behind, after_return], [ahead, before_return]) = (is_in(last), is_in(next));
    let look: Look = match condition {
        Condition::Next(_, wanted) => return ahead == *wanted,
        Condition::Look(look) => *look,
    };
    match look {
        Look::Start => last.is_none(),
        Look::End => next.is_none(),
        Look::StartLF => last.is_none() || behind,
        Look::EndLF => next.is_none() || ahead,
        Look::StartCRLF => last.is_none() || behind || (after_return && !ahead),
        Look::EndCRLF => next.is_none() || before_return || (ahead && !after_return),
        Look::WordAscii | Look::WordUnicode => behind != ahead,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => behind == ahead,
        Look::WordStartAscii | Look::WordStartUnicode => !behind && ahead,
        Look::WordEndAscii | Look::WordEndUnicode => behind && !ahead,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !behind,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !ahead,
    }
}

/// Patterns of one character.
#[derive(Default)]
struct Sets(Vec<Hir>);

impl Sets {
    fn number(&mut self, set: &Hir) -> usize {
        number(&mut self.0, set.clone())
    }

    /// The reader, with nothing in `behind` yet, and the kinds.
    fn reader(&self, limit: usize) -> Result<(Around, Vec<Kind>), Error> {
        // A set that has matched goes on matching, so a decided state only leads to itself.
        let rest: Hir = Hir::repetition(Repetition {
            min: 0,
            max: None,
            greedy: true,
            sub: Box::new(parse("(?s-u:.)")?),
        });
        let (mut thompson, mut parts) = (Thompson::new(limit)?, Vec::new());
        for set in &self.0 {
            let hir: Hir = Hir::concat(vec![set.clone(), rest.clone()]);
            let (states, end) = thompson.rule(&hir, std::iter::empty(), false)?;
            let is_lazy: bool = false;
            parts.push(Part {
                states,
                end,
                is_lazy,
            });
        }
        let dfa: Lexicon = threads::determinize(thompson, &parts, &[], limit)?;

        let mut kinds: Vec<Kind> = vec![None, Some(Vec::new())];
        let kind_of = |(state, sets): (usize, &Vec<usize>)| {
            number(&mut kinds, (state != 0).then(|| sets.clone()))
        };
        let outputs: Vec<usize> = dfa.matches.iter().enumerate().map(kind_of).collect();
        let (moore, _) = Moore::from_fn(
            outputs.len(),
            StateId::new(0),
            Alphabet::numbered(dfa.width),
            Alphabet::numbered(kinds.len()),
            |state| OutputId::new(outputs[state.index()]),
            |state, class| Some(StateId::new(dfa.target(state.index(), class.index()))),
        )?
        .minimize();
        let states = (0..moore.state_count()).map(StateId::new);
        let row = |state: StateId| -> Vec<usize> {
            let targets = (0..dfa.width).filter_map(|c| moore.transition(state, InputId::new(c)));
            match targets.clone().all(|target| target == state) {
                true => Vec::new(),
                false => targets.map(StateId::index).collect(),
            }
        };
        let around = Around {
            classes: dfa.classes,
            rows: states.clone().map(row).collect(),
            kinds: (states.filter_map(|state| moore.state_output(state)))
                .map(OutputId::index)
                .collect(),
            behind: Vec::new(),
        };
        Ok((around, kinds))
    }
}
