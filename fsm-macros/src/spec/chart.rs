//! States and their rows, as flat lists.
//!
//! A *block* is the rows of one state or group. A *case* is one alternative of a row's pattern.
//!
//! Each leaf of a computed target is a row here. The last stands for the whole in its block. The
//! others are in no block: they count as guarded rows that are tried just before it.

use crate::ast::{Choice, GroupDecl, StateDecl};
use crate::lists::Listing;
use crate::meaning::code::Binding;
use crate::meaning::domain::Reach;
use crate::meaning::outputs::{self, Output};
use crate::meaning::patterns::Case;
use crate::report::Place;
use crate::tokens;
use proc_macro2::TokenStream;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Default)]
pub(crate) struct Chart {
    pub(crate) states: Vec<State>,
    /// The first is the machine itself. A group comes after its parent.
    pub(crate) groups: Vec<Group>,
    pub(crate) rows: Vec<Row>,
    pub(crate) cases: Vec<Case>,
    /// For each case, its row.
    pub(crate) case_rows: Vec<usize>,
    /// For each case of a row with a computed target, the cases of the other leaves.
    pub(crate) leaves: HashMap<usize, Range<usize>>,
    pub(crate) outputs: Vec<Output>,
    /// One, unless the machine is an `nfa` or has an error.
    pub(crate) starts: Vec<Entry>,
    pub(crate) sink: Option<Sink>,
    /// The case that the `missing` policy stands for: a `_` row below all others.
    pub(crate) fallback: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct State {
    /// With the machine's options added to its own.
    pub(crate) decl: StateDecl,
    /// A Moore output, an [acceptance](outputs::acceptance), or a transducer's final output.
    pub(crate) output: Option<Given>,
    pub(crate) group: usize,
    pub(crate) block: Block,
    /// Whether being in this state is a result by itself, so that it never merges.
    pub(crate) is_result: bool,
    /// The file, line and column that messages give, if its span is only that of a path.
    pub(crate) location: Option<String>,
}

#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) decl: GroupDecl,
    pub(crate) block: Block,
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    /// Those that take an input.
    pub(crate) cases: Range<usize>,
    /// Those of rows with no pattern, and of timeouts.
    pub(crate) automatic: Vec<usize>,
    pub(crate) timeouts: Vec<usize>,
    /// Whether a row was lost to an error, so that an apparent gap may be none.
    pub(crate) lost_rows: bool,
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) guard: Option<TokenStream>,
    pub(crate) target: Target,
    pub(crate) output: Option<Given>,
    /// What few rows have.
    pub(crate) extras: Option<Box<Extras>>,
}

#[derive(Clone)]
pub(crate) struct Extras {
    /// What follows `after`.
    pub(crate) delay: Option<TokenStream>,
    pub(crate) decision: Option<Decision>,
    /// Whether it is a leaf that is in no block, whose guard is not the user's.
    pub(crate) is_leaf: bool,
    /// The variables that a computed target binds on the way to this leaf.
    pub(crate) bindings: Vec<Binding>,
    /// The group that was written as its target.
    pub(crate) target_group: Option<usize>,
    /// Equal for the copies of a row in an `A | B` block.
    pub(crate) joint: Option<(usize, usize)>,
    /// The row in words, if an observer is told of it or it takes no input.
    pub(crate) text: String,
}

/// A computed target.
#[derive(Clone)]
pub(crate) struct Decision {
    pub(crate) choice: Rc<Choice>,
    /// The row of each leaf.
    pub(crate) rows: Range<usize>,
}

/// An output where it is written.
#[derive(Clone)]
pub(crate) struct Given {
    /// Among [`Chart::outputs`], which has one for all that are alike.
    pub(crate) index: usize,
    /// This place's own tokens, unless the macro made the output.
    pub(crate) code: Option<TokenStream>,
}

#[derive(Clone)]
pub(crate) enum Target {
    Stay,
    State(Entry),
    Reject,
}

/// A state, and the bracketed values of its data.
#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) state: usize,
    pub(crate) data: Option<TokenStream>,
}

#[derive(Clone, Copy)]
pub(crate) struct Sink {
    pub(crate) state: usize,
    /// The case that stands for the policy in the sink itself.
    pub(crate) fallback: usize,
}

impl Chart {
    /// Adds a row that nobody wrote, to no block. Returns its one case.
    pub(crate) fn imply(
        &mut self,
        place: Place,
        reach: Reach,
        target: Target,
        output: Option<Given>,
    ) -> usize {
        self.cases.push(Case::implied(place, reach));
        self.case_rows.push(self.rows.len());
        self.rows.push(Row {
            place,
            guard: None,
            target,
            output,
            extras: None,
        });
        self.cases.len() - 1
    }

