//! Rules about single rows and states.

use crate::automaton::Automaton;
use crate::lists::Listing;
use crate::meaning::code;
use crate::meaning::domain::Reach;
use crate::report::{Place, Report};
use crate::spec::chart::{Chart, Row, Target};
use proc_macro2::TokenStream;

pub(crate) fn check(automaton: &Automaton, report: &mut Report) {
    let may_cancel = automaton.signature.error.is_some() || automaton.header.asyncness.is_some();
    sink_is_a_trap(&automaton.chart, report);
    data_stays_in_sight(&automaton.chart, may_cancel, report);
    only_outputs_return(automaton, report);
    hooks_do_not_fail(&automaton.chart, report);
    only_async_machines_wait(automaton, report);
}

/// A row's guard, the conditions of its target, and that target's data.
fn decisive_parts(row: &Row) -> impl Iterator<Item = TokenStream> {
    let choice = row.decision().map(|decision| decision.choice.skeleton());
    row.written_guard()
        .cloned()
        .into_iter()
        .chain(choice)
        .chain(row.data().cloned())
}

/// A `return` or a `?` elsewhere would end the step with a state and an output that no check has
/// seen, unless it cancels the transition.
fn only_outputs_return(
    Automaton {
        header,
        signature,
        chart,
        ..
    }: &Automaton,
    report: &mut Report,
) {
    let mut is_automatic: Vec<bool> = vec![false; chart.rows.len()];
    for (case, &row) in chart.cases.iter().zip(&chart.case_rows) {
        is_automatic[row] = case.reach == Reach::Epsilon;
    }
    let remedy = if header.declares_enum {
        "add `error Type;`"
    } else {
        "add `#[fsm(error = Type)]`"
    };
    let no_error: String = format!(
        "this `?` would cancel the transition, but the machine has no error type\n{remedy}, and `step` will return a `Result`"
    );
    for (row, is_automatic) in chart.rows.iter().zip(is_automatic) {
        let may_fail = signature.error.is_some() && !is_automatic;
        for part in decisive_parts(row).filter(|_| !may_fail) {
            match (code::first_try(&part), code::returns(&part), is_automatic) {
                (None, false, _) => {}
                (span, _, true) => report.error(span.map_or(Place::of(&part), Place::from), "a row with no pattern cannot fail: no step would return the error\nhandle it here, as with `match .. { Ok(value) => A(value), Err(_) => B }`"),
                (Some(span), ..) => report.error(span, &no_error),
                _ => report.error(Place::of(&part), "a guard or a state's data cannot `return`; move the code into a function"),
            }
        }
        // An output's `?` ends that output, which these types cannot do.
        let is_bare: bool = signature.output.is_unit || signature.output.declared.is_some();
        let output = row.output.as_ref().and_then(|given| given.code.as_ref());
        if let Some(span) = output
            .filter(|_| is_bare && !may_fail)
            .and_then(code::first_try)
        {
            report.error(span, &no_error);
        }
        if let Some(span) = row.delay().and_then(code::first_try) {
            report.error(
                span,
                "a duration cannot fail: it is read once the state has been entered",
            );
        }
    }
}

/// The entry and exit hooks of all states and groups.
fn hooks(chart: &Chart) -> impl Iterator<Item = &TokenStream> {
    let states = chart.states.iter().map(|state| &state.decl.hooks);
    let hooks = states.chain(chart.groups.iter().map(|group| &group.decl.hooks));
    hooks.flat_map(|hooks| hooks.entry.iter().chain(&hooks.exit))
}

/// A transition that has begun to run hooks cannot be undone.
fn hooks_do_not_fail(chart: &Chart, report: &mut Report) {
    for span in hooks(chart)
        .filter(|hook| !code::returns(hook))
        .filter_map(code::first_try)
    {
        report.error(span, "a hook cannot fail: it is too late to cancel the transition\nmove the `?` into the row, or handle the error here");
    }
}

fn only_async_machines_wait(Automaton { header, chart, .. }: &Automaton, report: &mut Report) {
    let outputs = chart
        .states
        .iter()
        .filter_map(|state| state.output.as_ref()?.code.as_ref());
    for span in outputs
        .chain(chart.rows.iter().filter_map(Row::delay))
        .chain(&header.observer)
        .filter_map(code::first_await)
    {
        report.error(span, "a state's output, a duration and `on_transition` cannot wait\nmove the `.await` into an entry hook");
    }
    if header.asyncness.is_some() {
        return;
    }
    let outputs = chart.rows.iter().filter_map(|row| {
        row.output
            .as_ref()
            .filter(|given| !chart.outputs[given.index].is_constant)?
            .code
            .as_ref()
    });
    let others = hooks(chart).chain(outputs).cloned();
    if let Some(span) = chart
        .rows
        .iter()
        .flat_map(decisive_parts)
        .chain(others)
        .find_map(|part| code::first_await(&part))
    {
        let remedy = match header.declares_enum {
            true => format!("write `async {} {}`", header.kind.keyword(), header.name),
            false => "add `#[fsm(async)]` to the enum".to_owned(),
        };
        report.error(span, format!("`.await` needs an `async` machine\n{remedy}"));
    }
}

/// A sink is entered for good, so none of its own rows may leave it.
fn sink_is_a_trap(chart: &Chart, report: &mut Report) {
    let Some(sink) = &chart.sink else { return };
    let state = &chart.states[sink.state];
    let mut rows: Vec<usize> = chart
        .all_cases(sink.state)
        .map(|case| chart.case_rows[case])
        .list();
    rows.sort_unstable();
    rows.dedup();
    for row in rows.into_iter().map(|row| &chart.rows[row]) {
        if row.entry().is_some_and(|entry| entry.state != sink.state) {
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
/// stay in the state, by its exit hook, or if the transition `may_cancel`.
fn data_stays_in_sight(chart: &Chart, may_cancel: bool, report: &mut Report) {
    for (index, state) in chart
        .states
        .iter()
        .enumerate()
        .filter(|(_, s)| s.has_data())
    {
        let blocks = chart.blocks_of(index).into_iter();
        for case in blocks.flat_map(|block| chart.all_cases(block)) {
            let stays = matches!(chart.row_of(case).target, Target::Stay);
            let in_guard = chart.row_of(case).written_guard().map(code::let_bindings);
            let bindings = chart.cases[case]
                .bindings
                .iter()
                .chain(chart.row_of(case).leaf_bindings())
                .chain(in_guard.iter().flatten())
                .map(|binding| &binding.name);
            for binding in bindings.filter(|binding| state.decl.bindings.contains(binding)) {
                if stays || may_cancel || state.decl.hooks.exit.is_some() {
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
