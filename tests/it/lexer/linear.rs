//! Inputs on which a lexer that read the text again after each failed scan would all but never end.
//!
//! `rescanning.rs` has the shorter ones, which are compared with the reference.

use crate::allocation::allocations;
use crate::scratch::Scratch;
use minfsm::Lexer;
use minfsm::lexer::Tokens;

/// A crate of its own, so that it can be optimized.
const SOURCE: &str = r##"
#[derive(minfsm::Lexer)]
#[fsm(optimize = GOAL, partial, skip = " ")]
enum Token {
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    #[regex(r#""([^"\\]|\\.)*""#)]
    #[regex("<.*?>")]
    #[regex("(aaa)*b")]
    #[regex("(12)+", before = "€")]
    #[regex(r"[/*\\a]")]
    #[token("%", |lex| lex.consume(1))]
    #[token("'", |lex| lex.nested::<Letter>().next().is_some())]
    Any,
}

#[derive(minfsm::Lexer)]
#[fsm(optimize = GOAL, partial)]
enum Letter {
    #[regex("(?s:.)")]
    Any,
}

pub fn main() {
    const REPEATS: usize = 1 << 18;
    for (unit, tokens) in [("/* ", 2), ("\\\"", 2), ("<é", 2), ("aa", 2), ("12", 2), ("/* %x 'x ", 4)] {
        assert_eq!(Token::lex(&unit.repeat(REPEATS)).count(), REPEATS * tokens, "{unit}");
    }

    let chunk = "<é".repeat(REPEATS) + "\n";
    assert_eq!(Token::lex_partial(&chunk).count(), 2 * REPEATS + 1);

    // Lending the position keeps what the lexer has learnt.
    let text = "/* ".repeat(REPEATS);
    let (mut tokens, mut lent) = (Token::lex(&text), 0);
    while tokens.next().is_some() {
        lent += tokens.nested::<Letter>().take(1).count();
    }
    assert_eq!(lent, REPEATS);

    // So does a lexer that only borrows it, or that is switched to, again and again.
    let text = "-/*".repeat(REPEATS);
    let (mut letters, mut lent) = (Letter::lex(&text), 0);
    while letters.next().is_some() {
        lent += letters.nested::<Token>().take(2).count();
    }
    assert_eq!(lent, 2 * REPEATS);
    let mut letters = Letter::lex(&text);
    while letters.next().is_some() {
        let mut tokens = letters.switch::<Token>();
        assert_eq!(tokens.by_ref().take(2).count(), 2);
        letters = tokens.switch();
    }
}
"##;

#[test]
#[ignore = "slow"]
fn megabytes_of_scans_that_fail_are_lexed_to_the_end() {
    let [speed, size] = ["speed", "size"].map(|goal| SOURCE.replace("GOAL", goal));
    let main = "fn main() { speed::main(); size::main() }";
    let scratch = Scratch {
        tables: "[profile.dev.package.lexers-linear]\nopt-level = 2",
        ..Scratch::new("lexers-linear")
    };
    scratch.run(&format!(
        "mod speed {{{speed}}}\nmod size {{{size}}}\n{main}"
    ));
}

#[derive(Debug, PartialEq, Lexer)]
enum Token {
    #[regex("(aaa)*b")]
    Long,
    #[token("a")]
    Short,
}

#[test]
fn a_failed_scan_hides_no_match_from_a_clone_or_after_a_loan() {
    #[derive(Lexer)]
    enum Letter {
        #[token("a")]
        A,
    }
    let text = "a".repeat(100) + "b";
    for lent in 0..6 {
        let mut tokens = Token::lex(&text);
        assert_eq!(tokens.next(), Some((Ok(Token::Short), 0..1)));
        assert_eq!(tokens.nested::<Letter>().take(lent).count(), lent);
        let long = (Ok(Token::Long), 1 + lent.next_multiple_of(3)..101);
        assert_eq!(tokens.clone().last().as_ref(), Some(&long));
        assert_eq!(tokens.last(), Some(long));
    }
}

/// More lexers than are remembered, of which one has more failed scans than are.
#[test]
fn lexers_that_take_turns_match_what_a_new_one_would() {
    macro_rules! turns {
        ($($name:ident $pattern:literal)*) => {{
            $(#[derive(Lexer)] enum $name { #[regex($pattern)] Any })*
            [$(turn::<$name> as fn(&mut _, _)),*]
        }};
    }
    fn turn<'s, T: Lexer<'s, Input = str>>(tokens: &mut Tokens<'s, Token>, switches: bool) {
        let rest = tokens.remainder();
        let expected = T::lex(rest)
            .next()
            .map(|(token, range)| (token.is_ok(), range.len()));
        let found = if switches {
            let mut other = tokens.clone().switch::<T>();
            let found = other.next();
            *tokens = other.switch();
            found
        } else {
            tokens.nested::<T>().next()
        };
        assert_eq!(
            found.map(|(token, range)| (token.is_ok(), range.len())),
            expected,
            "{rest}"
        );
    }
    let turns = turns!(A "a|(a{7})*b" B "a|(a{7})*c" C "aa|(a{11})*b" D "(a{5})+c" E "a|(a{7})*b");
    let mut rng = fastrand::Rng::with_seed(0);
    let mut run = |_| "a".repeat(rng.usize(30..90)) + ["b", "c", "d"][rng.usize(..3)];
    let texts: Vec<String> = (0..100).map(|_| (0..3).map(&mut run).collect()).collect();
    for text in &texts {
        let mut tokens = Token::lex(text);
        while !tokens.remainder().is_empty() {
            turns[rng.usize(..turns.len())](&mut tokens, rng.bool());
        }
    }
}

#[test]
fn keeping_track_of_failed_scans_never_allocates() {
    let text = "a".repeat(1000);
    assert_eq!(
        allocations(|| assert_eq!(Token::lex(&text).count(), 1000)),
        0
    );
}
