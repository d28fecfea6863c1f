//! The section that a machine adds to its documentation.
//!
//! It is written in blocks of HTML, one to a line, inside which Markdown has no meaning.

use super::html::code;
use super::lines::Line;
use super::names::View;
use crate::emit::states::States;
use crate::lists::Listing;
use crate::minimal::Minimal;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, parse_quote};

const MOST_STATES: usize = 64;
const MOST_INPUTS: usize = 256;
const MOST_LINES: usize = 512;
/// Of merged states, and of trimmed ones.
const MOST_NAMES: usize = 64;

pub(in crate::emit) fn attribute(minimal: &Minimal, states: &States) -> Attribute {
    let view = View::new(minimal, states);
    let mut blocks = vec!["# Transitions".to_owned()];
    match all_lines(&view) {
        Some(lines) => {
            #[cfg(feature = "diagram")]
            blocks.push(super::diagram::block(&view, &lines));
            blocks.push(table(&view, &lines));
            blocks.extend(legend(&view, &lines));
        }
        None => blocks.push(format!(
            "<p>This machine of {} states is too large for a table, which is given for up to \
             {MOST_STATES} states, {MOST_INPUTS} inputs and {MOST_LINES} rows.</p>",
            view.states.len()
        )),
    }
    blocks.push(reductions(&view));
    let header = &view.automaton.header;
    section(
        &blocks,
        if header.declares_enum {
            &header.attrs
        } else {
            &[]
        },
    )
}

/// Blocks that follow the documentation among `attrs`. Only rustdoc sees the attribute: derives that read
/// documentation would put it in the program.
pub(crate) fn section(blocks: &[String], attrs: &[Attribute]) -> Attribute {
    let indent = " ".repeat(indentation(attrs));
    let text: String = (blocks.iter().flat_map(|block| ["\n\n", &indent, block])).collect();
    parse_quote!(#[cfg_attr(all(doc, not(doctest)), doc = #text)])
}

/// rustdoc strips the indentation that all lines share. With less here than in the user's text,
/// that text could turn into a code block.
fn indentation(attrs: &[Attribute]) -> usize {
    let texts = attrs.iter().filter_map(|attr| match &attr.meta {
        Meta::NameValue(doc) if doc.path.is_ident("doc") => match &doc.value {
            Expr::Lit(ExprLit {
                lit: Lit::Str(text),
                ..
            }) => Some(text.value()),
            _ => Some("computed".to_owned()),
        },
        _ => None,
    });
    let text = texts.list().join("\n");
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let indents = lines.map(|line| line.len() - line.trim_start_matches([' ', '\t']).len());
    indents.min().unwrap_or(0)
}

/// The lines of each state, unless the machine is too large.
fn all_lines(view: &View) -> Option<Vec<Vec<Line>>> {
    if view.states.len() > MOST_STATES || view.atoms.len() > MOST_INPUTS {
        return None;
    }
    let mut room = MOST_LINES;
    let lines = |state| {
        let cases = view
            .minimal
            .cells()
            .cases_of(&view.automaton.chart, view.states[state]);
        let lines = (cases.len() <= MOST_INPUTS + MOST_LINES).then(|| view.lines(state))?;
        room = room.checked_sub(lines.len())?;
        Some(lines)
    };
    (0..view.states.len()).map(lines).collect()
}

fn table(view: &View, lines: &[Vec<Line>]) -> String {
    let has_outputs = lines.iter().flatten().any(|line| line.output.is_some());
    let mut html = "<div><table><thead><tr><th>State</th><th>Input</th><th>Next</th>".to_owned();
    html.extend(has_outputs.then_some("<th>Output</th>"));
    html.push_str("</tr></thead><tbody>");
    for (state, lines) in lines.iter().enumerate() {
        let mut name = code(&view.state_name(state));
        let output = view.shown_state_output(state);
        name.extend(output.map(|output| format!(" / {}", code(&output))));
        name.extend((state == view.start).then_some(" (start)"));
        name.extend(view.accepts(state).then_some(" (accepts)"));
        if lines.is_empty() {
            let columns = 2 + usize::from(has_outputs);
            html += &format!("<tr><td>{name}</td><td colspan=\"{columns}\">none</td></tr>");
        }
        for (i, line) in lines.iter().enumerate() {
            html.push_str("<tr>");
            html.extend((i == 0).then(|| format!("<td rowspan=\"{}\">{name}</td>", lines.len())));
            let inputs: Vec<String> = line.inputs.iter().map(|input| code(input)).list();
            let next = code(&view.state_name(line.to));
            html += &format!("<td>{}</td><td>{next}</td>", inputs.join(", "));
            let output = line.output.as_deref().map(code).unwrap_or_default();
            html.extend(has_outputs.then(|| format!("<td>{output}</td>")));
            html.push_str("</tr>");
        }
    }
    html + "</tbody></table></div>"
}

fn legend(view: &View, lines: &[Vec<Line>]) -> Option<String> {
    let has_rest = lines.iter().flatten().any(|line| line.inputs == ["_"]);
    let has_guards = view
        .automaton
        .chart
        .cases
        .iter()
        .any(|c| c.condition.is_some());
    let notes = [
        has_guards.then_some("The first row that matches applies."),
        view.automaton.chart.has_decisions().then_some(
            "Square brackets show the way to a leaf of a computed target; its last leaf has none.",
        ),
        view.automaton
            .chart
            .has_automatic_rows()
            .then_some("A row in parentheses needs no input, and is tried after each transition."),
        has_rest.then_some("<code>_</code> is any other input."),
        (view.automaton.signature.rejects).then_some("An input with no row is rejected."),
    ];
    let notes: Vec<&str> = notes.into_iter().flatten().list();
    (!notes.is_empty()).then(|| format!("<p>{}</p>", notes.join(" ")))
}

/// What minimization did.
fn reductions(view: &View) -> String {
    let (automaton, header) = (view.automaton, &view.automaton.header);
    let name = |state: usize| code(&automaton.chart.states[state].name());
    let (merged, relation) = match header.steps_minimally() {
        true => ("Merged", "into"),
        false => ("Equivalent, but kept apart", "and"),
    };
    let trimmed = match header.declares_enum {
        true => "Trimmed as unreachable",
        false => "Unreachable",
    };
    let pairs: Vec<(usize, usize)> = view.emitted.merged().list();
    let dead: Vec<usize> = (0..automaton.chart.states.len())
        .filter(|&state| !view.minimal.live[state])
        .list();
    let pair = |&(state, first): &_| format!("{} {relation} {}", name(state), name(first));
    let text = list(merged, &pairs, pair) + &list(trimmed, &dead, |&state| name(state));
    match text.is_empty() {
        true => "<p>No state was merged or trimmed.</p>".to_owned(),
        false => text,
    }
}

fn list<T>(title: &str, items: &[T], show: impl Fn(&T) -> String) -> String {
    let mut shown: Vec<String> = items.iter().take(MOST_NAMES).map(show).list();
    let more = items.len() - shown.len();
    shown.extend((more > 0).then(|| format!("and {more} more")));
    match items.is_empty() {
        true => String::new(),
        false => format!("<p>{title}: {}.</p>", shown.join(", ")),
    }
}
