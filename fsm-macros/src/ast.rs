//! The first stage's result: a machine as it was written, by either macro. No name is resolved yet.

use crate::kind::Kind;
use crate::lists::Listing;
use crate::report::Place;
use fsm_core::support::Encoding;
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;
use syn::{Attribute, Expr, Fields, Generics, LitStr, Pat, Path, Type, Variant, Visibility};

/// What a call of `machine!` holds.
#[allow(clippy::large_enum_variant, reason = "a call has few")]
pub(crate) enum Item {
    Machine(Machine),
    #[cfg(feature = "system")]
    System(SystemItem),
}

/// `system Name { .. }`, with its body still as tokens.
#[cfg(feature = "system")]
pub(crate) struct SystemItem {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) body: TokenStream,
}

pub(crate) struct Machine {
    pub(crate) header: Header,
    /// What follows `=`, if the machine has that in place of a body.
    pub(crate) definition: Option<Definition>,
    pub(crate) input: Option<Alphabet>,
    pub(crate) output: Option<Alphabet>,
    pub(crate) context: Option<Context>,
    pub(crate) error: Option<Type>,
    pub(crate) missing: Option<Missing>,
    /// Parameters that only the input or the context has, as given to a derive.
    pub(crate) method_generics: Generics,
    pub(crate) starts: Vec<StateRef>,
    pub(crate) accepting: Vec<Ident>,
    pub(crate) proofs: Vec<Proof>,
    pub(crate) states: Vec<State>,
    /// The first is the machine itself, whose rows are the any-state rows.
    pub(crate) groups: Vec<Group>,
    /// `A | B { rows }`, until the parser has given the rows to those states.
    pub(crate) joint_blocks: Vec<(Vec<Ident>, Block)>,
}

/// A machine's name and options.
#[derive(Clone)]
pub(crate) struct Header {
    /// Whether the macro declares the enum of states, as `machine!` does and a derive does not.
    pub(crate) declares_enum: bool,
    pub(crate) kind: Kind,
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) krate: Option<Path>,
    /// Whether merging states is wanted, and so no news.
    pub(crate) merge: bool,
    pub(crate) flags: Flags,
    pub(crate) encoding: Option<(Encoding, Span)>,
    pub(crate) state_limit: Option<usize>,
    /// `optimize = size`
    pub(crate) is_small: bool,
    /// Where the word `async` stands, if it does.
    pub(crate) asyncness: Option<Span>,
    /// `on_transition = CLOSURE`
    pub(crate) observer: Option<TokenStream>,
}

pub(crate) enum Definition {
    File(File),
    Expression(Expression),
}

/// `dot("path", start = "node", separator = ",", epsilon = "λ")`
pub(crate) struct File {
    pub(crate) path: LitStr,
    pub(crate) start: Option<LitStr>,
    pub(crate) separator: Option<LitStr>,
    pub(crate) epsilon: Option<LitStr>,
}

/// A language, made of patterns and earlier acceptors.
pub(crate) enum Expression {
    Regex(LitStr),
    Machine(Ident),
    Not(Box<Self>),
    Binary(Operator, Span, Box<[Self; 2]>),
    /// One that failed to parse, which is reported.
    Malformed,
}

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Union,
    Intersection,
    Difference,
}

pub(crate) enum Proof {
    Never(Ident, Steps),
    Equivalent(Place, Definition),
    AlwaysReaches(Ident),
}

/// The pattern of a `never`: a regular expression over steps.
pub(crate) enum Steps {
    One(Box<Step>),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    /// `?`, `+`, or both for `*`.
    Repeat {
        body: Box<Self>,
        may_skip: bool,
        may_repeat: bool,
    },
}

/// `[input / output]`. A part that is absent matches anything.
#[derive(Default)]
pub(crate) struct Step {
    pub(crate) negated: bool,
    pub(crate) input: Option<Pat>,
    pub(crate) output: Option<Pat>,
}

/// Options that a machine and a state both take.
#[derive(Clone, Copy, Default)]
pub(crate) struct Flags {
    pub(crate) keep: bool,
    pub(crate) allow_unreachable: bool,
}

