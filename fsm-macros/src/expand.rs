//! The pipeline: parse, lower, compose, check, emit.

use crate::ast::{self, Kind};
use crate::compose::{self, Compiled};
use crate::lower::Scope;
use crate::report::Report;
use crate::{check, emit, lower, parse};
use proc_macro2::TokenStream;

/// Expands `machine!`.
pub(crate) fn machine(input: TokenStream) -> TokenStream {
    let mut stray = Report::default();
    let mut call = Call::default();
    let machines = parse::machines(input, &mut stray).into_iter();
    let mut expansion: TokenStream = machines
        .map(|(m, report)| call.compile(m, report))
        .collect();
    expansion.extend(stray.errors());
    expansion
}

/// Expands a derive.
pub(crate) fn derive(input: TokenStream, kind: Kind) -> TokenStream {
    let mut report = Report::default();
    match parse::derived(input, kind, &mut report) {
        Some(machine) => Call::default().compile(machine, report),
        None => report.errors(),
    }
}

/// What a machine can use of those before it in the same call.
#[derive(Default)]
struct Call {
    scope: Scope,
    earlier: Vec<Compiled>,
}

impl Call {
    fn compile(&mut self, mut machine: ast::Machine, mut report: Report) -> TokenStream {
        let definition = machine.definition.take();
        let mut model = lower::lower(machine, &mut self.scope, &mut report);
        compose::determinize(&mut model, definition.as_ref(), &self.earlier, &mut report);
        let mut outcome = check::check(&model, &mut report);
        if let Some(plan) = outcome
            .plan
            .take_if(|_| model.header.kind == Kind::Transducer)
        {
            if compose::push_outputs(&mut model, &plan, &mut report) {
                outcome.plan = check::check(&model, &mut report).plan;
            }
        }
        if let Some(plan) = &outcome.plan {
            check::warn_of_states(&model, plan, &mut report);
        }
        let expansion = emit::emit(&model, &outcome, &report);
        let plan = outcome.plan;
        self.earlier.push(Compiled {
            model,
            plan,
            first_error: report.first_error(),
        });
        expansion
    }
}
