//! Repeats what was [`Written`] for a machine as statements. `loop {}` stands for a value of any type.

use super::qualify::{Variants, blank};
use super::split::{self, Outcome, Row, Tokens, is_group, is_word};
use crate::ast::{Alphabet, Block, GroupRef, Header, Machine, State, Written};
use crate::automaton::Automaton;
use crate::kind::{Answer, Kind};
use crate::lists::Listing;
use crate::meaning::code;
use crate::minimal::Minimal;
use crate::tokens::{self, is_punct, rust};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::format_ident;
use std::collections::{HashMap, HashSet};
use syn::Fields;

/// How many blocks share a function. rust-analyzer takes quadratic time to infer a function's types,
/// but can rename the context only within one.
const BLOCKS_TOGETHER: usize = 32;

/// The functions in a machine's mirror.
pub(super) fn functions(
    machine: &Machine,
    automaton: &Automaton,
    minimal: Option<&Minimal>,
) -> TokenStream {
    let mirror = Mirror::new(machine, automaton, minimal);
    let mut blocks: Vec<TokenStream> = Vec::new();
    let with_data: Vec<&State> = machine
        .states
        .iter()
        .filter(|state| !state.decl.fields.is_empty())
        .list();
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

    // These have the first function, since the others repeat them in their result.
    let mut types = TokenStream::new();
    for alphabet in [&machine.input, &machine.output] {
        if let Some(Alphabet::Existing(ty)) = alphabet {
            types.extend(rust!(let _: #ty;));
        }
    }
    types.extend(machine.error.iter().map(|ty| rust!(let _: #ty;)));

    let mut head = TokenStream::new();
    if let Some((name, ty)) = &automaton.signature.context {
        // The `mut` forbids a rename, as in `with_fields`.
        let may_rename: bool = machine.header.declares_enum && blocks.len() <= BLOCKS_TOGETHER;
        let mutability: Option<TokenStream> = (!may_rename).then(|| rust!(mut));
        head.extend(rust!(let #mutability #name: &mut #ty = loop {};));
    }
    let (asyncness, result) = (&mirror.asyncness, &mirror.result);
    let result: Option<TokenStream> = result.as_ref().map(|ty| rust!(-> #ty));
    let functions = blocks
        .chunks(BLOCKS_TOGETHER)
        .map(|blocks| rust!(#asyncness fn mirror() #result { #head #(#blocks)* loop {} }));
    rust!(fn mirror() { #types } #(#functions)*)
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
pub(crate) fn group_enum(header: &Header) -> Ident {
    format_ident!("{}Group", header.name, span = Span::mixed_site())
}

/// The types in which names are looked up, all detached.
struct Mirror {
    krate: TokenStream,
    /// `async`, if the machine is.
    asyncness: Option<TokenStream>,
    /// What `?` and `return` give in a row, if the machine has an `error`.
    result: Option<TokenStream>,
    states: TokenStream,
    state_names: HashSet<String>,
    groups: Ident,
    /// Those that a target may mean, since no state has them.
    group_names: Vec<Ident>,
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
        let state_names: HashSet<String> = machine
            .states
            .iter()
            .map(|state| tokens::name(&state.decl.name))
            .collect();
        let group_names: Vec<Ident> = machine.groups[1..]
            .iter()
            .map(|group| group.decl.name.clone())
            .filter(|name| !state_names.contains(&tokens::name(name)))
            .list();
        let output: &TokenStream = &signature.output.ty;
        Self {
            krate: tokens::detached(&header.krate()),
            asyncness: header.asyncness.map(|_| rust!(async)),
            result: (signature.error.as_ref())
                .map(|error| tokens::detached(&rust!(::core::result::Result<#output, #error>))),
            state_names,
            group_names,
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
        let tail: Option<TokenStream> = tail.as_ref().map(|tail| self.outcome(rust!(#(#tail)*)));
        if let Some(delay) = self.delay(head, &code) {
            // It begins as any row does, since a pattern may be typed before it.
            let delay: TokenStream = or(delay, rust!(true));
            let body: TokenStream = rust!(let _: ::core::time::Duration = { #delay }; #tail);
            return arm(&self.input, self.inputs.pattern(&[], &code), Some(body));
        }
        let pattern: TokenStream = self.inputs.pattern(pattern, &code);
        arm(&self.input, guarded(pattern, guard), tail)
    }

    /// The duration of a timeout. `after` alone is one whose duration is still to come, unless it
    /// is a variant, or a variable of `code`.
    fn delay<'a>(&self, head: &'a [TokenTree], code: &TokenStream) -> Option<&'a [TokenTree]> {
        split::delay(head).filter(|_| match head {
            [TokenTree::Ident(word)] => !self.inputs.declares("after") && !code::uses(code, word),
            _ => true,
        })
    }

    /// What follows `=>`. A computed target stays an `if` or a `match`, so its leaves see its bindings.
    fn outcome(&self, tokens: TokenStream) -> TokenStream {
        match split::outcome(tokens) {
            Outcome::Leaf(leaf) => self.target(&leaf),
            Outcome::Braced(inner) => self.outcome(inner),
            Outcome::If(branches, otherwise) => {
                let branches = branches.into_iter().map(|(condition, branch)| {
                    let (condition, branch) = (or(&condition, rust!(true)), self.outcome(branch));
                    rust!(if #condition { #branch })
                });
                let otherwise: TokenStream = self.outcome(otherwise);
                rust!(#(#branches else)* { #otherwise };)
            }
            Outcome::Match(scrutinee, arms) => {
                let arms = split::rows(&arms).into_iter().map(|Row { head, tail }| {
                    let (pattern, guard) = split::at(&head, |token| is_word(token, "if"));
                    let head: TokenStream = guarded(or(pattern, rust!(_)), guard);
                    let tail: Option<TokenStream> = tail.map(|tail| self.outcome(rust!(#(#tail)*)));
                    rust!(#head => { #tail })
                });
                let scrutinee: TokenStream = or(&scrutinee, rust!(true));
                rust!(match #scrutinee { #(#arms)* };)
            }
        }
    }

    /// `STATE / OUTPUT`
    fn target(&self, tokens: &[TokenTree]) -> TokenStream {
        let (state, output) = split::at(tokens, |token| is_punct(token, '/'));
        let output: Option<TokenStream> = output.map(|output| self.row_output(output));
        [self.state(state)].into_iter().chain(output).collect()
    }

    /// A state and its data, or a group. The name goes in a pattern, where no methods are offered.
    fn state(&self, tokens: &[TokenTree]) -> TokenStream {
        let (owner, tokens) = (&self.states, split::ungrouped(tokens));
        let Some(TokenTree::Ident(name)) = split::ungrouped(&tokens[..tokens.len().min(1)]).pop()
        else {
            return self.among_groups(blank(owner));
        };
        if name == "self" {
            return rust!();
        }
        let rest: Option<&TokenStream> = self.suffixes.get(&tokens::name(&name));
        let text: String = tokens::name(&name);
        if self
            .group_names
            .iter()
            .any(|group| tokens::name(group) == text)
        {
            // It begins as a state does, which is what it seems to be with a marker typed in it.
            let (groups, stand_in) = (&self.groups, tokens::detached(&name));
            let stand_in: TokenStream = self.among_groups(rust!(#owner::#stand_in));
            return TokenStream::from_iter([stand_in, mention(rust!(#groups::#name))]);
        }
        let pattern: TokenStream = rust!(#owner::#name #rest);
        let mention: TokenStream = match self.state_names.contains(&text) {
            true => {
                let mention: TokenStream = mention(pattern);
                rust!({ #mention })
            }
            false => self.among_groups(pattern),
        };
        let data = self.data(&name, tokens.get(1));
        rust!(#mention #data)
    }

    /// Names a pattern where the groups seem to be constants of the machine, so that they are offered
    /// with its states. No code of the user's sees the trait that lends them.
    fn among_groups(&self, pattern: TokenStream) -> TokenStream {
        let (mention, names) = (mention(pattern), &self.group_names);
        let groups: Option<TokenStream> = (!names.is_empty()).then(|| {
            tokens::detached(&rust! {
                trait __Groups: ::core::marker::Sized { #(const #names: Self = loop {};)* }
                impl<__T> __Groups for __T {}
            })
        });
        rust!({ #mention #groups })
    }

    fn data(&self, state: &Ident, data: Option<&TokenTree>) -> Option<TokenStream> {
        let (owner, state) = (&self.states, tokens::detached(state));
        match is_group(data, Delimiter::Brace) {
            true => Some(rust!(let _ = #owner::#state #data;)),
            false => is_group(data, Delimiter::Parenthesis).then(|| rust!(let _ = #data;)),
        }
    }

    /// The output of a row. If the machine has an `error`, `?` and `return` there end the step.
    fn row_output(&self, tokens: &[TokenTree]) -> TokenStream {
        let (Some(ty), Some(_)) = (&self.output, &self.result) else {
            return self.output(tokens);
        };
        let value: TokenStream = self.outputs.value(tokens);
        rust!(let _: #ty = { #value };)
    }

    fn output(&self, tokens: &[TokenTree]) -> TokenStream {
        if let Some(ty) = &self.output {
            // In a closure, since `?` and `return` end only the output.
            let (asyncness, value) = (&self.asyncness, self.outputs.value(tokens));
            return rust!(let _ = #asyncness || -> #ty { #value };);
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
            ("entry" | "exit", ..) => with_fields(own, rust!(&mut), self.hook(value)),
            ("on_transition", None, _) => {
                let (krate, closure) = (&self.krate, or(value, rust!(true)));
                rust!(#krate::__private::observe({ #closure }, "", "", 0);)
            }
            ("start", None, _) => self.state(value),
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
                let arguments: Tokens = arguments.stream().into_iter().list();
                match is_word(Some(policy), "sink") {
                    true => self.target(&arguments),
                    false => self.row_output(&arguments),
                }
            }
            _ => rust!(),
        }
    }

    fn hook(&self, code: &[TokenTree]) -> TokenStream {
        let (asyncness, hook) = (&self.asyncness, rust!(let _ = { #(#code)* };));
        match self.result {
            // A hook cannot fail, so its `return` is not that of a row.
            Some(_) => rust!(let _ = #asyncness || { #hook };),
            None => hook,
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
            let step: Tokens = group.stream().into_iter().list();
            let (input, output) = split::at(&step, |token| is_punct(token, '/'));
            let ty: TokenStream = self.output.clone().unwrap_or_else(|| rust!(_));
            let is_timeout: bool = self.delay(input, &rust!()).is_some();
            let input: &[TokenTree] = if is_timeout { &[] } else { input };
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

/// `PATTERN if GUARD`
fn guarded(pattern: TokenStream, guard: Option<&[TokenTree]>) -> TokenStream {
    let guard = guard.map(|guard| or(guard, rust!(true))).into_iter();
    rust!(#pattern #(if #guard)*)
}

/// The tokens, or if none is typed yet, a `stand_in` that keeps the place of the cursor.
fn or(tokens: &[TokenTree], stand_in: TokenStream) -> TokenStream {
    match tokens {
        [] => stand_in,
        _ => rust!(#(#tokens)*),
    }
}

/// A statement that only names a pattern.
fn mention(pattern: TokenStream) -> TokenStream {
    arm(&rust!(_), pattern, None)
}

/// The earlier machines that a definition names.
fn machines(definition: TokenStream) -> TokenStream {
    let tokens: Tokens = definition.into_iter().list();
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
