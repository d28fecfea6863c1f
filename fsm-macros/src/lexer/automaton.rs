//! The lexer's minimal DFA.

use super::ast::Lexer;
use super::judge::Judge;
use super::patterns;
use crate::lists::Listing;
use crate::report::Report;
use crate::{limits, wording};
use fsm_core::support::{Around, Lexicon, Outcomes, Rule};
use fsm_core::{Alphabet, Error, InputId, Moore, OutputId, StateId};
use std::rc::Rc;

/// A minimal DFA, without its dead state. It starts in state 0.
///
/// Most states read a byte. A *fork* reads no input, but the *surrounding* of the position: the kinds of
/// the characters on either side, as far as an assertion or a `before` cares.
#[derive(Clone)]
pub(super) struct Automaton {
    /// For each state, the pattern whose action is taken if the token ends there.
    pub(super) accepts: Vec<Option<usize>>,
    /// For each byte, its column.
    pub(super) classes: [u8; 256],
    /// The columns below this are those of bytes.
    pub(super) byte_columns: usize,
    /// For each surrounding, its column.
    pub(super) surroundings: Vec<usize>,
    /// How to tell the surrounding.
    pub(super) around: Option<Rc<Around>>,
    /// For each state and column, the next state.
    pub(super) rows: Vec<Vec<Option<usize>>>,
}

impl Automaton {
    pub(super) fn next(&self, state: usize, byte: u8) -> Option<usize> {
        self.rows[state][usize::from(self.classes[usize::from(byte)])]
    }

    /// Whether this row is that of a fork.
    pub(super) fn forks(&self, row: &[Option<usize>]) -> bool {
        row[self.byte_columns..].iter().any(Option::is_some)
    }

    /// Where a fork leads. Nowhere, for another state.
    pub(super) fn prongs(&self, state: usize) -> impl Iterator<Item = usize> {
        let row: &[Option<usize>] = &self.rows[state][self.byte_columns..];
        row.iter().flatten().copied()
    }

    pub(super) fn has_forks(&self) -> bool {
        self.rows[0].len() > self.byte_columns
    }

    /// For each state, those that lead to it in one step.
    pub(super) fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources: Vec<Vec<usize>> = vec![Vec::new(); self.rows.len()];
        for (state, row) in self.rows.iter().enumerate() {
            for &next in row.iter().flatten() {
                if sources[next].last() != Some(&state) {
                    sources[next].push(state);
                }
            }
        }
        sources
    }
}

/// For each state, whether it is a goal or leads to one.
pub(super) fn leading_to(sources: &[Vec<usize>], is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut leads: Vec<bool> = vec![false; sources.len()];
    let mut pending: Vec<usize> = (0..sources.len()).filter(|&it| is_goal(it)).list();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut leads[state], true) {
            pending.extend(&sources[state]);
        }
    }
    leads
}

pub(super) fn build(lexer: &Lexer, report: &mut Report) -> Option<Automaton> {
    let limit: usize = lexer.state_limit.unwrap_or(limits::COMPUTED_STATES);
    let automaton: Automaton = try_build(lexer, limit, report).unwrap_or_else(|error| {
        let message: String = wording::refusal(&error, &lexer.name, limit);
        report.error(lexer.name.span(), message);
        None
    })?;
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

fn try_build(lexer: &Lexer, limit: usize, report: &mut Report) -> Result<Option<Automaton>, Error> {
    let (rules, patterns) = patterns::rules(lexer, report);
    let lexicon = Lexicon::new(&rules, !lexer.reads_bytes, limit)?;
    let outcomes = Outcomes::new(&lexicon, !lexer.reads_bytes, limit)?;
    let renumber = |rules: &Vec<usize>| rules.iter().map(|&rule| patterns[rule]).list();
    let matches: Vec<Vec<usize>> = lexicon.matches.iter().map(renumber).list();
    let mut looking: Vec<[bool; 2]> = vec![[false; 2]; lexer.patterns.len()];
    for (Rule { piece, next }, &pattern) in rules.iter().zip(&patterns) {
        looking[pattern] = [
            piece.looks_behind(),
            piece.looks_ahead() || !next.is_empty(),
        ];
    }
    let winners = Judge::new(lexer, matches, &outcomes, looking).winners(report);
    winners
        .map(|winners| minimize(lexicon, &winners, lexer.patterns.len()))
        .transpose()
}

/// Minimizes as a Moore machine whose outputs are the actions, with `none` for no action.
fn minimize(lexicon: Lexicon, winners: &[Option<usize>], none: usize) -> Result<Automaton, Error> {
    let width: usize = lexicon.width;
    let (moore, _) = Moore::from_fn(
        winners.len(),
        StateId::new(0),
        Alphabet::numbered(width),
        Alphabet::numbered(none + 1),
        |state| OutputId::new(winners[state.index()].unwrap_or(none)),
        |state, class| Some(StateId::new(lexicon.target(state.index(), class.index()))),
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
            .list()
    };
    Ok(Automaton {
        accepts: live.clone().map(accepts).list(),
        classes: (lexicon.classes).map(|class| classes.class_of(usize::from(class)) as u8),
        byte_columns: firsts.partition_point(|first| first.index() < lexicon.byte_columns),
        surroundings: (lexicon.byte_columns..width)
            .map(|input| classes.class_of(input))
            .list(),
        around: lexicon.around.map(Rc::new),
        rows: live.map(row).list(),
    })
}