    /// The ranges of keys that the cases name.
    pub(crate) fn named_keys(&self) -> impl Iterator<Item = (u128, u128)> {
        self.cases.iter().filter_map(|case| case.reach.keys())
    }

    /// The start state, or the first if an error has left the machine without one.
    pub(crate) fn start(&self) -> usize {
        self.starts.first().map_or(0, |start| start.state)
    }

    /// The groups around a state, from the innermost to the machine itself.
    pub(crate) fn ancestors(&self, state: usize) -> impl Iterator<Item = usize> {
        let innermost = Some(self.states[state].group);
        std::iter::successors(innermost, |&group| self.groups[group].decl.parent)
    }

    /// For each group, the last group within it, or else itself. Those between are within it too.
    pub(crate) fn last_inner_groups(&self) -> Vec<usize> {
        let mut last: Vec<usize> = (0..self.groups.len()).list();
        for (index, group) in self.groups.iter().enumerate().rev() {
            group
                .decl
                .parent
                .into_iter()
                .for_each(|parent| last[parent] = last[parent].max(last[index]));
        }
        last
    }

    /// The blocks whose rows apply to a state, strongest first: indices into [`Chart::blocks`].
    pub(crate) fn blocks_of(&self, state: usize) -> Vec<usize> {
        let groups = self.ancestors(state).filter(|_| !self.is_sink(state));
        let shared = groups.map(|group| self.states.len() + group);
        std::iter::once(state).chain(shared).list()
    }

    /// The states' blocks, then the groups'.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = &Block> {
        let own = self.states.iter().map(|state| &state.block);
        own.chain(self.groups.iter().map(|group| &group.block))
    }

    pub(crate) fn block(&self, index: usize) -> &Block {
        match index.checked_sub(self.states.len()) {
            Some(group) => &self.groups[group].block,
            None => &self.states[index].block,
        }
    }

    /// The cases of the other leaves of a case's row, and then the case.
    pub(crate) fn with_leaves(&self, case: usize) -> impl Iterator<Item = usize> + use<> {
        let leaves = (!self.leaves.is_empty()).then(|| self.leaves.get(&case).cloned());
        leaves.flatten().unwrap_or_default().chain([case])
    }

    /// Every case of a block, whatever makes it apply, and those of its leaves.
    pub(crate) fn all_cases(&self, block: usize) -> impl Iterator<Item = usize> {
        let block = self.block(block);
        let cases = block
            .cases
            .clone()
            .chain(block.automatic.iter().chain(&block.timeouts).copied());
        cases.flat_map(|case| self.with_leaves(case))
    }

    /// All the code of a case's row that runs once it applies, with that of all its leaves.
    pub(crate) fn effects_of(&self, case: usize) -> TokenStream {
        let choice = self
            .row_of(case)
            .decision()
            .map(|decision| decision.choice.skeleton());
        let leaves = self.with_leaves(case).map(|leaf| {
            let row = self.row_of(leaf);
            let (output, data) = (self.code(row.output.as_ref()), row.data());
            quote::quote!(#output; #data;)
        });
        choice.into_iter().chain(leaves).collect()
    }

    /// The rows with no pattern that a state tries, in order, up to the first that has no guard.
    pub(crate) fn automatic_of(&self, state: usize) -> Vec<usize> {
        let blocks = self.blocks_of(state).into_iter();
        let applies = |&(block, case): &(usize, usize)| {
            block == state
                || self
                    .with_leaves(case)
                    .all(|leaf| !self.is_in_target(state, leaf))
        };
        let cases = blocks.flat_map(|block| {
            self.block(block)
                .automatic
                .iter()
                .map(move |&case| (block, case))
        });
        let mut cases: Vec<usize> = cases.filter(applies).map(|(_, case)| case).list();
        let last = cases
            .iter()
            .position(|&case| self.cases[case].condition.is_none());
        cases.truncate(last.map_or(cases.len(), |last| last + 1));
        cases
    }

    /// Whether a state is the target of a case, or is in the group that is.
    fn is_in_target(&self, state: usize, case: usize) -> bool {
        let row = self.row_of(case);
        match row.target_group() {
            Some(group) => self.ancestors(state).any(|around| around == group),
            None => row.entry().is_some_and(|entry| entry.state == state),
        }
    }

    pub(crate) fn has_automatic_rows(&self) -> bool {
        self.blocks().any(|block| !block.automatic.is_empty())
    }

    pub(crate) fn has_timeouts(&self) -> bool {
        self.blocks().any(|block| !block.timeouts.is_empty())
    }

    pub(crate) fn has_decisions(&self) -> bool {
        self.rows.iter().any(|row| row.decision().is_some())
    }

    pub(crate) fn fallback_of(&self, state: usize) -> Option<usize> {
        let sink = self.sink.filter(|sink| sink.state == state);
        sink.map(|sink| sink.fallback).or(self.fallback)
    }

    pub(crate) fn is_sink(&self, state: usize) -> bool {
        self.sink.is_some_and(|sink| sink.state == state)
    }

    pub(crate) fn row_of(&self, case: usize) -> &Row {
        &self.rows[self.case_rows[case]]
    }

    /// Where a case leads from `state`, as written.
    pub(crate) fn next(&self, state: usize, case: usize) -> usize {
        self.row_of(case).entry().map_or(state, |entry| entry.state)
    }

    /// Whether a run may begin in the state: it is the start, or it is kept.
    pub(crate) fn is_root(&self, state: usize) -> bool {
        self.states[state].decl.flags.keep
            || self.starts.first().is_none_or(|start| start.state == state)
    }

    pub(crate) fn has_data(&self) -> bool {
        self.states.iter().any(State::has_data)
    }

    pub(crate) fn has_hooks(&self) -> bool {
        self.states.iter().any(|state| state.decl.hooks.any())
            || self.groups.iter().any(|group| group.decl.hooks.any())
    }

    /// The code of an output where it is given, or `()` for none.
    pub(crate) fn code(&self, given: Option<&Given>) -> TokenStream {
        let code = given.map(|given| {
            given
                .code
                .as_ref()
                .unwrap_or(&self.outputs[given.index].code)
        });
        code.cloned().unwrap_or_else(|| quote::quote!(()))
    }
}

