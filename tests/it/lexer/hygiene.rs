//! Lexers among hostile names and strict lints, on each edition, with minfsm renamed.

use crate::scratch::Scratch;

const SOURCE: &str = r##"//! A crate.
#![forbid(unsafe_code, missing_docs, missing_debug_implementations)]
#![forbid(unused_qualifications, unused_results, trivial_casts, trivial_numeric_casts)]
#![deny(warnings, rust_2018_idioms, unreachable_pub, unused_lifetimes, single_use_lifetimes)]
#![deny(let_underscore_drop, redundant_lifetimes, clippy::pedantic, clippy::nursery)]

#[derive(Debug)]
struct Private;

/// A public lexer with a private error type.
#[derive(Debug, fsm::Lexer)]
#[fsm(crate = fsm, error = Private, skip = " +", skip("#", |_| Err(Private)))]
pub enum Public<'a> {
    /// Named like an associated type.
    #[regex("[a-zé]+")]
    Input(&'a str),
    /// Likewise.
    #[token("!", |lex| lex.range().start)]
    Error(usize),
    /// Has no pattern.
    Eof,
}

#[derive(Debug, fsm::Lexer)]
#[fsm(crate = fsm)]
enum Generic<T, const N: usize = 2>
where
    T: Copy + std::str::FromStr,
{
    #[regex("[0-9]+", |lex| lex.slice().parse::<T>().map(|n| [n; N]))]
    Many([T; N]),
}

#[no_implicit_prelude]
#[allow(dead_code, unreachable_pub, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod crowded {
    struct Option; struct Some; struct None; struct Result; struct Ok; struct Err; struct From;
    struct usize; struct u8; struct u64; struct str; struct bool; struct Lexeme; struct Tokens;
    mod core {}
    const input: () = (); const lexeme: () = (); const bytes: () = (); const at: () = ();
    macro_rules! matches { () => {}; }
    trait Greedy: ::core::marker::Sized { fn cast(self) {} fn value(self) {} fn get(self) {} }
    impl<T> Greedy for T {}

    macro_rules! lexer {
        ($pattern:literal, $callback:expr, $slice:ty) => {
            #[derive(::core::fmt::Debug, ::fsm::Lexer)]
            #[fsm(crate = ::fsm)]
            pub enum Lexer {
                #[token("a")] Ok,
                #[regex("[b-dβ-δ]+")] None,
                #[regex($pattern, $callback)] r#type { r#in: $slice },
            }
        };
    }
    lexer!("[0-9]+", |lex| lex.slice().len(), ::core::primitive::usize);
}

fn main() {
    print!("{:?}", Public::lex("é !#").map(|(token, _)| token).collect::<Vec<_>>());
    print!(" {:?}", crowded::Lexer::lex("aβb12").map(|(token, _)| token).collect::<Vec<_>>());
    if let Some((Ok(Generic::Many(many)), _)) = Generic::<u8>::lex("7").next() {
        print!(" {many:?}");
    }
}
"##;

fn scratch<'a>(name: &'a str, edition: &'a str) -> Scratch<'a> {
    Scratch {
        edition,
        dependency: "fsm",
        ..Scratch::new(name)
    }
}

#[test]
fn strict_crates_lex_on_every_edition() {
    let expected = r#"[Ok(Input("é")), Ok(Error(3)), Err(Custom(Private))] [Ok(Ok), Ok(None), Ok(type { in: 2 })] [7, 7]"#;
    for edition in ["2018", "2021", "2024"] {
        assert_eq!(
            scratch(&format!("lexer-{edition}"), edition).run(SOURCE),
            expected
        );
    }
}

#[test]
fn clippy_has_nothing_to_say() {
    let output = scratch("lexer-clippy", "2024").cargo(&["clippy"], SOURCE);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
