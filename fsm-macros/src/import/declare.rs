//! Declares a file's states and symbols in the machine.

use super::Edge;
use super::names::names;
use super::read::Contents;
use crate::ast::{Alphabet, Enum, File, Machine, State, StateRef};
use proc_macro2::Ident;
use quote::format_ident;
use syn::{Expr, Fields, Generics, Variant, parse_quote};

pub(super) fn declare(contents: Contents, file: &File, machine: &mut Machine) -> Vec<Edge> {
    let span = file.path.span();
    let inputs = names(&contents.inputs, 'I', span);
    machine.input = Some(symbols(machine, "Input", inputs, contents.inputs));

    let (mut outputs, mut labels) = (names(&contents.outputs, 'O', span), contents.outputs);
    // The output for a missing transition need not be one that the file has.
    if let Some(Expr::Path(extra)) = machine.missing.as_ref().and_then(|m| m.output.as_ref()) {
        if let Some(extra) = extra
            .path
            .get_ident()
            .filter(|extra| !outputs.contains(extra))
        {
            outputs.push(extra.clone());
            labels.push(crate::tokens::name(extra));
        }
    }

    let states = names(&contents.states, 'S', span);
    for (index, (name, origin)) in states.iter().zip(contents.origins).enumerate() {
        let mut state = State::new(name.clone(), Fields::Unit, 0);
        let output = contents
            .state_outputs
            .get(index)
            .map(|&output| &outputs[output]);
        state.output = output.map(|output| parse_quote!(#output));
        state.decl.origin = Some(origin);
        machine.states.push(state);
    }
    let start = |&state: &usize| StateRef {
        name: states[state].clone(),
        data: None,
    };
    machine.starts = contents.starts.iter().map(start).collect();
    machine.accepting = contents
        .accepting
        .iter()
        .map(|&s| states[s].clone())
        .collect();
    if !machine.header.kind.is_acceptor() {
        machine.output = Some(symbols(machine, "Output", outputs, labels));
    }

    // The user did not name these states, so merging or trimming them is no news.
    machine.header.merge = Some(span);
    machine.header.flags.allow_unreachable = true;
    machine
        .header
        .attrs
        .push(parse_quote!(#[allow(non_camel_case_types)]));
    contents.edges
}

fn symbols(machine: &Machine, role: &str, names: Vec<Ident>, labels: Vec<String>) -> Alphabet {
    let variant = |(ident, label): (Ident, &String)| {
        let doc = format!("The label {}.", crate::wording::code_span(label));
        Variant {
            attrs: vec![parse_quote!(#[doc = #doc])],
            ident,
            fields: Fields::Unit,
            discriminant: None,
        }
    };
    // The machine's derives, such as serde's, are wanted on its symbols too.
    let derives = machine
        .header
        .attrs
        .iter()
        .filter(|a| crate::tokens::mentions(a, "derive"));
    let derives = derives
        .filter(|attr| !crate::tokens::mentions(attr, "Default"))
        .cloned();
    let allow = parse_quote!(#[allow(non_camel_case_types, clippy::enum_variant_names)]);
    let name = &machine.header.name;
    Alphabet::Declared(Enum {
        attrs: derives.chain([allow]).collect(),
        name: format_ident!("{}{role}", name, span = name.span()),
        generics: Generics::default(),
        variants: names.into_iter().zip(&labels).map(variant).collect(),
        labels,
    })
}
