//! The one model that every front end lowers to: names are indices, and each part keeps its span.

use crate::ast::{Enum, GroupDecl, Header, StateDecl};
use crate::report::Place;
use crate::scalar::Scalar;
use crate::tokens;
use proc_macro2::{Ident, TokenStream};
use std::ops::Range;
use syn::{Expr, Generics, Lit};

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

/// The values of the input type, each with a key. Keys run from 0 to [`Domain::last`].
#[derive(Clone)]
pub(crate) struct Domain {
    pub(crate) values: Values,
    /// Whether the macro knows every value. If not, a key that no row names may stand for none.
    pub(crate) closed: bool,
    /// How many references lie between the input and its value.
    pub(crate) references: usize,
}

#[derive(Clone)]
pub(crate) enum Values {
    /// A variant's key is its index. In an open domain, one more key stands for all others.
    Variants(Vec<Variant>),
    Scalars(Scalar),
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub(crate) name: Ident,
    /// A pattern that matches the variant, whatever its payload.
    pub(crate) pattern: TokenStream,
    pub(crate) payload: bool,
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

/// An output expression. Those that are written alike are one.
pub(crate) struct Output {
    pub(crate) code: TokenStream,
    /// Equal for outputs that are known to be.
    pub(crate) key: String,
    /// For a transducer's sequence, its elements, which are outputs too.
    pub(crate) symbols: Vec<usize>,
    /// As written, for messages.
    pub(crate) text: String,
    /// Whether it is a constant with no side effect.
    pub(crate) plain: bool,
    /// Its place among the values of its type, as far as the macro knows.
    pub(crate) rank: Option<usize>,
}

/// The output of an acceptor's state. Its outputs are `false` and `true`, in that order.
pub(crate) fn acceptance(accepts: bool) -> usize {
    usize::from(accepts)
}

impl Output {
    /// A constant that the macro made.
    pub(crate) fn constant(code: TokenStream) -> Self {
        let text = tokens::text(&code);
        let key = syn::parse2(code.clone()).map_or(text.clone(), |expr| Self::key_of(&expr));
        Self {
            rank: key.parse().ok(),
            code,
            key,
            symbols: Vec::new(),
            text,
            plain: true,
        }
    }

    /// A static slice of type `ty`, whose elements are among `outputs`.
    pub(crate) fn word(symbols: Vec<usize>, outputs: &[Self], ty: &TokenStream) -> Self {
        let elements = symbols.iter().map(|&symbol| &outputs[symbol]);
        let texts: Vec<&str> = elements.clone().map(|element| &*element.text).collect();
        let codes = elements.map(|element| &element.code);
        Self {
            code: quote::quote!(const { &[#(#codes),*] as #ty }),
            key: format!("sequence {symbols:?}"),
            text: format!("[{}]", texts.join(", ")),
            symbols,
            plain: true,
            rank: None,
        }
    }

    /// Literals compare by value, and all else by its text.
    pub(crate) fn key_of(expr: &Expr) -> String {
        match expr {
            Expr::Group(group) => Self::key_of(&group.expr),
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(int) if int.suffix().is_empty() => int.base10_digits().to_owned(),
                Lit::Byte(byte) => byte.value().to_string(),
                Lit::Char(c) => format!("{:?}", c.value()),
                _ => tokens::text(expr),
            },
            _ => tokens::text(expr),
        }
    }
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

impl Domain {
    /// The greatest key.
    pub(crate) fn last(&self) -> u128 {
        match &self.values {
            Values::Variants(variants) => {
                (variants.len() as u128).saturating_sub(u128::from(self.closed))
            }
            Values::Scalars(scalar) => scalar.last(),
        }
    }

    /// The keys from `first` to `last` as a pattern, for a message.
    pub(crate) fn show(&self, first: u128, last: u128) -> String {
        match &self.values {
            Values::Scalars(scalar) => scalar.show_range(first, last),
            Values::Variants(variants) => match variants.get(first as usize) {
                Some(variant) => tokens::name(&variant.name),
                None => "_".to_owned(),
            },
        }
    }

    /// The simplest value from `first` to `last`, for a message.
    pub(crate) fn sample(&self, first: u128, last: u128) -> String {
        let key = match &self.values {
            Values::Scalars(scalar) => scalar.zero().clamp(first, last),
            Values::Variants(_) => first,
        };
        self.show(key, key)
    }
}
