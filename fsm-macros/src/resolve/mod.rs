//! [`ast`](crate::ast) to [`Spec`]: resolves names, and reports those that mean nothing.

mod claims;
mod draft;
mod file;
mod kinds;
mod language;
mod rows;
mod signature;
mod states;
mod written;

use crate::ast::{Definition, Expression, Header, Machine, Missing, Policy, Proof};
use crate::earlier::Earlier;
use crate::kind::Kind;
use crate::report::{Place, Report};
use crate::spec::{Claim, Other, Source, Spec};
use draft::Draft;

/// `None` if the machine's file cannot be read, so that nothing is known of it.
pub(crate) fn resolve(machine: &Machine, earlier: &Earlier, report: &mut Report) -> Option<Spec> {
    let (header, missing) = (&machine.header, kinds::policy(machine, report));
    kinds::restrict_options(machine, report);
    let mut draft: Draft = match &machine.definition {
        None => written::resolve(machine, missing, earlier, report),
        Some(Definition::File(path)) => file::resolve(header, path, missing, report)?,
        Some(Definition::Expression(expression)) => {
            language::resolve(header, expression, earlier, report)
        }
    };
    let mut claims: Vec<Claim> = Vec::new();
    for proof in &machine.proofs {
        match proof {
            Proof::Never(name, steps) => match (
                claims::never(name, steps, &mut draft, report),
                &mut draft.source,
            ) {
                (Some(never), Source::Monitor(nevers)) => nevers.push(never),
                (never, _) => claims.extend(never.map(Claim::Never)),
            },
            Proof::AlwaysReaches(state) => claims.push(Claim::AlwaysReaches(state.clone())),
            Proof::Equivalent(place, other) => {
                claims.extend(equivalent(header, *place, other, earlier, report))
            }
        }
    }
    Some(draft.finish(claims, report))
}

/// A file or a language is a machine of its own that is never emitted, and may be partial.
fn equivalent(
    ours: &Header,
    place: Place,
    other: &Definition,
    earlier: &Earlier,
    report: &mut Report,
) -> Option<Claim> {
    let kind = if ours.kind.is_acceptor() {
        Kind::Nfa
    } else {
        ours.kind
    };
    let header = |kind: Kind| Header {
        state_limit: ours.state_limit,
        krate: ours.krate.clone(),
        ..Header::new(kind, proc_macro2::Ident::new("__Other", place.first))
    };
    let mut own = Report::default();
    let (name, draft) = match other {
        Definition::Expression(Expression::Machine(name)) => {
            let other = Other::Earlier(earlier.find(name, report)?);
            return Some(Claim::Equivalent(place, format!("`{name}`"), other));
        }
        Definition::Expression(expression) => {
            let draft = language::resolve(&header(Kind::Nfa), expression, earlier, &mut own);
            ("the expression".to_owned(), Some(draft))
        }
        Definition::File(path) => {
            let partial = Missing {
                place,
                policy: Policy::Reject,
                output: None,
            };
            let missing = Some(&partial).filter(|_| !kind.is_acceptor());
            (
                format!("`{}`", path.path.value()),
                file::resolve(&header(kind), path, missing, &mut own),
            )
        }
    };
    let spec = draft
        .map(|draft| draft.finish(Vec::new(), &mut own))
        .filter(|_| !own.failed());
    report.take_warnings(&mut own);
    report.absorb(own);
    Some(Claim::Equivalent(
        place,
        name,
        Other::Unnamed(Box::new(spec?)),
    ))
}
