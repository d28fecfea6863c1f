//! The third stage's result: a machine in which each state has rows of which one should apply.
//! It must never know whether they were written, read from a file or computed.

pub(crate) mod atoms;
pub(crate) mod cells;
pub(crate) mod graph;
pub(crate) mod tabulate;

use crate::ast::Header;
use crate::meaning::code;
use crate::meaning::domain::{Domain, Reach};
use crate::meaning::patterns::Case;
use crate::meaning::types::KnownType;
use crate::numbering::Numbering;
use crate::spec::chart::Chart;
use crate::spec::signature::Signature;
use crate::tokens;
use atoms::Atoms;
use std::rc::Rc;

/// Its parts are shared, so a copy is cheap.
#[derive(Clone)]
pub(crate) struct Automaton {
    pub(crate) header: Rc<Header>,
    pub(crate) signature: Rc<Signature>,
    pub(crate) domain: Rc<Domain>,
    pub(crate) chart: Rc<Chart>,
    pub(crate) atoms: Rc<Atoms>,
    /// For each case, a number for all that can be observed of it but its target state.
    pub(crate) effects: Rc<[usize]>,
    /// Whether it has rows with no pattern, or timeouts.
    pub(crate) moves_unprompted: bool,
}

impl Automaton {
    /// The atoms tell apart the `named` ranges of keys, as well as those of the chart's cases.
    pub(crate) fn new(
        header: &Rc<Header>,
        signature: &Rc<Signature>,
        domain: &Rc<Domain>,
        chart: Rc<Chart>,
        named: impl Iterator<Item = (u128, u128)>,
    ) -> Self {
        Self {
            header: header.clone(),
            signature: signature.clone(),
            domain: domain.clone(),
            atoms: Rc::new(Atoms::new(domain, chart.named_keys().chain(named))),
            effects: effects(&chart),
            moves_unprompted: chart.has_automatic_rows() || chart.has_timeouts(),
            chart,
        }
    }

    /// Whether a table can hold the whole machine, which then runs no code of the user's.
    pub(crate) fn is_plain(&self) -> bool {
        let chart = &self.chart;
        // An acceptor has nothing that could use a binding.
        let may_bind = self.header.kind.is_acceptor();
        let is_plain =
            |case: &Case| case.condition.is_none() && (may_bind || case.bindings.is_empty());
        self.signature.context.is_none()
            && !self.is_driven()
            && self.header.observer.is_none()
            && !chart.has_decisions()
            && !chart.has_data()
            && !chart.has_hooks()
            && chart.cases.iter().all(is_plain)
            && chart.outputs.iter().all(|output| output.is_constant)
    }

    /// Whether a step is more than one call that cannot fail: it may wait, be cancelled or go on by itself.
    pub(crate) fn is_driven(&self) -> bool {
        self.header.asyncness.is_some() || self.signature.error.is_some() || self.moves_unprompted
    }

    /// A case that takes no input, for a message: `after DURATION`, `(if GUARD)` or `(no input)`.
    pub(crate) fn show_unprompted(&self, case: usize) -> String {
        let text = self
            .chart
            .row_of(case)
            .text()
            .split_once(": ")
            .map_or("", |(_, text)| text);
        match text.rsplit_once(" => ") {
            Some((head, _)) if self.chart.cases[case].reach == Reach::Timeout => head.to_owned(),
            Some((head, _)) => format!("({head})"),
            None => "(no input)".to_owned(),
        }
    }

    /// The type that the names of inputs are matched against.
    pub(crate) fn type_of_names(&self) -> KnownType {
        match self.is_plain() {
            true => self.signature.input.within(),
            false => self.signature.input.clone(),
        }
    }

    /// An input among these keys, as one that takes `case`, for a message.
    pub(crate) fn show_input(&self, keys: (u128, u128), case: Option<usize>) -> String {
        if let Some(case) = case.filter(|&case| self.chart.cases[case].reach == Reach::Timeout) {
            return self.show_unprompted(case);
        }
        match case.and_then(|case| self.chart.cases[case].condition.as_ref()) {
            Some(condition) => condition.text.clone(),
            None if self.atoms.is_named(self.atoms.of(keys.0)) => self.domain.sample(keys),
            None => "(an input that no row names)".to_owned(),
        }
    }
}

fn effects(chart: &Chart) -> Rc<[usize]> {
    let mut numbering = Numbering::new();
    let effect = |(index, case): (usize, &Case)| {
        let row = chart.row_of(index);
        let tests = case.condition.is_some() || !case.bindings.is_empty();
        let choice = row.decision().map(|decision| decision.choice.skeleton());
        let code = match (&row.guard, row.data(), choice) {
            (None, None, None) if !tests => Some(String::new()),
            (guard, data, choice) => {
                code::likeness_under(&quote::quote!(#guard; #data; #choice), &case.bindings)
            }
        };
        let pattern = tests.then(|| tokens::text(&case.pattern));
        numbering.of_some(code.map(|code| (row.output(), row.rejects(), pattern, code)))
    };
    chart.cases.iter().enumerate().map(effect).collect()
}