/// The input or the output type.
#[allow(clippy::large_enum_variant, reason = "a machine has only two")]
pub(crate) enum Alphabet {
    Declared(Rc<Enum>),
    Existing(Type),
}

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

#[derive(Clone)]
pub(crate) struct Missing {
    pub(crate) place: Place,
    pub(crate) policy: Policy,
    pub(crate) output: Option<Expr>,
}

#[derive(Clone)]
pub(crate) enum Policy {
    Sink(StateRef),
    Stay,
    Reject,
}

/// A state's name, and the bracketed values of its data if there are any.
#[derive(Clone)]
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

#[derive(Clone)]
pub(crate) struct StateDecl {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Fields,
    /// The name under which rows and hooks see each field.
    pub(crate) bindings: Vec<Ident>,
    pub(crate) flags: Flags,
    pub(crate) hooks: Hooks,
}

pub(crate) enum GroupRef {
    Index(usize),
    Named(Ident),
}

pub(crate) struct Group {
    pub(crate) decl: GroupDecl,
    /// The state or the inner group that is entered if the group is a target.
    pub(crate) start: Option<StateRef>,
    pub(crate) block: Block,
}

#[derive(Clone)]
pub(crate) struct GroupDecl {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) parent: Option<usize>,
    pub(crate) hooks: Hooks,
}

#[derive(Clone, Default)]
pub(crate) struct Hooks {
    pub(crate) entry: Option<TokenStream>,
    pub(crate) exit: Option<TokenStream>,
}

#[derive(Default)]
pub(crate) struct Block {
    pub(crate) rows: Vec<Row>,
    /// Whether a row failed to parse, so that an apparent gap may be none.
    pub(crate) lost_rows: bool,
    /// All that was written for the state or group, whether it parsed or not. Only an editor needs it.
    pub(crate) written: Vec<Written>,
}

/// Tokens that may be half typed.
pub(crate) enum Written {
    /// The contents of a block, or of `on(..)`.
    Rows(TokenStream),
    /// The contents of `#[fsm(..)]`, or of `group(..)`.
    Options(TokenStream),
    /// What follows the `/` of a state.
    Output(TokenStream),
    /// What follows `start`, `accept` or `always_reaches`.
    States(TokenStream),
    /// What follows `never`.
    Steps(TokenStream),
    /// What follows `equivalent`, or the `=` of a machine.
    Definition(TokenStream),
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) place: Place,
    pub(crate) trigger: Trigger,
    pub(crate) guard: Option<Expr>,
    /// One, unless the target is computed.
    pub(crate) leaves: Vec<Leaf>,
    pub(crate) choice: Option<Rc<Choice>>,
    /// For a row of an `A | B` block, of which each state has a copy, a number that the copies share.
    pub(crate) joint: Option<(usize, usize)>,
}

/// What makes a row apply.
#[derive(Clone)]
pub(crate) enum Trigger {
    Input(Pat),
    /// A row with no pattern.
    Automatic,
    /// `after DURATION`
    After(Expr),
}

/// `TARGET / OUTPUT`
#[derive(Clone)]
pub(crate) struct Leaf {
    pub(crate) place: Place,
    /// `None` for `self`.
    pub(crate) target: Option<StateRef>,
    pub(crate) output: Option<Expr>,
    /// In a computed target, the conditions and arms on the way here, for messages.
    pub(crate) label: String,
    /// Their patterns, each as `let PATTERN = ..`.
    pub(crate) lets: TokenStream,
}

/// A computed target.
pub(crate) enum Choice {
    /// Among the row's leaves.
    Leaf(usize),
    If(Expr, Box<[Self; 2]>),
    /// Each arm has a pattern and may have a guard.
    Match(Expr, Vec<(Pat, Option<Expr>, Self)>),
}

impl Row {
    pub(crate) fn pattern(&self) -> Option<&Pat> {
        match &self.trigger {
            Trigger::Input(pattern) => Some(pattern),
            Trigger::Automatic | Trigger::After(_) => None,
        }
    }
}

