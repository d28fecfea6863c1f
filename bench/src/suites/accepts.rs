//! `accepts` on bytes, beside regex-automata's dense DFA.

use std::hint::black_box;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::drive::KINDS;
use crate::harness::{Entry, Result, timed};
use crate::machines::ACCEPTORS;
use crate::sheet::Sheet;

pub fn suite() -> Result {
    let sheet = Sheet::new("accepts", &["minfsm", "dense", "no class"], &["faster DFA"]);
    for acceptor in ACCEPTORS {
        let (classed, unclassed) = (
            dense(acceptor.pattern, true)?,
            dense(acceptor.pattern, false)?,
        );
        let target: f64 = if acceptor.merges { 3.0 } else { 1.0 };
        for (kind, text) in KINDS.iter().zip(acceptor.texts) {
            let label = format!("{}, {}, {kind}", acceptor.title, acceptor.states);
            if !(acceptor.accepts)(text) {
                return Err(format!("accepts, {label}: the text does not match"));
            }
            let entries = [
                entry("minfsm", text, &acceptor.accepts),
                entry("dense DFA", text, &classed),
                entry("dense DFA without byte classes", text, &unclassed),
            ];
            sheet.race(&label, text.len(), entries, |[ours, classed, unclassed]| {
                [(ours, classed.faster(unclassed), Some(target))]
            })?;
        }
    }
    Ok(())
}

/// Anchored at both ends, so that the search meets no match state on its way.
fn dense(pattern: &str, byte_classes: bool) -> Result<impl Fn(&[u8]) -> bool + use<>> {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .byte_classes(byte_classes);
    let dfa = dense::Builder::new()
        .configure(config)
        .build(&format!("{pattern}$"));
    let dfa = dfa.map_err(|error| error.to_string())?;
    Ok(move |text: &[u8]| {
        let input = Input::new(text).anchored(Anchored::Yes);
        matches!(dfa.try_search_fwd(&input), Ok(Some(_)))
    })
}

/// The result also has the verdicts on short prefixes, most of which do not match.
fn entry<'a>(
    name: &'static str,
    text: &'a [u8],
    accepts: &'a dyn Fn(&[u8]) -> bool,
) -> Entry<'a, (bool, Vec<bool>)> {
    let prefixes: Vec<bool> = (0..1000).map(|len| accepts(&text[..len])).collect();
    Entry::new(name, move || {
        let (verdict, time) = timed(|| accepts(black_box(text)));
        ((verdict, prefixes.clone()), time)
    })
}
