//! States and their rows, as flat lists.
//!
//! A *block* is the rows of one state or group. A *case* is one alternative of a row's pattern.

use crate::ast::{GroupDecl, StateDecl};
use crate::meaning::domain::Reach;
use crate::meaning::outputs::{self, Output};
use crate::meaning::patterns::Case;
use crate::report::Place;
use crate::tokens;
use proc_macro2::TokenStream;
use std::ops::Range;

#[derive(Clone, Default)]
pub(crate) struct Chart {
    pub(crate) states: Vec<State>,
    /// The first is the machine itself. A group comes after its parent.
    pub(crate) groups: Vec<Group>,
    pub(crate) rows: Vec<Row>,
    pub(crate) cases: Vec<Case>,
    /// For each case, its row.
    pub(crate) case_rows: Vec<usize>,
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
    pub(crate) cases: Range<usize>,
    /// Whether a row was lost to an error, so that an apparent gap may be none.
    pub(crate) lost_rows: bool,
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) guard: Option<TokenStream>,
    pub(crate) target: Target,
    pub(crate) output: Option<Given>,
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
        let mut last: Vec<usize> = (0..self.groups.len()).collect();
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
        std::iter::once(state).chain(shared).collect()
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