impl State {
    /// A state with no rows, in no group.
    pub(crate) fn new(decl: StateDecl, output: Option<usize>) -> Self {
        Self {
            decl,
            output: output.map(Given::from),
            group: 0,
            block: Block::default(),
            is_result: false,
            location: None,
        }
    }

    pub(crate) fn output(&self) -> Option<usize> {
        self.output.as_ref().map(|given| given.index)
    }

    /// In an acceptor.
    pub(crate) fn is_accepting(&self) -> bool {
        self.output() == Some(outputs::acceptance(true))
    }

    pub(crate) fn name(&self) -> String {
        tokens::name(&self.decl.name)
    }

    pub(crate) fn has_data(&self) -> bool {
        !self.decl.fields.is_empty()
    }
}

impl Group {
    /// The group of a machine that has no any-state rows.
    pub(crate) fn outermost(name: &proc_macro2::Ident) -> Self {
        Self {
            decl: GroupDecl::new(name.clone(), None),
            block: Block::default(),
        }
    }
}

impl Row {
    pub(crate) fn output(&self) -> Option<usize> {
        self.output.as_ref().map(|given| given.index)
    }

    /// The state that it enters, unless it stays or rejects.
    pub(crate) fn entry(&self) -> Option<&Entry> {
        match &self.target {
            Target::State(entry) => Some(entry),
            Target::Stay | Target::Reject => None,
        }
    }

    pub(crate) fn data(&self) -> Option<&TokenStream> {
        self.entry()?.data.as_ref()
    }

    pub(crate) fn decision(&self) -> Option<&Decision> {
        self.extras.as_ref()?.decision.as_ref()
    }

    pub(crate) fn delay(&self) -> Option<&TokenStream> {
        self.extras.as_ref()?.delay.as_ref()
    }

    pub(crate) fn target_group(&self) -> Option<usize> {
        self.extras.as_ref()?.target_group
    }

    /// The guard, if it is one that the user wrote.
    pub(crate) fn written_guard(&self) -> Option<&TokenStream> {
        self.guard
            .as_ref()
            .filter(|_| self.extras.as_ref().is_none_or(|extras| !extras.is_leaf))
    }

    /// The variables that a computed target binds on the way to this leaf.
    pub(crate) fn leaf_bindings(&self) -> &[Binding] {
        self.extras.as_ref().map_or(&[], |extras| &extras.bindings)
    }

    pub(crate) fn text(&self) -> &str {
        self.extras.as_ref().map_or("", |extras| &extras.text)
    }

    pub(crate) fn rejects(&self) -> bool {
        matches!(self.target, Target::Reject)
    }
}

impl From<usize> for Given {
    fn from(index: usize) -> Self {
        Self { index, code: None }
    }
}

impl From<usize> for Entry {
    fn from(state: usize) -> Self {
        Self { state, data: None }
    }
}
