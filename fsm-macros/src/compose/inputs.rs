//! One domain for all the operands of a definition. Each knows an existing type only by its own
//! patterns, so two machines over one type may give its values different keys.

use super::{Compiled, find};
use crate::ast::Definition;
use crate::check::Atoms;
use crate::model::{Domain, Model, Values, Variant};
use crate::report::Report;
use crate::scalar::Scalar;
use crate::tokens;
use proc_macro2::Ident;

/// What the operands tell about their input, beyond its domain.
#[derive(Clone, Copy)]
pub(super) struct Inputs {
    /// Whether they have one input type, and so can be combined.
    pub(super) is_sound: bool,
    /// Whether rustc proves that one of them names every value.
    is_complete: bool,
}

impl Inputs {
    /// Gives the model the input of its operands, which must all have the same.
    pub(super) fn settle(
        definition: &Definition,
        model: &mut Model,
        earlier: &[Compiled],
        report: &mut Report,
    ) -> Self {
        let (mut pending, mut first) = (vec![definition], None);
        let (mut is_sound, mut is_complete) = (true, false);
        while let Some(term) = pending.pop() {
            let (span, operand) = match term {
                Definition::File(_) => continue,
                Definition::Regex(pattern) => (pattern.span(), None),
                Definition::Machine(name) => match find(name, earlier) {
                    Some(operand) => (name.span(), Some(operand)),
                    None => continue,
                },
                Definition::Not(inner) => {
                    pending.push(inner);
                    continue;
                }
                Definition::Binary(_, _, operands) => {
                    pending.extend(operands.iter().rev());
                    continue;
                }
            };
            let plan = operand.and_then(|operand| operand.plan.as_ref());
            is_complete |= plan.is_some_and(|plan| plan.void.contains(&true));
            let operand = operand.map(|operand| &operand.model);
            let own = operand.map_or("u8".to_owned(), |o| tokens::text(&o.signature.input.ty));
            let are_bytes = is_byte(&model.domain) && operand.is_none_or(|o| is_byte(&o.domain));
            match (&first, operand) {
                (Some(first), _) if *first != own && !are_bytes => {
                    let message =
                        format!("this reads `{own}`, but the first operand reads `{first}`");
                    report.error(span, message);
                    is_sound = false;
                }
                (Some(_), Some(operand)) => learn(&mut model.domain, &operand.domain),
                (None, Some(operand)) => {
                    model.signature.input = operand.signature.input.clone();
                    model.signature.generics = operand.signature.generics.clone();
                    model.domain = operand.domain.clone();
                }
                // A pattern is text, so its bytes stand for characters, as in `b'0'`.
                (_, None) if are_bytes => model.domain.values = Values::Scalars(Scalar::Byte),
                (_, None) => {}
            }
            first.get_or_insert(own);
        }
        Self {
            is_sound,
            is_complete,
        }
    }

    /// An operand's `atoms` as those of the `joint` domain, and for each the one that it was.
    pub(super) fn translate(
        self,
        own: &Domain,
        atoms: &Atoms,
        joint: &Domain,
    ) -> (Atoms, Vec<usize>) {
        match (&own.values, &joint.values) {
            (Values::Variants(own), Values::Variants(all)) => {
                let closed = joint.closed || self.is_complete;
                let keys = all.iter().map(|variant| key_of(own, &variant.name));
                let keys = keys.chain((!closed).then_some(own.len()));
                let joint = Domain {
                    closed,
                    ..joint.clone()
                };
                (
                    Atoms::of_variants(&joint),
                    keys.map(|key| atoms.of(key as u128)).collect(),
                )
            }
            (Values::Scalars(from), Values::Scalars(to)) if joint.closed => {
                let key = |key: u128| match key.checked_sub(from.zero()) {
                    Some(magnitude) => to.zero().saturating_add(magnitude),
                    None => to.zero().saturating_sub(from.zero() - key),
                };
                let mut firsts: Vec<u128> =
                    (0..atoms.len()).map(|a| key(atoms.keys(a).0)).collect();
                firsts[0] = 0;
                // Of the atoms that begin below the type's least value, the last one holds it.
                let mut kept: Vec<usize> = (0..atoms.len()).collect();
                kept.retain(|&a| firsts[a] <= to.last() && firsts.get(a + 1) != Some(&firsts[a]));
                let firsts = kept.iter().map(|&atom| firsts[atom]).collect();
                (Atoms::closed(firsts, to.last()), kept)
            }
            (Values::Scalars(_), Values::Scalars(_)) => (atoms.clone(), (0..atoms.len()).collect()),
            // It names no value, and so treats all as one.
            _ => (Atoms::whole(joint), vec![atoms.len() - 1]),
        }
    }
}

fn is_byte(domain: &Domain) -> bool {
    let is_byte = matches!(
        domain.values,
        Values::Scalars(Scalar::Byte | Scalar::Unsigned(8))
    );
    is_byte && domain.references == 0
}

/// Adds what `other` knows about the same type.
fn learn(domain: &mut Domain, other: &Domain) {
    match (&mut domain.values, &other.values) {
        (Values::Variants(own), Values::Variants(others)) => {
            for variant in others {
                if key_of(own, &variant.name) == own.len() {
                    own.push(variant.clone());
                }
            }
        }
        (_, Values::Scalars(_)) if !domain.closed => *domain = other.clone(),
        _ => {}
    }
}

/// The key of a name among `variants`, which is that of all others if it is not there.
fn key_of(variants: &[Variant], name: &Ident) -> usize {
    let name = tokens::name(name);
    let key = variants.iter().position(|v| tokens::name(&v.name) == name);
    key.unwrap_or(variants.len())
}
