//! Nondeterministic acceptors: making them, reading them and running them.

mod builder;
pub(crate) mod closure;
mod combine;
pub(crate) mod determinize;
pub(crate) mod segments;

use std::fmt;
use std::ops::Range;

pub use builder::NfaBuilder;
pub use determinize::Subsets;

use crate::table::cell_count;
use crate::{Alphabet, Error, InputId, StateId, grid};
use closure::{Closure, Edges};

/// A nondeterministic finite acceptor, with any number of start states and epsilon transitions.
///
/// To intersect, complement or compare languages, [`determinize`](Self::determinize) first.
/// `Display` prints the table, with `*` before each accepting state. In costs, `m` is the number of
/// transitions.
///
/// ```
/// use fsm_core::Nfa;
///
/// let ends_in_b = Nfa::builder("Any")
///     .transition("Any", "a", "Any")
///     .transition("Any", "b", "Any")
///     .transition("Any", "b", "End")
///     .accepting(["End"])
///     .build()?;
///
/// assert!(ends_in_b.accepts([ends_in_b.input("a")?, ends_in_b.input("b")?])?);
/// assert_eq!(ends_in_b.determinize(100)?.0.state_count(), 2);
/// println!("{ends_in_b}");
/// # Ok::<(), fsm_core::Error>(())
/// ```
///
/// ```text
///          a      b
/// ->  Any  {Any}  {Any,End}
///    *End  -      -
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) edges: Vec<Edge>,
    pub(crate) starts: Vec<u32>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) states: Alphabet,
    pub(crate) inputs: Alphabet,
}

/// A transition on each input of `first..end`. An empty range makes it an epsilon transition.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edge {
    pub(crate) from: u32,
    pub(crate) first: u32,
    pub(crate) end: u32,
    pub(crate) to: u32,
}

