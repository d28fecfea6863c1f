//! A machine as it was written, by either macro. No name is resolved yet.
//!
//! A part is `damaged` if some of it failed to parse. Whatever seems absent from such a part may
//! be in the lost tokens, so it is not reported.

use crate::report::Place;
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Expr, Fields, Generics, Pat, Path, Type, Variant, Visibility};

pub(crate) struct Machine {
    pub(crate) header: Header,
    pub(crate) input: Option<Alphabet>,
    pub(crate) output: Option<Alphabet>,
    pub(crate) context: Option<Context>,
    pub(crate) missing: Option<Missing>,
    /// Parameters that only the input or the context has, as given to a derive.
    pub(crate) method_generics: Generics,
    pub(crate) starts: Vec<StateRef>,
    pub(crate) states: Vec<State>,
    /// The first is the machine itself, whose rows are the any-state rows.
    pub(crate) groups: Vec<Group>,
    pub(crate) damaged: bool,
}

/// The parts that every later stage takes as they are.
pub(crate) struct Header {
    /// Whether the macro declares the enum, as `machine!` does and a derive does not.
    pub(crate) owned: bool,
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) krate: Option<Path>,
    pub(crate) merge: Option<Span>,
    pub(crate) flags: Flags,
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
    pub(crate) group: GroupRef,
    pub(crate) block: Block,
}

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
    pub(crate) fn new(owned: bool, vis: Visibility, name: Ident, generics: Generics) -> Self {
        Self {
            groups: vec![Group::new(name.clone(), None)],
            header: Header {
                owned,
                attrs: Vec::new(),
                vis,
                name,
                generics,
                krate: None,
                merge: None,
                flags: Flags::default(),
            },
            input: None,
            output: None,
            context: None,
            missing: None,
            method_generics: Generics::default(),
            starts: Vec::new(),
            states: Vec::new(),
            damaged: false,
        }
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
                flags: Flags::default(),
                hooks: Hooks::default(),
            },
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
