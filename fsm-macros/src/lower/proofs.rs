//! Resolves the names in `never` patterns. One that means nothing is an error, so that no property
//! holds by a typo.

use super::rows::Rows;
use crate::ast::{self, Kind, Machine};
use crate::model::{Never, OutputTest, Reach, Row, Step, Symbol, Target};
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Lit, Pat, RangeLimits, parse_quote};

const NO_PAYLOADS: &str = "a step cannot look into a payload: write `Name(..)` or `Name { .. }`";

/// What the steps of a machine's patterns may say.
pub(super) struct Alphabets {
    /// Why they cannot name outputs, if so.
    no_outputs: Option<&'static str>,
    /// For an imported machine: each input's label and name, then each output's.
    labels: [Vec<(String, proc_macro2::Ident)>; 2],
}

impl Alphabets {
    pub(super) fn of(machine: &Machine, is_silent: bool) -> Self {
        let labels = [&machine.input, &machine.output].map(|alphabet| match alphabet {
            Some(ast::Alphabet::Declared(declared)) => {
                let names = declared
                    .variants
                    .iter()
                    .map(|variant| variant.ident.clone());
                declared.labels.iter().cloned().zip(names).collect()
            }
            _ => Vec::new(),
        });
        let no_outputs = match machine.header.kind {
            Kind::Transducer => Some("a transducer's outputs move between steps"),
            _ if machine.is_monitor => Some("this `dfa` sees only inputs"),
            _ => is_silent.then_some("the machine has no outputs"),
        };
        Self { no_outputs, labels }
    }
}

/// Lowers a property. Adds to `foreign` the output patterns that only rustc can check.
pub(super) fn never(
    never: ast::Never,
    alphabets: &Alphabets,
    rows: &mut Rows,
    foreign: &mut Vec<TokenStream>,
    report: &mut Report,
) -> Never {
    let mut lower = |step: ast::Step| Step {
        negated: step.negated,
        inputs: step.input.map_or(vec![Reach::Rest], |pattern| {
            let alternatives = alternatives(pattern, &alphabets.labels[0], "input", report);
            alternatives
                .into_iter()
                .flat_map(|pat| inputs(pat, rows, report))
                .collect()
        }),
        outputs: step.output.and_then(|pattern| {
            let alternatives = alternatives(pattern, &alphabets.labels[1], "output", report);
            let is_any = alternatives.iter().any(|pat| matches!(pat, Pat::Wild(_)));
            let named = alternatives
                .iter()
                .filter(|pat| !matches!(pat, Pat::Wild(_)));
            let tests = named.filter_map(|pat| {
                let test = match alphabets.no_outputs {
                    Some(reason) => Err(format!("{reason}: write `[input]`")),
                    None => output(pat, rows, foreign),
                };
                test.map_err(|message| report.error(Place::of(pat), message))
                    .ok()
            });
            Some(tests.collect()).filter(|_| !is_any)
        }),
    };
    Never {
        name: never.name,
        steps: never.steps.into_iter().map(&mut lower).collect(),
        pattern: never.pattern,
    }
}

/// The alternatives of a pattern, with a file's labels in quotes replaced by their names.
fn alternatives(
    pattern: Pat,
    labels: &[(String, proc_macro2::Ident)],
    what: &str,
    report: &mut Report,
) -> Vec<Pat> {
    let (mut pending, mut found) = (vec![pattern], Vec::new());
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pat::Or(or) => pending.extend(or.cases.into_iter().rev()),
            Pat::Paren(paren) => pending.push(*paren.pat),
            Pat::Lit(syn::PatLit {
                lit: Lit::Str(label),
                ..
            }) if !labels.is_empty() => {
                match labels.iter().find(|(known, _)| *known == label.value()) {
                    Some((_, name)) => found.push(parse_quote!(#name)),
                    None => report.error_with(label.span(), || {
                        let known: Vec<&String> = labels.iter().map(|(known, _)| known).collect();
                        wording::unknown(what, &label.value(), &known)
                    }),
                }
            }
            other => found.push(other),
        }
    }
    found
}

/// The pattern becomes a row in no block, so that its inputs get atoms of their own.
fn inputs(pattern: Pat, rows: &mut Rows, report: &mut Report) -> Vec<Reach> {
    let (place, own) = (Place::of(&pattern), rows.cases.len());
    let row = ast::Row {
        place,
        pattern,
        guard: None,
        target: None,
        output: None,
    };
    rows.patterns
        .lower(&row, rows.rows.len(), &mut rows.cases, report);
    rows.rows.push(Row {
        place,
        guard: None,
        target: Target::Stay,
        output: None,
    });
    let mut cases = rows.cases.split_off(own);
    cases.retain(|case| {
        let fault = match case.reach {
            _ if case.condition.is_none() && case.bindings.is_empty() => return true,
            Reach::Keys(..) => NO_PAYLOADS,
            _ => "expected an input: a variant, a literal, a range or `_`",
        };
        report.error(case.place, fault);
        false
    });
    let reaches = cases.iter().map(|case| case.reach).collect();
    rows.cases.extend(cases);
    reaches
}

fn output(
    pattern: &Pat,
    rows: &Rows,
    foreign: &mut Vec<TokenStream>,
) -> Result<OutputTest, String> {
    const EXPECTED: &str = "expected an output: a variant, a literal, a range or `_`";
    let ignores = |pat: &Pat| matches!(pat, Pat::Wild(_) | Pat::Rest(_));
    let path = match pattern {
        Pat::Ident(ident) if ident.subpat.is_none() => ident.ident.clone().into(),
        Pat::Path(pattern) => pattern.path.clone(),
        Pat::TupleStruct(tuple) if tuple.elems.iter().all(ignores) => tuple.path.clone(),
        Pat::Struct(record) if record.fields.iter().all(|f| ignores(&f.pat)) => record.path.clone(),
        Pat::TupleStruct(_) | Pat::Struct(_) => return Err(NO_PAYLOADS.to_owned()),
        _ => {
            let test = literal_test(pattern).ok_or(EXPECTED)?;
            foreign.push(pattern.to_token_stream());
            return Ok(test);
        }
    };
    let name = path
        .segments
        .last()
        .map(|segment| &segment.ident)
        .ok_or(EXPECTED)?;
    foreign.extend(rows.outputs.variant_pattern(name)?);
    Ok(OutputTest::Is(Symbol::Variant(tokens::name(name))))
}

fn literal_test(pattern: &Pat) -> Option<OutputTest> {
    let number =
        |bound: &Option<Box<Expr>>, open: i128| match bound.as_deref().map(Symbol::of_literal) {
            None => Some(open),
            Some(Some(Symbol::Number(number))) => Some(number),
            Some(_) => None,
        };
    match pattern {
        Pat::Lit(literal) => Symbol::of_literal(&Expr::Lit(literal.clone())).map(OutputTest::Is),
        Pat::Range(range) => {
            let exclusive = range.end.is_some() && matches!(range.limits, RangeLimits::HalfOpen(_));
            let last = number(&range.end, i128::MAX)?.checked_sub(exclusive.into())?;
            Some(OutputTest::Between(number(&range.start, i128::MIN)?, last))
        }
        _ => None,
    }
}