impl Nfa {
    /// Unnamed states with no transitions, of which none starts and none accepts.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn new(states: usize, inputs: Alphabet) -> Result<Self, Error> {
        cell_count(states.max(inputs.len()), 1)?;
        Ok(Self {
            edges: Vec::new(),
            starts: Vec::new(),
            accepting: vec![false; states],
            states: Alphabet::numbered(states),
            inputs,
        })
    }

    /// Lets a run begin in `state`, or gives [`Error::UnknownState`].
    pub fn add_start(&mut self, state: StateId) -> Result<(), Error> {
        state.below(self.state_count())?;
        self.starts.push(state.0);
        Ok(())
    }

    /// Makes `state` accept, or gives [`Error::UnknownState`].
    pub fn add_accepting(&mut self, state: StateId) -> Result<(), Error> {
        let state = state.below(self.state_count())?;
        self.accepting[state] = true;
        Ok(())
    }

    /// Adds a transition on `input`, or an epsilon transition for `None`. Repeating one is harmless.
    ///
    /// # Errors
    /// [`Error::UnknownState`] or [`Error::UnknownInput`] for an id that is out of range.
    pub fn add_transition(
        &mut self,
        from: StateId,
        input: Option<InputId>,
        to: StateId,
    ) -> Result<(), Error> {
        from.below(self.state_count())?;
        to.below(self.state_count())?;
        let Some(input) = input else {
            self.edges.push(Edge::epsilon(from.0, to.0));
            return Ok(());
        };
        input.below(self.inputs.len())?;
        match self.edges.last_mut() {
            Some(last)
                if last.from == from.0
                    && last.to == to.0
                    && last.end == input.0
                    && !last.is_epsilon() =>
            {
                last.end += 1;
            }
            _ => self
                .edges
                .push(Edge::on(from.0, input.0..input.0 + 1, to.0)),
        }
        Ok(())
    }

    crate::methods::names!();

    /// The states in which a run may begin, in increasing order.
    pub fn starts(&self) -> Vec<StateId> {
        sorted(&self.starts)
    }

    /// Whether a word that can end in `state` is accepted. False if the id is out of range.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.get(state.index()) == Some(&true)
    }

    /// Every transition, as [`add_transition`](Self::add_transition) takes it.
    pub fn transitions(&self) -> impl Iterator<Item = (StateId, Option<InputId>, StateId)> {
        self.edges.iter().flat_map(|edge| {
            let inputs = (edge.first..edge.end).map(|input| Some(InputId(input)));
            let inputs = inputs.chain(edge.is_epsilon().then_some(None));
            inputs.map(|input| (StateId(edge.from), input, StateId(edge.to)))
        })
    }

    /// These states and all that epsilon transitions lead to, in increasing order. O(n + m).
    ///
    /// # Errors
    /// [`Error::UnknownState`] if a state is out of range.
    pub fn closure(
        &self,
        states: impl IntoIterator<Item = StateId>,
    ) -> Result<Vec<StateId>, Error> {
        let check = |state: StateId| state.below(self.state_count()).map(|_| state.0);
        let seeds: Vec<u32> = states.into_iter().map(check).collect::<Result<_, _>>()?;
        let mut closure = Closure::new(self);
        closure.close(&seeds);
        Ok(sorted(closure.members()))
    }

    /// The states in which a word can end, in increasing order. O(n + m) for each input.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an input is out of range.
    pub fn run(&self, word: impl IntoIterator<Item = InputId>) -> Result<Vec<StateId>, Error> {
        let moves = Edges::new(self, false);
        let mut closure = Closure::new(self);
        closure.close(&self.starts);
        let mut seeds = Vec::new();
        for input in word {
            input.below(self.inputs.len())?;
            seeds.clear();
            for &state in closure.members() {
                seeds.extend(moves.targets(state, input.0));
            }
            closure.close(&seeds);
        }
        Ok(sorted(closure.members()))
    }

    /// Whether the word is in the language.
    ///
    /// # Errors
    /// [`Error::UnknownInput`] if an input is out of range.
    pub fn accepts(&self, word: impl IntoIterator<Item = InputId>) -> Result<bool, Error> {
        Ok(self.run(word)?.iter().any(|&end| self.is_accepting(end)))
    }
}

impl Edge {
    pub(crate) fn on(from: u32, inputs: Range<u32>, to: u32) -> Self {
        Self {
            from,
            first: inputs.start,
            end: inputs.end,
            to,
        }
    }

    pub(crate) fn epsilon(from: u32, to: u32) -> Self {
        Self::on(from, 0..0, to)
    }

    pub(crate) fn is_epsilon(&self) -> bool {
        self.first == self.end
    }
}

impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (moves, epsilons) = (Edges::new(self, false), Edges::new(self, true));
        let mut columns: Vec<String> = self.inputs.names().map(String::from).collect();
        if self.edges.iter().any(Edge::is_epsilon) {
            columns.push("ε".into());
        }
        let heading = |state| grid::starred(&self.states.label(state), self.accepting[state]);
        let cell = |state, column| {
            let targets: Vec<u32> = if column < self.inputs.len() {
                moves.targets(state as u32, column as u32).collect()
            } else {
                epsilons
                    .from(state as u32)
                    .iter()
                    .map(|edge| edge.to)
                    .collect()
            };
            let name = |target: StateId| self.states.label(target.index());
            let names: Vec<_> = sorted(&targets).into_iter().map(name).collect();
            (!names.is_empty()).then(|| format!("{{{}}}", names.join(",")))
        };
        let starts: Vec<usize> = self.starts().into_iter().map(StateId::index).collect();
        grid::write_columns(f, self.state_count(), &starts, &columns, heading, cell)
    }
}

fn sorted(states: &[u32]) -> Vec<StateId> {
    let mut states: Vec<StateId> = states.iter().copied().map(StateId).collect();
    states.sort_unstable();
    states.dedup();
    states
}
