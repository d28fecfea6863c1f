//! Resolves rows and outputs into a chart, and the `missing` policy as one more row.

use super::kinds::Rule;
use super::states::Names;
use crate::ast::{self, Header, Missing, Policy, StateRef};
use crate::kind::{Answer, Kind};
use crate::meaning::code::Binding;
use crate::meaning::domain::Reach;
use crate::meaning::expressions::Expressions;
use crate::meaning::outputs::{self, Output};
use crate::meaning::patterns::{self, Case, Patterns, RowCode};
use crate::numbering::Numbering;
use crate::report::{Place, Report};
use crate::spec::chart::{Block, Chart, Entry, Given, Row, Sink, Target};
use crate::spec::signature::Signature;
use crate::tokens;
use quote::quote;
use syn::Expr;

pub(super) struct Rows<'a> {
    pub(super) chart: Chart,
    header: &'a Header,
    signature: &'a Signature,
    expressions: Expressions,
    /// Numbers the chart's outputs by their likeness.
    outputs: Numbering<String>,
    rule: Rule,
    has_refused_state_output: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(header: &'a Header, signature: &'a Signature, rule: Rule) -> Self {
        let mut rows = Self {
            chart: Chart::default(),
            header,
            signature,
            expressions: Expressions::new(&signature.output),
            outputs: Numbering::new(),
            rule,
            has_refused_state_output: false,
        };
        for verdict in outputs::verdicts()
            .into_iter()
            .filter(|_| header.kind.is_acceptor())
        {
            rows.add_output(verdict.likeness(), verdict);
        }
        rows
    }

    pub(super) fn block(
        &mut self,
        block: &ast::Block,
        names: &Names,
        patterns: &mut Patterns,
        report: &mut Report,
    ) -> Block {
        let (first, mut lost_rows) = (self.chart.cases.len(), block.lost_rows);
        for row in &block.rows {
            let (data, output) = (row.target.as_ref().map(|target| &target.data), &row.output);
            let code = RowCode {
                guard: row.guard.as_ref().map(tokens::expression),
                effects: quote!(#data #output),
            };
            let cases = self.cases(row, &code, patterns, report);
            lost_rows |= cases.iter().any(Option::is_none);
            let cases: Vec<Case> = cases.into_iter().flatten().collect();
            let entry = row
                .target
                .as_ref()
                .and_then(|target| names.entry(target, report));
            let bindings: &[Binding] = cases.first().map_or(&[], |case| &case.bindings);
            let hint = "add `/ OUTPUT` after the target";
            let output = self.of_row(output.as_ref(), bindings, row.place, hint, report);
            self.chart
                .case_rows
                .extend(cases.iter().map(|_| self.chart.rows.len()));
            self.chart.cases.extend(cases);
            let target = entry.map_or(Target::Stay, Target::State);
            self.chart.rows.push(Row {
                place: row.place,
                guard: code.guard,
                target,
                output,
            });
        }
        Block {
            cases: first..self.chart.cases.len(),
            lost_rows,
        }
    }

    /// The output that belongs to a state, if its kind of machine has such.
    pub(super) fn of_state(
        &mut self,
        state: &ast::State,
        accepts: bool,
        missing: Option<&Missing>,
        report: &mut Report,
    ) -> Option<Given> {
        let kind = self.header.kind;
        match (kind.answer(), &state.output) {
            (Answer::Sequence, output) => return Some(self.sequence(output.as_ref(), &[], report)),
            (Answer::OfState, _) => return self.of_moore_state(state, missing, report),
            (_, Some(output)) if !self.has_refused_state_output => {
                let remedy = match (kind.is_acceptor(), self.header.declares_enum) {
                    (true, _) => "list the accepting states: `accept A, B;`",
                    (_, true) => "put them on the rows, or write `moore` in place of `mealy`",
                    (_, false) => "put them on the rows, or derive `Moore`",
                };
                report.error(
                    Place::of(output),
                    format!("the states of {kind} have no outputs\n{remedy}"),
                );
                self.has_refused_state_output = true;
            }
            _ => {}
        }
        kind.is_acceptor()
            .then(|| outputs::acceptance(accepts).into())
    }

    /// The output in `sink(State / OUTPUT)` is the state's.
    pub(super) fn of_moore_state(
        &mut self,
        state: &ast::State,
        missing: Option<&Missing>,
        report: &mut Report,
    ) -> Option<Given> {
        let name = &state.decl.name;
        let as_sink = missing
            .filter(|missing| matches!(&missing.policy, Policy::Sink(sink) if sink.name == *name));
        let of_policy = as_sink.and_then(|missing| missing.output.as_ref());
        let Some(output) = state.output.as_ref().or(of_policy) else {
            let remedy = match (as_sink, self.header.declares_enum) {
                (Some(_), _) => format!("write `sink({name} / OUTPUT)`"),
                (_, true) => format!("write `{name} / OUTPUT {{ rows }}`"),
                (_, false) => "put `#[fsm(output = OUTPUT)]` on it".to_owned(),
            };
            report.error(
                name.span(),
                format!("state `{name}` has no output\n{remedy}"),
            );
            return None;
        };
        if let Some(second) =
            of_policy.filter(|second| tokens::text(second) != tokens::text(output))
        {
            let message = format!(
                "state `{name}` has the output `{}` already",
                tokens::text(output)
            );
            report.error(Place::of(second), message);
        }
        let field = |name: &proc_macro2::Ident| Binding::new(name, String::new());
        let fields: Vec<Binding> = state.decl.bindings.iter().map(field).collect();
        Some(self.value(output, &fields, report))
    }

    pub(super) fn value(
        &mut self,
        written: &Expr,
        bindings: &[Binding],
        report: &mut Report,
    ) -> Given {
        let mut output = self.expressions.read(written, bindings, report);
        // A transducer's outputs are constants, or else rustc objects.
        output.is_constant |= !self.header.kind.runs_code();
        let code = Some(output.code.clone());
        Given {
            index: self.add_output(output.likeness(), output),
            code,
        }
    }

    /// Adds the policy's rows. `find` resolves its sink.
    pub(super) fn finish(
        mut self,
        missing: Option<&Missing>,
        find: impl Fn(&StateRef, &mut Report) -> Option<Entry>,
        report: &mut Report,
    ) -> Chart {
        if !self.header.kind.runs_code() {
            // No `match` is emitted, in which rustc would see the patterns.
            report.confirm(Case::confirm_irrefutable(
                self.chart.cases.iter(),
                &self.signature.input,
            ));
        }
        let Some(Missing {
            place,
            policy,
            output,
        }) = missing
        else {
            return self.chart;
        };
        let (sink, hint) = match policy {
            Policy::Reject => {
                self.chart.fallback =
                    Some(self.chart.imply(*place, Reach::Rest, Target::Reject, None));
                return self.chart;
            }
            Policy::Stay => (None, "write `stay(OUTPUT)`"),
            Policy::Sink(sink) => (find(sink, report), "write `sink(State / OUTPUT)`"),
        };
        let output = match self.header.kind.answer() {
            Answer::OfState => None,
            _ => self.of_row(output.as_ref(), &[], *place, hint, report),
        };
        let (mut chart, is_mealy) = (self.chart, self.header.kind.answer() == Answer::OfRow);
        let fallback = chart.imply(*place, Reach::Rest, Target::Stay, output.clone());
        chart.fallback = Some(fallback);
        if let Some(entry) = sink {
            chart.states[entry.state].is_result |= is_mealy;
            chart.sink = Some(Sink {
                state: entry.state,
                fallback,
            });
            chart.fallback = Some(chart.imply(*place, Reach::Rest, Target::State(entry), output));
        }
        chart
    }

    /// `None` stands for a case that is lost to an error.
    fn cases(
        &self,
        row: &ast::Row,
        code: &RowCode,
        patterns: &mut Patterns,
        report: &mut Report,
    ) -> Vec<Option<Case>> {
        let kind = self.header.kind;
        if !(kind.is_acceptor() && row.guard.is_none() && patterns::is_epsilon(&row.pattern)) {
            return patterns.read(&row.pattern, code, report);
        }
        let place = Place::of(&row.pattern);
        if kind != Kind::Nfa {
            report.error(
                place,
                "only an `nfa` has `epsilon` rows\nwrite `nfa` in place of `dfa`",
            );
        }
        vec![(kind == Kind::Nfa).then(|| Case::implied(place, Reach::Epsilon))]
    }

    /// `hint` says how to add an output to the row at `place`.
    fn of_row(
        &mut self,
        output: Option<&Expr>,
        bindings: &[Binding],
        place: Place,
        hint: &str,
        report: &mut Report,
    ) -> Option<Given> {
        match (output, &self.rule) {
            _ if self.header.kind.answer() == Answer::Sequence => {
                return Some(self.sequence(output, bindings, report));
            }
            (None, Rule::Required) => {
                report.error(place, format!("this transition has no output\n{hint}"))
            }
            (Some(output), Rule::Forbidden(reason)) => {
                report.error(
                    Place::of(output),
                    format!("this is an output, but {reason}"),
                );
                self.rule = Rule::Optional;
            }
            _ => {}
        }
        Some(self.value(output?, bindings, report))
    }

    fn sequence(
        &mut self,
        output: Option<&Expr>,
        bindings: &[Binding],
        report: &mut Report,
    ) -> Given {
        let elements: Vec<Expr> = output
            .map(|output| self.expressions.elements(output))
            .unwrap_or_default();
        let symbols: Vec<usize> = elements
            .iter()
            .map(|element| self.value(element, bindings, report).index)
            .collect();
        let likeness = format!("sequence {symbols:?}");
        let mut sequence =
            Output::sequence(symbols, &self.chart.outputs, &self.signature.output.ty);
        sequence.text = output.map_or(sequence.text, tokens::text);
        self.add_output(Some(likeness), sequence).into()
    }

    fn add_output(&mut self, likeness: Option<String>, output: Output) -> usize {
        let index = self.outputs.of_some(likeness);
        self.chart
            .outputs
            .extend((index == self.chart.outputs.len()).then_some(output));
        index
    }
}
