//! A machine whose rows are resolved, and whose proofs may still name further inputs.

use crate::ast::{Flags, Header};
use crate::kind::Kind;
use crate::meaning::patterns::Patterns;
use crate::report::Report;
use crate::spec::guess::Guess;
use crate::spec::signature::Signature;
use crate::spec::{Claim, Source, Spec};
use std::rc::Rc;

pub(super) struct Draft {
    pub(super) header: Header,
    pub(super) signature: Signature,
    pub(super) patterns: Patterns,
    pub(super) source: Source,
    pub(super) guess: Option<Guess>,
}

impl Draft {
    pub(super) fn finish(self, claims: Vec<Claim>, report: &mut Report) -> Spec {
        let is_language = matches!(self.source, Source::Term(_) | Source::Monitor(_));
        let shows_bytes = is_language && self.header.kind == Kind::Dfa;
        Spec {
            header: Rc::new(self.header),
            signature: Rc::new(Signature {
                shows_bytes,
                ..self.signature
            }),
            domain: Rc::new(self.patterns.finish(report)),
            source: self.source,
            guess: self.guess,
            claims,
        }
    }
}

/// The header of a machine whose states the user does not name. Merging or trimming those is no news.
pub(super) fn quiet(header: &Header) -> Header {
    let flags = Flags {
        allow_unreachable: true,
        ..header.flags
    };
    Header {
        merge: true,
        flags,
        ..header.clone()
    }
}
