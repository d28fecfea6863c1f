//! The second stage's result: a machine whose names are resolved. States are indices, inputs are
//! keys, and each part keeps its span. It must never know which macro it was written for, beyond
//! [`Header::declares_enum`], and nothing in it has been checked against anything else.

pub(crate) mod chart;
pub(crate) mod claims;
pub(crate) mod guess;
pub(crate) mod signature;

use crate::ast::{Header, Operator};
use crate::meaning::domain::Domain;
use crate::report::Place;
use chart::Chart;
use claims::Never;
use guess::Guess;
use proc_macro2::{Ident, Span};
use signature::Signature;
use std::rc::Rc;

pub(crate) struct Spec {
    pub(crate) header: Rc<Header>,
    pub(crate) signature: Rc<Signature>,
    pub(crate) domain: Rc<Domain>,
    pub(crate) source: Source,
    pub(crate) claims: Vec<Claim>,
    /// The doubtful start of its file, or of an operand's.
    pub(crate) guess: Option<Guess>,
}

impl Spec {
    /// The chart whose states a [`Guess`] numbers. A language has none.
    pub(crate) fn chart(&self) -> Option<&Chart> {
        match &self.source {
            Source::Rows(chart) => Some(chart),
            Source::Nfa(chart) => Some(chart),
            Source::Term(_) | Source::Monitor(_) => None,
        }
    }

    /// The same machine with another start, and no claims.
    pub(crate) fn starting_in(&self, state: usize) -> Option<Self> {
        let chart = Chart {
            starts: vec![state.into()],
            ..self.chart()?.clone()
        };
        Some(Self {
            header: self.header.clone(),
            signature: self.signature.clone(),
            domain: self.domain.clone(),
            source: match self.source {
                Source::Nfa(_) => Source::Nfa(chart.into()),
                _ => Source::Rows(chart.into()),
            },
            claims: Vec::new(),
            guess: None,
        })
    }
}

/// What the machine's transitions come from.
pub(crate) enum Source {
    /// Rows, written or read from a file, of which one applies to each input.
    Rows(Rc<Chart>),
    /// Rows that all apply.
    Nfa(Box<Chart>),
    /// A language.
    Term(Term),
    /// The runs in which none of these has matched.
    Monitor(Vec<Never>),
}

pub(crate) enum Term {
    Regex(syn::LitStr),
    /// An earlier acceptor of the call, by its number.
    Machine(usize, Span),
    Not(Box<Self>),
    Binary(Operator, Span, Box<[Self; 2]>),
    /// One that has an error, which is reported.
    Unknown,
}

pub(crate) enum Claim {
    Never(Never),
    AlwaysReaches(Ident),
    /// With what messages call the other machine.
    Equivalent(Place, String, Other),
}

/// The other side of `equivalent`.
pub(crate) enum Other {
    /// An earlier machine of the call, by its number.
    Earlier(usize),
    /// A file or a language, which is built for the proof alone.
    Unnamed(Box<Spec>),
}
