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
use crate::lists::Listing;
use crate::meaning::lints::{self, Tripped};
use crate::report::Report;
use crate::tokens::rust;
use proc_macro2::TokenStream;

pub(super) fn emit(lexer: &Lexer, automaton: Option<&Automaton>, report: &Report) -> TokenStream {
    let signature = Signature::new(lexer);
    let (functions, engine) = match automaton {
        Some(automaton) => engine(lexer, &signature, automaton),
        None => {
            let (memory, inline, body) = (rust!(()), rust!(), report.poison());
            (
                rust!(),
                Engine {
                    memory,
                    inline,
                    body,
                },
            )
        }
    };
    let impls: TokenStream = signature.impls(Some(&engine));

    let allows: Vec<_> = lexer
        .attrs
        .iter()
        .filter(|attr| attr.path().is_ident("allow"))
        .list();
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
            .list(),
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
            head: None,
            is_inlined: false,
        },
        false => scanner::code(lexer, automaton, whole.rows.len(), &lookup),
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
        inline: match code.is_inlined {
            // An unoptimized build gains nothing from the copies.
            true => rust! {
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
            },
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
    let Code {
        items,
        skip,
        scan,
        head,
        ..
    } = code;
    let usize: TokenStream = rust!(::core::primitive::usize);
    let bytes: TokenStream = rust!(&[::core::primitive::u8]);
    let inline: TokenStream = match actions.lexer.is_small {
        true => rust!(#[inline]),
        false => rust!(#[inline(always)]),
    };
    let note = (actions.has_trails).then(|| rust!(__memory.note(__best.1, __at);));
    let read: TokenStream = read(actions);
    let signature: TokenStream = rust! {
        (
            (__input, __is_partial): (#bytes, ::core::primitive::bool),
            __memory: &mut #memory,
            __start: #usize,
        ) -> (#usize, #usize)
    };
    let body = |read: TokenStream, scan: &TokenStream| {
        rust! {
            let __bytes = #read;
            let (mut __at, mut __best, mut __state) = (__start, (0, __start), 0_usize);
            #scan
            #note
        }
    };
    let whole: TokenStream = body(read, scan);
    let scanners: TokenStream = match head {
        None => rust!(#inline fn __scan #signature { #whole __best }),
        Some(head) => {
            let (label, head) = (scanner::head(), body(rust!(__input), head));
            let on_trails: Option<TokenStream> =
                (actions.has_trails).then(|| rust!(if __start < __memory.until { break #label; }));
            rust! {
                #[inline(never)]
                fn __scan_whole #signature { #whole __best }
                #inline
                fn __scan #signature {
                    #label: { #on_trails #head return __best; }
                    // With a copy of the memory, the iterator can stay in registers.
                    let mut __copy = *__memory;
                    let __found = __scan_whole((__input, __is_partial), &mut __copy, __start);
                    *__memory = __copy;
                    __found
                }
            }
        }
    };
    rust! {
        #items
        #inline
        fn __skip(__bytes: #bytes, mut __at: #usize) -> #usize {
            #skip
            __at
        }
        #scanners
    }
}

/// As much of `__input` as a scan from `__start` need read.
fn read(actions: &Actions) -> TokenStream {
    let krate: &TokenStream = &actions.signature.krate;
    match actions.has_trails {
        true => rust! {
            if __start < __memory.until {
                let __step = move |__state, __at| __follow(__input, __state, __at);
                let __limit;
                (__limit, *__memory) = __memory.limit(__start, __input.len(), __step);
                #krate::lexer::__private::up_to(__input, __limit)
            } else {
                __input
            }
        },
        false => rust!(__input),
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
    rust! {
        loop {
            let (__bytes, __last) = #support::position(__lexeme);
            let __start = __skip(__bytes, __last);
            if __start >= __bytes.len() {
                #at_end
                #support::matched(__lexeme, __start, __start);
                return #option::None;
            }
            let (__action, __end) = __scan((__bytes, #is_partial), __memory, __start);
            #after_scan
            #support::matched(__lexeme, __start, __end);
            return #option::Some(#token);
        }
    }
}
