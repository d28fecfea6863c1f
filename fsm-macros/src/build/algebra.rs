//! The language of `regex("..")`, of an earlier acceptor, and of `|`, `&`, `-` and `!` over them.

use super::language::{Language, state_limit, within_limit};
use crate::ast::Operator;
use crate::automaton::Automaton;
use crate::automaton::atoms::Atoms;
use crate::earlier::Earlier;
use crate::lists::Listing;
use crate::meaning::domain::Domain;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::spec::{Spec, Term};
use fsm_core::{Alphabet, Dfa, Error, StateId};
use syn::LitStr;

pub(super) fn evaluate(
    spec: &Spec,
    term: &Term,
    earlier: &Earlier,
    report: &mut Report,
) -> Option<Language> {
    Evaluator {
        spec,
        earlier,
        report,
    }
    .term(term)
}

struct Evaluator<'a> {
    spec: &'a Spec,
    earlier: &'a Earlier,
    report: &'a mut Report,
}

impl Evaluator<'_> {
    fn term(&mut self, term: &Term) -> Option<Language> {
        let (built, span): (Result<Language, Error>, _) = match term {
            Term::Unknown => return None,
            Term::Regex(pattern) => (self.regex(pattern)?, pattern.span()),
            Term::Machine(number, span) => (self.machine(self.earlier.minimal(*number)?), *span),
            Term::Not(inner) => {
                let language = self.term(inner)?;
                (
                    language
                        .dfa
                        .complement()
                        .map(|dfa| Language { dfa, ..language }),
                    self.spec.header.name.span(),
                )
            }
            Term::Binary(operator, span, operands) => {
                let [left, right] = operands.each_ref().map(|operand| self.term(operand));
                let operation = match operator {
                    Operator::Union => Dfa::union,
                    Operator::Intersection => Dfa::intersection,
                    Operator::Difference => Dfa::difference,
                };
                (
                    left?.combine(&right?, |a, b| operation(a, b, state_limit(self.spec))),
                    *span,
                )
            }
        };
        within_limit(built, self.spec, span, self.report)
    }

    #[cfg(feature = "regex")]
    fn regex(&mut self, pattern: &LitStr) -> Option<Result<Language, Error>> {
        let limit = state_limit(self.spec);
        Some(
            fsm_core::Regex::new(&pattern.value(), limit).and_then(|regex| {
                let column = |byte: u128| regex.class_of(byte as u8).index();
                let firsts: Vec<u128> = (0..256)
                    .filter(|&byte| byte == 0 || column(byte) != column(byte - 1))
                    .list();
                let columns: Vec<usize> = firsts.iter().map(|&byte| column(byte)).list();
                let dfa = regex.nfa().determinize(limit)?.0.minimize().0;
                Ok(Language {
                    atoms: Atoms::closed(firsts, 255),
                    classes: columns.clone(),
                    columns,
                    dfa,
                })
            }),
        )
    }

    #[cfg(not(feature = "regex"))]
    fn regex(&mut self, pattern: &LitStr) -> Option<Result<Language, Error>> {
        self.report.error(
            pattern.span(),
            "`regex(..)` needs the `regex` feature of minfsm",
        );
        None
    }

    fn machine(&self, operand: &Minimal) -> Result<Language, Error> {
        let Automaton { chart, domain, .. } = operand.automaton();
        let (atoms, own) = self.translate(operand.automaton());
        let dfa = Dfa::from_fn(
            chart.states.len(),
            StateId::new(chart.start()),
            Alphabet::numbered(atoms.len()),
            |state| chart.states[state.index()].is_accepting(),
            |state, atom| {
                let case = operand
                    .cells()
                    .chain(state.index(), own[atom.index()])
                    .next()?;
                Some(StateId::new(chart.next(state.index(), case)))
            },
        )?;
        let classes: Option<Vec<usize>> = (self.spec.domain.may_overlap()
            && domain.scalar().is_none())
        .then(|| operand.graph.all_atom_classes());
        let classes = own
            .iter()
            .map(|&atom| classes.as_ref().map_or(atom, |classes| classes[atom]));
        Ok(Language::new(atoms, classes.list(), dfa))
    }

    /// An operand's atoms as atoms of the joint domain, and for each the one that it was.
    fn translate(&self, operand: &Automaton) -> (Atoms, Vec<usize>) {
        let (own, joint): (&Domain, &Domain) = (&operand.domain, &self.spec.domain);
        match (own.scalar(), joint.scalar()) {
            (None, None) => {
                let keys = joint.names().iter().map(|name| own.key_of(&name.label));
                let keys = keys.chain((!joint.closed).then_some(own.names().len()));
                (
                    Atoms::of_names(joint.names().len(), joint.closed),
                    keys.map(|key| operand.atoms.of(key as u128)).list(),
                )
            }
            (Some(from), Some(to)) if joint.closed => {
                let atoms = operand.atoms.converted(from, to);
                let was = |atom: usize| operand.atoms.of(from.convert(to, atoms.keys(atom).0));
                let own: Vec<usize> = (0..atoms.len()).map(was).list();
                (atoms, own)
            }
            (Some(_), Some(_)) => ((*operand.atoms).clone(), (0..operand.atoms.len()).list()),
            // It names no value, and so treats all as one.
            _ => (Atoms::whole(joint), vec![operand.atoms.len() - 1]),
        }
    }
}
