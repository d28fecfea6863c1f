//! Regular expressions, as acceptors over classes of bytes.

mod classes;
pub(crate) mod lexicon;
mod parse;
mod thompson;
mod utf8;

use crate::{Error, InputId, Nfa, StateId};
use parse::{Use, parse};
use thompson::Thompson;

/// A regular expression in the syntax of the `regex` crate, compiled to a Thompson [`Nfa`].
///
/// It matches whole inputs, as bytes. Unicode is on, so that a class matches the UTF-8 of one
/// character; under `(?-u)` it matches one byte. The acceptor's inputs are the classes of bytes that
/// the pattern does not tell apart, in order of their lowest byte, with names such as `[0-9]`.
///
/// ```
/// use fsm_core::{Alphabet, Regex};
///
/// let number = Regex::new("0|[1-9][0-9]*", 1000)?;
/// let minimal = number.nfa().determinize(1000)?.0.minimize().0;
/// assert_eq!(minimal.state_count(), 4);
/// assert!(minimal.accepts("120".bytes().map(|byte| number.class_of(byte)))?);
///
/// // Each pattern has its own classes. To combine two, spread both over all the bytes.
/// let over_bytes = |pattern| {
///     let regex = Regex::new(pattern, 1000)?;
///     let dfa = regex.nfa().determinize(1000)?.0;
///     dfa.inverse_homomorphism(Alphabet::numbered(256), |byte| [regex.class_of(byte.index() as u8)])
/// };
/// assert_eq!(over_bytes("(ab)*a")?.counterexample(&over_bytes("a(ba)*")?)?, None);
/// # Ok::<(), fsm_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    nfa: Nfa,
    classes: [u8; 256],
    ends: Vec<StateId>,
}

impl Regex {
    /// Compiles one pattern.
    ///
    /// `^` and `$` at the very ends change nothing in a match of the whole input, and nor does making
    /// a quantifier lazy, so both are allowed.
    ///
    /// # Errors
    /// [`Error::Pattern`] for bad syntax, and for any other anchor, a word boundary, look-around or a
    /// backreference. [`Error::LimitExceeded`] if the acceptor needs more than `limit` states, or
    /// more than 128 transitions for each of those.
    pub fn new(pattern: &str, limit: usize) -> Result<Self, Error> {
        Self::compile([pattern], Use::Whole, limit)
    }

    /// Compiles the token patterns of a lexer to one acceptor, over one set of classes.
    ///
    /// Each has an [accepting state](Self::accepting_states) of its own, so the subsets of the
    /// determinization show which patterns match.
    ///
    /// ```
    /// use fsm_core::Regex;
    ///
    /// let keyword = format!("(?i){}", Regex::escape("c++"));
    /// let tokens = Regex::tokens([&keyword, r"\w+"], 1000)?;
    /// let ends = tokens.nfa().run("C++".bytes().map(|byte| tokens.class_of(byte)))?;
    /// assert_eq!(ends, tokens.accepting_states()[..1]);
    /// # Ok::<(), fsm_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new). A token is only part of the input, so here every anchor and
    /// every lazy quantifier is an [`Error::Pattern`] too.
    pub fn tokens(
        patterns: impl IntoIterator<Item = impl AsRef<str>>,
        limit: usize,
    ) -> Result<Self, Error> {
        Self::compile(patterns, Use::Token, limit)
    }

    /// The pattern that matches exactly this text.
    pub fn escape(text: &str) -> String {
        regex_syntax::escape(text)
    }

    /// The acceptor. Its one start is state 0.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The input of the acceptor that stands for `byte`.
    #[inline]
    pub fn class_of(&self, byte: u8) -> InputId {
        InputId(self.classes[byte as usize] as u32)
    }

    /// The one accepting state of each pattern, in the order of the patterns. They increase.
    pub fn accepting_states(&self) -> &[StateId] {
        &self.ends
    }

    fn compile(
        patterns: impl IntoIterator<Item = impl AsRef<str>>,
        used: Use,
        limit: usize,
    ) -> Result<Self, Error> {
        let mut thompson = Thompson::new(limit)?;
        let mut ends = Vec::new();
        for (index, pattern) in patterns.into_iter().enumerate() {
            let hir = parse(pattern.as_ref(), index, used)?;
            ends.push(thompson.pattern(&hir)?);
        }
        let (mut nfa, classes) = thompson.finish()?;
        for &end in &ends {
            nfa.add_accepting(end)?;
        }
        Ok(Self { nfa, classes, ends })
    }
}
