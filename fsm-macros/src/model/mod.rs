//! The one model that every front end lowers to: names are indices, and each part keeps its span.

mod domain;
mod output;
mod property;

pub(crate) use domain::{Domain, Values, Variant};
pub(crate) use output::{Output, acceptance};
pub(crate) use property::{Never, OutputTest, Step, Symbol};

use crate::ast::{Enum, GroupDecl, Header, StateDecl};
use crate::report::Place;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};
use std::ops::Range;
use syn::Generics;

pub(crate) struct Model {
    pub(crate) header: Header,
    pub(crate) signature: Signature,
    /// The input and output enums that the machine declares.
    pub(crate) enums: Vec<Enum>,
    pub(crate) domain: Domain,
    pub(crate) states: Vec<State>,
    /// The first is the machine itself. A group comes after its parent.
    pub(crate) groups: Vec<Group>,
    pub(crate) rows: Vec<Row>,
    pub(crate) cases: Vec<Case>,
    pub(crate) outputs: Vec<Output>,
    pub(crate) start: Option<Entry>,
    /// An `nfa` may have several.
    pub(crate) other_starts: Vec<usize>,
    /// Whether the states were computed, and not written by the user.
    pub(crate) computed: bool,
    pub(crate) sink: Option<Sink>,
    /// The case that the `missing` policy stands for: a `_` row below all others.
    pub(crate) fallback: Option<usize>,
    pub(crate) nevers: Vec<Never>,
    /// The states of `always_reaches`.
    pub(crate) goals: Vec<Ident>,
    /// Patterns in properties that only rustc can check against the output type.
    pub(crate) output_patterns: Vec<TokenStream>,
    /// The files that were read, as their paths were written.
    pub(crate) files: Vec<syn::LitStr>,
    /// Whether tokens outside the rows were lost to a syntax error.
    pub(crate) damaged: bool,
}

/// The types in the generated methods. Elided lifetimes have names here.
pub(crate) struct Signature {
    /// Parameters of the input or the context that the state does not have.
    pub(crate) generics: Generics,
    pub(crate) input: Operand,
    pub(crate) output: Operand,
    pub(crate) context: Option<(Ident, TokenStream)>,
    /// Whether outputs say nothing, so that the state's name is the result.
    pub(crate) silent: bool,
    pub(crate) rejects: bool,
}

#[derive(Clone)]
pub(crate) struct Operand {
    pub(crate) ty: TokenStream,
    /// Whether the type is known to be `Copy` and as visible as the machine.
    pub(crate) plain: bool,
}

pub(crate) struct State {
    pub(crate) decl: StateDecl,
    /// A Moore output, an [`acceptance`], or a transducer's final output.
    pub(crate) output: Option<usize>,
    pub(crate) group: usize,
    pub(crate) block: Block,
}

pub(crate) struct Group {
    pub(crate) decl: GroupDecl,
    pub(crate) block: Block,
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    pub(crate) cases: Range<usize>,
    /// Whether a row was lost to an error, so that an apparent gap may be none.
    pub(crate) damaged: bool,
}

pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) guard: Option<TokenStream>,
    pub(crate) target: Target,
    pub(crate) output: Option<usize>,
}

/// One alternative of a row's pattern: `A | B` is two cases.
pub(crate) struct Case {
    pub(crate) row: usize,
    pub(crate) place: Place,
    pub(crate) reach: Reach,
    /// The pattern as Rust, with variants qualified.
    pub(crate) pattern: TokenStream,
    pub(crate) bindings: Vec<Ident>,
    /// What must hold besides the key, from a guard or a refutable payload.
    pub(crate) condition: Option<Condition>,
}

/// The keys that a case applies to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    /// From the first to the last, inclusive.
    Keys(u128, u128),
    /// A pattern that the macro cannot evaluate, such as a constant. It is tried on every key.
    Opaque,
    /// A `_` row.
    Rest,
    /// A row of an `nfa` that reads no input.
    Epsilon,
}

pub(crate) struct Condition {
    /// Equal for conditions that are written alike, but for the names of their bindings.
    pub(crate) key: String,
    /// The pattern and the guard as written.
    pub(crate) text: String,
}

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

pub(crate) struct Sink {
    pub(crate) state: usize,
    /// The case that stands for the policy in the sink itself.
    pub(crate) fallback: usize,
}

impl Model {
    /// The groups around a state, from the innermost to the machine itself.
    pub(crate) fn ancestors(&self, state: usize) -> impl Iterator<Item = usize> {
        let innermost = Some(self.states[state].group);
        std::iter::successors(innermost, |&group| self.groups[group].decl.parent)
    }

    /// The blocks whose rows apply to a state, strongest first: indices into [`Model::blocks`].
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
        match &self.sink {
            Some(sink) if sink.state == state => Some(sink.fallback),
            _ => self.fallback,
        }
    }

    pub(crate) fn is_sink(&self, state: usize) -> bool {
        self.sink.as_ref().is_some_and(|sink| sink.state == state)
    }

    pub(crate) fn row_of(&self, case: usize) -> &Row {
        &self.rows[self.cases[case].row]
    }

    /// Where a case leads from `state`, as written.
    pub(crate) fn next(&self, state: usize, case: usize) -> usize {
        match &self.row_of(case).target {
            Target::State(entry) => entry.state,
            Target::Stay | Target::Reject => state,
        }
    }

    /// Whether a run may begin in the state: it is the start, or it is kept.
    pub(crate) fn is_root(&self, state: usize) -> bool {
        self.header.flags.keep
            || self.states[state].decl.flags.keep
            || self.start.as_ref().is_none_or(|start| start.state == state)
    }

    pub(crate) fn has_data(&self) -> bool {
        self.states.iter().any(State::has_data)
    }

    pub(crate) fn has_hooks(&self) -> bool {
        self.states.iter().any(|state| state.decl.hooks.any())
            || self.groups.iter().any(|group| group.decl.hooks.any())
    }

    /// Whether a table can hold the whole machine.
    pub(crate) fn is_plain(&self) -> bool {
        let plain = |case: &Case| case.condition.is_none() && case.bindings.is_empty();
        self.signature.context.is_none()
            && !self.has_data()
            && !self.has_hooks()
            && self.cases.iter().all(plain)
            && self.outputs.iter().all(|output| output.plain)
    }
}

impl State {
    /// In an acceptor.
    pub(crate) fn is_accepting(&self) -> bool {
        self.output == Some(acceptance(true))
    }

    pub(crate) fn name(&self) -> String {
        tokens::name(&self.decl.name)
    }

    pub(crate) fn has_data(&self) -> bool {
        !self.decl.fields.is_empty()
    }
}
