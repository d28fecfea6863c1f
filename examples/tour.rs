//! A tour of `fsm-core`: from a regular expression to its minimal acceptor, table by table.
//!
//! ```text
//! cargo run --example tour -- '(a|b)*abb'
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use fsm_core::{Dfa, InputId, Regex, StateId};

const LIMIT: usize = 16_384;
/// The most states for which the table of pairs is still readable.
const PAIRS: usize = 12;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|text| text.into_string())
        .collect();
    let pattern = match arguments.as_slice() {
        [] => "(a|b)*abb",
        [Ok(pattern)] => pattern,
        _ => {
            eprintln!("usage: tour [PATTERN]");
            return ExitCode::FAILURE;
        }
    };
    let closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match tour(pattern, &mut io::stdout().lock()) {
        Err(error) if !error.downcast_ref().is_some_and(closed) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn tour(pattern: &str, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    let regex = Regex::new(pattern, LIMIT)?;
    let nfa = regex.nfa();
    let (dfa, subsets) = nfa.determinize(LIMIT)?;
    let (minimal, map) = dfa.minimize();

    writeln!(out, "Pattern: {pattern}")?;
    writeln!(
        out,
        "Each column is a class of bytes. `->` marks the start, and `*` a state that accepts.\n"
    )?;
    writeln!(out, "Thompson NFA, states: {}\n{nfa}", nfa.state_count())?;

    writeln!(
        out,
        "DFA by subset construction, states: {}\n{dfa}",
        dfa.state_count()
    )?;
    let mut merged = vec![Vec::new(); minimal.state_count()];
    for state in (0..dfa.state_count()).map(StateId::new) {
        let subset = subsets.get(state).unwrap_or_default();
        writeln!(out, "    {} = NFA states {}", state.index(), set(&subset))?;
        if let Some(new) = map.get(state) {
            merged[new.index()].push(state);
        }
    }
    if dfa.state_count() <= PAIRS {
        let pairs = dfa.pair_table()?;
        write!(
            out,
            "\nThe shortest word that tells each pair apart, or `=`\n{pairs}"
        )?;
    }

    writeln!(
        out,
        "\nMinimal DFA, states: {}\n{minimal}",
        minimal.state_count()
    )?;
    for (state, members) in merged.iter().enumerate() {
        writeln!(out, "    {state} = DFA states {}", set(members))?;
    }

    let witness = |word: Option<Vec<_>>| word.map_or("none".into(), |word| spell(&minimal, &word));
    writeln!(
        out,
        "\nShortest accepted word: {}",
        witness(minimal.shortest_accepted())
    )?;
    writeln!(
        out,
        "Shortest rejected word: {}",
        witness(minimal.shortest_rejected())
    )?;
    match minimal.shortest_pumpable() {
        None => writeln!(out, "The language is finite.")?,
        Some(parts) => {
            let [prefix, cycle, suffix] =
                [parts.prefix, parts.cycle, parts.suffix].map(|word| spell(&minimal, &word));
            writeln!(
                out,
                "The language is infinite: it includes {prefix} ({cycle})* {suffix}"
            )?;
        }
    }
    Ok(())
}

fn set(states: &[StateId]) -> String {
    let numbers: Vec<_> = states
        .iter()
        .map(|state| state.index().to_string())
        .collect();
    format!("{{{}}}", numbers.join(","))
}

fn spell(dfa: &Dfa, word: &[InputId]) -> String {
    if word.is_empty() {
        return "ε".into();
    }
    let names: Vec<_> = word
        .iter()
        .filter_map(|input| dfa.inputs().name(input.index()))
        .collect();
    names.join(" ")
}
