//! `= regex("..")`, earlier acceptors by name, and `|`, `&`, `-` and `!` over them.

use super::Compiled;
use super::inputs::Inputs;
use super::language::Language;
use crate::ast::{Definition, Operator};
use crate::model::Model;
use crate::report::Report;
use fsm_core::{Dfa, Error};
use proc_macro2::{Ident, Span};
use syn::LitStr;

pub(super) fn evaluate(
    definition: &Definition,
    model: &mut Model,
    earlier: &[Compiled],
    report: &mut Report,
) -> Option<Language> {
    let inputs = Inputs::settle(definition, model, earlier, report);
    let mut evaluator = Evaluator {
        model,
        earlier,
        report,
        inputs,
    };
    evaluator.term(definition).filter(|_| inputs.is_sound)
}

struct Evaluator<'a> {
    model: &'a Model,
    earlier: &'a [Compiled],
    report: &'a mut Report,
    inputs: Inputs,
}

impl Evaluator<'_> {
    fn term(&mut self, term: &Definition) -> Option<Language> {
        match term {
            Definition::Regex(pattern) => self.regex(pattern),
            Definition::Machine(name) => self.machine(name),
            // The parser allows a file only by itself.
            Definition::File(_) => None,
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
                let (left, right) = left.zip(right).filter(|_| self.inputs.is_sound)?;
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
            atoms: crate::check::Atoms::closed(firsts, 255),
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
        let (model, plan) = super::earlier(name, self.earlier, self.report)?;
        if !model.header.kind.is_acceptor() {
            self.report
                .error(name.span(), format!("`{name}` is not a `dfa` or an `nfa`"));
            return None;
        }
        let plan = Some(plan).filter(|_| self.inputs.is_sound)?;
        let (atoms, own) = self
            .inputs
            .translate(&model.domain, &plan.atoms, &self.model.domain);
        self.accept(Language::of(model, plan, atoms, &own), name.span())
    }

    fn accept<T>(&mut self, result: Result<T, Error>, span: Span) -> Option<T> {
        let refuse = |error| super::refuse(&error, span, self.model, self.report);
        result.map_err(refuse).ok()
    }
}
