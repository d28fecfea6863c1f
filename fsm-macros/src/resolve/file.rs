//! A machine from a DOT file, which also declares its inputs and outputs.

use super::draft::{self, Draft};
use super::kinds::Rule;
use super::rows::Rows;
use super::signature::{self, Types};
use crate::ast::{self, Alphabet, Enum, File, Header, Missing, Policy, StateDecl};
use crate::earlier::Earlier;
use crate::import::{
    self,
    contents::{Contents, Symbols},
};
use crate::kind::{Answer, Kind};
use crate::lists::Listing;
use crate::meaning::domain::Reach;
use crate::meaning::patterns::Patterns;
use crate::meaning::{confirm, expressions, outputs};
use crate::report::Report;
use crate::spec::Source;
use crate::spec::chart::{Chart, Entry, Given, Group, State, Target};
use crate::spec::guess::Guess;
use crate::{tokens, wording};
use proc_macro2::{Ident, Span};
use quote::format_ident;
use syn::{Fields, Generics, Variant, parse_quote};

/// `None` if the file cannot be read.
pub(super) fn resolve(
    header: &Header,
    file: &File,
    missing: Option<&Missing>,
    report: &mut Report,
) -> Option<Draft> {
    let (kind, span) = (header.kind, file.path.span());
    let mut contents: Contents = import::read(file, kind)
        .map_err(|message| report.error(span, message))
        .ok()?;
    report.confirm(confirm::unchanged(&file.path));
    for (name, message) in &contents.warnings {
        report.warn(span, name, message);
    }
    let missing: Option<Missing> = missing.map(|missing| admit(missing, &mut contents.outputs));
    let input = symbols(header, "Input", &contents.inputs, span);
    let output = (!kind.is_acceptor()).then(|| symbols(header, "Output", &contents.outputs, span));
    let types = Types {
        error: None,
        input: Some(&input),
        output: output.as_ref(),
        context: None,
        generics: &Generics::default(),
        data: Vec::new(),
        missing: missing.as_ref(),
    };
    let (header, signature) =
        signature::resolve(&draft::quiet(header), &types, &Earlier::default(), report);
    let rule = match kind.answer() {
        Answer::OfRow => Rule::Required,
        _ => Rule::ACCEPTOR,
    };
    let mut rows = Rows::new(&header, &signature, rule);
    // The outputs get the numbers that the file's transitions use.
    for name in contents
        .outputs
        .names
        .iter()
        .map(|name| Ident::new(name, span))
    {
        rows.value(&parse_quote!(#name), &[], report);
    }
    add_states(&mut rows.chart, &header, &contents, span);
    let sink = missing
        .as_ref()
        .and_then(|missing| add_sink(&mut rows, &header, missing, report));
    let chart = rows.finish(missing.as_ref(), |_, _| sink.map(Entry::from), report);
    Some(Draft {
        guess: guess(file, &contents),
        patterns: Patterns::new(&signature.input, std::iter::empty()),
        source: if kind == Kind::Nfa {
            Source::Nfa(chart.into())
        } else {
            Source::Rows(chart.into())
        },
        header,
        signature,
    })
}

fn guess(file: &File, contents: &Contents) -> Option<Guess> {
    let id = |state: usize| contents.states.labels[state].clone();
    let start: usize = *contents.starts.first()?;
    (!contents.stranded.is_empty()).then(|| Guess {
        file: file.path.value(),
        start: id(start),
        stranded: contents
            .stranded
            .iter()
            .map(|&state| (state, id(state)))
            .list(),
    })
}

fn state(header: &Header, name: Ident, output: Option<usize>) -> State {
    State::new(
        StateDecl {
            flags: header.flags,
            ..StateDecl::new(name, Fields::Unit)
        },
        output,
    )
}

fn add_states(chart: &mut Chart, header: &Header, contents: &Contents, span: Span) {
    for (index, (name, location)) in contents
        .states
        .names
        .iter()
        .zip(&contents.locations)
        .enumerate()
    {
        let state = state(
            header,
            Ident::new(name, span),
            contents.state_outputs.get(index).copied(),
        );
        chart.states.push(State {
            location: Some(location.clone()),
            ..state
        });
    }
    chart.groups.push(Group::outermost(&header.name));
    chart.starts = contents.starts.iter().copied().map(Entry::from).list();
    for edges in contents.edges.chunk_by(|a, b| a.from == b.from) {
        let first = chart.cases.len();
        for edge in edges {
            let reach = edge
                .input
                .map_or(Reach::Epsilon, |key| Reach::Keys(key as u128, key as u128));
            chart.imply(
                span.into(),
                reach,
                Target::State(edge.to.into()),
                edge.output.map(Given::from),
            );
        }
        chart.states[edges[0].from].block.cases = first..chart.cases.len();
    }
}

/// The state that the policy leads to, which is added unless the file has it.
fn add_sink(
    rows: &mut Rows,
    header: &Header,
    missing: &Missing,
    report: &mut Report,
) -> Option<usize> {
    let Policy::Sink(sink) = &missing.policy else {
        return None;
    };
    let known = rows
        .chart
        .states
        .iter()
        .position(|state| state.decl.name == sink.name);
    let mut written = ast::State::new(sink.name.clone(), Fields::Unit, 0);
    let own = known.and_then(|known| rows.chart.states[known].output());
    written.output = own.and_then(|own| syn::parse_str(&rows.chart.outputs[own].text).ok());
    let output = match header.kind.answer() {
        Answer::OfState => rows
            .of_moore_state(&written, Some(missing), report)
            .map(|given| given.index),
        answer => (answer == Answer::Acceptance).then(|| outputs::acceptance(false)),
    };
    rows.chart.states.extend(
        known
            .is_none()
            .then(|| state(header, sink.name.clone(), output)),
    );
    known.or(Some(rows.chart.states.len() - 1))
}

/// The policy with its output as a variant's name. It may be a name or a label of the file's, or
/// else is added to `outputs`.
fn admit(missing: &Missing, outputs: &mut Symbols) -> Missing {
    let mut missing = missing.clone();
    if let Some(written) = missing.output.as_ref().and_then(expressions::bare_name) {
        let (name, label) = (written.to_string(), tokens::name(written));
        match outputs.labels.iter().position(|known| *known == label) {
            _ if outputs.names.contains(&name) => {}
            Some(index) => {
                let name = Ident::new(&outputs.names[index], written.span());
                missing.output = Some(parse_quote!(#name));
            }
            None => {
                outputs.names.push(name);
                outputs.labels.push(label);
            }
        }
    }
    missing
}

fn symbols(header: &Header, role: &str, symbols: &Symbols, span: Span) -> Alphabet {
    let variant = |(name, label): (&String, &String)| {
        let doc = format!("The label {}.", wording::code_span(label));
        Variant {
            attrs: vec![parse_quote!(#[doc = #doc])],
            ident: format_ident!("{name}", span = span),
            fields: Fields::Unit,
            discriminant: None,
        }
    };
    // The machine's derives, such as serde's, are wanted on its symbols too.
    let derives = header
        .attrs
        .iter()
        .filter(|attr| tokens::mentions(attr, "derive"));
    let declared = Enum {
        attrs: derives.cloned().list(),
        name: format_ident!("{}{role}", header.name, span = header.name.span()),
        generics: Generics::default(),
        variants: symbols
            .names
            .iter()
            .zip(&symbols.labels)
            .map(variant)
            .list(),
        labels: symbols.labels.clone(),
    };
    Alphabet::Declared(declared.into())
}
