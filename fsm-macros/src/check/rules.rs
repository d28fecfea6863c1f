//! Rules about single rows and states, which need no automaton.

use crate::ast::Encoding;
use crate::model::{Model, Target};
use crate::report::{Place, Report};
use crate::tokens;
use proc_macro2::{Ident, TokenStream, TokenTree};

pub(super) fn check(model: &Model, report: &mut Report) {
    sink_is_a_trap(model, report);
    data_stays_in_sight(model, report);
    only_outputs_return(model, report);
}

/// A `return` elsewhere would end the step with a state and an output that no check has seen.
fn only_outputs_return(model: &Model, report: &mut Report) {
    for row in &model.rows {
        let data = match &row.target {
            Target::State(entry) => entry.data.as_ref(),
            Target::Stay | Target::Reject => None,
        };
        for code in row
            .guard
            .iter()
            .chain(data)
            .filter(|code| tokens::mentions(code, "return"))
        {
            let message =
                "a guard or a state's data cannot `return`; move the code into a function";
            report.error(Place::of(code), message);
        }
    }
}

/// A one-hot code has a bit for each variant, and must fit in a `u128`.
pub(super) fn one_hot_fits(model: &Model, variants: usize, report: &mut Report) {
    if let Some((Encoding::OneHot, span)) = model.header.encoding.filter(|_| variants > 128) {
        let message = format!(
            "`one_hot` has room for 128 states, and this machine has {variants}\nuse `binary` or `gray`"
        );
        report.error(span, message);
    }
}

/// A sink is entered for good, so none of its own rows may leave it.
fn sink_is_a_trap(model: &Model, report: &mut Report) {
    let Some(sink) = &model.sink else { return };
    let state = &model.states[sink.state];
    let mut rows: Vec<usize> = (state.block.cases.clone().map(|c| model.cases[c].row)).collect();
    rows.dedup();
    for row in rows.into_iter().map(|row| &model.rows[row]) {
        if matches!(&row.target, Target::State(entry) if entry.state != sink.state) {
            let name = state.name();
            let message = format!(
                "`{name}` is the sink, which no run leaves\n\
                 remove this row; or, to let runs recover, replace `missing = sink(..)` with the \
                 any-state row `_ => {name}`"
            );
            report.error(row.place, message);
        }
    }
}

/// A row's binding may hide a field of the state, unless the field is needed after the row: to
/// stay in the state, or by its exit hook.
fn data_stays_in_sight(model: &Model, report: &mut Report) {
    for (index, state) in model
        .states
        .iter()
        .enumerate()
        .filter(|(_, s)| s.has_data())
    {
        let blocks = model.blocks_of(index).into_iter();
        for case in blocks.flat_map(|block| model.block(block).cases.clone()) {
            let stays = matches!(model.row_of(case).target, Target::Stay);
            let in_guard = model.row_of(case).guard.as_ref().map(let_bindings);
            let bindings = model.cases[case]
                .bindings
                .iter()
                .chain(in_guard.iter().flatten());
            for binding in bindings.filter(|binding| state.decl.bindings.contains(binding)) {
                if stays || state.decl.hooks.exit.is_some() {
                    let message = format!(
                        "`{binding}` hides a field of state `{}`, which is still needed\n\
                         bind the input's value under another name",
                        state.name()
                    );
                    report.error(binding.span(), message);
                }
            }
        }
    }
}

/// The names in the patterns of an `if let` guard, but for paths and the labels of fields.
fn let_bindings(guard: &TokenStream) -> Vec<Ident> {
    let is = |token: &TokenTree, text: &str| token.to_string() == text;
    let guard: Vec<TokenTree> = guard.clone().into_iter().collect();
    let mut pending = Vec::new();
    for rest in guard.split(|token| is(token, "let")).skip(1) {
        let ends = |pair: &[TokenTree]| is(&pair[1], "=") && !is(&pair[0], ".");
        pending.extend(
            rest.windows(2)
                .position(ends)
                .map(|last| rest[..=last].to_vec()),
        );
    }
    let mut names = Vec::new();
    while let Some(pattern) = pending.pop() {
        for (i, token) in pattern.iter().enumerate() {
            match token {
                TokenTree::Group(group) => pending.push(group.stream().into_iter().collect()),
                TokenTree::Ident(name) if !pattern.get(i + 1).is_some_and(|t| is(t, ":")) => {
                    names.push(name.clone());
                }
                _ => {}
            }
        }
    }
    names
}
