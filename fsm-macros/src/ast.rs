//! A machine as it was written, by either macro. No name is resolved yet.
//!
//! A part is `damaged` if some of it failed to parse. Whatever seems absent from such a part may
//! be in the lost tokens, so it is not reported.

use crate::report::Place;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Expr, Fields, Generics, LitStr, Pat, Path, Type, Variant, Visibility};

pub(crate) struct Machine {
    pub(crate) header: Header,
    pub(crate) input: Option<Alphabet>,
    pub(crate) output: Option<Alphabet>,
    pub(crate) context: Option<Context>,
    pub(crate) missing: Option<Missing>,
    /// Parameters that only the input or the context has, as given to a derive.
    pub(crate) method_generics: Generics,
    pub(crate) starts: Vec<StateRef>,
    pub(crate) accepting: Vec<Ident>,
    /// Whether the machine has `=` in place of a body.
    pub(crate) is_defined: bool,
    /// What follows the `=`, unless it failed to parse.
    pub(crate) definition: Option<Definition>,
    /// Whether the machine is a `dfa` that only its `never` patterns define.
    pub(crate) is_monitor: bool,
    pub(crate) proofs: Vec<Proof>,
    /// The files that were read for it.
    pub(crate) files: Vec<LitStr>,
    pub(crate) states: Vec<State>,
    /// The first is the machine itself, whose rows are the any-state rows.
    pub(crate) groups: Vec<Group>,
    pub(crate) damaged: bool,
}

/// The parts that every later stage takes as they are.
pub(crate) struct Header {
    /// Whether the macro declares the enum, as `machine!` does and a derive does not.
    pub(crate) owned: bool,
    pub(crate) kind: Kind,
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) krate: Option<Path>,
    pub(crate) merge: Option<Span>,
    pub(crate) flags: Flags,
    pub(crate) encoding: Option<(Encoding, Span)>,
    pub(crate) state_limit: Option<usize>,
    /// `optimize = size`
    pub(crate) is_small: bool,
    /// Whether it was to come from a file that could not be read.
    pub(crate) is_unread: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Mealy,
    Moore,
    Dfa,
    Nfa,
    Transducer,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    Binary,
    Gray,
    OneHot,
}

pub(crate) enum Definition {
    Regex(LitStr),
    File(File),
    Machine(Ident),
    Not(Box<Self>),
    Binary(Operator, Span, Box<[Self; 2]>),
}

/// `dot("path", start = "node")`
pub(crate) struct File {
    pub(crate) path: LitStr,
    #[cfg_attr(not(feature = "dot"), expect(dead_code))]
    pub(crate) start: Option<LitStr>,
}

pub(crate) enum Proof {
    Never(Never),
    Equivalent(Place, Definition),
    AlwaysReaches(Ident),
}

pub(crate) struct Never {
    pub(crate) name: Ident,
    pub(crate) steps: Vec<Step>,
    pub(crate) pattern: Thompson,
}

/// `[input / output]`. A part that is absent matches anything.
#[derive(Default)]
pub(crate) struct Step {
    pub(crate) negated: bool,
    pub(crate) input: Option<Pat>,
    pub(crate) output: Option<Pat>,
}

/// A pattern of steps as an automaton that starts at node 0.
#[derive(Default)]
pub(crate) struct Thompson {
    /// For each node, its edges: the number of a step or none, and the next node.
    pub(crate) edges: Vec<Vec<(Option<usize>, usize)>>,
    pub(crate) accepting: usize,
}

pub(crate) enum Operator {
    Union,
    Intersection,
    Difference,
}

/// Options that a machine and a state both take.
#[derive(Clone, Copy, Default)]
pub(crate) struct Flags {
    pub(crate) keep: bool,
    pub(crate) allow_unreachable: bool,
}

/// The input or the output type.
pub(crate) enum Alphabet {
    Declared(Enum),
    Existing(Type),
}

#[derive(Clone)]
pub(crate) struct Enum {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) variants: Vec<Variant>,
    /// For an enum from a file, each variant's label there.
    pub(crate) labels: Vec<String>,
}

pub(crate) struct Context {
    pub(crate) name: Ident,
    pub(crate) ty: Type,
}

pub(crate) struct Missing {
    pub(crate) place: Place,
    pub(crate) policy: Policy,
    pub(crate) output: Option<Expr>,
}

pub(crate) enum Policy {
    Sink(StateRef),
    Stay,
    Reject,
}

