//! Regexes whose minimal acceptor has a chosen number of states, and texts that match them.
//!
//! Each waits for the letters `a` to `h` in turn, round a ring of states, so no text is settled
//! before its end and nothing can be skipped.

use crate::dialects::each;
use crate::streams;

const LETTERS: usize = 8;

fn letter(number: usize) -> u8 {
    b'a' + (number % LETTERS) as u8
}

/// An expression for an `Acceptor`, whose texts are saved under `name`. One state is the dead one.
pub fn source(name: &str, states: usize) -> String {
    let ring = each(states - 1, |state| {
        let awaited = char::from(letter(state));
        format!("[a-h--{awaited}]*{awaited}")
    });
    let pattern = format!("(?:{ring})*[b-h]*");
    format!(
        "{{
            minfsm::machine! {{ dfa Ring = regex({pattern:?}); }}
            Acceptor {{
                states: Ring::STATES.len(),
                pattern: {pattern:?},
                accepts: Ring::accepts,
                texts: streams!({name:?}, \"text\"),
            }}
        }},\n"
    )
}

pub fn texts(states: usize) -> [Vec<u8>; 2] {
    let ring = states - 1;
    streams::draws(LETTERS).map(|draws| {
        let mut text: Vec<u8> = draws.iter().map(|&n| letter(n.into())).collect();
        let step = |state, &byte: &u8| (state + usize::from(byte == letter(state))) % ring;
        let reached = text.iter().fold(0, step);
        text.extend((reached..ring).map(letter));
        text
    })
}
