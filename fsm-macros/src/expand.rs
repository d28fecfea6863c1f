//! The pipeline: parse, lower, check, emit.

use crate::lower::Scope;
use crate::report::Report;
use crate::{ast, check, emit, lower, parse};
use proc_macro2::TokenStream;

/// Expands `machine!`.
pub(crate) fn machine(input: TokenStream) -> TokenStream {
    let mut stray = Report::default();
    let mut scope = Scope::default();
    let mut expansion = TokenStream::new();
    for (machine, report) in parse::machines(input, &mut stray) {
        expansion.extend(compile(machine, &mut scope, report));
    }
    expansion.extend(stray.errors());
    expansion
}

/// Expands a derive.
pub(crate) fn derive(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    match parse::derived(input, &mut report) {
        Some(machine) => compile(machine, &mut Scope::default(), report),
        None => report.errors(),
    }
}

fn compile(machine: ast::Machine, scope: &mut Scope, mut report: Report) -> TokenStream {
    let model = lower::lower(machine, scope, &mut report);
    let outcome = check::check(&model, &mut report);
    emit::emit(&model, &outcome, &report)
}