/// A state's name, and the bracketed values of its data if there are any.
pub(crate) struct StateRef {
    pub(crate) name: Ident,
    pub(crate) data: Option<TokenStream>,
}

pub(crate) struct State {
    pub(crate) decl: StateDecl,
    /// A Moore output, or a transducer's final output.
    pub(crate) output: Option<Expr>,
    pub(crate) group: GroupRef,
    pub(crate) block: Block,
}

pub(crate) struct StateDecl {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Fields,
    /// The name under which rows and hooks see each field.
    pub(crate) bindings: Vec<Ident>,
    /// For a state from a file, where it is there.
    pub(crate) origin: Option<String>,
    pub(crate) flags: Flags,
    pub(crate) hooks: Hooks,
}

pub(crate) enum GroupRef {
    Index(usize),
    Named(Ident),
}

pub(crate) struct Group {
    pub(crate) decl: GroupDecl,
    pub(crate) block: Block,
}

pub(crate) struct GroupDecl {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) parent: Option<usize>,
    pub(crate) hooks: Hooks,
}

#[derive(Default)]
pub(crate) struct Hooks {
    pub(crate) entry: Option<TokenStream>,
    pub(crate) exit: Option<TokenStream>,
}

#[derive(Default)]
pub(crate) struct Block {
    pub(crate) rows: Vec<Row>,
    pub(crate) damaged: bool,
}

pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) pattern: Pat,
    pub(crate) guard: Option<Expr>,
    /// `None` for `self`.
    pub(crate) target: Option<StateRef>,
    pub(crate) output: Option<Expr>,
}

impl Machine {
    pub(crate) fn new(
        owned: bool,
        kind: Kind,
        vis: Visibility,
        name: Ident,
        generics: Generics,
    ) -> Self {
        Self {
            groups: vec![Group::new(name.clone(), None)],
            header: Header {
                owned,
                kind,
                attrs: Vec::new(),
                vis,
                name,
                generics,
                krate: None,
                merge: None,
                encoding: None,
                state_limit: None,
                is_small: false,
                is_unread: false,
                flags: Flags::default(),
            },
            input: None,
            output: None,
            context: None,
            missing: None,
            method_generics: Generics::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
            is_defined: false,
            definition: None,
            is_monitor: false,
            proofs: Vec::new(),
            files: Vec::new(),
            states: Vec::new(),
            damaged: false,
        }
    }
}

impl Header {
    pub(crate) fn is_conditional(&self) -> bool {
        self.attrs.iter().any(|attr| attr.path().is_ident("cfg"))
    }
}

impl Kind {
    pub(crate) const ALL: [Self; 5] = [
        Self::Mealy,
        Self::Moore,
        Self::Dfa,
        Self::Nfa,
        Self::Transducer,
    ];

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Mealy => "mealy",
            Self::Moore => "moore",
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Transducer => "transducer",
        }
    }

    pub(crate) fn is_acceptor(self) -> bool {
        matches!(self, Self::Dfa | Self::Nfa)
    }

    /// Whether a step's result is the output of the state that it enters.
    pub(crate) fn reads_state(self) -> bool {
        self == Self::Moore || self.is_acceptor()
    }
}

/// With its article, for a message.
impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let article = if *self == Self::Nfa { "an" } else { "a" };
        let noun = if matches!(self, Self::Mealy | Self::Moore) {
            " machine"
        } else {
            ""
        };
        write!(f, "{article} `{}`{noun}", self.keyword())
    }
}

impl State {
    pub(crate) fn new(name: Ident, fields: Fields, group: usize) -> Self {
        let binding = |(i, field): (usize, &syn::Field)| {
            let position = || Ident::new(&format!("_{i}"), name.span());
            field.ident.clone().unwrap_or_else(position)
        };
        Self {
            decl: StateDecl {
                attrs: Vec::new(),
                bindings: fields.iter().enumerate().map(binding).collect(),
                name,
                fields,
                origin: None,
                flags: Flags::default(),
                hooks: Hooks::default(),
            },
            output: None,
            group: GroupRef::Index(group),
            block: Block::default(),
        }
    }
}

impl Group {
    pub(crate) fn new(name: Ident, parent: Option<usize>) -> Self {
        Self {
            decl: GroupDecl {
                attrs: Vec::new(),
                name,
                parent,
                hooks: Hooks::default(),
            },
            block: Block::default(),
        }
    }
}

impl Hooks {
    pub(crate) fn any(&self) -> bool {
        self.entry.is_some() || self.exit.is_some()
    }
}
