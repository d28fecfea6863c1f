//! Puts a lexer's expansion together: the scanner, the loop around it, and the impls.

use super::actions::Actions;
use super::around;
use super::ast::Lexer;
use super::automaton::Automaton;
use super::keywords::Keywords;
use super::scanner::{self, Code};
use super::signature::{Engine, Signature};
use super::trails::Trails;
use super::walk::{self, Lookup};
use crate::meaning::lints::{self, Tripped};
use crate::report::Report;
use crate::tokens::rust;
use proc_macro2::TokenStream;

/// Up to this many states, a scanner is copied into its callers: with short tokens, a call for each
/// is much of the time.
const MOST_INLINED: usize = 48;

pub(super) fn emit(lexer: &Lexer, automaton: Option<&Automaton>, report: &Report) -> TokenStream {
    let signature = Signature::new(lexer);
    let (functions, engine) = match automaton {
        Some(automaton) => engine(lexer, &signature, automaton),
        None => (rust!(), Engine::empty(report.poison())),
    };
    let impls: TokenStream = signature.impls(&engine);

    let allows: Vec<_> = lexer
        .attrs
        .iter()
        .filter(|attr| attr.path().is_ident("allow"))
        .collect();
    let (warnings, failure) = (report.warnings(), report.failure());
    let warnings = (!warnings.is_empty()).then(|| rust!(#(#allows)* const _: () = { #warnings };));
    let mut tripped = Tripped::default();
    for callback in lexer.callbacks() {
        tripped.read([&callback.code].into_iter(), false);
    }
    let excused = lints::allow(
        tripped
            .lints()
            .chain(lexer.is_deprecated.then_some("deprecated"))
            .collect(),
    );
    rust! {
        #warnings

        #(#allows)*
        #excused
        const _: () = {
            #failure
            #functions
            #impls
        };
    }
}

/// The free functions of the scanner, and the code that calls them.
fn engine(lexer: &Lexer, signature: &Signature, whole: &Automaton) -> (TokenStream, Engine) {
    let lookup = Lookup {
        krate: signature.krate.clone(),
        is_small: lexer.is_small,
    };
    let split: Option<(Keywords, Automaton)> = match lexer.is_small {
        true => None,
        false => Keywords::split(lexer, whole),
    };
    let (keywords, rest) = split.as_ref().map(|(k, rest)| (k, rest)).unzip();
    let automaton: &Automaton = rest.unwrap_or(whole);
    let code: Code = match lexer.is_small {
        true => Code {
            items: None,
            skip: None,
            scan: walk::whole(lexer, automaton, &lookup),
        },
        false => scanner::code(lexer, automaton, &lookup),
    };
    let trails: Option<Trails> = Trails::new(automaton);
    let memory: TokenStream = (trails.as_ref()).map_or(rust!(()), |it| it.memory(&lookup.krate));
    let actions = Actions {
        lexer,
        signature,
        has_trails: trails.is_some(),
    };
    let mut functions: TokenStream = functions(&actions, &code, &memory);
    functions.extend(around::functions(automaton, &lookup));
    functions.extend(trails.map(|trails| trails.function(&lookup)));
    let engine = Engine {
        memory,
        inline: match whole.rows.len() <= MOST_INLINED && !lexer.is_small {
            true => rust!(#[inline(always)]),
            false => rust!(#[inline]),
        },
        body: next(&actions, &actions.all(automaton, keywords)),
    };
    (functions, engine)
}

/// `fn __skip(bytes, start) -> start`, and `fn __scan(.., start) -> (action, end)`.
///
/// A scan reads `__bytes`, which may stop short of the end of `__input` where no match can follow.
fn functions(actions: &Actions, code: &Code, memory: &TokenStream) -> TokenStream {
    let Code { items, skip, scan } = code;
    let usize: TokenStream = rust!(::core::primitive::usize);
    let bytes: TokenStream = rust!(&[::core::primitive::u8]);
    let inline: TokenStream = match actions.lexer.is_small {
        true => rust!(#[inline]),
        false => rust!(#[inline(always)]),
    };
    let note = (actions.has_trails).then(|| rust!(__memory.note(__best.1, __at);));
    rust! {
        #items
        #inline
        fn __skip(__bytes: #bytes, mut __at: #usize) -> #usize {
            #skip
            __at
        }
        #inline
        fn __scan(
            (__input, __is_partial): (#bytes, ::core::primitive::bool),
            __memory: &mut #memory,
            __bytes: #bytes,
            mut __at: #usize,
        ) -> (#usize, #usize) {
            let (mut __best, mut __state) = ((0, __at), 0_usize);
            #scan
            #note
            __best
        }
    }
}

/// Scans until a match is not skipped.
fn next(actions: &Actions, token: &TokenStream) -> TokenStream {
    let krate: &TokenStream = &actions.signature.krate;
    let (support, option) = (
        rust!(#krate::lexer::__private),
        rust!(::core::option::Option),
    );
    let (is_partial, at_end, after_scan) = match actions.lexer.reads_chunks {
        true => (
            rust!(__lexeme.is_partial()),
            rust!(if __lexeme.is_partial() { return #support::wait(__lexeme, __last); }),
            rust!(if __action == ::core::primitive::usize::MAX { return #support::wait(__lexeme, __start); }),
        ),
        false => (rust!(false), rust!(), rust!()),
    };
    let read: TokenStream = match actions.has_trails {
        true => rust! {
            if __start < __memory.until {
                let __step = move |__state, __at| __follow(__bytes, __state, __at);
                let __limit;
                (__limit, *__memory) = __memory.limit(__start, __bytes.len(), __step);
                #support::up_to(__bytes, __limit)
            } else {
                __bytes
            }
        },
        false => rust!(__bytes),
    };
    rust! {
        loop {
            let (__bytes, __last) = #support::position(__lexeme);
            let __start = __skip(__bytes, __last);
            if __start >= __bytes.len() {
                #at_end
                #support::matched(__lexeme, __start, __start);
                return #option::None;
            }
            let __read = #read;
            let (__action, __end) = __scan((__bytes, #is_partial), __memory, __read, __start);
            #after_scan
            #support::matched(__lexeme, __start, __end);
            return #option::Some(#token);
        }
    }
}
