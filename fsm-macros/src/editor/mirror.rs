//! Repeats what was [`Written`] for a machine as statements. `loop {}` stands for a value of any type.

use super::qualify::{Variants, blank};
use super::split::{self, Row, Tokens, is_group, is_word};
use crate::ast::{Alphabet, Block, GroupRef, Header, Machine, State, Written};
use crate::automaton::Automaton;
use crate::kind::{Answer, Kind};
use crate::minimal::Minimal;
use crate::tokens::{self, is_punct, rust};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::format_ident;
use std::collections::{HashMap, HashSet};
use syn::Fields;

/// How many blocks share a function. rust-analyzer takes quadratic time to infer a function's types,
/// but can rename the context only within one.
const BLOCKS_TOGETHER: usize = 32;

/// The bodies of the functions in a machine's mirror.
pub(super) fn bodies(
    machine: &Machine,
    automaton: &Automaton,
    minimal: Option<&Minimal>,
) -> Vec<TokenStream> {
    let mirror = Mirror::new(machine, automaton, minimal);
    let mut blocks: Vec<TokenStream> = Vec::new();
    let with_data: Vec<&State> = machine
        .states
        .iter()
        .filter(|state| !state.decl.fields.is_empty())
        .collect();
    for (index, group) in machine.groups.iter().enumerate() {
        let members = with_data
            .iter()
            .copied()
            .filter(|state| is_within(machine, state, index));
        blocks.push(mirror.block(&group.block, &Vec::from_iter(members), None));
    }
    for state in &machine.states {
        blocks.push(mirror.block(&state.block, &[state], Some(state)));
    }

    let mut head = TokenStream::new();
    for alphabet in [&machine.input, &machine.output] {
        if let Some(Alphabet::Existing(ty)) = alphabet {
            head.extend(rust!(let _: #ty;));
        }
    }
    if let Some((name, ty)) = &automaton.signature.context {
        // The `mut` forbids a rename, as in `with_fields`.
        let may_rename: bool = machine.header.declares_enum && blocks.len() <= BLOCKS_TOGETHER;
        let mutability: Option<TokenStream> = (!may_rename).then(|| rust!(mut));
        head.extend(rust!(let #mutability #name: &mut #ty = loop {};));
    }
    blocks
        .chunks(BLOCKS_TOGETHER)
        .map(|blocks| rust!(#head #(#blocks)*))
        .collect()
}

/// The enum of an `nfa` has other states than those written. This one hides it from the mirror.
pub(super) fn written_states(machine: &Machine) -> Option<TokenStream> {
    let variants = machine.states.iter().map(|State { decl, .. }| {
        let docs = decl.attrs.iter().filter(|attr| attr.path().is_ident("doc"));
        let name: &Ident = &decl.name;
        rust!(#(#docs)* #name)
    });
    let name: TokenStream = tokens::detached(&machine.header.name);
    (machine.header.kind == Kind::Nfa && !machine.states.is_empty())
        .then(|| rust!(enum #name { #(#variants),* }))
}

/// The name of the enum of groups.
pub(super) fn group_enum(header: &Header) -> Ident {
    format_ident!("{}Group", header.name, span = Span::mixed_site())
}

/// The types in which names are looked up, all detached.
struct Mirror {
    states: TokenStream,
    groups: Ident,
    /// For each state that has fields, what makes its name a pattern.
    suffixes: HashMap<String, TokenStream>,
    input: TokenStream,
    inputs: Variants,
    /// `None` for a transducer, whose outputs take many forms.
    output: Option<TokenStream>,
    outputs: Variants,
}

impl Mirror {
    fn new(
        machine: &Machine,
        Automaton {
            header,
            signature,
            chart,
            ..
        }: &Automaton,
        minimal: Option<&Minimal>,
    ) -> Self {
        let decls = machine.states.iter().map(|state| &state.decl);
        let with_fields = decls.filter(|decl| !matches!(decl.fields, Fields::Unit));
        let mut suffixes: HashMap<String, TokenStream> = with_fields
            .map(|decl| (tokens::name(&decl.name), rust!({ .. })))
            .collect();
        // A trimmed state is a constant. Its suffix is as long, since a machine with errors trims nothing.
        let live = minimal.iter().flat_map(|minimal| &minimal.live);
        for (state, _) in chart
            .states
            .iter()
            .zip(live)
            .filter(|(_, live)| header.declares_enum && !**live)
        {
            suffixes
                .entry(state.name())
                .and_modify(|suffix| *suffix = rust!(|_| _));
        }
        let mut parameters = header
            .generics
            .type_params()
            .chain(signature.generics.type_params());
        let is_parameter: bool = parameters
            .any(|param| tokens::mentions(&signature.output.owner(), &tokens::name(&param.ident)));
        Self {
            states: tokens::detached(&header.name),
            groups: group_enum(header),
            suffixes,
            input: tokens::detached(&signature.input.ty),
            inputs: Variants::of(&signature.input),
            output: (header.kind.answer() != Answer::Sequence)
                .then(|| tokens::detached(&signature.output.ty)),
            outputs: match signature.output.references == 0 && !is_parameter {
                true => Variants::of(&signature.output),
                false => Variants::default(),
            },
        }
    }

    /// The block of a `state`, or else of a group. Its rows see the fields of `members`.
    fn block(&self, block: &Block, members: &[&State], state: Option<&State>) -> TokenStream {
        let part = |written: &Written| -> TokenStream {
            match written {
                Written::Rows(rows) => {
                    let rows = split::rows(rows).into_iter().map(|row| self.row(&row));
                    with_fields(members, rust!(), rows.collect())
                }
                Written::Options(list) => split::list(list)
                    .iter()
                    .map(|option| self.option(option, state))
                    .collect(),
                Written::Output(output) => with_fields(
                    members,
                    rust!(&),
                    self.output(&Tokens::from_iter(output.clone())),
                ),
                Written::States(list) => split::list(list)
                    .iter()
                    .map(|state| self.state(state))
                    .collect(),
                Written::Steps(steps) => self.steps(steps.clone()),
                Written::Definition(definition) => machines(definition.clone()),
            }
        };
        block.written.iter().map(part).collect()
    }

    fn row(&self, Row { head, tail }: &Row) -> TokenStream {
        let (pattern, guard) = split::at(head, |token| is_word(token, "if"));
        let code: TokenStream = guard
            .into_iter()
            .flatten()
            .chain(tail.iter().flatten())
            .cloned()
            .collect();
        let pattern: TokenStream = self.inputs.pattern(pattern, &code);
        let guard: Option<TokenStream> = guard.map(|guard| match guard {
            [] => rust!(if true),
            _ => rust!(if #(#guard)*),
        });
        let tail: Option<TokenStream> = tail.as_ref().map(|tail| self.target(tail));
        arm(&self.input, rust!(#pattern #guard), tail)
    }

    /// `STATE / OUTPUT`
    fn target(&self, tokens: &[TokenTree]) -> TokenStream {
        let (state, output) = split::at(tokens, |token| is_punct(token, '/'));
        let output: Option<TokenStream> = output.map(|output| self.output(output));
        [self.state(state)].into_iter().chain(output).collect()
    }

    /// A state and its data. The name goes in a pattern, where no methods are offered.
    fn state(&self, tokens: &[TokenTree]) -> TokenStream {
        let (owner, tokens) = (&self.states, split::ungrouped(tokens));
        let Some(TokenTree::Ident(name)) = split::ungrouped(&tokens[..tokens.len().min(1)]).pop()
        else {
            return mention(blank(owner));
        };
        if name == "self" {
            return rust!();
        }
        let rest: Option<&TokenStream> = self.suffixes.get(&tokens::name(&name));
        let mention = mention(rust!(#owner::#name #rest));
        let data = self.data(&name, tokens.get(1));
        rust!(#mention #data)
    }

    fn data(&self, state: &Ident, data: Option<&TokenTree>) -> Option<TokenStream> {
        let (owner, state) = (&self.states, tokens::detached(state));
        match is_group(data, Delimiter::Brace) {
            true => Some(rust!(let _ = #owner::#state #data;)),
            false => is_group(data, Delimiter::Parenthesis).then(|| rust!(let _ = #data;)),
        }
    }

    fn output(&self, tokens: &[TokenTree]) -> TokenStream {
        if let Some(ty) = &self.output {
            // In a closure, since `?` and `return` end only the output.
            let value: TokenStream = self.outputs.value(tokens);
            return rust!(let _ = || -> #ty { #value };);
        }
        let elements: Vec<Tokens> = match &split::ungrouped(tokens)[..] {
            [TokenTree::Group(array)] if array.delimiter() == Delimiter::Bracket => {
                split::list(&array.stream())
            }
            _ => vec![tokens.to_vec()],
        };
        let values = elements.iter().map(|element| self.outputs.value(element));
        rust!(#(let _ = { #values };)*)
    }

    /// An option of a `state`, or else of a group or the machine.
    fn option(&self, option: &[TokenTree], state: Option<&State>) -> TokenStream {
        let [TokenTree::Ident(key), rest @ ..] = option else {
            return rust!();
        };
        let (value, own) = (rest.get(1..).unwrap_or_default(), state.as_slice());
        match (&*key.to_string(), state, value) {
            ("entry" | "exit", ..) => with_fields(own, rust!(&mut), rust!(let _ = { #(#value)* };)),
            ("output", Some(_), _) => with_fields(own, rust!(&), self.output(value)),
            ("start", Some(state), _) => self
                .data(&state.decl.name, rest.first())
                .unwrap_or_default(),
            ("group", Some(_), _) => {
                let owner: &Ident = &self.groups;
                mention(
                    value
                        .first()
                        .map_or(blank(&rust!(#owner)), |name| rust!(#owner::#name)),
                )
            }
            ("missing", _, [policy, TokenTree::Group(arguments)]) => {
                let arguments: Tokens = arguments.stream().into_iter().collect();
                match is_word(Some(policy), "sink") {
                    true => self.target(&arguments),
                    false => self.output(&arguments),
                }
            }
            _ => rust!(),
        }
    }

    /// Each `[input / output]` of a `never`.
    fn steps(&self, steps: TokenStream) -> TokenStream {
        let side = |variants: &Variants, ty: &TokenStream, tokens: &[TokenTree]| -> TokenStream {
            // A literal names nothing, and a file's label is not of the type.
            let alternatives = tokens.split(|token| is_punct(Some(token), '|'));
            let names = alternatives.filter(|tokens| !matches!(tokens, [TokenTree::Literal(_)]));
            names
                .map(|name| arm(ty, variants.pattern(name, &rust!()), None))
                .collect()
        };
        let mut statements = TokenStream::new();
        for token in steps {
            let TokenTree::Group(group) = token else {
                continue;
            };
            if group.delimiter() != Delimiter::Bracket {
                statements.extend(self.steps(group.stream()));
                continue;
            }
            let step: Tokens = group.stream().into_iter().collect();
            let (input, output) = split::at(&step, |token| is_punct(token, '/'));
            let ty: TokenStream = self.output.clone().unwrap_or_else(|| rust!(_));
            statements.extend(side(&self.inputs, &self.input, input));
            statements.extend(output.map(|output| side(&self.outputs, &ty, output)));
        }
        statements
    }
}

/// Matches a value of type `ty` against `head`, and then runs `body`.
fn arm(ty: &TokenStream, head: TokenStream, body: Option<TokenStream>) -> TokenStream {
    rust!({ match ::core::convert::identity::<#ty>(loop {}) { #head => { #body } _ => {} } })
}

/// A statement that only names a pattern.
fn mention(pattern: TokenStream) -> TokenStream {
    arm(&rust!(_), pattern, None)
}

/// The earlier machines that a definition names.
fn machines(definition: TokenStream) -> TokenStream {
    let tokens: Tokens = definition.into_iter().collect();
    let name = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(_) if is_group(tokens.get(index + 1), Delimiter::Parenthesis) => rust!(),
        TokenTree::Ident(name) => rust!({ use #name as _; }),
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
            let is_call: bool = matches!(tokens[..index].last(), Some(TokenTree::Ident(_)));
            if is_call {
                rust!()
            } else {
                machines(group.stream())
            }
        }
        _ => rust!(),
    };
    tokens.iter().enumerate().map(name).collect()
}

/// `code` with the fields of `states` as variables, under this `borrow`. Of two with one name, the
/// first counts. A rename would miss the field's other uses; the macro's own `mut` makes
/// rust-analyzer refuse it.
fn with_fields(states: &[&State], borrow: TokenStream, code: TokenStream) -> TokenStream {
    let mut seen: HashSet<&Ident> = HashSet::new();
    let fields = states.iter().flat_map(|state| {
        state
            .decl
            .bindings
            .iter()
            .zip(&state.decl.fields)
            .enumerate()
    });
    let variables =
        fields
            .filter(|(_, (name, _))| seen.insert(name))
            .map(|(index, (name, field))| {
                let name: Ident = if *name == format!("_{index}") {
                    implicit(name)
                } else {
                    name.clone()
                };
                let ty: &syn::Type = &field.ty;
                rust!(let mut #name: #borrow #ty = loop {};)
            });
    rust!({ #(#variables)* #code })
}

/// A variable that the user did not declare. It gives up the place of the token that lent its span.
fn implicit(name: &Ident) -> Ident {
    let mut name: Ident = name.clone();
    name.set_span(name.span().located_at(Span::call_site()));
    name
}

/// Whether a state is in a group, at any depth.
fn is_within(machine: &Machine, state: &State, group: usize) -> bool {
    let own: usize = match &state.group {
        GroupRef::Index(index) => *index,
        GroupRef::Named(name) => machine
            .groups
            .iter()
            .rposition(|group| group.decl.name == *name)
            .unwrap_or(0),
    };
    std::iter::successors(Some(own), |&index| machine.groups[index].decl.parent)
        .any(|index| index == group)
}
