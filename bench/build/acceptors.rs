//! Regexes with texts that match them, and those whose minimal acceptor has a chosen number of states.

use crate::dialects::each;
use crate::streams;

const LETTERS: usize = 8;

fn letter(number: usize) -> u8 {
    b'a' + (number % LETTERS) as u8
}

pub struct Acceptor {
    pub title: &'static str,
    pub pattern: String,
    /// Whether runs from different states can meet, other than in the dead state.
    pub merges: bool,
    /// Random, then perhaps predictable.
    pub texts: Vec<Vec<u8>>,
}

impl Acceptor {
    /// An expression for the `Acceptor` of `src/machines.rs`, whose texts are saved under `name`.
    pub fn source(&self, name: &str) -> String {
        let (title, pattern, merges) = (self.title, &self.pattern, self.merges);
        let texts: String = each(self.texts.len(), |n| {
            format!("include_bytes!(concat!(env!(\"OUT_DIR\"), \"/{name}.text.{n}\")), ")
        });
        format!(
            "{{
                minfsm::machine! {{ dfa Pattern = regex({pattern:?}); }}
                Acceptor {{
                    title: {title:?},
                    states: Pattern::STATES.len(),
                    pattern: {pattern:?},
                    accepts: Pattern::accepts,
                    merges: {merges},
                    texts: &[{texts}],
                }}
            }},\n"
        )
    }
}

/// Waits for the letters `a` to `h` in turn, round a ring of states, so no text is settled before its end
/// and nothing can be skipped. In a large ring, runs hardly ever meet. One state is the dead one.
pub fn ring(states: usize) -> Acceptor {
    let ring = each(states - 1, |state| {
        let awaited = char::from(letter(state));
        format!("[a-h--{awaited}]*{awaited}")
    });
    Acceptor {
        title: "ring",
        pattern: format!("(?:{ring})*[b-h]*"),
        merges: states <= 2 * LETTERS,
        texts: texts(states).into(),
    }
}

fn texts(states: usize) -> [Vec<u8>; 2] {
    let ring = states - 1;
    streams::draws(LETTERS).map(|draws| {
        let mut text: Vec<u8> = draws.iter().map(|&n| letter(n.into())).collect();
        let step = |state, &byte: &u8| (state + usize::from(byte == letter(state))) % ring;
        let reached = text.iter().fold(0, step);
        text.extend((reached..ring).map(letter));
        text
    })
}
