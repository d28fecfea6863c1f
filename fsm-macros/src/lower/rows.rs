//! Lowers rows, and the `missing` policy as one more row.

use super::outputs::Outputs;
use super::patterns::Patterns;
use super::states::Names;
use crate::ast::{self, Kind, Missing, Policy};
use crate::model::{Block, Case, Reach, Row, Sink, Target};
use crate::report::{Place, Report};
use crate::tokens;
use quote::quote;

pub(super) struct Rows<'a> {
    kind: Kind,
    names: &'a Names,
    pub(super) patterns: Patterns,
    pub(super) outputs: Outputs,
    pub(super) rows: Vec<Row>,
    pub(super) cases: Vec<Case>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(kind: Kind, names: &'a Names, patterns: Patterns, outputs: Outputs) -> Self {
        Self {
            kind,
            names,
            patterns,
            outputs,
            rows: Vec::new(),
            cases: Vec::new(),
        }
    }

    pub(super) fn block(&mut self, block: ast::Block, report: &mut Report) -> Block {
        let first = self.cases.len();
        let mut damaged = block.damaged;
        for row in block.rows {
            let own = self.cases.len();
            damaged |= !self.add_cases(&row, report);
            let entry = row.target.and_then(|t| self.names.entry(&t, report));
            let bindings = self.cases.get(own).map_or(&[][..], |case| &case.bindings);
            let hint = "add `/ OUTPUT` after the target";
            let output = (self.outputs).lower(row.output, bindings, row.place, hint, report);
            self.rows.push(Row {
                place: row.place,
                guard: row.guard.as_ref().map(tokens::code),
                target: entry.map_or(Target::Stay, Target::State),
                output,
            });
        }
        let cases = first..self.cases.len();
        Block { cases, damaged }
    }

    /// Returns whether none was lost to an error.
    fn add_cases(&mut self, row: &ast::Row, report: &mut Report) -> bool {
        if !self.kind.is_acceptor() {
            return (self.patterns).lower(row, self.rows.len(), &mut self.cases, report);
        }
        let place = Place::of(&row.pattern);
        if tokens::text(&row.pattern) == "epsilon" && row.guard.is_none() {
            match self.kind {
                Kind::Nfa => self.add_case(place, Reach::Epsilon),
                _ => report.error(
                    place,
                    "only an `nfa` has `epsilon` rows\nwrite `nfa` in place of `dfa`",
                ),
            }
            return self.kind == Kind::Nfa;
        }
        let own = self.cases.len();
        let whole = (self.patterns).lower(row, self.rows.len(), &mut self.cases, report);
        // An acceptor has nothing that could use them.
        self.cases[own..]
            .iter_mut()
            .for_each(|case| case.bindings.clear());
        whole
    }

    fn add_case(&mut self, place: Place, reach: Reach) {
        self.cases.push(Case {
            row: self.rows.len(),
            place,
            reach,
            pattern: quote!(_),
            bindings: Vec::new(),
            condition: None,
        });
    }

    /// Returns the case for a missing transition, and the sink if there is one.
    pub(super) fn policy(
        &mut self,
        missing: Missing,
        report: &mut Report,
    ) -> (Option<usize>, Option<Sink>) {
        let place = missing.place;
        let (entry, hint) = match &missing.policy {
            Policy::Reject => return (Some(self.fallback(place, Target::Reject, None)), None),
            Policy::Stay => (None, "write `stay(OUTPUT)`"),
            Policy::Sink(sink) => (
                self.names.entry(sink, report),
                "write `sink(State / OUTPUT)`",
            ),
        };
        let output = (self.outputs).lower(missing.output, &[], place, hint, report);
        let stay = self.fallback(place, Target::Stay, output);
        let Some(entry) = entry else {
            return (Some(stay), None);
        };
        let sink = Sink {
            state: entry.state,
            fallback: stay,
        };
        let trap = self.fallback(place, Target::State(entry), output);
        (Some(trap), Some(sink))
    }

    fn fallback(&mut self, place: Place, target: Target, output: Option<usize>) -> usize {
        self.add_case(place, Reach::Rest);
        self.rows.push(Row {
            place,
            guard: None,
            target,
            output,
        });
        self.cases.len() - 1
    }
}