impl Choice {
    /// All of its code but the leaves', with each leaf's number in its place.
    pub(crate) fn skeleton(&self) -> TokenStream {
        match self {
            Self::Leaf(leaf) => quote::quote!(#leaf),
            Self::If(condition, branches) => {
                let [then, otherwise] = [0, 1].map(|i| branches[i].skeleton());
                quote::quote!(if #condition { #then } else { #otherwise })
            }
            Self::Match(scrutinee, arms) => {
                let arms = arms.iter().map(|(pattern, guard, choice)| {
                    let (guard, choice) = (guard.iter(), choice.skeleton());
                    quote::quote!(#pattern #(if #guard)* => #choice,)
                });
                quote::quote!(match #scrutinee { #(#arms)* })
            }
        }
    }
}

impl Machine {
    pub(crate) fn new(header: Header) -> Self {
        Self {
            groups: vec![Group::new(header.name.clone(), None)],
            header,
            definition: None,
            input: None,
            output: None,
            context: None,
            error: None,
            missing: None,
            joint_blocks: Vec::new(),
            method_generics: Generics::default(),
            starts: Vec::new(),
            accepting: Vec::new(),
            proofs: Vec::new(),
            states: Vec::new(),
        }
    }

    /// Whether it is a `dfa` that only its `never` patterns define.
    pub(crate) fn is_monitor(&self) -> bool {
        self.header.kind == Kind::Dfa
            && self.definition.is_none()
            && self.states.is_empty()
            && self
                .proofs
                .iter()
                .any(|proof| matches!(proof, Proof::Never(..)))
    }
}

impl Header {
    /// A private machine whose enum the macro declares, with no options.
    pub(crate) fn new(kind: Kind, name: Ident) -> Self {
        Self {
            declares_enum: true,
            kind,
            attrs: Vec::new(),
            vis: Visibility::Inherited,
            name,
            generics: Generics::default(),
            krate: None,
            merge: false,
            flags: Flags::default(),
            encoding: None,
            state_limit: None,
            is_small: false,
            asyncness: None,
            observer: None,
        }
    }

    pub(crate) fn is_conditional(&self) -> bool {
        self.attrs.iter().any(|attr| attr.path().is_ident("cfg"))
    }

    /// Whether a step lands on the first of several equivalent states, and not where its row says.
    pub(crate) fn steps_minimally(&self) -> bool {
        self.declares_enum || self.merge
    }

    /// The path of the minfsm crate.
    pub(crate) fn krate(&self) -> TokenStream {
        let given = self.krate.as_ref().map(quote::ToTokens::to_token_stream);
        given.unwrap_or_else(|| quote::quote!(::minfsm))
    }
}

impl State {
    pub(crate) fn new(name: Ident, fields: Fields, group: usize) -> Self {
        Self {
            decl: StateDecl::new(name, fields),
            output: None,
            group: GroupRef::Index(group),
            block: Block::default(),
        }
    }
}

impl StateDecl {
    pub(crate) fn new(name: Ident, fields: Fields) -> Self {
        let binding = |(i, field): (usize, &syn::Field)| {
            let position = || Ident::new(&format!("_{i}"), name.span());
            field.ident.clone().unwrap_or_else(position)
        };
        Self {
            attrs: Vec::new(),
            bindings: fields.iter().enumerate().map(binding).list(),
            name,
            fields,
            flags: Flags::default(),
            hooks: Hooks::default(),
        }
    }
}

impl Group {
    pub(crate) fn new(name: Ident, parent: Option<usize>) -> Self {
        Self {
            decl: GroupDecl::new(name, parent),
            start: None,
            block: Block::default(),
        }
    }
}

impl GroupDecl {
    pub(crate) fn new(name: Ident, parent: Option<usize>) -> Self {
        Self {
            attrs: Vec::new(),
            name,
            parent,
            hooks: Hooks::default(),
        }
    }
}

impl Hooks {
    pub(crate) fn any(&self) -> bool {
        self.entry.is_some() || self.exit.is_some()
    }
}
