//! Resolves rows and outputs into a chart, and the `missing` policy as one more row.

use super::kinds::{Rule, refuse_in_table};
use super::states::Names;
use crate::ast::{self, Header, Missing, Policy, StateRef, Trigger};
use crate::kind::{Answer, Kind};
use crate::lists::Listing;
use crate::meaning::code::{self, Binding};
use crate::meaning::domain::Reach;
use crate::meaning::expressions::Expressions;
use crate::meaning::outputs::{self, Output};
use crate::meaning::patterns::{self, Case, Patterns, RowCode};
use crate::numbering::Numbering;
use crate::report::{Place, Report};
use crate::spec::chart::{Block, Chart, Decision, Entry, Extras, Given, Row, Sink, Target};
use crate::spec::signature::Signature;
use crate::tokens;
use proc_macro2::TokenStream;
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

    /// `owner` is the name of the state or the group, or `_`.
    pub(super) fn block(
        &mut self,
        (owner, block): (&str, &ast::Block),
        names: &Names,
        patterns: &mut Patterns,
        report: &mut Report,
    ) -> Block {
        let first = self.chart.cases.len();
        let mut resolved = Block {
            lost_rows: block.lost_rows,
            ..Block::default()
        };
        // The cases that take an input must be together, so the others wait.
        let mut unprompted: Vec<(Case, usize)> = Vec::new();
        for row in &block.rows {
            let choice = row.choice.as_ref().map(|choice| choice.skeleton());
            let data = row
                .leaves
                .iter()
                .map(|leaf| leaf.target.as_ref().map(|target| &target.data));
            let outputs = row.leaves.iter().map(|leaf| &leaf.output);
            let code = RowCode {
                guard: row.guard.as_ref().map(tokens::expression),
                effects: quote!(#choice #(#data #outputs)*),
            };
            let cases = self.cases(row, &code, patterns, report);
            resolved.lost_rows |= cases.iter().any(Option::is_none);
            let cases: Vec<Case> = cases.into_iter().flatten().list();
            let bindings: &[Binding] = cases.first().map_or(&[], |case| &case.bindings);
            self.leaves((owner, row), code.guard, bindings, names, report);
            let index = self.chart.rows.len() - 1;
            for case in cases {
                match row.trigger {
                    Trigger::Input(_) => _ = self.add_case(case, index),
                    _ => unprompted.push((case, index)),
                }
            }
        }
        resolved.cases = first..self.chart.cases.len();
        for (case, row) in unprompted {
            let list = if case.reach == Reach::Timeout {
                &mut resolved.timeouts
            } else {
                &mut resolved.automatic
            };
            list.push(self.add_case(case, row));
        }
        for case in first..self.chart.cases.len() {
            let Some(rows) = self
                .chart
                .row_of(case)
                .decision()
                .map(|decision| decision.rows.clone())
            else {
                continue;
            };
            let start = self.chart.cases.len();
            for row in rows.start..rows.end - 1 {
                let text = self.chart.rows[row]
                    .text()
                    .split_once(": ")
                    .map_or("", |(_, text)| text);
                let head = text.rsplit_once(" => ").map_or(text, |(head, _)| head);
                self.add_case(self.chart.cases[case].guarded(head.to_owned()), row);
            }
            self.chart
                .leaves
                .insert(case, start..self.chart.cases.len());
        }
        resolved
    }

    fn add_case(&mut self, case: Case, row: usize) -> usize {
        self.chart.cases.push(case);
        self.chart.case_rows.push(row);
        self.chart.cases.len() - 1
    }

    /// Adds a row to the chart for each leaf. `bindings` are those of the pattern.
    fn leaves(
        &mut self,
        (owner, row): (&str, &ast::Row),
        guard: Option<TokenStream>,
        bindings: &[Binding],
        names: &Names,
        report: &mut Report,
    ) {
        let rows = self.chart.rows.len()..self.chart.rows.len() + row.leaves.len();
        let is_plain = row.choice.is_none()
            && row.pattern().is_some()
            && row.joint.is_none()
            && self.header.observer.is_none();
        for (index, leaf) in row.leaves.iter().enumerate() {
            let is_leaf = index + 1 < row.leaves.len();
            let mut own: Vec<Binding> = if row.choice.is_some() {
                code::let_bindings(&leaf.lets)
            } else {
                Vec::new()
            };
            own.retain(|binding| code::is_variable(&binding.name));
            let place = if row.choice.is_some() {
                leaf.place
            } else {
                row.place
            };
            let output = match (&row.trigger, &leaf.output) {
                (Trigger::Automatic, output) => {
                    let message = "a row with no pattern has no output: no step returns it\nuse an entry hook of the target";
                    output
                        .iter()
                        .for_each(|output| report.error(Place::of(output), message));
                    None
                }
                (_, output) => self.of_row(
                    output.as_ref(),
                    &[&own[..], bindings].concat(),
                    place,
                    "add `/ OUTPUT` after the target",
                    report,
                ),
            };
            let target_group = leaf
                .target
                .as_ref()
                .and_then(|target| names.group_named(&target.name));
            let entry = leaf
                .target
                .as_ref()
                .and_then(|target| names.entry(target, report));
            let skeleton = row
                .choice
                .as_ref()
                .filter(|_| is_leaf)
                .map(|choice| choice.skeleton());
            let extras = (!is_plain || target_group.is_some()).then(|| Extras {
                delay: match &row.trigger {
                    Trigger::After(delay) if !is_leaf => Some(tokens::expression(delay)),
                    _ => None,
                },
                decision: row
                    .choice
                    .clone()
                    .filter(|_| !is_leaf)
                    .map(|choice| Decision {
                        choice,
                        rows: rows.clone(),
                    }),
                is_leaf,
                bindings: own,
                target_group,
                joint: row.joint,
                text: describe(owner, row, leaf),
            });
            self.chart.rows.push(Row {
                place: if is_leaf { place } else { row.place },
                guard: skeleton
                    .map(|skeleton| quote!(#guard; #skeleton == #index))
                    .or_else(|| guard.clone()),
                target: entry.map_or(Target::Stay, Target::State),
                output,
                extras: extras.map(Box::new),
            });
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
        let fields: Vec<Binding> = state.decl.bindings.iter().map(field).list();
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
        let pattern = match &row.trigger {
            Trigger::Input(pattern) => pattern,
            Trigger::After(_) if !kind.runs_code() => {
                refuse_in_table(kind, row.place, "timeouts", report);
                return vec![None];
            }
            _ if !kind.runs_code() => {
                let remedy = if kind == Kind::Nfa {
                    "write `epsilon => TARGET`"
                } else {
                    "use `mealy` or `moore`"
                };
                report.error(
                    row.place,
                    format!("{kind} is a plain table, so each of its rows has a pattern\n{remedy}"),
                );
                return vec![None];
            }
            Trigger::After(_) => return vec![Some(Case::implied(row.place, Reach::Timeout))],
            Trigger::Automatic => {
                let case = Case::implied(row.place, Reach::Epsilon);
                let guarded = code
                    .guard
                    .as_ref()
                    .map(|guard| case.guarded(format!("if {}", tokens::text(guard))));
                return vec![Some(guarded.unwrap_or(case))];
            }
        };
        if !(kind.is_acceptor() && row.guard.is_none() && patterns::is_epsilon(pattern)) {
            return patterns.read(pattern, code, report);
        }
        let place = Place::of(pattern);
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
            .list();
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

/// `OWNER: PATTERN if GUARD [the way to the leaf] => TARGET`
fn describe(owner: &str, row: &ast::Row, leaf: &ast::Leaf) -> String {
    let guard = row.guard.iter();
    let head = match &row.trigger {
        Trigger::Input(pattern) => tokens::text(&quote!(#pattern #(if #guard)*)),
        Trigger::Automatic => tokens::text(&quote!(#(if #guard)*)),
        Trigger::After(delay) => format!("after {}", tokens::text(delay)),
    };
    let way = if leaf.label.is_empty() {
        String::new()
    } else {
        format!("[{}]", leaf.label)
    };
    let target = leaf
        .target
        .as_ref()
        .map_or("self".to_owned(), |target| tokens::name(&target.name));
    let words = [&format!("{owner}:"), &*head, &way, "=>", &target];
    words
        .into_iter()
        .filter(|word| !word.is_empty())
        .list()
        .join(" ")
}
