//! Resolves the names in `never` patterns. One that means nothing is an error, so that no property
//! holds by a typo.

use super::draft::Draft;
use crate::ast::{Enum, Step, Steps};
use crate::kind::Answer;
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::meaning::expressions::{Expressions, NO_CONSTANTS, NO_PAYLOADS};
use crate::meaning::outputs::Output;
use crate::meaning::patterns::{self, Case, RowCode};
use crate::report::{Place, Report};
use crate::spec::Source;
use crate::spec::claims::{Never, StepSet};
use crate::wording;
use fsm_core::{Alphabet, Error, InputId, Nfa, StateId};
use proc_macro2::Ident;
use std::rc::Rc;
use syn::{LitStr, Pat, parse_quote};

const NO_INPUT: &str =
    "expected an input: a variant, `_`, or an integer, `char` or `bool` literal or range";

pub(super) fn never(
    name: &Ident,
    steps: &Steps,
    draft: &mut Draft,
    report: &mut Report,
) -> Option<Never> {
    let mut written: Vec<&Step> = Vec::new();
    let pattern = automaton(steps, &Alphabet::numbered(count(steps)), &mut written);
    let pattern = pattern
        .map_err(|error| report.error(name.span(), error))
        .ok()?;
    let mut strings: Vec<LitStr> = Vec::new();
    let sets = written
        .into_iter()
        .map(|step| set(step, draft, &mut strings, report))
        .list();
    if let Source::Rows(chart) = &draft.source {
        check_strings(&chart.outputs, &strings, report);
    }
    Some(Never {
        name: name.clone(),
        sets,
        pattern,
    })
}

/// Every string has the right type, so only the strings that the machine gives can show a typo.
fn check_strings(outputs: &[Output], strings: &[LitStr], report: &mut Report) -> Option<()> {
    let known: Vec<&str> = outputs
        .iter()
        .map(Output::strings)
        .collect::<Option<Vec<Vec<&str>>>>()?
        .concat();
    for string in strings
        .iter()
        .filter(|string| !known.contains(&&*string.value()))
    {
        report.error_with(string.span(), || {
            wording::unknown("output", &string.value(), &known)
        });
    }
    Some(())
}

fn count(steps: &Steps) -> usize {
    match steps {
        Steps::One(_) => 1,
        Steps::Sequence(parts) | Steps::Choice(parts) => parts.iter().map(count).sum(),
        Steps::Repeat { body, .. } => count(body),
    }
}

/// The pattern as an acceptor, whose inputs are the steps in the order in which they are `written`.
fn automaton<'a>(
    steps: &'a Steps,
    inputs: &Alphabet,
    written: &mut Vec<&'a Step>,
) -> Result<Nfa, Error> {
    // Accepts the one step, or else no steps at all.
    let word = |step: Option<usize>| {
        let mut nfa = Nfa::new(2, inputs.clone())?;
        let start = StateId::new(0);
        let end = StateId::new(1);
        nfa.add_start(start)?;
        nfa.add_transition(start, step.map(InputId::new), end)?;
        nfa.add_accepting(end).map(|()| nfa)
    };
    let mut all = |parts: &'a [Steps], join: fn(&Nfa, &Nfa) -> Result<Nfa, Error>| {
        let parts = parts.iter().map(|part| automaton(part, inputs, written));
        parts
            .reduce(|a, b| join(&a?, &b?))
            .unwrap_or_else(|| word(None))
    };
    match steps {
        Steps::Sequence(parts) => all(parts, Nfa::concat),
        Steps::Choice(parts) => all(parts, Nfa::union),
        Steps::One(step) => {
            written.push(step);
            word(Some(written.len() - 1))
        }
        Steps::Repeat {
            body,
            may_skip,
            may_repeat,
        } => {
            let mut body = automaton(body, inputs, written)?;
            let ends: Vec<StateId> = (0..body.state_count())
                .map(StateId::new)
                .filter(|&s| body.is_accepting(s))
                .list();
            for start in body.starts().into_iter().filter(|_| *may_repeat) {
                ends.iter()
                    .try_for_each(|&end| body.add_transition(end, None, start))?;
            }
            if *may_skip {
                body.union(&word(None)?)
            } else {
                Ok(body)
            }
        }
    }
}

fn set(step: &Step, draft: &mut Draft, strings: &mut Vec<LitStr>, report: &mut Report) -> StepSet {
    let enums = &draft.signature.enums;
    let inputs = side(
        step.input.as_ref(),
        enums.first(),
        "input",
        &mut Vec::new(),
        report,
    );
    let outputs = side(
        step.output.as_ref(),
        enums.get(1),
        "output",
        strings,
        report,
    );
    let no_outputs = match &draft.source {
        _ if draft.header.kind.answer() == Answer::Sequence => {
            Some("a transducer's outputs move between steps")
        }
        Source::Monitor(_) => Some("this `dfa` sees only inputs"),
        _ => draft
            .signature
            .is_silent
            .then_some("the machine has no outputs"),
    };
    let mut reaches: Vec<Reach> = inputs.is_none().then_some(Reach::Rest).into_iter().list();
    let has_timeouts = matches!(&draft.source, Source::Rows(chart) if chart.has_timeouts());
    for pattern in inputs.iter().flatten() {
        if has_timeouts && crate::tokens::text(pattern) == "after" {
            reaches.push(Reach::Timeout);
            continue;
        }
        let cases = draft.patterns.read(pattern, &RowCode::default(), report);
        report.confirm(Case::confirm_irrefutable(
            cases.iter().flatten(),
            &draft.signature.input,
        ));
        for case in cases.into_iter().flatten() {
            match case.reach {
                reach if case.condition.is_none() && case.bindings.is_empty() => {
                    reaches.push(reach)
                }
                Reach::Keys(..) => report.error(case.place, NO_PAYLOADS),
                _ if case.constant(&draft.signature.input).is_some() => {
                    report.error(case.place, NO_CONSTANTS)
                }
                _ => report.error(case.place, NO_INPUT),
            }
        }
    }
    let outputs = outputs.map(|mut patterns| {
        if let Some(reason) = no_outputs {
            patterns.drain(..).for_each(|pattern| {
                report.error(Place::of(&pattern), format!("{reason}: write `[input]`"))
            });
        }
        Expressions::new(&draft.signature.output).read_set(&patterns, report)
    });
    StepSet {
        negated: step.negated,
        inputs: reaches,
        outputs,
    }
}

/// The alternatives of one side, or `None` for anything. A file's labels in quotes become their
/// names, and other strings are added to `strings`.
fn side(
    pattern: Option<&Pat>,
    symbols: Option<&Rc<Enum>>,
    what: &str,
    strings: &mut Vec<LitStr>,
    report: &mut Report,
) -> Option<Vec<Pat>> {
    patterns::alternatives(pattern?, |text| {
        let Some(symbols) = symbols.filter(|symbols| !symbols.labels.is_empty()) else {
            strings.push(text.clone());
            return Some(Pat::Lit(parse_quote!(#text)));
        };
        let Some(index) = symbols
            .labels
            .iter()
            .position(|label| *label == text.value())
        else {
            report.error_with(text.span(), || {
                wording::unknown(what, &text.value(), &symbols.labels)
            });
            return None;
        };
        let name = &symbols.variants[index].ident;
        Some(parse_quote!(#name))
    })
}
