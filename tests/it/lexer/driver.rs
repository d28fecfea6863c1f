// The start of each crate that `properties.rs` builds; not a module of the tests.

use minfsm::LexError;
use minfsm::lexer::{Lexeme, Source};
use std::ops::Range;

type Token = (Result<usize, LexError>, Range<usize>);

/// Lexes a chunk, which may be the last. Adds its tokens, and returns the remainder's length.
type Lex = fn(&[u8], bool, &mut Vec<Token>) -> usize;

macro_rules! lexer {
    ($name:ident, $input:ident, $partial:ident) => {
        |chunk, is_last, all| {
            let mut add = |(token, range): (Result<$name, _>, _)| {
                all.push((token.map(|token| token as usize), range))
            };
            if is_last {
                $name::lex($input(chunk)).for_each(add);
                return 0;
            }
            let mut tokens = $name::$partial($input(chunk));
            tokens.by_ref().for_each(&mut add);
            assert!(tokens.next().is_none(), "a token after the end");
            tokens.remainder().len()
        }
    };
}

fn bytes(chunk: &[u8]) -> &[u8] {
    chunk
}

fn text(chunk: &[u8]) -> &str {
    std::str::from_utf8(chunk).unwrap()
}

fn to_bang<S: Source + ?Sized>(lex: &mut Lexeme<S>) -> bool {
    let bang = lex.remainder().as_ref().iter().position(|&b| b == b'!');
    match bang {
        Some(at) => lex.consume(at + 1),
        None => lex.incomplete(),
    }
    bang.is_some()
}

/// Prints a line for each input of a file, in which each comes after its length in two bytes.
///
/// The line has the tokens, how far a partial lexer gets, and any cuts that change the tokens.
fn show(lex: Lex, reads_bytes: bool, is_partial: bool, mut file: &[u8]) {
    while let [low, high, rest @ ..] = file {
        let input;
        (input, file) = rest.split_at(u16::from_le_bytes([*low, *high]).into());
        let whole = in_chunks(lex, input, &[]);
        let (mut reached, mut fault) = (input.len(), None);
        if is_partial {
            reached -= lex(input, false, &mut Vec::new());
            let places = (1..=input.len())
                .filter(|&at| reads_bytes || input.get(at).is_none_or(|b| b & 0xC0 != 0x80));
            fault = cuttings(places.collect()).into_iter().find_map(|cuts| {
                let tokens = in_chunks(lex, input, &cuts);
                (tokens != whole).then(|| format!("cuts at {cuts:?} give {tokens:?}"))
            });
        }
        println!("{whole:?}\t{reached}\t{}", fault.unwrap_or_default());
    }
}

/// Every choice among a few places. Among more: each alone, all, and random choices.
fn cuttings(places: Vec<usize>) -> Vec<Vec<usize>> {
    let choose = |has: &mut dyn FnMut(usize) -> bool| {
        let chosen = (0..places.len()).filter(|&n| has(n));
        chosen.map(|n| places[n]).collect()
    };
    if places.len() <= 8 {
        let sets = 0..1 << places.len();
        return sets.map(|set| choose(&mut |n| set >> n & 1 == 1)).collect();
    }
    let mut all: Vec<_> = places.iter().map(|&at| vec![at]).collect();
    let mut seed = places.len() as u64;
    for mean in [1, 2, 3, 4, 6, 9, 20, 40, 60, 90] {
        all.push(choose(&mut |_| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            (seed >> 33) % mean == 0
        }));
    }
    all
}

fn in_chunks(lex: Lex, input: &[u8], cuts: &[usize]) -> Vec<Token> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    for (n, &end) in cuts.iter().chain([&input.len()]).enumerate() {
        let old = tokens.len();
        let left = lex(&input[start..end], n == cuts.len(), &mut tokens);
        for (_, range) in &mut tokens[old..] {
            *range = start + range.start..start + range.end;
        }
        start = end - left;
    }
    tokens
}
