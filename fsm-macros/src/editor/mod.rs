//! What the macros expand to inside rust-analyzer, which needs names and types but runs nothing.
//!
//! 1. The *mirror* repeats the user's tokens as Rust in which each name resolves to its declaration.
//! 2. The *outline* has those declarations, and the methods without their bodies.
//! 3. The errors come last.
//!
//! rust-analyzer finds a token in the expansion by its span. So a token keeps the user's span only
//! where it means what the user meant, and is [detached](tokens::detached) elsewhere.
//!
//! To complete, it expands twice, once with a marker typed at the cursor, and looks up the marker's
//! offset in the other expansion. So the text before a token must not depend on that token, nor on
//! whether the machine has errors. That is why the mirror is first, and is made from raw tokens.

mod mirror;
mod qualify;
pub(crate) mod split;

pub(crate) use mirror::group_enum;

use crate::ast::{Machine, Policy};
use crate::automaton::Automaton;
use crate::kind::Kind;
use crate::minimal::Minimal;
use crate::report::Report;
use crate::tokens::{self, rust};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::format_ident;
use std::collections::HashSet;
use syn::Generics;

/// The program that runs the macro.
#[derive(Clone, Copy)]
pub(crate) enum Host {
    Compiler,
    Editor,
}

impl Host {
    /// Goes by the program's name. The environment would not do: the builds that an editor starts
    /// inherit it.
    pub(crate) fn detect() -> Self {
        let program: std::path::PathBuf = std::env::current_exe().unwrap_or_default();
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        match name.contains("rust-analyzer") {
            true => Self::Editor,
            false => Self::Compiler,
        }
    }
}

/// The expansion of a machine, given its [`outline`](crate::emit::outline).
pub(crate) fn machine(
    machine: &Machine,
    automaton: &Automaton,
    minimal: Option<&Minimal>,
    outline: TokenStream,
    report: &Report,
) -> TokenStream {
    let Automaton {
        header, signature, ..
    } = automaton;
    let mut generics: Generics = header.generics.clone();
    generics
        .params
        .extend(signature.generics.params.iter().cloned());
    let bounds = signature
        .generics
        .where_clause
        .iter()
        .flat_map(|clause| clause.predicates.clone());
    generics.make_where_clause().predicates.extend(bounds);

    let (name, arguments) = (&header.name, header.generics.split_for_impl().1);
    let states: Option<TokenStream> = mirror::written_states(machine);
    let functions: TokenStream = mirror::functions(machine, automaton, minimal);
    let mirror: TokenStream = frame(
        &header.krate(),
        &generics,
        &rust!(#name #arguments),
        functions,
    );
    let cfg = header
        .attrs
        .iter()
        .filter(|attr| attr.path().is_ident("cfg"));
    expansion(
        rust!(#(#cfg)* const _: () = { #states #mirror };),
        disown(outline, &invented(machine, automaton)),
        report,
    )
}

/// A mirror of these `functions`, in which `Self` is `ty`. An editor lets them share a name, and
/// differ from the trait's.
pub(crate) fn frame(
    krate: &TokenStream,
    generics: &Generics,
    ty: &TokenStream,
    functions: TokenStream,
) -> TokenStream {
    let ((parameters, _, clause), ty) = (generics.split_for_impl(), tokens::detached(ty));
    rust! {
        #[allow(warnings, unused, nonstandard_style)]
        impl #parameters #krate::__private::Mirror for #ty #clause {
            #functions
        }
    }
}

/// Joins the parts. Should a compiler ever be taken for the editor, it refuses the result.
pub(crate) fn expansion(mirror: TokenStream, outline: TokenStream, report: &Report) -> TokenStream {
    let errors: TokenStream = report.errors();
    rust! {
        #mirror
        #outline
        #errors
        #[cfg(not(rust_analyzer))]
        ::core::compile_error!("minfsm took this compiler for an editor, since its file's name contains `rust-analyzer`");
    }
}

/// The names that the macro made up, or took from a file.
fn invented(machine: &Machine, automaton: &Automaton) -> HashSet<Ident> {
    let mut names: HashSet<Ident> = HashSet::from([group_enum(&machine.header)]);
    if automaton.chart.has_timeouts() {
        names.insert(format_ident!("{}Timed", machine.header.name));
    }
    if machine.states.is_empty() || machine.header.kind == Kind::Nfa {
        names.extend(
            automaton
                .chart
                .states
                .iter()
                .map(|state| state.decl.name.clone()),
        );
    }
    for declared in automaton
        .signature
        .enums
        .iter()
        .filter(|_| machine.definition.is_some())
    {
        names.insert(declared.name.clone());
        names.extend(
            declared
                .variants
                .iter()
                .map(|variant| variant.ident.clone()),
        );
    }
    if let Some(Policy::Sink(sink)) = machine.missing.as_ref().map(|missing| &missing.policy) {
        names.remove(&sink.name);
    }
    names.remove(&machine.header.name);
    names
}

/// Makes these names the macro's own, so that renaming one cannot edit the token that lent its span.
fn disown(outline: TokenStream, names: &HashSet<Ident>) -> TokenStream {
    tokens::rewrite(outline, &|_, mut token| {
        if matches!(&token, TokenTree::Ident(name) if names.contains(name)) {
            token.set_span(Span::mixed_site());
        }
        token.into()
    })
}
