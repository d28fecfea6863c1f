//! Resolves the names in `never` patterns. One that means nothing is an error, so that no property
//! holds by a typo.

use super::literals;
use super::rows::Rows;
use crate::ast::{self, Kind, Machine};
use crate::model::{Domain, Never, OutputTest, Reach, Row, Step, Symbol, Target, Values};
use crate::report::{Place, Report};
use crate::{tokens, wording};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Lit, Pat, RangeLimits, parse_quote};

const NO_INPUT: &str =
    "expected an input: a variant, `_`, or an integer, `char` or `bool` literal or range";
const NO_PAYLOADS: &str = "a step cannot look into a payload: write `Name(..)` or `Name { .. }`";

/// What the steps of a machine's patterns may say.
pub(super) struct Alphabets {
    /// Why they cannot name outputs, if so.
    no_outputs: Option<&'static str>,
    /// Whether the input type will come from the operands of a definition.
    defers_inputs: bool,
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
        Self {
            no_outputs,
            defers_inputs: machine.is_defined && !machine.is_monitor,
            labels,
        }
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
    let (mut steps, mut strings) = (Vec::new(), Vec::new());
    for step in never.steps {
        let any = || parse_quote!(_);
        let [written, named] =
            [(step.input, 0, "input"), (step.output, 1, "output")].map(|(pattern, side, what)| {
                alternatives(
                    pattern.unwrap_or_else(any),
                    &alphabets.labels[side],
                    what,
                    report,
                )
            });
        let (mut reaches, mut deferred) = (Vec::new(), Vec::new());
        for pattern in written {
            match pattern {
                Pat::Wild(_) => reaches.push(Reach::Rest),
                _ if alphabets.defers_inputs => deferred.push(pattern),
                _ => reaches.extend(inputs(pattern, rows, report)),
            }
        }
        let (mut tests, mut is_any) = (Vec::new(), false);
        for pattern in named {
            let test = match (&pattern, alphabets.no_outputs) {
                (Pat::Wild(_), _) => {
                    is_any = true;
                    continue;
                }
                (_, Some(reason)) => Err(format!("{reason}: write `[input]`")),
                (_, None) => output(&pattern, rows, foreign),
            };
            match test {
                Ok(test) => tests.push(test),
                Err(message) => report.error(Place::of(&pattern), message),
            }
            if let Pat::Lit(syn::PatLit {
                lit: Lit::Str(text),
                ..
            }) = pattern
            {
                strings.push(text);
            }
        }
        steps.push(Step {
            negated: step.negated,
            inputs: reaches,
            deferred,
            outputs: (!is_any).then_some(tests),
        });
    }
    Never {
        name: never.name,
        steps,
        pattern: never.pattern,
        strings,
    }
}

/// Lowers one of [`Step::deferred`], once the machine has its input.
pub(crate) fn deferred_input(pattern: &Pat, domain: &Domain) -> syn::Result<Reach> {
    let error = |message: &str| syn::Error::new_spanned(pattern, message);
    let keys = match &domain.values {
        Values::Scalars(scalar) => literals::keys(pattern, *scalar)?,
        Values::Variants(variants) => {
            let names: Vec<String> = variants.iter().map(|v| tokens::name(&v.name)).collect();
            let name = variant(pattern).map_err(error)?.map(tokens::name);
            let key = |name: String| match names.iter().position(|known| *known == name) {
                Some(key) => Ok((key as u128, key as u128)),
                None => Err(error(&wording::unknown("input", &name, &names))),
            };
            name.map(key).transpose()?
        }
    };
    let (first, last) = keys.ok_or_else(|| error(NO_INPUT))?;
    Ok(Reach::Keys(first, last))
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
            _ => NO_INPUT,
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
    const EXPECTED: &str = "expected an output: a variant, `_`, a string, or an integer, `char` or `bool` literal or range";
    let Some(name) = variant(pattern)? else {
        let test = literal_test(pattern).ok_or(EXPECTED)?;
        foreign.push(pattern.to_token_stream());
        return Ok(test);
    };
    foreign.extend(rows.outputs.variant_pattern(name)?);
    Ok(OutputTest::Is(Symbol::Variant(tokens::name(name))))
}

/// The variant that a pattern names, if it names one.
fn variant(pattern: &Pat) -> Result<Option<&proc_macro2::Ident>, &'static str> {
    let ignores = |pat: &Pat| matches!(pat, Pat::Wild(_) | Pat::Rest(_));
    let path = match pattern {
        Pat::Ident(ident) if ident.subpat.is_none() => return Ok(Some(&ident.ident)),
        Pat::Path(pattern) => &pattern.path,
        Pat::TupleStruct(tuple) if tuple.elems.iter().all(ignores) => &tuple.path,
        Pat::Struct(record) if record.fields.iter().all(|f| ignores(&f.pat)) => &record.path,
        Pat::TupleStruct(_) | Pat::Struct(_) => return Err(NO_PAYLOADS),
        _ => return Ok(None),
    };
    Ok(path.segments.last().map(|segment| &segment.ident))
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
