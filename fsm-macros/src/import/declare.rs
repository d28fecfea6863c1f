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
    let names = |labels: &[String], prefix: char| -> Vec<Ident> {
        let names = names(labels, prefix);
        names.iter().map(|name| Ident::new(name, span)).collect()
    };
    let inputs = names(&contents.inputs, 'I');
    machine.input = Some(symbols(machine, "Input", inputs, contents.inputs));

    let (mut outputs, mut labels) = (names(&contents.outputs, 'O'), contents.outputs);
    if let Some(output) = machine.missing.as_mut().and_then(|m| m.output.as_mut()) {
        admit(output, &mut outputs, &mut labels);
    }

    let states = names(&contents.states, 'S');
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
    contents.edges
}

/// The output for a missing transition is a name or a label of the file's, or else a new one.
fn admit(output: &mut Expr, names: &mut Vec<Ident>, labels: &mut Vec<String>) {
    let Expr::Path(path) = output else { return };
    let Some(ident) = path.path.get_ident().filter(|ident| !names.contains(ident)) else {
        return;
    };
    let label = crate::tokens::name(ident);
    match labels.iter().position(|known| *known == label) {
        Some(index) => path.path = names[index].clone().into(),
        None => {
            names.push(ident.clone());
            labels.push(label);
        }
    }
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
    let name = &machine.header.name;
    Alphabet::Declared(Enum {
        attrs: derives.cloned().collect(),
        name: format_ident!("{}{role}", name, span = name.span()),
        generics: Generics::default(),
        variants: names.into_iter().zip(&labels).map(variant).collect(),
        labels,
    })
}
