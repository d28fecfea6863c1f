//! `= regex("..")`, earlier acceptors by name, and `|`, `&`, `-` and `!` over them.

use super::Compiled;
use super::language::Language;
use crate::ast::{Definition, Operator};
use crate::check::Atoms;
use crate::model::{Domain, Model, Values};
use crate::report::Report;
use crate::scalar::Scalar;
use crate::{tokens, wording};
use fsm_core::{Dfa, Error};
use proc_macro2::{Ident, Span};
use syn::LitStr;

pub(super) fn evaluate(
    definition: &Definition,
    model: &mut Model,
    earlier: &[Compiled],
    report: &mut Report,
) -> Option<Language> {
    let is_sound = settle_input(definition, model, earlier, report);
    let mut evaluator = Evaluator {
        model,
        earlier,
        report,
        is_sound,
    };
    evaluator.term(definition).filter(|_| is_sound)
}

/// Gives the model the input of its operands, which must all have the same. Returns whether they do.
fn settle_input(
    definition: &Definition,
    model: &mut Model,
    earlier: &[Compiled],
    report: &mut Report,
) -> bool {
    let (mut pending, mut first, mut is_sound) = (vec![definition], None, true);
    while let Some(term) = pending.pop() {
        let (span, operand) = match term {
            Definition::Regex(pattern) => (pattern.span(), None),
            Definition::Machine(name) => match find(name, earlier) {
                Some(operand) => (name.span(), Some(&operand.model)),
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
        let own = operand.map_or("u8".to_owned(), |operand| match operand.domain.values {
            Values::Scalars(Scalar::Byte | Scalar::Unsigned(8))
                if operand.domain.references == 0 =>
            {
                "u8".to_owned()
            }
            _ => tokens::text(&operand.signature.input.ty),
        });
        match (&first, operand) {
            (Some(first), _) if *first != own => {
                let message = format!("this reads `{own}`, but the first operand reads `{first}`");
                report.error(span, message);
                is_sound = false;
            }
            (Some(_), Some(operand)) => add_variants(&mut model.domain, &operand.domain),
            (None, Some(operand)) => {
                model.signature.input = operand.signature.input.clone();
                model.signature.generics = operand.signature.generics.clone();
                model.domain = operand.domain.clone();
            }
            (_, None) => {}
        }
        first.get_or_insert(own);
    }
    is_sound
}

/// Machines over one existing enum may name different variants of it.
fn add_variants(domain: &mut Domain, other: &Domain) {
    if let (Values::Variants(own), Values::Variants(others)) = (&mut domain.values, &other.values) {
        for variant in others {
            if other_key(own, &variant.name) == own.len() {
                own.push(variant.clone());
            }
        }
    }
}

/// The key of a name among `variants`, which is that of all others if it is not there.
fn other_key(variants: &[crate::model::Variant], name: &Ident) -> usize {
    let name = tokens::name(name);
    let key = variants.iter().position(|v| tokens::name(&v.name) == name);
    key.unwrap_or(variants.len())
}

fn find<'a>(name: &Ident, earlier: &'a [Compiled]) -> Option<&'a Compiled> {
    earlier
        .iter()
        .rfind(|other| other.model.header.name == *name)
}

struct Evaluator<'a> {
    model: &'a Model,
    earlier: &'a [Compiled],
    report: &'a mut Report,
    /// Whether the operands have one input type, and so can be combined.
    is_sound: bool,
}

impl Evaluator<'_> {
    fn term(&mut self, term: &Definition) -> Option<Language> {
        match term {
            Definition::Regex(pattern) => self.regex(pattern),
            Definition::Machine(name) => self.machine(name),
            Definition::Not(inner) => {
                let language = self.term(inner)?;
                let dfa = self.accept(language.dfa.complement(), self.model.header.name.span())?;
                Some(Language { dfa, ..language })
            }
            Definition::Binary(operator, span, operands) => {
                let [left, right] = [&operands[0], &operands[1]].map(|operand| self.term(operand));
                let limit = super::state_limit(self.model);
                let operation = |a: &Dfa, b: &Dfa| match operator {
                    Operator::Union => a.union(b, limit),
                    Operator::Intersection => a.intersection(b, limit),
                    Operator::Difference => a.difference(b, limit),
                };
                let (left, right) = left.zip(right).filter(|_| self.is_sound)?;
                self.accept(left.combine(&right, operation), *span)
            }
        }
    }

    #[cfg(feature = "regex")]
    fn regex(&mut self, pattern: &LitStr) -> Option<Language> {
        let limit = super::state_limit(self.model);
        let compiled = fsm_core::Regex::new(&pattern.value(), limit)
            .and_then(|regex| Ok((regex.nfa().determinize(limit)?.0, regex)));
        let (dfa, regex) = self.accept(compiled, pattern.span())?;
        let column = |byte: u128| regex.class_of(byte as u8).index();
        let firsts = (0..256).filter(|&byte| byte == 0 || column(byte) != column(byte - 1));
        let firsts: Vec<u128> = firsts.collect();
        Some(Language {
            columns: firsts.iter().map(|&byte| column(byte)).collect(),
            atoms: Atoms::closed(firsts, 255),
            dfa: dfa.minimize().0,
        })
    }

    #[cfg(not(feature = "regex"))]
    fn regex(&mut self, pattern: &LitStr) -> Option<Language> {
        let message = "`regex(..)` needs the `regex` feature of minfsm";
        self.report.error(pattern.span(), message);
        None
    }

    fn machine(&mut self, name: &Ident) -> Option<Language> {
        let Some(Compiled {
            model,
            plan,
            first_error,
        }) = find(name, self.earlier)
        else {
            let names = self.earlier.iter().map(|e| e.model.header.name.to_string());
            let unknown =
                wording::unknown("machine", &name.to_string(), &names.collect::<Vec<_>>());
            let message = format!("{unknown}\nit must come earlier in the same `machine!` call");
            self.report.error(name.span(), message);
            return None;
        };
        let fault = if !model.header.kind.is_acceptor() {
            Some("is not a `dfa` or an `nfa`")
        } else if model.header.is_conditional() {
            Some("is under a `#[cfg]`, whose value the macro does not know")
        } else if let Some(error) = first_error {
            // This machine must fail too. rustc prints identical errors once.
            self.report.push(error.clone());
            return None;
        } else {
            plan.is_none().then_some("has errors")
        };
        if let Some(fault) = fault {
            self.report.error(name.span(), format!("`{name}` {fault}"));
            return None;
        }
        let mut language = self.accept(Language::of(model, plan.as_ref()?), name.span())?;
        if let (Values::Variants(all), Values::Variants(own)) =
            (&self.model.domain.values, &model.domain.values)
        {
            let keys = all.iter().map(|variant| other_key(own, &variant.name));
            language.columns = keys
                .chain((!model.domain.closed).then_some(own.len()))
                .collect();
            language.atoms = Atoms::of_variants(&self.model.domain);
        }
        Some(language)
    }

    fn accept<T>(&mut self, result: Result<T, Error>, span: Span) -> Option<T> {
        let refuse = |error| super::refuse(&error, span, self.model, self.report);
        result.map_err(refuse).ok()
    }
}
